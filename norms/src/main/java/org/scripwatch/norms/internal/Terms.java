package org.scripwatch.norms.internal;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.ahocorasick.trie.Emit;
import org.ahocorasick.trie.Trie;
import org.ahocorasick.trie.handler.EmitHandler;
import org.scripwatch.input.internal.Yaml;

/** Holds where one of some words or phrases occurs. One pass finds them all (Aho-Corasick). */
final class Terms implements Condition {
  private final List<String> written;
  private final Trie trie;

  /** The folded terms that ended in a star. */
  private final Set<String> stems = new HashSet<>();

  Terms(Yaml node) {
    if (node.list().isEmpty()) {
      throw node.error("the list of terms is empty; add a term or remove the norm");
    }
    Trie.TrieBuilder builder = Trie.builder();
    for (Yaml item : node.list()) {
      String term = new Folded(item.text()).text().strip();
      boolean anyEnding = term.endsWith("*");
      String keyword = anyEnding ? term.substring(0, term.length() - 1) : term;
      if (keyword.isEmpty()) {
        throw item.error(
            "a term is empty; remove it, or put it in quotes if it starts with #, ! or &");
      }
      builder.addKeyword(keyword);
      if (anyEnding) {
        stems.add(keyword);
      }
    }
    written = node.list().stream().map(Yaml::text).toList();
    trie = builder.build();
  }

  @Override
  public Optional<Span> find(Text text) {
    Earliest earliest = new Earliest(text.folded());
    trie.parseText(text.folded().text(), earliest);
    return earliest.span();
  }

  @Override
  public String definition() {
    return "{\"terms\": " + Json.strings(written) + "}";
  }

  /** Keeps the match that starts first and, of those, the longest. Matches arrive by their end. */
  private final class Earliest implements EmitHandler {
    private final Folded folded;
    private int start = Integer.MAX_VALUE;
    private int end;

    Earliest(Folded folded) {
      this.folded = folded;
    }

    @Override
    public boolean emit(Emit match) {
      int from = match.getStart();
      int to = match.getEnd() + 1;
      if (from > start || folded.splitsWord(from)) {
        return false;
      }
      if (stems.contains(match.getKeyword())) {
        to = folded.wordEnd(to);
      } else if (folded.splitsWord(to)) {
        return false;
      }
      end = from < start ? to : Math.max(end, to);
      start = from;
      return true;
    }

    Optional<Span> span() {
      return end == 0 ? Optional.empty() : Optional.of(folded.source(start, end));
    }
  }
}
