package org.scripwatch.norms.internal.text;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import org.jsoup.nodes.DataNode;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.nodes.Range;
import org.jsoup.nodes.TextNode;
import org.jsoup.parser.Parser;
import org.jsoup.select.NodeFilter;

/** Reads a stretch of HTML as a browser shows it without style sheets. */
final class HtmlText implements NodeFilter {
  private static final List<String> ADDRESSES = List.of("href", "src", "action");

  /**
   * Those of the elements that a browser starts on a new line. All others may stand inside a word.
   */
  private static final Set<String> BLOCKS =
      Set.of(
          ("address article aside blockquote br caption center dd details div dl dt fieldset figcaption figure footer form"
                  + " h1 h2 h3 h4 h5 h6 header hr li main nav ol option p pre section summary table td th tr ul")
              .split(" "));

  /** Elements whose content is shown as it is written. */
  private static final Set<String> RAW = Set.of("xmp", "plaintext");

  /** Elements whose content a browser leaves out, or shows only if it lacks a feature. */
  private static final Set<String> HIDDEN =
      Set.of(
          "template",
          "noscript",
          "noembed",
          "noframes",
          "iframe",
          "title",
          "datalist",
          "rp",
          "audio",
          "video",
          "canvas",
          "progress",
          "meter");

  /** Attributes that are shown in their element's place. */
  private static final List<String> LABELS = List.of("value", "placeholder", "alt", "label");

  private static final Set<String> LABELLED =
      Set.of("input", "textarea", "img", "option", "optgroup");

  private final Rendering rendering;
  private final int from;
  private final Deque<Integer> labelStarts = new ArrayDeque<>();
  private final List<Runnable> asides = new ArrayList<>();
  private boolean isAside;
  private Span piece = Span.NOWHERE;

  HtmlText(Rendering rendering, int from) {
    this.rendering = rendering;
    this.from = from;
  }

  static boolean isSpecial(String tag) {
    return RAW.contains(tag) || HIDDEN.contains(tag);
  }

  /**
   * What must not split a word follows the rest, on lines of its own. It still counts, since some
   * readers see it.
   */
  void read(int to) {
    piece = new Span(from, to);
    Parser.htmlParser()
        .setTrackPosition(true)
        .parseInput(rendering.source(from, to), "")
        .filter(this);
    isAside = true;
    for (Runnable aside : asides) {
      rendering.breakLine(to);
      aside.run();
    }
  }

  @Override
  public FilterResult head(Node node, int depth) {
    if (node instanceof TextNode text) {
      rendering.show(text.getWholeText(), span(node.sourceRange()), true);
    } else if (rendering.isThorough
        && node instanceof DataNode data
        && isSpecial(requireNonNull(node.parent()).normalName())) {
      rendering.show(data.getWholeData(), span(node.sourceRange()), false);
    } else if (node instanceof Element element) {
      if (rendering.isThorough && !isAside && isHidden(element)) {
        asides.add(() -> element.filter(this));
        return FilterResult.SKIP_ENTIRELY;
      }
      breakLine(element, element.sourceRange());
      labelStarts.push(rendering.length());
      if (rendering.isThorough && LABELLED.contains(element.normalName())) {
        LABELS.stream().filter(element::hasAttr).forEach(key -> label(element, key));
      }
    }
    return FilterResult.CONTINUE;
  }

  private static boolean isHidden(Element element) {
    return HIDDEN.contains(element.normalName())
        || element.hasAttr("hidden")
        || (element.nameIs("dialog") && !element.hasAttr("open"));
  }

  private void label(Element element, String key) {
    Span source = span(element.attributes().sourceRange(key).valueRange());
    Runnable show =
        () -> {
          rendering.breakLine(source.start());
          rendering.show(element.attr(key), source, true);
          rendering.breakLine(source.end());
        };
    if (isAside) {
      show.run();
    } else {
      asides.add(show);
    }
  }

  @Override
  public FilterResult tail(Node node, int depth) {
    if (node instanceof Element element) {
      int start = labelStarts.pop();
      for (String key : ADDRESSES) {
        if (element.hasAttr(key)) {
          boolean labelled = element.nameIs("a") && key.equals("href");
          rendering.link(
              element.attr(key),
              span(element.attributes().sourceRange(key).valueRange()),
              labelled ? start : rendering.length());
        }
      }
      breakLine(element, element.endSourceRange());
    }
    return FilterResult.CONTINUE;
  }

  private void breakLine(Element element, Range tag) {
    if (BLOCKS.contains(element.normalName())) {
      rendering.breakLine(span(tag).start());
    }
  }

  /** A node that the parser made up to mend bad markup may have no place of its own. */
  private Span span(Range range) {
    return range.isTracked()
            && range.startPos() <= range.endPos()
            && from + range.endPos() <= piece.end()
        ? new Span(from + range.startPos(), from + range.endPos())
        : piece;
  }
}
