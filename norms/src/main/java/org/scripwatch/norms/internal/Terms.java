package org.scripwatch.norms.internal;

import java.util.List;
import java.util.Optional;
import org.scripwatch.input.internal.Yaml;

/** Holds where one of some words or phrases occurs. One pass finds them all. */
final class Terms implements Condition {
  private final List<String> written;
  private final Keywords keywords;

  Terms(Yaml node) {
    if (node.list().isEmpty()) {
      throw node.error("the list of terms is empty; add a term or remove the norm");
    }
    keywords = new Keywords(node.list().stream().map(Terms::keyword).toList());
    written = node.list().stream().map(Yaml::text).toList();
  }

  private static String keyword(Yaml item) {
    String term = new WordEdges(new Folded(item.text())).text().strip();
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
