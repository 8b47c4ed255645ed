package org.scripwatch.norms.internal;

import java.util.List;
import java.util.Optional;
import org.scripwatch.input.internal.Yaml;

/** Holds where one of some words or phrases occurs. One pass finds them all. */
final class Terms implements Condition {
  private final List<String> written;
  private final AhoCorasick keywords;

  Terms(Yaml node, TermLimits limits) {
    if (node.list().isEmpty()) {
      throw node.error("the list of terms is empty; add a term or remove the norm");
    }
    keywords = new AhoCorasick(node.list().stream().map(item -> keyword(item, limits)).toList());
    written = node.list().stream().map(Yaml::text).toList();
  }

  private static String keyword(Yaml item, TermLimits limits) {
    String term = new WordEdges(limits.admit(item)).text().strip();
    String keyword = term.endsWith("*") ? WordEdges.stem(term) : term;
    if (keyword.isEmpty()) {
      throw item.error(
          "a term is empty; remove it, or put it in quotes if it starts with #, ! or &");
    }
    return keyword;
  }

  @Override
  public Optional<Span> find(Text text) {
    WordEdges edges = text.wordEdges();
    return keywords.earliest(edges.text()).map(edges::source);
  }

  @Override
  public String definition() {
    return "{\"terms\": " + Json.strings(written) + "}";
  }
}
