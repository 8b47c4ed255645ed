package org.scripwatch.agents.internal.roles.mind;

import static java.util.stream.Collectors.toSet;

import jason.asSyntax.ArithFunctionTerm;
import jason.asSyntax.InternalActionLiteral;
import jason.asSyntax.Literal;
import jason.asSyntax.LogExpr;
import jason.asSyntax.Plan;
import jason.asSyntax.PlanBody;
import jason.asSyntax.RelExpr;
import jason.asSyntax.RelExpr.RelationalOp;
import jason.asSyntax.Rule;
import jason.asSyntax.Term;
import jason.asSyntax.VarTerm;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scripwatch.input.BadInputException;
import org.scripwatch.input.internal.Words;

/** Finds the mistakes that Jason would only log, or that would silently change a decision. */
final class PlanCheck {
  private static final Set<RelationalOp> ORDERINGS =
      EnumSet.of(RelationalOp.lt, RelationalOp.lte, RelationalOp.gt, RelationalOp.gte);
  private static final List<String> ACTIONS =
      Stream.concat(
              Stream.of(DecisionKind.values()).flatMap(decision -> decision.answers.stream()),
              Stream.of(DecisionKind.INSPECT))
          .toList();

  private final Program program;
  private final Set<String> goals;
  private final Set<String> beliefs = new HashSet<>();

  private PlanCheck(Program program) {
    this.program = program;
    // A plan may also be written inside another, for .add_plan.
    goals =
        program.plans().stream()
            .flatMap(plan -> SyntaxTree.within(plan, Plan.class).stream())
            .map(Plan::getTrigger)
            .filter(trigger -> trigger.isAchvGoal() && trigger.isAddition())
            .map(
                trigger ->
                    trigger.getLiteral().isVar() ? "" : SyntaxTree.signature(trigger.getLiteral()))
            .collect(toSet());
    beliefs.add(DecisionKind.VIOLATION + "/0");
    Stream.of(StandingBelief.values()).forEach(belief -> beliefs.add(belief.functor() + "/1"));
    program.beliefs().forEach(belief -> beliefs.add(SyntaxTree.signature(belief)));
    // Whatever a body mentions may become a belief, by + or by an internal action.
    program.plans().stream()
        .flatMap(plan -> SyntaxTree.within(plan.getBody()).stream())
        .forEach(mentioned -> beliefs.add(SyntaxTree.signature(mentioned)));
  }

  static void check(Program program, PlanKind kind) {
    PlanCheck check = new PlanCheck(program);
    program.clauses().forEach(check::checkClause);
    program.goals().forEach(check::checkGoal);
    check.checkOrder();
    for (DecisionKind decision : kind.decisions()) {
      if (!check.hasPlanFor(decision.goal + "/" + decision.parameters.size())) {
        throw new BadInputException(
            SyntaxTree.place(program.main().file(), 1),
            "a %s plan needs a plan for %s; write one, or end with { include(\"%s\") }"
                .formatted(Words.of(kind), decision.head(), kind.shipped().get(0)));
      }
    }
  }

  private void checkClause(Literal clause) {
    for (Literal part : SyntaxTree.within(clause)) {
      if (part instanceof InternalActionLiteral action) {
        InternalActions.objection(action.getFunctor()).ifPresent(why -> refuse(action, why));
      } else if (part instanceof PlanBody step && step.getBodyTerm() instanceof Literal deed) {
        switch (step.getBodyType()) {
          case achieve, achieveNF -> checkGoal(deed);
          case action -> checkAction(deed);
          default -> {}
        }
      } else if (part instanceof RelExpr comparison && ORDERINGS.contains(comparison.getOp())) {
        checkComparison(comparison, clause);
      }
    }
    if (clause instanceof Plan plan) {
      checkCondition(plan.getContext());
    } else if (clause instanceof Rule rule) {
      checkCondition(rule.getBody());
    }
  }

  private boolean hasPlanFor(String signature) {
    return goals.contains(signature) || goals.contains("");
  }

  private void checkGoal(Literal goal) {
    if (!goal.isVar() && !hasPlanFor(SyntaxTree.signature(goal))) {
      refuse(goal, "there is no plan for the goal !" + goal);
    }
    if (goal.getAnnot("hard_deadline") != null) {
      refuse(goal, "hard_deadline is not available: a decision cannot depend on the clock");
    }
  }

  private void checkAction(Literal action) {
    boolean knownLater =
        action.isVar() || (SyntaxTree.signature(action).equals("submit/1") && !action.isGround());
    if (!knownLater && !action.isPlanBody() && !ACTIONS.contains(action.toString())) {
      refuse(
          action, "unknown action " + action + "; the actions are " + String.join(", ", ACTIONS));
    }
  }

  /** Jason orders any two terms, so a misspelt variable would compare without complaint. */
  private void checkComparison(RelExpr comparison, Literal clause) {
    List<String> names =
        SyntaxTree.within(clause, VarTerm.class).stream().map(Term::toString).toList();
    for (VarTerm variable : SyntaxTree.within(comparison, VarTerm.class)) {
      boolean inQuery =
          SyntaxTree.within(comparison, ArithFunctionTerm.class).stream()
              .anyMatch(
                  f -> f.getFunctor().equals(".count") && SyntaxTree.within(f).contains(variable));
      if (!inQuery && Collections.frequency(names, variable.toString()) == 1) {
        refuse(comparison, "the variable " + variable + " is compared but never given a value");
      }
    }
  }

  /** A misspelt belief would just be false, and the next plan would be taken. */
  private void checkCondition(@Nullable Term condition) {
    if (condition instanceof LogExpr formula) {
      formula.getTerms().forEach(this::checkCondition);
    } else if (condition instanceof Literal belief
        && !(belief instanceof RelExpr || belief.isVar() || belief.isInternalAction())
        && !(belief.equals(Literal.LTrue) || belief.equals(Literal.LFalse))
        && !beliefs.contains(SyntaxTree.signature(belief))) {
      refuse(belief, "nothing ever makes the member believe " + belief + "; check its spelling");
    }
  }

  /** An override that is written below the include would never be tried. */
  private void checkOrder() {
    Set<String> alwaysAnswered = new HashSet<>();
    for (Plan plan : program.goalPlans()) {
      Literal goal = plan.getTrigger().getLiteral();
      if (alwaysAnswered.contains(SyntaxTree.signature(goal))
          && plan.getSourceFile().equals(program.main().file())) {
        refuse(
            goal,
            "an earlier plan always applies instead; move this one above it, or above the include");
      }
      long variables =
          SyntaxTree.within(goal).stream()
              .filter(Term::isVar)
              .map(Term::toString)
              .distinct()
              .count();
      boolean flat = SyntaxTree.within(goal).size() == goal.getArity() + 1;
      if (plan.getContext() == null && !goal.hasAnnot() && flat && variables == goal.getArity()) {
        alwaysAnswered.add(SyntaxTree.signature(goal));
      }
    }
  }

  private void refuse(Term term, String cause) {
    throw new BadInputException(SyntaxTree.place(term).orElse(program.main().file()), cause);
  }
}
