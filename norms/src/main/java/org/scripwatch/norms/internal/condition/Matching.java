package org.scripwatch.norms.internal.condition;

import java.util.Locale;
import java.util.function.Consumer;
import org.scripwatch.input.BadInputException;
import org.scripwatch.input.internal.Values;
import org.scripwatch.input.internal.Words;
import org.scripwatch.input.internal.Yaml;
import org.scripwatch.norms.internal.source.Json;
import org.scripwatch.norms.internal.source.Version;
import org.scripwatch.norms.internal.text.Markup;
import org.scripwatch.norms.internal.text.Unicode;
import org.scripwatch.norms.internal.text.Visible;

/** How one set of norms reads a text, as the top of its file says. */
public record Matching(int version, Markup markup, boolean lookAlikes) {
  /** Reads the keys at the top of a file. */
  public static Matching read(int version, Yaml.Mapping root) {
    new Version(version).require(2, root, "markup", "look-alikes");
    Markup markup =
        root.find("markup")
            .map(
                node ->
                    Words.parse(Markup.class, node.text().strip().toLowerCase(Locale.ROOT))
                        .orElseThrow(
                            () ->
                                node.error(
                                    "markup must be html, markdown or none, not '"
                                        + node.text()
                                        + "'")))
            .orElse(Markup.NONE);
    return new Matching(version, markup, flag(root, "look-alikes", false));
  }

  /** What a reader sees of a post. */
  public Visible render(String post) {
    return markup.render(post, version);
  }

  static boolean flag(Yaml.Mapping keys, String key, boolean otherwise) {
    return keys.find(key)
        .map(
            node ->
                Values.flag(node.text().strip())
                    .orElseThrow(
                        () ->
                            node.error(key + " must be true or false, not '" + node.text() + "'")))
        .orElse(otherwise);
  }

  /**
   * Another ICU on the class path could give other verdicts than the other members'. Version 1 was
   * released without this demand, so it is only warned.
   */
  public void requireUnicode(int installed, Yaml root, Consumer<String> warnings) {
    if (installed != Unicode.RELEASE) {
      String cause =
          "norms follow Unicode %d, but the icu4j on the class path has Unicode %d; put Scripwatch's own icu4j first"
              .formatted(Unicode.RELEASE, installed);
      if (version > 1) {
        BadInputException error = root.error(cause);
        error.initCause(new ClassNotFoundException("icu4j"));
        throw error;
      }
      warnings.accept(root.place() + ": " + cause);
    }
  }

  /** The keys as JSON, without braces. */
  public String definition() {
    return "\"version\": "
        + version
        + (markup == Markup.NONE ? "" : ", \"markup\": " + Json.string(Words.of(markup)))
        + (lookAlikes ? ", \"look-alikes\": true" : "");
  }
}
