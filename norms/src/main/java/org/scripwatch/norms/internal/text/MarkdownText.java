package org.scripwatch.norms.internal.text;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.node.Block;
import org.commonmark.node.Code;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.HardLineBreak;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.HtmlInline;
import org.commonmark.node.Image;
import org.commonmark.node.IndentedCodeBlock;
import org.commonmark.node.Link;
import org.commonmark.node.LinkReferenceDefinition;
import org.commonmark.node.Node;
import org.commonmark.node.SoftLineBreak;
import org.commonmark.node.SourceSpan;
import org.commonmark.node.Text;
import org.commonmark.parser.IncludeSourceSpans;
import org.commonmark.parser.Parser;
import org.commonmark.parser.delimiter.DelimiterProcessor;
import org.commonmark.parser.delimiter.DelimiterRun;
import org.jsoup.parser.Tag;

/** Reads a stretch of CommonMark, with the {@code ~~strike~~} and {@code ||spoiler||} of chats. */
final class MarkdownText {
  private static final int DEEPEST = 20;
  private static final Parser PARSER =
      Parser.builder()
          .includeSourceSpans(IncludeSourceSpans.BLOCKS_AND_INLINES)
          .maxOpenBlockParsers(DEEPEST)
          .maxInlineNesting(DEEPEST)
          .customDelimiterProcessor(new Doubled('~'))
          .customDelimiterProcessor(new Doubled('|'))
          .build();
  private static final Pattern TAG = Pattern.compile(" *</?([A-Za-z][A-Za-z0-9-]*)");

  private final Rendering rendering;
  private final int from;

  MarkdownText(Rendering rendering, int from) {
    this.rendering = rendering;
    this.from = from;
  }

  void read(int to) {
    children(PARSER.parse(rendering.source(from, to)), new Span(from, to));
  }

  private void children(Node parent, Span around) {
    for (Node node = parent.getFirstChild(); node != null; node = node.getNext()) {
      List<SourceSpan> lines = node.getSourceSpans();
      SourceSpan last = lines.isEmpty() ? null : lines.get(lines.size() - 1);
      read(
          node,
          last == null
              ? around
              : new Span(
                  from + lines.get(0).getInputIndex(),
                  from + last.getInputIndex() + last.getLength()));
    }
  }

  private void read(Node node, Span source) {
    if (node instanceof Block || node instanceof SoftLineBreak || node instanceof HardLineBreak) {
      rendering.breakLine(source.start());
    }
    int start = rendering.length();
    if (node instanceof Text text) {
      rendering.show(text.getLiteral(), source, true);
    } else if (node instanceof Code code) {
      rendering.show(code.getLiteral(), source, false);
    } else if (node instanceof IndentedCodeBlock code) {
      rendering.show(code.getLiteral(), source, false);
    } else if (node instanceof FencedCodeBlock) {
      // Chats show what follows the opening fence, and that would be lost from the block's literal.
      rendering.show(
          rendering.source(source.start(), source.end()).replace("```", "").replace("~~~", ""),
          source,
          false);
    } else if (node instanceof HtmlInline html) {
      html(html.getLiteral(), source);
    } else if (node instanceof HtmlBlock html) {
      html(html.getLiteral(), source);
    } else {
      children(node, source);
    }
    // The text of <https://…> is its address already.
    if (node instanceof Link link
        && !rendering.source(source.start(), source.start() + 1).equals("<")) {
      rendering.link(link.getDestination(), source, start);
    } else if (node instanceof Image image) {
      rendering.link(image.getDestination(), source, start);
    } else if (node instanceof LinkReferenceDefinition definition) {
      rendering.link(definition.getDestination(), source, start);
    }
  }

  /** What only looks like a tag is shown by many platforms. */
  private void html(String literal, Span source) {
    Matcher tag = TAG.matcher(literal);
    if ((tag.lookingAt() && isKnown(tag.group(1).toLowerCase(Locale.ROOT)))
        || (rendering.isThorough && isBlock(literal))) {
      new HtmlText(rendering, source.start()).read(source.end());
    } else {
      rendering.show(literal, source, false);
    }
  }

  private boolean isKnown(String tag) {
    return Tag.isKnownTag(tag) || (rendering.isThorough && HtmlText.isSpecial(tag));
  }

  /** A comment, a declaration or an unknown tag may open a block, in which all else is HTML too. */
  private static boolean isBlock(String literal) {
    return literal.stripLeading().startsWith("<!")
        || literal.stripLeading().startsWith("<?")
        || literal.indexOf('>') < literal.stripTrailing().length() - 1;
  }

  /** Two signs on each side of a text, which a reader does not see. */
  private record Doubled(char sign) implements DelimiterProcessor {
    @Override
    public char getOpeningCharacter() {
      return sign;
    }

    @Override
    public char getClosingCharacter() {
      return sign;
    }

    @Override
    public int getMinLength() {
      return 2;
    }

    @Override
    public int process(DelimiterRun opening, DelimiterRun closing) {
      return opening.length() >= 2 && closing.length() >= 2 ? 2 : 0;
    }
  }
}
