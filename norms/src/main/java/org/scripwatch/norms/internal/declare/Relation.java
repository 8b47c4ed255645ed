package org.scripwatch.norms.internal.declare;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.scripwatch.norms.internal.declare.DataCondition.Event;

/**
 * What a binary template asks of the events that activate it. Each template's method gives the
 * clauses of one norm.
 *
 * @param correlation between an activation and its target
 */
record Relation(
    Events activation, String targetAct, DataCondition correlation, TimeCondition time) {
  /** Where a norm looks for the other event. */
  private enum Look {
    LATER,
    EARLIER,
    PREVIOUS
  }

  /** The first activity activates, as in Response. */
  static Relation forwards(DeclareLine line) {
    return new Relation(
        new Events(List.of(line.firstAct()), line.first()),
        line.secondAct(),
        line.second(),
        line.time());
  }

  /** The second activity activates, as in Precedence. */
  static Relation backwards(DeclareLine line) {
    return new Relation(
        new Events(List.of(line.secondAct()), line.first()),
        line.firstAct(),
        line.second(),
        line.time());
  }

  /**
   * The same pairs of events, activated by the target. What the correlation says of the target
   * alone then says which activate.
   */
  Relation reversed() {
    return new Relation(
        new Events(List.of(targetAct), correlation.naming(Event.ACTIVATION, false).swapped()),
        activation.acts().get(0),
        activation.condition().and(correlation.naming(Event.ACTIVATION, true)).swapped(),
        time);
  }

  List<String> response() {
    return clauses("expect: " + target(Look.LATER, true, ""));
  }

  List<String> respondedExistence() {
    return clauses(
        "unless: {earlier: " + target(Look.EARLIER, true, "") + "}",
        "expect: " + target(Look.LATER, true, ""));
  }

  List<String> alternateResponse() {
    return clauses("expect: " + target(Look.LATER, true, ""), "before: " + activation.other(""));
  }

  List<String> chainResponse() {
    return clauses("expect: " + target(Look.LATER, true, ""), "before: {}");
  }

  List<String> precedence() {
    return clauses("require: {earlier: " + target(Look.EARLIER, true, "") + "}");
  }

  List<String> alternatePrecedence() {
    return clauses(
        "require: {earlier: "
            + target(Look.EARLIER, true, ", since: " + activation.other(""))
            + "}");
  }

  List<String> chainPrecedence() {
    return clauses("require: {previous: " + target(Look.PREVIOUS, true, "") + "}");
  }

  List<String> notPrecedence() {
    return clauses("forbid: {earlier: " + target(Look.EARLIER, false, "") + "}");
  }

  List<String> notChainPrecedence() {
    return clauses("forbid: {previous: " + target(Look.PREVIOUS, false, "") + "}");
  }

  private String target(Look look, boolean excuses, String more) {
    boolean hasWithin = look != Look.PREVIOUS;
    List<String> terms = new ArrayList<>(correlation.terms("this", "that"));
    terms.addAll(time.terms(look == Look.LATER, hasWithin, excuses));
    return new Events(List.of(targetAct), DataCondition.NONE)
        .other(terms, (hasWithin ? time.within() : "") + more);
  }

  private List<String> clauses(String... demand) {
    return Stream.concat(Stream.of("when: " + activation.judged()), Stream.of(demand)).toList();
  }
}
