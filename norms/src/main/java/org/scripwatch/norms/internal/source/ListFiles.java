package org.scripwatch.norms.internal.source;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scripwatch.input.BadInputException;
import org.scripwatch.input.internal.TextFile;
import org.scripwatch.input.internal.Yaml;

/** Reads the files of terms and of domains that one norms file names. */
public final class ListFiles {
  private static final Pattern HOSTS_LINE =
      Pattern.compile("(?:\\d+(?:\\.\\d+){3}|[0-9a-f]*:[0-9a-f:]*(?:%\\w+)?)\\s+(.*)");
  private static final Pattern BLOCKER_RULE = Pattern.compile("\\|\\|([^^]*)\\^?");

  private final @Nullable Path normsFile;
  private final Consumer<String> warnings;

  /** Takes names as relative to the folder of the norms file, and without one refuses them all. */
  public ListFiles(@Nullable Path normsFile, Consumer<String> warnings) {
    this.normsFile = normsFile;
    this.warnings = warnings;
  }

  /** Version 1 takes each line for a term, whatever the file looks like. */
  public List<Yaml> terms(Yaml name, int version) {
    ListText list =
        open(name, "terms-file", "term", List.of("term", "terms", "word", "words", "text"));
    if (version == 1) {
      list.otherShape()
          .ifPresent(
              shape ->
                  warnings.accept(
                      "%s: this looks like %s, but each whole line is read as a term; with version: 2 in the norms file it is read as it is meant"
                          .formatted(list.file(), shape)));
    }
    return filled(version == 1 ? list.lines() : list.items(warnings), name, list, "terms");
  }

  /** Also reads a hosts file, and the plain rules of an ad blocker. */
  public List<Yaml> domains(Yaml name) {
    ListText list =
        open(name, "to-file", "domain", List.of("domain", "domains", "#domain", "host", "hosts"));
    List<Yaml> lines = list.lines();
    boolean plain =
        lines.stream()
            .map(Yaml::text)
            .anyMatch(line -> HOSTS_LINE.matcher(line).matches() || line.startsWith("||"));
    List<Yaml> domains = new ArrayList<>();
    for (Yaml item : plain ? lines : list.items(warnings)) {
      String entry = item.text().replaceFirst("(?:^[#!]|^\\[Adblock|\\s#).*", "").strip();
      Matcher hosts = HOSTS_LINE.matcher(entry);
      Matcher rule = BLOCKER_RULE.matcher(entry);
      // A hosts file begins with names such as localhost.
      Stream<String> names =
          hosts.matches()
              ? Stream.of(hosts.group(1).split("\\s+")).filter(host -> host.contains("."))
              : Stream.of(rule.matches() ? rule.group(1) : entry).filter(host -> !host.isEmpty());
      names.forEach(host -> domains.add(new Yaml.Scalar(item.place(), host)));
    }
    return filled(domains, name, list, "domains");
  }

  private ListText open(Yaml name, String key, String item, List<String> columns) {
    if (normsFile == null) {
      throw name.error(
          "%s works only in norms read from a file; list the %ss here".formatted(key, item));
    } else if (name.text().isBlank()) {
      throw name.error("%s needs the name of a file with one %s on each line".formatted(key, item));
    }
    try {
      Path file = normsFile.resolveSibling(name.text());
      return new ListText(
          file.toString(), TextFile.readAll(file, SizeLimit.MAX_BYTES, warnings), columns, name);
    } catch (BadInputException | InvalidPathException e) {
      throw name.error("cannot use the " + key + ": " + e.getMessage());
    }
  }

  private static List<Yaml> filled(List<Yaml> items, Yaml name, ListText list, String what) {
    if (items.isEmpty()) {
      throw name.error(list.file() + " holds no " + what + "; write one on each line");
    }
    return items;
  }
}
