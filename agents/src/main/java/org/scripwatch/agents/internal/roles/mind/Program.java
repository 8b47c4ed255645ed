package org.scripwatch.agents.internal.roles.mind;

import jason.asSyntax.Literal;
import jason.asSyntax.Plan;
import java.util.List;
import java.util.stream.Stream;

/**
 * A parsed file with all that it includes. Its terms are only ever read and copied.
 *
 * @param sources the file, then those that it includes
 * @param beliefs the initial beliefs and rules
 * @param goals the initial goals
 * @param plans Jason's plans, in the order in which they are tried
 */
record Program(
    List<PlanFile> sources, List<Literal> beliefs, List<Literal> goals, List<Plan> plans) {

  PlanFile main() {
    return sources.get(0);
  }

  /** Every belief, rule and plan. */
  List<Literal> clauses() {
    return Stream.<Literal>concat(beliefs.stream(), plans.stream()).toList();
  }

  /** The plans that pursue a goal, as opposed to those that react to a belief or a failure. */
  List<Plan> goalPlans() {
    return plans.stream()
        .filter(plan -> plan.getTrigger().isAchvGoal() && plan.getTrigger().isAddition())
        .toList();
  }
}
