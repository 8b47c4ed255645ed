package org.scripwatch.norms.internal.declare;

import java.util.List;
import org.scripwatch.norms.internal.declare.DataCondition.Event;

/**
 * What one constraint comes to.
 *
 * @param norms the clauses of each; a case breaks the constraint if it breaks any
 * @param activations the conditions of which one holds for an event that activates it
 */
record Translation(List<List<String>> norms, List<String> activations) {
  static Translation of(DeclareLine line) {
    Relation forwards = Relation.forwards(line);
    Relation backwards = Relation.backwards(line);
    Relation reversed = forwards.reversed();
    return switch (line.template()) {
      case EXISTENCE -> always(new Occurrences(line).atLeast(line.count()));
      case ABSENCE -> always(List.of(new Occurrences(line).fewerThan(line.count())));
      case EXACTLY -> always(new Occurrences(line).exactly(line.count()));
      case INIT -> always(List.of(new Occurrences(line).init()));
      case END -> always(List.of(new Occurrences(line).end()));
      case CHOICE -> always(List.of(new Occurrences(line).either()));
      case EXCLUSIVE_CHOICE -> always(new Occurrences(line).justOne());
      case RESPONDED_EXISTENCE -> by(forwards, List.of(forwards.respondedExistence()));
      case RESPONSE -> by(forwards, List.of(forwards.response()));
      case ALTERNATE_RESPONSE -> by(forwards, List.of(forwards.alternateResponse()));
      case CHAIN_RESPONSE -> by(forwards, List.of(forwards.chainResponse()));
      case PRECEDENCE -> by(backwards, List.of(backwards.precedence()));
      case ALTERNATE_PRECEDENCE -> by(backwards, List.of(backwards.alternatePrecedence()));
      case CHAIN_PRECEDENCE -> by(backwards, List.of(backwards.chainPrecedence()));
      case SUCCESSION -> byBoth(line, List.of(forwards.response(), reversed.precedence()));
      case ALTERNATE_SUCCESSION ->
          byBoth(line, List.of(forwards.alternateResponse(), reversed.alternatePrecedence()));
      case CHAIN_SUCCESSION ->
          byBoth(line, List.of(forwards.chainResponse(), reversed.chainPrecedence()));
      case CO_EXISTENCE ->
          byBoth(line, List.of(forwards.respondedExistence(), reversed.respondedExistence()));
      // What must not follow is found when it comes, by looking back from it.
      case NOT_RESPONDED_EXISTENCE ->
          by(forwards, List.of(forwards.notPrecedence(), reversed.notPrecedence()));
      case NOT_RESPONSE -> by(forwards, List.of(reversed.notPrecedence()));
      case NOT_CHAIN_RESPONSE -> by(forwards, List.of(reversed.notChainPrecedence()));
      case NOT_PRECEDENCE -> by(backwards, List.of(backwards.notPrecedence()));
      case NOT_CHAIN_PRECEDENCE -> by(backwards, List.of(backwards.notChainPrecedence()));
      case NOT_SUCCESSION -> byBoth(line, List.of(reversed.notPrecedence()));
      case NOT_CHAIN_SUCCESSION -> byBoth(line, List.of(reversed.notChainPrecedence()));
      case NOT_CO_EXISTENCE ->
          byBoth(line, List.of(forwards.notPrecedence(), reversed.notPrecedence()));
    };
  }

  private static Translation always(List<List<String>> norms) {
    return new Translation(norms, List.of("{message: {}}"));
  }

  private static Translation by(Relation relation, List<List<String>> norms) {
    return new Translation(norms, List.of(relation.activation().judged()));
  }

  private static Translation byBoth(DeclareLine line, List<List<String>> norms) {
    if (line.second().names(Event.ACTIVATION) && !line.second().names(Event.TARGET)) {
      throw line.untranslatable(
          "both activities activate it, so A in its second condition could mean either; write T for the second activity");
    }
    Relation forwards = Relation.forwards(line);
    return new Translation(
        norms, List.of(forwards.activation().judged(), forwards.reversed().activation().judged()));
  }
}
