package org.scripwatch.bank.internal.storage.history;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.scripwatch.bank.internal.state.protocol.Hash;
import org.scripwatch.bank.internal.state.protocol.Line;
import org.scripwatch.bank.internal.storage.PastFinding;
import org.scripwatch.bank.internal.storage.PastPost;
import org.scripwatch.input.internal.Words;
import org.scripwatch.norms.internal.message.Search;

/**
 * The words under which posts and findings are filed, and the queries that find them. A name is
 * filed by its hash.
 */
final class Tags {
  static final String ALL = "all";
  static final String MESSAGE = "message";

  /** A finding that is not undecided. */
  static final String BROKEN = "broken";

  /** Beyond this length, looking for each field's value in a text would cost too much. */
  private static final int SHORT_TEXT = 2000;

  private Tags() {}

  /** The number under which a conversation is filed. */
  static long keyOf(String name) {
    return Hash.of(Line.of(name)).asLong();
  }

  static String conversation(long key) {
    return "c" + Long.toUnsignedString(key, Character.MAX_RADIX);
  }

  static String of(PastPost post, List<String> agents, long conversation) {
    StringBuilder tags =
        new StringBuilder(ALL).append(' ').append(outcome(Words.of(post.outcome())));
    if (post.isMessage()) {
      tags.append(' ')
          .append(MESSAGE)
          .append(' ')
          .append(conversation(conversation))
          .append(' ')
          .append(act(post.act()));
    }
    agents.forEach(agent -> tags.append(' ').append(tag('a', agent)));
    return tags.toString();
  }

  static String of(PastFinding finding, PastPost post, long conversation) {
    return String.join(
        " ",
        of(post, finding.parties(post), conversation),
        outcome(Words.of(finding.outcome())),
        tag('n', finding.norm()),
        tag('b', finding.by()),
        finding.outcome() == PastFinding.Kind.UNDECIDED ? "" : BROKEN);
  }

  /**
   * What a search by text finds: the text, the conversation's id, and the fields that the text does
   * not show.
   */
  static String wordsOf(PastPost post) {
    StringBuilder words = new StringBuilder(post.text()).append('\n').append(post.conversation());
    post.fields()
        .forEach(
            (name, value) -> {
              if (!value.equals(post.text())
                  && (post.text().length() > SHORT_TEXT
                      || !post.text().contains(value)
                      || !post.text().contains(name))) {
                words.append('\n').append(name).append(' ').append(value);
              }
            });
    return words.toString().replace('\0', ' ');
  }

  /** A query of SQLite's FTS5, for what has this tag and fits the filter's names and words. */
  static String query(Filter filter, String base) {
    List<String> tags = new ArrayList<>();
    add(tags, filter.conversation(), id -> conversation(keyOf(id)));
    add(tags, filter.agent(), name -> tag('a', name));
    add(tags, filter.by(), name -> tag('b', name));
    add(tags, filter.act(), Tags::act);
    add(tags, filter.norm(), id -> tag('n', id));
    add(tags, filter.outcome(), Tags::outcome);
    String text = filter.text().replace('\0', ' ').strip();
    boolean isImplied =
        base.equals(ALL)
            ? !tags.isEmpty() || !text.isEmpty()
            : base.equals(MESSAGE) && !(filter.conversation() + filter.act()).isEmpty();
    if (!isImplied) {
      tags.add(base);
    }
    tags.replaceAll(tag -> "tags:" + tag);
    if (!text.isEmpty()) {
      tags.add("words:\"" + text.replace("\"", "\"\"") + "\"" + (text.endsWith("*") ? "*" : ""));
    }
    return String.join(" AND ", tags);
  }

  private static void add(List<String> tags, String wanted, UnaryOperator<String> tag) {
    if (!wanted.isEmpty()) {
      tags.add(tag.apply(wanted));
    }
  }

  private static String act(String act) {
    return tag('t', Search.canonical(act));
  }

  private static String outcome(String word) {
    return tag('o', word);
  }

  private static String tag(char kind, String name) {
    return kind + Long.toUnsignedString(keyOf(name), Character.MAX_RADIX);
  }
}
