package org.scripwatch.norms.internal.condition;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.scripwatch.input.internal.Yaml;
import org.scripwatch.norms.internal.links.Link;
import org.scripwatch.norms.internal.links.LinkScanner;
import org.scripwatch.norms.internal.source.Json;
import org.scripwatch.norms.internal.source.TermLimits;
import org.scripwatch.norms.internal.terms.TermSearch;
import org.scripwatch.norms.internal.terms.WholeWords;
import org.scripwatch.norms.internal.terms.Wildcards;
import org.scripwatch.norms.internal.text.Folded;
import org.scripwatch.norms.internal.text.Span;
import org.scripwatch.norms.internal.text.Visible;

/** Holds where one of some words or phrases occurs. One pass finds them all. */
final class Terms implements TextCondition {
  private final Matching matching;
  private final List<String> written;
  private final List<String> writtenExceptions;
  private final boolean inLinks;
  private final TermSearch search;
  private final @Nullable Wildcards exceptions;

  Terms(
      Yaml place,
      List<Yaml> terms,
      List<Yaml> except,
      boolean inLinks,
      Matching matching,
      TermLimits limits) {
    if (terms.isEmpty()) {
      throw place.error("the list of terms is empty; add a term or remove the norm");
    }
    this.matching = matching;
    this.inLinks = inLinks;
    search =
        matching.version() == 1
            ? new WholeWords(keywords(terms, limits))
            : new Wildcards(keywords(terms, limits), matching.lookAlikes());
    exceptions =
        except.isEmpty() ? null : new Wildcards(keywords(except, limits), matching.lookAlikes());
    written = terms.stream().map(Yaml::text).toList();
    writtenExceptions = except.stream().map(Yaml::text).toList();
  }

  private List<String> keywords(List<Yaml> items, TermLimits limits) {
    return items.stream()
        .map(
            item -> {
              Folded term = limits.admit(item);
              String keyword =
                  matching.version() == 1 ? WholeWords.keyword(term) : Wildcards.keyword(term);
              if (keyword.isEmpty()) {
                throw item.error(
                    "a term is empty; remove it, or put it in quotes if it starts with #, ! or &");
              }
              return keyword;
            })
        .toList();
  }

  @Override
  public Optional<Span> find(Text text) {
    Visible visible = text.visible(matching);
    return earliest(visible.folded()).map(found -> visible.source(found.span()));
  }

  @Override
  public Optional<String> term(Text text) {
    return earliest(text.visible(matching).folded()).map(found -> written.get(found.term()));
  }

  private Optional<TermSearch.Found> earliest(Folded text) {
    Optional<TermSearch.Found> found = search.earliest(text);
    if (found.isEmpty()
        || (exceptions == null && inLinks)
        || !(search instanceof Wildcards wildcards)) {
      return found;
    }
    // For each position, the furthest end of an excepted stretch that starts there or before.
    int[] excepted = new int[text.text().length()];
    Consumer<Span> except =
        span -> excepted[span.start()] = Math.max(excepted[span.start()], span.end());
    if (exceptions != null) {
      exceptions.forEach(text, phrase -> except.accept(phrase.span()));
    }
    if (!inLinks) {
      new LinkScanner(text, matching.version())
          .links()
          .filter(link -> !link.doubtful())
          .map(Link::span)
          .forEach(except);
    }
    for (int at = 1; at < excepted.length; at++) {
      excepted[at] = Math.max(excepted[at], excepted[at - 1]);
    }
    return wildcards.earliest(text, span -> span.end() > excepted[span.start()]);
  }

  @Override
  public String definition() {
    return exceptions == null && inLinks
        ? "{\"terms\": " + Json.strings(written) + "}"
        : "{\"terms\": {\"list\": %s, \"except\": %s, \"in-links\": %s}}"
            .formatted(Json.strings(written), Json.strings(writtenExceptions), inLinks);
  }
}
