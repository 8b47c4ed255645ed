package org.scripwatch.norms.internal.condition;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.scripwatch.input.internal.Yaml;
import org.scripwatch.norms.internal.links.Link;
import org.scripwatch.norms.internal.links.LinkScanner;
import org.scripwatch.norms.internal.links.Sites;
import org.scripwatch.norms.internal.source.Json;
import org.scripwatch.norms.internal.text.Folded;
import org.scripwatch.norms.internal.text.Markup;
import org.scripwatch.norms.internal.text.Span;
import org.scripwatch.norms.internal.text.Visible;

/** Holds where a link leads to one of some sites, or else to any, unless the site is excepted. */
final class Links implements TextCondition {
  private record Found(Link link, Span source) {}

  private final Matching matching;
  private final @Nullable Sites to;
  private final Sites excepted;
  private final String definition;

  /**
   * @param to empty for every site
   */
  Links(List<Yaml> to, List<Yaml> except, Matching matching) {
    this.matching = matching;
    this.to = to.isEmpty() ? null : new Sites(to, matching.version());
    excepted = new Sites(except, matching.version());
    definition =
        "{\"links\": {%s\"except\": %s}}"
            .formatted(to.isEmpty() ? "" : "\"to\": " + texts(to) + ", ", texts(except));
  }

  private static String texts(List<Yaml> entries) {
    return Json.strings(entries.stream().map(Yaml::text).toList());
  }

  @Override
  public Optional<Span> find(Text text) {
    return first(text).map(Found::source);
  }

  @Override
  public Optional<String> term(Text text) {
    return first(text).map(found -> found.link().domain());
  }

  private Optional<Found> first(Text text) {
    Visible visible = text.visible(matching);
    List<Found> found = new ArrayList<>();
    // A link leads to its target, whatever its label says.
    BitSet labels = new BitSet();
    for (Visible.Target target : visible.targets()) {
      Link.ofAddress(target.address())
          .ifPresent(
              link -> {
                labels.set(target.label().start(), target.label().end());
                if (counts(link)) {
                  found.add(new Found(link, target.source()));
                }
              });
    }
    inText(visible, labels).ifPresent(found::add);
    if (!visible.readWhole()) {
      inText(Markup.NONE.render(text.original(), matching.version()), new BitSet())
          .ifPresent(found::add);
    }
    return found.stream()
        .reduce((best, next) -> next.source().goesBefore(best.source()) ? next : best);
  }

  private Optional<Found> inText(Visible visible, BitSet labels) {
    Folded folded = visible.folded();
    return new LinkScanner(folded, matching.version())
        .links()
        .filter(
            link -> {
              Span seen = folded.source(link.span().start(), link.span().end());
              return labels.get(seen.start(), seen.end()).cardinality() < seen.end() - seen.start()
                  && counts(link);
            })
        .findFirst()
        .map(link -> new Found(link, visible.source(link.span())));
  }

  /** A listed name is a link even where another would be a file's. */
  private boolean counts(Link link) {
    return (to == null ? !link.doubtful() : to.cover(link)) && !excepted.cover(link);
  }

  @Override
  public String definition() {
    return definition;
  }
}
