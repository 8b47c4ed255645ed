package org.scripwatch.norms.internal;

import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.scripwatch.input.internal.Yaml;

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
          "earlier");

  private final UnaryOperator<Yaml> termsFiles;
  private final Function<Yaml, Condition> custom;
  private final boolean isNew;
  private final int version;
  private final Roles roles;
  private final TermLimits termLimits = new TermLimits();

  /**
   * Takes the two ways in which a condition reaches outside its file.
   *
   * @param termsFiles turns the name of a file into its list of terms, or refuses to
   * @param custom reads a condition of the user's own
   * @param isNew false for norms that may be in a ledger, which no later limit may refuse
   * @param version that of the norms file
   */
  public Conditions(
      UnaryOperator<Yaml> termsFiles,
      Function<Yaml, Condition> custom,
      boolean isNew,
      int version,
      Roles roles) {
    this.version = version;
    this.roles = roles;
    this.isNew = isNew;
    this.termsFiles = termsFiles;
    this.custom = custom;
  }

  /** Reads a mapping whose one key names the kind of condition. */
  public Condition read(Yaml node) {
    return read(node, 1);
  }

  private Condition read(Yaml node, int depth) {
    if (depth > MAX_DEPTH) {
      throw node.error("conditions are nested more than " + MAX_DEPTH + " deep");
    }
    Yaml.Mapping keys = node.mapping(KINDS);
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
      case "terms" -> new Terms(value, termLimits);
      case "terms-file" -> new Terms(termsFiles.apply(value), termLimits);
      case "links" -> new Links(value);
      case "pattern" -> new Regex(value, isNew);
      case "longer-than" -> new LongerThan(value);
      case "any", "all" -> new Combination(kind.equals("all"), parts(value, depth + 1));
      case "custom" -> custom.apply(value);
      case "message" -> new ThisMessage(pattern(keys, kind));
      case "earlier" -> Earlier.read(ofVersion2(keys, kind), roles);
      default -> throw new AssertionError(kind);
    };
  }

  /** Reads the pattern under a key. */
  MessagePattern pattern(Yaml.Mapping keys, String key, String... further) {
    return new MessagePattern(ofVersion2(keys, key), roles, further);
  }

  private Yaml ofVersion2(Yaml.Mapping keys, String key) {
    requireVersion2(version, keys, key);
    return keys.get(key);
  }

  /** Refuses a key about conversations in a file of version 1. */
  public static void requireVersion2(int version, Yaml.Mapping keys, String key) {
    Yaml.Entry entry = keys.entries().get(key);
    if (entry != null && version < 2) {
      throw entry.key().error(key + " needs version 2; write version: 2 at the top of the file");
    }
  }

  private List<Condition> parts(Yaml node, int depth) {
    if (node.list().isEmpty()) {
      throw node.error("the list of conditions is empty; add one or remove the list");
    }
    return node.list().stream().map(part -> read(part, depth)).toList();
  }
}
