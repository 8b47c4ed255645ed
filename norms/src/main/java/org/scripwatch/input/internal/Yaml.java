package org.scripwatch.input.internal;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.scripwatch.input.BadInputException;

/**
 * A YAML node that knows its place. Every scalar is text, so {@code no}, {@code null} and {@code
 * 007} stay as written. Asking a node for a shape that it lacks throws {@link BadInputException}.
 */
public sealed interface Yaml {

  /** Reads one document. A file with no content is an empty mapping. */
  static Yaml parse(String text, String fileName) {
    return new YamlReader(text, fileName).document();
  }

  /** Where the node starts, as in {@code norms.yaml, line 12}. */
  String place();

  /** An error at this node, for the caller to throw. */
  default BadInputException error(String cause) {
    return new BadInputException(place(), cause);
  }

  /** This node as text. */
  default String text() {
    throw expected("text", "; if it is meant as text, put it in quotes");
  }

  /** This node as a list. */
  default List<Yaml> list() {
    throw expected("a list such as [a, b]", "");
  }

  /** This node as a mapping that has none but the allowed keys. */
  default Mapping mapping(Collection<String> allowed) {
    String known = String.join(", ", allowed);
    if (!(this instanceof Mapping mapping)) {
      throw expected("keys with values (" + known + ")", "");
    }
    for (Entry entry : mapping.entries().values()) {
      String key = entry.key().text();
      if (!allowed.contains(key)) {
        String advice = Spelling.suggestion(key, allowed).orElse("the keys here are " + known);
        throw entry.key().error("unknown key '" + key + "'; " + advice);
      }
    }
    return mapping;
  }

  /**
   * Gives the version that a document states, by default 1, and refuses one that is not known. Call
   * it before {@link #mapping}, so that a newer file is not blamed for keys that this release does
   * not know.
   */
  default int requireVersion(int latest) {
    Optional<Yaml> stated = this instanceof Mapping keys ? keys.find("version") : Optional.empty();
    String version = stated.map(Yaml::text).orElse("1").strip();
    for (int known = 1; known <= latest; known++) {
      if (version.matches(known + "(\\.0+)?")) {
        return known;
      }
    }
    String known = latest == 1 ? "1" : "1 to " + latest;
    throw stated
        .orElseThrow()
        .error(
            version.matches("[1-9]\\d*")
                ? "this file is version %s, and this Scripwatch reads version %s; upgrade Scripwatch"
                    .formatted(version, known)
                : "version must be " + known + ", not '" + version + "'");
  }

  private BadInputException expected(String shape, String advice) {
    String found = this instanceof Sequence ? "a list" : "keys with values";
    if (this instanceof Scalar scalar) {
      found = scalar.text().isEmpty() ? "nothing" : "'" + scalar.text() + "'";
    }
    return error("expected " + shape + " but found " + found + advice);
  }

  /** Text; empty where a key has no value. */
  record Scalar(String place, @Override String text) implements Yaml {}

  /** A list. */
  record Sequence(String place, @Override List<Yaml> list) implements Yaml {}

  /** A key, which has a place of its own, and its value. */
  record Entry(Yaml key, Yaml value) {}

  /** Keys with values, in the order of the file. */
  record Mapping(String place, Map<String, Entry> entries) implements Yaml {

    /** The value of a key that may be absent. */
    public Optional<Yaml> find(String key) {
      return Optional.ofNullable(entries.get(key)).map(Entry::value);
    }

    /** The value of a key that must be there. */
    public Yaml get(String key) {
      return find(key).orElseThrow(() -> error("the key '" + key + "' is missing"));
    }
  }
}
