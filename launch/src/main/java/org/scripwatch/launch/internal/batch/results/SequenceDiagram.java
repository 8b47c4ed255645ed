package org.scripwatch.launch.internal.batch.results;

import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.scripwatch.bank.internal.replica.overview.Snippet;
import org.scripwatch.conversation.Message;
import org.scripwatch.input.internal.Words;
import org.scripwatch.launch.internal.output.page.Durations;
import org.scripwatch.launch.internal.output.page.Numbers;
import org.scripwatch.norms.internal.Rule;

/**
 * Where the parts of a conversation's sequence diagram stand, in the units of its SVG. Time runs
 * down, a line for each message. A message without a receiver is a dot on its sender's lifeline.
 */
record SequenceDiagram(
    int height, List<Lifeline> lifelines, List<Line> lines, List<Note> gaps, List<Note> deadline) {
  /**
   * The edges of the lifelines' room; the template has times to the left and marks to the right.
   */
  private static final int LEFT = 170;

  private static final int RIGHT = 760;
  private static final int HEADER = 36;
  private static final int LINE = 34;
  private static final int NOTE = 28;
  private static final int MOST_LIFELINES = 6;

  /** What a message has to do with the finding. */
  enum Mark {
    VIOLATES("violation"),
    OPENS("obligation"),
    WITNESS("evidence"),
    LATE("too late");

    private final String words;

    Mark(String words) {
      this.words = words;
    }
  }

  /** A text that is cut to its room, and more of it for a tooltip. */
  record Label(int x, String anchor, String text, String full) {
    static Label of(int x, String anchor, String text, int room) {
      int fitting = 0;
      int used = 0;
      for (int letter : text.codePoints().limit(room).toArray()) {
        used += width(letter);
        fitting += used + width('…') <= room ? 1 : 0;
      }
      return new Label(
          x, anchor, used <= room ? text : Snippet.head(text, fitting), Snippet.head(text, 300));
    }

    /** An estimate for a broad typeface, since only the browser can measure a text. */
    private static int width(int letter) {
      if (" .,:;'()-fijlrt".indexOf(letter) >= 0) {
        return 5;
      }
      return letter >= 0x2000 || "MWmw@%".indexOf(letter) >= 0
          ? 14
          : Character.isUpperCase(letter) ? 10 : 8;
    }
  }

  record Lifeline(int x, Label name) {}

  /** Points from the sender's lifeline to {@code x}; its head reaches back by {@code back}. */
  record Arrow(int x, int back) {}

  /**
   * A message. Its {@code kind} is a class of the style sheet, and {@code mark} says it in words.
   */
  record Line(
      int y,
      int row,
      String time,
      int from,
      List<Arrow> arrows,
      Label label,
      String kind,
      String mark) {}

  record Note(int y, String time, String text) {}

  static SequenceDiagram of(
      JudgedConversation conversation, Rule rule, int judged, Map<Integer, Mark> marks) {
    return new Layout(conversation, rule, judged, marks).draw();
  }

  private static final class Layout {
    private final JudgedConversation conversation;
    private final Rule rule;
    private final int judged;
    private final Map<Integer, Mark> marks;
    private final SortedSet<Integer> shown;
    private final List<String> parties;
    private final int lifelineCount;
    private final List<Line> lines = new ArrayList<>();
    private final List<Note> gaps = new ArrayList<>();
    private final List<Note> deadline = new ArrayList<>();
    private int y = HEADER;
    private int next;

    Layout(JudgedConversation conversation, Rule rule, int judged, Map<Integer, Mark> marks) {
      this.conversation = conversation;
      this.rule = rule;
      this.judged = judged;
      this.marks = marks;
      shown = Excerpt.of(conversation, rule, judged, marks.keySet());
      List<String> all = partiesTo(shown.stream()).toList();
      lifelineCount = Math.min(all.size(), MOST_LIFELINES);
      // Where there are too many, those that matter least share the last lifeline.
      Set<String> named =
          Stream.of(
                  Stream.of(conversation.message(judged).sender()),
                  marks.keySet().stream()
                      .sorted()
                      .map(index -> conversation.message(index).sender()),
                  partiesTo(Stream.of(judged)),
                  all.stream())
              .flatMap(names -> names)
              .distinct()
              .limit(all.size() > MOST_LIFELINES ? MOST_LIFELINES - 1 : MOST_LIFELINES)
              .collect(toSet());
      parties = all.stream().filter(named::contains).toList();
    }

    SequenceDiagram draw() {
      for (int index : shown) {
        skipTo(index);
        lines.add(line(index));
        y += LINE;
        next = index + 1;
      }
      skipTo(conversation.size());
      // The names are bold, and so wider.
      int room = (RIGHT - LEFT) / lifelineCount * 7 / 8;
      List<Lifeline> lifelines = new ArrayList<>();
      for (int i = 0; i < lifelineCount; i++) {
        String name = i < parties.size() ? parties.get(i) : "(others)";
        lifelines.add(new Lifeline(x(i), Label.of(x(i), "middle", name, room)));
      }
      return new SequenceDiagram(y + 4, lifelines, lines, gaps, deadline);
    }

    private Stream<String> partiesTo(Stream<Integer> indices) {
      return indices
          .map(conversation::message)
          .flatMap(
              message -> Stream.concat(Stream.of(message.sender()), message.receivers().stream()))
          .distinct();
    }

    /**
     * Notes the messages that are left out before this one, and the deadline if it is among them.
     */
    private void skipTo(int index) {
      if (rule.isObligation() && deadline.isEmpty()) {
        long due = rule.deadline(conversation.millis(judged));
        int after = next;
        while (after < index && conversation.millis(after) <= due) {
          after++;
        }
        if (after == conversation.size() || conversation.millis(after) > due) {
          gapTo(after);
          deadline.add(
              rule.withinMillis().isPresent()
                  ? note(Durations.offset(rule.withinMillis().getAsLong()), "deadline")
                  : note("", "end of the log"));
        }
      }
      gapTo(index);
    }

    private void gapTo(int index) {
      if (index > next) {
        gaps.add(note("", Numbers.count(index - next, "message") + " not shown"));
      }
      next = index;
    }

    private Note note(String time, String text) {
      y += NOTE;
      return new Note(y - NOTE, time, text);
    }

    private Line line(int index) {
      Message message = conversation.message(index);
      int from = x(message.sender());
      List<Arrow> arrows =
          message.receivers().stream()
              .map(this::x)
              .distinct()
              .filter(to -> to != from)
              .map(to -> new Arrow(to, to > from ? -9 : 9))
              .toList();
      Mark mark = marks.get(index);
      String dropped = conversation.isDiscarded(index) ? "discarded" : "";
      return new Line(
          y,
          conversation.row(index),
          Durations.offset(conversation.millis(index) - conversation.millis(judged)),
          from,
          arrows,
          label(message, from, arrows),
          mark == null ? dropped : Words.of(mark),
          mark == null ? dropped : mark.words);
    }

    /**
     * Starts at the sender, and runs the way of the arrows, or else to where there is more room.
     */
    private Label label(Message message, int from, List<Arrow> arrows) {
      StringJoiner text =
          new StringJoiner(", ", message.act() + " (", ")").setEmptyValue(message.act());
      new TreeMap<>(message.fields()).forEach((name, value) -> text.add(name + ": " + value));
      String words = (parties.contains(message.sender()) ? "" : message.sender() + ": ") + text;
      boolean rightwards = arrows.isEmpty() ? from <= (LEFT + RIGHT) / 2 : arrows.get(0).x() > from;
      return rightwards
          ? Label.of(from + 10, "start", words, RIGHT - from - 10)
          : Label.of(from - 10, "end", words, from - 10 - LEFT);
    }

    private int x(String party) {
      return x(parties.contains(party) ? parties.indexOf(party) : parties.size());
    }

    private int x(int lifeline) {
      return LEFT + (RIGHT - LEFT) * (2 * lifeline + 1) / (2 * lifelineCount);
    }
  }
}
