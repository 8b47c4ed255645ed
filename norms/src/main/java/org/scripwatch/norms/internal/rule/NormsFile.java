package org.scripwatch.norms.internal.rule;

import com.google.common.io.Resources;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.scripwatch.input.BadInputException;
import org.scripwatch.input.internal.Spelling;
import org.scripwatch.input.internal.TextFile;
import org.scripwatch.input.internal.Yaml;
import org.scripwatch.norms.internal.condition.Condition;
import org.scripwatch.norms.internal.condition.Conditions;
import org.scripwatch.norms.internal.condition.Matching;
import org.scripwatch.norms.internal.declare.DeclareModel;
import org.scripwatch.norms.internal.field.FieldTypes;
import org.scripwatch.norms.internal.message.Declarations;
import org.scripwatch.norms.internal.message.Extracts;
import org.scripwatch.norms.internal.message.RoleMembers;
import org.scripwatch.norms.internal.source.Items;
import org.scripwatch.norms.internal.source.ListFiles;
import org.scripwatch.norms.internal.source.SizeLimit;
import org.scripwatch.norms.internal.source.Version;
import org.scripwatch.norms.internal.text.Unicode;

/**
 * One file of norms, as far as its top keys.
 *
 * @param path null for a text, which may come from anyone and so opens no file
 */
public record NormsFile(Yaml.Mapping root, int version, @Nullable Path path) {
  /** The files that come with Scripwatch. The first includes the others. */
  public static final List<String> SHIPPED =
      List.of(
          "fipa",
          "fipa-request",
          "fipa-query",
          "fipa-propose",
          "fipa-subscribe",
          "fipa-contract-net",
          "fipa-iterated-contract-net");

  private static final List<String> KEYS =
      List.of("version", "markup", "look-alikes", "include", "roles", "fields", "extract", "norms");
  private static final int DEEPEST = 20;

  /**
   * Reads a file of norms or a Declare model, or the shipped norms of that name if there is no such
   * file.
   */
  public static NormsFile open(Path file, Consumer<String> warnings) {
    return isShipped(file)
        ? shipped(String.valueOf(file.getFileName()))
        : parse(textOf(file, warnings), file.toString(), file);
  }

  /** Reads a text. */
  public static NormsFile parse(String yaml, String name, @Nullable Path path) {
    Yaml document = Yaml.parse(yaml, name);
    int version = document.requireVersion(Version.LATEST);
    return new NormsFile(document.mapping(KEYS), version, path);
  }

  /** Its rules, after those of the files that it includes. */
  public RuleSet read(Function<Yaml, Condition> custom, Consumer<String> warnings) {
    Matching matching = Matching.read(version, root);
    matching.requireUnicode(Unicode.installedRelease(), root, warnings);
    new Version(version).require(2, root, "roles");
    new Version(version).require(3, root, "include", "fields", "extract");
    Map<String, NormsFile> files = new LinkedHashMap<>();
    collect(files, new ArrayList<>(), warnings);
    Function<String, List<Yaml>> valuesOf =
        key -> files.values().stream().flatMap(file -> file.root.find(key).stream()).toList();
    Declarations declared =
        new Declarations(
            new Version(version),
            new RoleMembers(valuesOf.apply("roles")),
            new FieldTypes(valuesOf.apply("fields")),
            warnings);
    Conditions conditions =
        new Conditions(new ListFiles(path, warnings), custom, matching, declared);
    RuleReader reader = new RuleReader();
    for (NormsFile file : files.values()) {
      file.requireReadableAs(matching);
      Conditions own = conditions.reading(new ListFiles(file.path, warnings));
      if (file.root.find("norms").isPresent()
          || (file.equals(this) && root.find("include").isEmpty())) {
        file.root.get("norms").list().forEach(item -> reader.add(item, own));
      }
    }
    return new RuleSet(
        reader.read(), matching, declared, new Extracts(valuesOf.apply("extract"), warnings));
  }

  /** A file that is included twice counts once. */
  private void collect(Map<String, NormsFile> files, List<String> open, Consumer<String> warnings) {
    open.add(identity());
    for (Yaml name :
        root.find("include")
            .map(names -> Items.oneOrMore(names, "a file's name"))
            .orElse(List.of())) {
      NormsFile other = included(name, warnings);
      if (open.contains(other.identity()) || open.size() == DEEPEST) {
        throw name.error(
            "'%s' includes this file in turn, or files are nested more than %d deep"
                .formatted(name.text(), DEEPEST));
      } else if (other.version < 3) {
        throw name.error(
            "'%s' is version %d, and would be judged otherwise here; write version: 3 at its top"
                .formatted(name.text(), other.version));
      } else if (!files.containsKey(other.identity())) {
        other.collect(files, open, warnings);
      }
    }
    files.put(open.remove(open.size() - 1), this);
  }

  private NormsFile included(Yaml name, Consumer<String> warnings) {
    if (SHIPPED.contains(name.text())) {
      return shipped(name.text());
    } else if (path == null) {
      throw name.error(
          "include takes files only in norms that are read from a file; the shipped ones are "
              + String.join(", ", SHIPPED));
    }
    String yaml;
    Path file;
    try {
      file = path.resolveSibling(name.text());
      yaml = textOf(file, warnings);
    } catch (BadInputException | InvalidPathException e) {
      throw name.error(
          "cannot include '%s': %s%s"
              .formatted(
                  name.text(),
                  e.getMessage(),
                  Spelling.suggestion(name.text(), SHIPPED).map(guess -> "; " + guess).orElse("")));
    }
    return parse(yaml, file.toString(), file);
  }

  private static String textOf(Path file, Consumer<String> warnings) {
    return DeclareModel.isNamedAsOne(file)
        ? DeclareModel.read(file, warnings).normsInPlace()
        : TextFile.readAll(file, SizeLimit.MAX_BYTES, warnings);
  }

  private void requireReadableAs(Matching matching) {
    Matching own = Matching.read(version, root);
    if ((root.find("markup").isPresent() && own.markup() != matching.markup())
        || (root.find("look-alikes").isPresent() && own.lookAlikes() != matching.lookAlikes())) {
      throw root.error(
          "markup and look-alikes hold for all norms, so the file that includes this one must say the same");
    }
  }

  private String identity() {
    return path == null ? root.place() : path.toAbsolutePath().normalize().toString();
  }

  private static boolean isShipped(Path file) {
    return SHIPPED.contains(String.valueOf(file.getFileName())) && !Files.isRegularFile(file);
  }

  private static NormsFile shipped(String name) {
    try {
      return parse(
          Resources.toString(
              Resources.getResource(NormsFile.class, name + ".yaml"), StandardCharsets.UTF_8),
          name,
          null);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
