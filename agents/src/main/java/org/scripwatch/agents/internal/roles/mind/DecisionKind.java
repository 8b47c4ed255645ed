package org.scripwatch.agents.internal.roles.mind;

import java.util.List;

/** What a member asks its mind: the goal that is raised, and the actions that answer it. */
enum DecisionKind {
  POST("post", List.of("CheckRate", "Coin"), List.of("submit(good)", "submit(bad)")),
  CALL("answer_call", List.of("Balance", "Coin"), List.of("volunteer", "decline")),
  JUDGE("judge", List.of("Coin"), List.of("approve", "report", "accuse"));

  /** The one action that is not an answer: it runs the checker. */
  static final String INSPECT = "inspect";

  /** The belief that {@link #INSPECT} adds when the checker finds something. */
  static final String VIOLATION = "violation";

  final String goal;

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  final List<String> parameters;

  @SuppressWarnings("ImmutableEnumChecker")
  final List<String> answers;

  DecisionKind(String goal, List<String> parameters, List<String> answers) {
    this.goal = goal;
    this.parameters = parameters;
    this.answers = answers;
  }

  /** The goal as a plan's head would spell it. */
  String head() {
    return "+!" + goal + "(" + String.join(", ", parameters) + ")";
  }
}
