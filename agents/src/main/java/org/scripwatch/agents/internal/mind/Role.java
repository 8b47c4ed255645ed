package org.scripwatch.agents.internal.mind;

import java.util.List;

/** The two kinds of plan that a member follows. */
enum Role {
  POSTING,
  MONITORING;

  List<Question> questions() {
    return this == POSTING ? List.of(Question.POST) : List.of(Question.CALL, Question.JUDGE);
  }

  List<String> shipped() {
    return this == POSTING
        ? List.of("beta-star", "best-response", "honest")
        : List.of("threshold", "lazy", "free-rider", "false-accuser");
  }
}
