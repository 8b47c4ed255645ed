package org.scripwatch.agents.internal.roles.mind;

import java.util.List;

/** The two kinds of plan that a member follows. */
enum PlanKind {
  POSTING,
  MONITORING;

  List<DecisionKind> decisions() {
    return this == POSTING
        ? List.of(DecisionKind.POST)
        : List.of(DecisionKind.CALL, DecisionKind.JUDGE);
  }

  List<String> shipped() {
    return this == POSTING
        ? List.of("beta-star", "best-response", "honest")
        : List.of("threshold", "lazy", "free-rider", "false-accuser");
  }
}
