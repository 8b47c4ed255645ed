package org.scripwatch.agents.internal.roles.mind;

import jason.architecture.AgArch;
import jason.asSemantics.ActionExec;
import jason.asSemantics.TransitionSystem;
import jason.asSyntax.ArithFunctionTerm;
import jason.asSyntax.InternalActionLiteral;
import jason.asSyntax.Literal;
import jason.asSyntax.Plan;
import jason.asSyntax.Pred;
import jason.asSyntax.Structure;
import jason.asSyntax.Term;
import jason.asSyntax.Trigger;
import jason.stdlib.set_random_seed;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import org.jspecify.annotations.Nullable;
import org.scripwatch.input.BadInputException;

/** One Jason agent, run on its caller's thread. What Jason would log and survive is thrown. */
final class Interpreter {
  static final int MAX_CYCLES = 10_000;

  /** Bounds backtracking within a cycle, during which Jason keeps asking whether to go on. */
  private static final int MAX_POLLS = 1_000_000;

  private final TracingAgent agent;
  private final Architecture architecture = new Architecture();
  private final TransitionSystem system;
  private final Consumer<String> printer;

  private @Nullable BadInputException failure;

  Interpreter(
      String name,
      List<Program> programs,
      List<Literal> beliefs,
      long seed,
      Consumer<String> printer) {
    this.printer = printer;
    agent = new TracingAgent(programs.get(0).main().file());
    system = agent.runOn(architecture);
    // Named only now, or Jason would register two loggers for every member.
    architecture.name = name;
    agent.initAg();
    agent.setIA("jason.stdlib.shuffle", new InternalActions.SeededShuffle());
    JasonLog.divert(this::heard, () -> load(programs, beliefs, seed));
    run(
        action -> {
          throw agent.error(action, action + " is performed before anything has been asked");
        });
  }

  private void load(List<Program> programs, List<Literal> beliefs, long seed) {
    try {
      set_random_seed.getAgRandomIA(system).setSeed(seed);
      beliefs.forEach(agent::addInitialBel);
      Set<String> labels = new HashSet<>();
      for (Program program : programs) {
        program.beliefs().forEach(belief -> agent.addInitialBel(own(belief)));
        program.goals().forEach(goal -> agent.addInitialGoal(own(goal)));
        for (Plan plan : program.plans()) {
          agent.addPlan(relabelled((Plan) own(plan), labels));
        }
      }
      agent.addInitialBelsInBB();
      agent.addInitialGoalsInTS();
    } catch (Exception e) {
      throw agent.error(null, String.valueOf(e.getMessage()));
    }
  }

  /** The posting and the monitoring plan were labelled without knowing of each other. */
  private static Plan relabelled(Plan plan, Set<String> taken) {
    while (!taken.add(plan.getLabel().getFunctor())) {
      Pred label = new Pred(plan.getLabel().getFunctor() + "_");
      label.addAnnots(plan.getLabel().getAnnots());
      plan.setLabel(label);
    }
    return plan;
  }

  /** A parsed term remembers its agent's random generator and beliefs, so each takes a copy. */
  private Literal own(Literal shared) {
    Literal copy = shared.copy();
    for (Literal part : SyntaxTree.within(copy)) {
      if (part instanceof InternalActionLiteral action) {
        action.setIA(null);
      } else if (part instanceof ArithFunctionTerm function) {
        function.setAgent(agent);
      }
    }
    return copy;
  }

  /** Raises the goal and reasons until nothing is left to do. */
  void achieve(Literal goal, Consumer<Structure> environment) {
    agent.raise(goal);
    run(environment);
  }

  void believe(Literal belief) {
    if (agent.getBB().add(belief)) {
      system
          .getC()
          .addExternalEv(new Trigger(Trigger.TEOperator.add, Trigger.TEType.belief, belief.copy()));
    }
  }

  void forget(Literal belief) {
    agent.getBB().remove(belief);
  }

  /** Blames a term, or else the step that ran last. */
  BadInputException error(@Nullable Term term, String cause) {
    return agent.error(term, cause);
  }

  /** Blames the first plan for a goal. */
  BadInputException errorInPlanFor(Literal goal, String cause) {
    return agent.error(
        agent.firstPlanFor(new Trigger(Trigger.TEOperator.add, Trigger.TEType.achieve, goal)),
        cause);
  }

  private void run(Consumer<Structure> environment) {
    architecture.polls = 0;
    try {
      JasonLog.divert(this::heard, () -> cycle(environment));
    } catch (StackOverflowError e) {
      throw agent.error(null, "a rule calls itself without end");
    }
  }

  private void cycle(Consumer<Structure> environment) {
    for (int cycles = 0; failure == null && !system.canSleep(); cycles++) {
      if (cycles == MAX_CYCLES || architecture.polls > MAX_POLLS) {
        throw endless();
      }
      system.reasoningCycle();
      // Performed between cycles, where Jason cannot swallow what the environment throws.
      ActionExec action = system.getC().getAction();
      if (action != null && failure == null) {
        environment.accept(action.getActionTerm());
        action.setResult(true);
        architecture.actionExecuted(action);
      }
    }
    if (architecture.polls > MAX_POLLS) {
      throw endless();
    }
    if (failure != null) {
      throw failure;
    }
  }

  private BadInputException endless() {
    return agent.error(
        null, "the plan does not stop; a decision may take " + MAX_CYCLES + " reasoning cycles");
  }

  private void heard(LogRecord record) {
    if (record.getLevel().equals(Level.INFO)) {
      printer.accept(record.getMessage());
    } else if (failure == null && record.getLevel().intValue() >= Level.WARNING.intValue()) {
      failure = agent.explain(record.getMessage());
    }
  }

  private static final class Architecture extends AgArch {
    private String name = "member";
    private int polls;

    @Override
    public String getAgName() {
      return name;
    }

    @Override
    public boolean isRunning() {
      return ++polls <= MAX_POLLS;
    }
  }
}
