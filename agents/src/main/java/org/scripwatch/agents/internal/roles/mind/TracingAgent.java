package org.scripwatch.agents.internal.roles.mind;

import jason.JasonException;
import jason.architecture.AgArch;
import jason.asSemantics.Agent;
import jason.asSemantics.Event;
import jason.asSemantics.Intention;
import jason.asSemantics.TransitionSystem;
import jason.asSyntax.Literal;
import jason.asSyntax.Plan;
import jason.asSyntax.StringTerm;
import jason.asSyntax.Term;
import jason.asSyntax.Trigger;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import org.jspecify.annotations.Nullable;
import org.scripwatch.input.BadInputException;

/** A Jason agent that follows its own steps, since Jason reports most errors without a place. */
final class TracingAgent extends QuietAgent {
  private final String file;
  private @Nullable Term lastStep;
  private @Nullable BadInputException failingStep;

  /** The file takes the blame for whatever has no line. */
  TracingAgent(String file) {
    this.file = file;
  }

  /** Gives the agent its reasoning cycle. */
  TransitionSystem runOn(AgArch architecture) {
    return new Transitions(this, architecture);
  }

  /** Starts on a goal, for whose errors no earlier step is to blame. */
  void raise(Literal goal) {
    lastStep = null;
    getTS().getC().addAchvGoal(goal, Intention.EmptyInt);
  }

  @Override
  public Intention selectIntention(Queue<Intention> intentions) {
    Intention next = super.selectIntention(intentions);
    if (next != null && !next.isFinished() && !next.peek().isFinished()) {
      lastStep = next.peek().getCurrentStep().getBodyTerm();
    }
    return next;
  }

  /** The error behind one of Jason's warnings. */
  BadInputException explain(String message) {
    if (failingStep != null) {
      return failingStep;
    }
    Event event = getTS().getC().getSelectedEvent();
    if (event != null && message.startsWith("No fail event")) {
      Literal goal = event.getTrigger().getLiteral().copy().clearAnnots();
      return error(
          firstPlanFor(event.getTrigger()),
          "no plan applies to !" + goal + "; end with one that has no context");
    }
    return error(null, message.lines().findFirst().orElse(message));
  }

  /** Blames a term, or else the step that ran last. */
  BadInputException error(@Nullable Term term, String cause) {
    return new BadInputException(
        SyntaxTree.place(term)
            .or(() -> SyntaxTree.place(lastStep))
            .or(this::triedPlan)
            .orElse(file),
        cause);
  }

  /** The head of the first plan for a goal, to blame when no step is at fault. */
  @Nullable Term firstPlanFor(Trigger trigger) {
    return plans().stream()
        .map(Plan::getTrigger)
        .filter(head -> head.getPredicateIndicator().equals(trigger.getPredicateIndicator()))
        .map(Trigger::getLiteral)
        .findFirst()
        .orElse(null);
  }

  private Optional<String> triedPlan() {
    Event event = getTS().getC().getSelectedEvent();
    return SyntaxTree.place(event == null ? null : firstPlanFor(event.getTrigger()));
  }

  /** Notes which step failed and why. It counts only if Jason then finds no plan to recover. */
  private final class Transitions extends TransitionSystem {
    Transitions(Agent agent, AgArch architecture) {
      super(agent, null, null, architecture);
    }

    @Override
    public boolean generateGoalDeletion(Intention intention, List<Term> details, Term reason)
        throws JasonException {
      var step = intention.peek().getCurrentStep();
      Term deed = step == null ? null : step.getBodyTerm();
      failingStep = error(deed, "the step " + deed + " failed" + message(details));
      try {
        return super.generateGoalDeletion(intention, details, reason);
      } finally {
        failingStep = null;
      }
    }

    private static String message(@Nullable List<Term> details) {
      for (Term detail : details == null ? List.<Term>of() : details) {
        if (detail instanceof Literal note
            && SyntaxTree.signature(note).equals("error_msg/1")
            && note.getTerm(0) instanceof StringTerm text
            && !text.getString().isEmpty()) {
          return ": " + text.getString();
        }
      }
      return "";
    }
  }
}
