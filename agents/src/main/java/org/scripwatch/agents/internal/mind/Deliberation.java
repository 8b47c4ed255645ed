package org.scripwatch.agents.internal.mind;

import jason.asSyntax.ASSyntax;
import jason.asSyntax.Literal;
import jason.asSyntax.Structure;
import jason.asSyntax.Trigger;
import jason.bb.BeliefBase;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** One question put to an interpreter: the environment in which its plan acts. */
final class Deliberation {
  private final Interpreter interpreter;
  private final DecisionKind question;
  private final BooleanSupplier checker;
  private boolean inspected;
  private boolean violation;
  private @Nullable String answer;

  private Deliberation(Interpreter interpreter, DecisionKind question, BooleanSupplier checker) {
    this.interpreter = interpreter;
    this.question = question;
    this.checker = checker;
  }

  /** Returns one of the question's answers. */
  static String take(
      Interpreter interpreter,
      DecisionKind question,
      BooleanSupplier checker,
      double... arguments) {
    Literal goal = ASSyntax.createLiteral(question.goal);
    for (double argument : arguments) {
      goal.addTerm(ASSyntax.createNumber(argument));
    }
    Deliberation decision = new Deliberation(interpreter, question, checker);
    interpreter.achieve(goal, decision::perform);
    if (decision.violation) {
      interpreter.forget(violation());
    }
    if (decision.answer == null) {
      throw interpreter.error(
          interpreter.firstPlanFor(
              new Trigger(Trigger.TEOperator.add, Trigger.TEType.achieve, goal)),
          "!" + goal + " ended with no decision; perform one of " + decision.choices());
    }
    return decision.answer;
  }

  private void perform(Structure action) {
    String name = action.toString();
    if (question == DecisionKind.JUDGE && name.equals(DecisionKind.INSPECT)) {
      inspect();
    } else if (!question.answers.contains(name)) {
      throw interpreter.error(
          action, name + " does not answer !" + question.goal + "; perform one of " + choices());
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
    return String.join(", ", question.answers);
  }

  private static Literal violation() {
    return ASSyntax.createLiteral(DecisionKind.VIOLATION).addAnnots(BeliefBase.TPercept);
  }
}
