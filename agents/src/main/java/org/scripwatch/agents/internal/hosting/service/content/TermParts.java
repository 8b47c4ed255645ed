package org.scripwatch.agents.internal.hosting.service.content;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Reads a term as Jason and Prolog write it, such as {@code bid(tea,1)}. Jason's own parser would
 * evaluate it.
 */
final class TermParts {
  private static final Pattern START = Pattern.compile("~?[A-Za-z_][\\w.:-]{0,199}+\\(");

  private final String text;
  private int at;
  private int values;

  private TermParts(String text) {
    this.text = text;
  }

  /** Empty unless the whole content is one term with arguments. */
  static Optional<Part> read(String content, Set<Limit> limits) {
    if (content.indexOf('(') < 0 || !START.matcher(content).lookingAt()) {
      return Optional.empty();
    }
    TermParts reader = new TermParts(content);
    try {
      Part term = reader.term(1);
      return Optional.of(term).filter(whole -> reader.at == content.length());
    } catch (Unreadable e) {
      if (e.limit != Limit.UNREADABLE) {
        limits.add(e.limit);
      }
      return Optional.empty();
    }
  }

  private Part term(int depth) {
    if (depth > Limit.DEEPEST || ++values > Limit.MOST_VALUES) {
      throw new Unreadable(depth > Limit.DEEPEST ? Limit.DEPTH : Limit.SIZE);
    }
    if (takes('[')) {
      return Part.of(Part.items(termsUpTo(']', depth), item -> item));
    } else if (takes('"') || takes('\'')) {
      return new Part.Leaf(quoted(text.charAt(at - 1)));
    }
    String word = word();
    Part term = new Part.Leaf(word);
    if (takes('(')) {
      List<Part.Child> children = new ArrayList<>(List.of(Part.label("functor", word)));
      termsUpTo(')', depth)
          .forEach(argument -> children.add(Part.argument(children.size() - 1, argument)));
      term = Part.of(children);
    }
    if (takes('[')) {
      // Jason's annotations, such as the source.
      termsUpTo(']', depth);
    }
    return term;
  }

  private List<Part> termsUpTo(char end, int depth) {
    List<Part> terms = new ArrayList<>();
    while (!takes(end)) {
      if (!terms.isEmpty() && !takes(',')) {
        throw new Unreadable(Limit.UNREADABLE);
      }
      terms.add(term(depth + 1));
    }
    return terms;
  }

  /** A word with a name in it, as in {@code Bid(price=1)}, is left to {@link PairParts}. */
  private String word() {
    int start = at;
    while (at < text.length() && "()[],\"=".indexOf(text.charAt(at)) < 0) {
      at++;
    }
    String word = text.substring(start, at).strip();
    if (word.isEmpty() || (word.charAt(0) > '9' && word.replace("::", "").contains(":"))) {
      throw new Unreadable(Limit.UNREADABLE);
    }
    return word;
  }

  private String quoted(char quote) {
    StringBuilder value = new StringBuilder();
    for (; at < text.length() && text.charAt(at) != quote; at++) {
      boolean escapes =
          text.charAt(at) == '\\'
              && at + 1 < text.length()
              && (text.charAt(at + 1) == quote || text.charAt(at + 1) == '\\');
      value.append(text.charAt(escapes ? ++at : at));
    }
    if (at++ == text.length()) {
      throw new Unreadable(Limit.UNREADABLE);
    }
    return value.toString();
  }

  private boolean takes(char wanted) {
    while (at < text.length() && text.charAt(at) <= ' ') {
      at++;
    }
    boolean isNext = at < text.length() && text.charAt(at) == wanted;
    at += isNext ? 1 : 0;
    return isNext;
  }
}
