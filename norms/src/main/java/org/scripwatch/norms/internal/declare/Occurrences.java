package org.scripwatch.norms.internal.declare;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.scripwatch.norms.internal.declare.DataCondition.Event;
import org.scripwatch.norms.internal.source.YamlText;

/**
 * The templates that say how often something happens in a case. Their time runs from its first
 * event. Each template's method gives the clauses of one norm, or of several.
 */
final class Occurrences {
  private static final String NOT_FIRST = "{earlier: {}}";

  private final DeclareLine line;
  private final TimeCondition time;
  private final Events first;
  private final Events second;

  Occurrences(DeclareLine line) {
    this.line = line;
    time = line.time();
    first = new Events(List.of(line.firstAct()), line.first());
    second =
        new Events(
            List.of(line.secondAct()), line.second().isEmpty() ? line.first() : line.second());
    if (line.second().names(Event.ACTIVATION) && line.second().names(Event.TARGET)) {
      throw line.untranslatable("a choice has no pair of events to compare");
    }
  }

  List<String> init() {
    refuseTime();
    return List.of("require: " + first.judged(), "unless: " + NOT_FIRST);
  }

  /** Something must follow every other event. */
  List<String> end() {
    refuseTime();
    return List.of("unless: " + first.judged(), "expect: {}");
  }

  /**
   * The case's first event expects one, and each of them expects the next until there are enough.
   */
  List<List<String>> atLeast(int count) {
    List<List<String>> norms = new ArrayList<>();
    norms.add(List.of(unlessOpenedBy(first), "expect: " + inTime(first, time.within())));
    if (count > 1) {
      refuseLeastTime();
      norms.add(
          List.of(
              "when: " + first.judged(),
              "unless: " + earlier(first, count - 1),
              "expect: " + first.other("")));
      time.tooLongAgo(false)
          .ifPresent(
              late ->
                  norms.add(
                      List.of(
                          "when: " + first.judged(),
                          "unless: " + earlier(first, count),
                          "forbid: " + anyEarlier(late))));
    }
    return norms;
  }

  List<String> fewerThan(int count) {
    if (count > 1) {
      refuseLeastTime();
      return forbid(first.judged(), earlier(first, count - 1));
    }
    return time.hasLeast()
        ? forbid(first.judged(), anyEarlier(time.longEnoughAgo()))
        : forbid(first.judged());
  }

  List<List<String>> exactly(int count) {
    return Stream.concat(atLeast(count).stream(), Stream.of(fewerThan(count + 1))).toList();
  }

  List<String> either() {
    if (line.second().isEmpty()) {
      Events both = new Events(List.of(line.firstAct(), line.secondAct()), line.first());
      return List.of(unlessOpenedBy(both), "expect: " + inTime(both, time.within()));
    }
    return List.of(
        unlessOpenedBy(first, second),
        "expect: " + inTime(first, time.within()),
        "until: " + inTime(second, ""));
  }

  List<List<String>> justOne() {
    refuseLeastTime();
    return List.of(
        either(),
        forbid(first.judged(), earlier(second, 1)),
        forbid(second.judged(), earlier(first, 1)));
  }

  /** Leaves the case's first event, if that is not itself what is asked for. */
  private String unlessOpenedBy(Events... wanted) {
    return time.hasLeast()
        ? "unless: " + NOT_FIRST
        : Arrays.stream(wanted)
            .map(Events::judged)
            .collect(joining(", ", "unless: {any: [" + NOT_FIRST + ", ", "]}"));
  }

  private String inTime(Events events, String more) {
    return events.other(time.terms(true, true, true), more);
  }

  private List<String> forbid(String... all) {
    String clause =
        "forbid: " + (all.length == 1 ? all[0] : "{all: [" + String.join(", ", all) + "]}");
    // An event counts no more once any earlier one is too long ago.
    return Stream.concat(
            Stream.of(clause),
            time.tooLongAgo(true).map(late -> "unless: " + anyEarlier(late)).stream())
        .toList();
  }

  private static String anyEarlier(String where) {
    return "{earlier: {where: " + YamlText.of(where) + "}}";
  }

  private static String earlier(Events events, int atLeast) {
    return "{earlier: " + events.other(atLeast > 1 ? ", at-least: " + atLeast : "") + "}";
  }

  private void refuseTime() {
    if (time.mostMillis().isPresent()) {
      throw line.untranslatable(line.template().words() + " takes no time condition");
    }
  }

  private void refuseLeastTime() {
    if (time.hasLeast()) {
      throw line.untranslatable(
          "a norm cannot count events from a time after the case's start; let the time condition begin at 0");
    }
  }
}
