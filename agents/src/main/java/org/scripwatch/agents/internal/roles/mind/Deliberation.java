package org.scripwatch.agents.internal.roles.mind;

import jason.asSyntax.ASSyntax;
import jason.asSyntax.Literal;
import jason.asSyntax.Structure;
import jason.bb.BeliefBase;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** One decision in the making: the environment in which its plan acts. */
final class Deliberation {
  private final Interpreter interpreter;
  private final DecisionKind kind;
  private final BooleanSupplier checker;
  private boolean inspected;
  private boolean violation;
  private @Nullable String answer;

  private Deliberation(Interpreter interpreter, DecisionKind kind, BooleanSupplier checker) {
    this.interpreter = interpreter;
    this.kind = kind;
    this.checker = checker;
  }

  /** Returns one of that kind's answers. */
  static String take(
      Interpreter interpreter, DecisionKind kind, BooleanSupplier checker, double... arguments) {
    Literal goal = ASSyntax.createLiteral(kind.goal);
    for (double argument : arguments) {
      goal.addTerm(ASSyntax.createNumber(argument));
    }
    Deliberation deliberation = new Deliberation(interpreter, kind, checker);
    interpreter.achieve(goal, deliberation::perform);
    if (deliberation.violation) {
      interpreter.forget(violation());
    }
    if (deliberation.answer == null) {
      throw interpreter.errorInPlanFor(
          goal, "!" + goal + " ended with no decision; perform one of " + deliberation.choices());
    }
    return deliberation.answer;
  }

  private void perform(Structure action) {
    String name = action.toString();
    if (kind == DecisionKind.JUDGE && name.equals(DecisionKind.INSPECT)) {
      inspect();
    } else if (!kind.answers.contains(name)) {
      throw interpreter.error(
          action, name + " does not answer !" + kind.goal + "; perform one of " + choices());
    } else if (answer != null) {
      throw interpreter.error(action, name + " is a second decision, after " + answer);
    } else if (name.equals("report") && !violation) {
      throw interpreter.error(
          action, "report has no evidence to send; inspect first, and report only on a violation");
    } else {
      answer = name;
    }
  }

  /** A second look sees the same, or a plan could beat the detection rate by looking again. */
  private void inspect() {
    if (!inspected) {
      inspected = true;
      violation = checker.getAsBoolean();
      if (violation) {
        interpreter.believe(violation());
      }
    }
  }

  private String choices() {
    return String.join(", ", kind.answers);
  }

  private static Literal violation() {
    return ASSyntax.createLiteral(DecisionKind.VIOLATION).addAnnots(BeliefBase.TPercept);
  }
}
