package org.scripwatch.norms.internal.condition;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.scripwatch.input.internal.Yaml;
import org.scripwatch.norms.internal.message.Declarations;
import org.scripwatch.norms.internal.message.MessagePattern;
import org.scripwatch.norms.internal.pattern.Patterns;
import org.scripwatch.norms.internal.source.AlreadyInForce;
import org.scripwatch.norms.internal.source.ListFiles;
import org.scripwatch.norms.internal.source.TermLimits;
import org.scripwatch.norms.internal.source.Version;

/** Reads the conditions of one set of norms, each by the key that names its kind. */
public final class Conditions {
  private static final int MAX_DEPTH = 20;
  private static final List<String> KINDS =
      List.of(
          "terms",
          "terms-file",
          "links",
          "pattern",
          "longer-than",
          "any",
          "all",
          "custom",
          "message",
          "earlier",
          "previous",
          "total",
          "broke");

  private final ListFiles files;
  private final Consumer<String> warnings;
  private final Function<Yaml, Condition> custom;

  private final Matching matching;
  private final Declarations declared;
  private final Version version;
  private final TermLimits termLimits;

  /**
   * Takes the two ways in which a condition reaches outside its file.
   *
   * @param files reads the lists that the norms name, or refuses to
   * @param custom reads a condition of the user's own
   * @param declared its warnings hear of likely mistakes. If they are {@link AlreadyInForce}, no
   *     limit that is later than a ledger refuses the norms.
   */
  public Conditions(
      ListFiles files, Function<Yaml, Condition> custom, Matching matching, Declarations declared) {
    this(files, custom, matching, declared, new TermLimits());
  }

  private Conditions(
      ListFiles files,
      Function<Yaml, Condition> custom,
      Matching matching,
      Declarations declared,
      TermLimits termLimits) {
    this.files = files;
    this.custom = custom;
    this.matching = matching;
    this.declared = declared;
    this.termLimits = termLimits;
    version = declared.version();
    warnings = declared.warnings();
  }

  /** The same for an included file, whose lists lie beside it. */
  public Conditions reading(ListFiles lists) {
    return new Conditions(lists, custom, matching, declared, termLimits);
  }

  /** What the top of the file says. */
  public Declarations declared() {
    return declared;
  }

  /** Reads a mapping whose one key names the kind of condition. */
  public Condition read(Yaml node) {
    return read(node, 1);
  }

  private Condition read(Yaml node, int depth) {
    if (depth > MAX_DEPTH) {
      throw node.error("conditions are nested more than " + MAX_DEPTH + " deep");
    }
    if (node instanceof Yaml.Mapping given && given.find("breach-of").isPresent()) {
      version.require(3, given, "breach-of");
      throw node.error(
          "breach-of opens an obligation, so it stands alone in the when of a norm with expect; to forbid something after a breach, use broke");
    }
    Yaml.Mapping keys = node.mapping(KINDS);
    version.require(2, keys, "message", "earlier");
    version.require(3, keys, "previous", "total", "broke");
    List<String> given = List.copyOf(keys.entries().keySet());
    if (given.size() != 1) {
      throw node.error(
          "expected exactly one condition (%s) but found %s"
              .formatted(
                  String.join(", ", KINDS),
                  given.isEmpty()
                      ? "none"
                      : String.join(" and ", given) + "; list them under any or all"));
    }
    String kind = given.get(0);
    Yaml value = keys.get(kind);
    return switch (kind) {
      case "terms" ->
          value instanceof Yaml.Mapping options
              ? terms(options)
              : terms(value, value.list(), List.of(), true);
      case "terms-file" -> terms(value, files.terms(value, matching.version()), List.of(), true);
      case "links" -> links(value.mapping(List.of("to", "to-file", "except")));
      case "pattern" -> regex(value);
      case "longer-than" -> new LongerThan(value);
      case "any", "all" -> new Combination(kind.equals("all"), parts(value, depth + 1));
      case "custom" -> custom.apply(value);
      case "message" -> new ThisMessage(MessagePattern.read(value, declared));
      case "earlier" -> Earlier.read(value, declared);
      case "previous" -> new Previous(MessagePattern.read(value, declared));
      case "total" -> Total.read(value, declared);
      case "broke" -> Broke.read(value);
      default -> throw new AssertionError(kind);
    };
  }

  private Terms terms(Yaml.Mapping options) {
    options.mapping(List.of("list", "file", "except", "in-links"));
    options.entries().keySet().forEach(key -> version.require(2, options, key));
    List<Yaml> terms = new ArrayList<>(listed(options, "list"));
    options.find("file").ifPresent(file -> terms.addAll(files.terms(file, matching.version())));
    return terms(
        options, terms, listed(options, "except"), Matching.flag(options, "in-links", true));
  }

  private Terms terms(Yaml place, List<Yaml> terms, List<Yaml> except, boolean inLinks) {
    List<Yaml> starred =
        matching.version() > 1
            ? List.of()
            : terms.stream()
                .filter(term -> term.text().strip().replaceFirst("\\*$", "").contains("*"))
                .toList();
    if (!starred.isEmpty()) {
      warnings.accept(
          "%s: the * in '%s'%s is plain text, since only a final * stands for letters; with version: 2 any does"
              .formatted(
                  starred.get(0).place(),
                  starred.get(0).text(),
                  starred.size() > 1 ? " and " + (starred.size() - 1) + " more" : ""));
    }
    return new Terms(place, terms, except, inLinks, matching, termLimits);
  }

  private Links links(Yaml.Mapping options) {
    version.require(2, options, "to", "to-file");
    List<Yaml> to = new ArrayList<>(listed(options, "to"));
    options.find("to-file").ifPresent(file -> to.addAll(files.domains(file)));
    if (to.isEmpty() && options.find("to").isPresent()) {
      throw options.get("to").error("the list of domains is empty; add one or remove the norm");
    }
    to.forEach(termLimits::count);
    return new Links(to, listed(options, "except"), matching);
  }

  private static List<Yaml> listed(Yaml.Mapping options, String key) {
    return options.find(key).map(Yaml::list).orElse(List.of());
  }

  private Regex regex(Yaml node) {
    Regex regex = new Regex(node, matching.version(), !(warnings instanceof AlreadyInForce));
    Patterns.warnOfMistakes(node, warnings);
    return regex;
  }

  private List<Condition> parts(Yaml node, int depth) {
    if (node.list().isEmpty()) {
      throw node.error("the list of conditions is empty; add one or remove the list");
    }
    return node.list().stream().map(part -> read(part, depth)).toList();
  }
}
