package org.scripwatch.norms.internal.text;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.parser.Parser;

/** Collects what a parser shows of a post, and traces each character to its place in the post. */
final class Rendering {
  private static final Pattern ENTITY = Pattern.compile("&#?[0-9A-Za-z]{1,32};?");

  /**
   * Whether raw text, labels and hidden elements count as a browser has them, which they do from
   * version 3.
   */
  final boolean isThorough;

  private final String post;
  private final String masked;
  private final Matcher entity;
  private final StringBuilder text = new StringBuilder();
  private final SourceMap map = new SourceMap();
  private final List<Visible.Target> targets = new ArrayList<>();

  Rendering(String post, boolean isThorough) {
    this.isThorough = isThorough;
    this.post = post;
    masked = mask(post);
    entity = ENTITY.matcher(masked);
  }

  /**
   * The parsers ask the JDK what a character is, so those that JDKs know differently get a stand-in
   * of the same length.
   */
  private static String mask(String post) {
    StringBuilder masked = new StringBuilder(post.length());
    post.codePoints()
        .forEach(
            c -> {
              if (c < 0x250 || Unicode.isAssignedBy(c, Unicode.OF_JAVA_17)) {
                masked.appendCodePoint(c);
              } else {
                masked.append(
                    (Unicode.isLetterOrDigit(c) ? "ª" : "¡").repeat(Character.charCount(c)));
              }
            });
    return masked.toString();
  }

  /** A stretch of the post, for a parser. */
  String source(int from, int to) {
    return masked.substring(from, to);
  }

  int length() {
    return text.length();
  }

  /** Shows what a parser made of a stretch of the post, by decoding and by leaving things out. */
  void show(String literal, Span source, boolean decoded) {
    int at = source.start();
    int shown = 0;
    while (shown < literal.length() && at < source.end()) {
      String meaning = decoded ? entityAt(at, source.end()) : "";
      if (!meaning.isEmpty() && literal.startsWith(meaning, shown)) {
        showFor(meaning, at, entity.end());
        shown += meaning.length();
        at = entity.end();
      } else if (masked.charAt(at) == literal.charAt(shown)) {
        map.copied(text.length(), at);
        text.append(post.charAt(at++));
        shown++;
      } else if (source.end() - at > literal.length() - shown && masked.charAt(at) != '\n') {
        at++;
      } else {
        showFor(literal.substring(shown, ++shown), at, ++at);
      }
    }
    showFor(literal.substring(shown), source.start(), source.end());
  }

  private String entityAt(int at, int end) {
    if (masked.charAt(at) != '&' || !entity.region(at, end).lookingAt()) {
      return "";
    }
    String meaning = Parser.unescapeEntities(entity.group(), false);
    return meaning.equals(entity.group()) ? "" : meaning;
  }

  /** Parts what comes next from what came before, as the edge of a paragraph does. */
  void breakLine(int at) {
    if (!text.isEmpty() && text.charAt(text.length() - 1) != '\n') {
      showFor("\n", at, at);
    }
  }

  private void showFor(String literal, int start, int end) {
    if (!literal.isEmpty()) {
      map.replaced(text.length(), start, end);
      text.append(literal);
    }
  }

  /** Notes an address, whose label is all that has been shown since {@code labelStart}. */
  void link(String address, Span source, int labelStart) {
    targets.add(new Visible.Target(address, source, new Span(labelStart, text.length())));
  }

  Visible visible(boolean readWhole) {
    return new Visible(text.toString().stripTrailing(), map, targets, readWhole);
  }
}
