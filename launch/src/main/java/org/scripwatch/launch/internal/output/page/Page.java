package org.scripwatch.launch.internal.output.page;

import com.samskivert.mustache.Escapers;
import com.samskivert.mustache.Mustache;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;

/** Fills a Mustache template and sets it in the layout, as one file that fetches nothing. */
public final class Page {
  /** What a browser would drop, or would let reorder the text: controls and lone surrogates. */
  private static final Pattern UNSEEN =
      Pattern.compile("[\\p{Cc}\\p{Cs}\\x{202A}-\\x{202E}\\x{2066}-\\x{2069}&&[^\\t\\r\\n]]");

  private Page() {}

  /**
   * Renders a page. Templates lie beside {@code owner} as {@code NAME.mustache}, and may include
   * each other and the shared {@code figure}. Models are maps and records; all values are escaped.
   */
  public static String render(String title, Class<?> owner, String template, Object model) {
    return lay(title, fill(owner, template, model), false, "");
  }

  /**
   * Sets a filled template in the layout of a page that is served. Its forms and its script may
   * talk only to the page's own server, and no other script may run.
   *
   * @param script empty for none
   */
  public static String served(String title, String body, String script) {
    return lay(title, body, true, script);
  }

  private static String lay(String title, String body, boolean isServed, String script) {
    String style =
        resource(Page.class, "page.css") + (isServed ? resource(Page.class, "served.css") : "");
    return fill(
        Page.class,
        "layout",
        Map.of(
            "title",
            title,
            "served",
            isServed,
            "style",
            style,
            "styleHash",
            sha256(style),
            "script",
            script,
            "scriptHash",
            sha256(script),
            "body",
            body));
  }

  /** Fills a template without the layout, for a part of a page. */
  public static String fill(Class<?> owner, String template, Object model) {
    return Mustache.compiler()
        .withEscaper(Page::escape)
        .emptyStringIsFalse(true)
        .withLoader(name -> new StringReader(source(owner, name).stripTrailing()))
        .compile(source(owner, template))
        .execute(model);
  }

  private static String escape(String text) {
    return Escapers.HTML.escape(
        UNSEEN
            .matcher(text)
            .replaceAll(
                found -> String.format(Locale.ROOT, "[U+%04X]", found.group().codePointAt(0))));
  }

  private static String source(Class<?> owner, String template) {
    String name = template + ".mustache";
    return resource(owner.getResource(name) == null ? Page.class : owner, name);
  }

  /** The text of a file that lies beside a class. */
  public static String resource(Class<?> owner, String name) {
    try (InputStream in = Objects.requireNonNull(owner.getResourceAsStream(name), name)) {
      // A browser hashes the stylesheet after it has normalised the line ends.
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r\n", "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String sha256(String text) {
    try {
      byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
      return Base64.getEncoder().encodeToString(MessageDigest.getInstance("SHA-256").digest(bytes));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java runtime has SHA-256", e);
    }
  }
}
