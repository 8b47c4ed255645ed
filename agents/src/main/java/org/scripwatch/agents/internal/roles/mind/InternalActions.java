package org.scripwatch.agents.internal.roles.mind;

import jason.asSemantics.InternalAction;
import jason.asSemantics.TransitionSystem;
import jason.asSemantics.Unifier;
import jason.asSyntax.ASSyntax;
import jason.asSyntax.ListTerm;
import jason.asSyntax.Term;
import jason.stdlib.set_random_seed;
import jason.stdlib.shuffle;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Where a mind's internal actions differ from Jason's standard library. */
final class InternalActions {
  private static final String LIBRARY = "jason.stdlib";
  private static final Set<String> WAITING = Set.of(".wait", ".at", ".suspend");
  private static final Set<String> OUTWARD =
      Set.of(
          ".send",
          ".broadcast",
          ".all_names",
          ".create_agent",
          ".kill_agent",
          ".clone",
          ".stopMAS",
          ".df_register",
          ".df_deregister",
          ".df_search",
          ".df_subscribe",
          ".include",
          ".save_agent",
          ".list_files",
          ".verbose",
          ".log",
          ".printf");

  private InternalActions() {}

  /** Why a plan may not use the internal action of this name, if it may not. */
  static Optional<String> objection(String name) {
    String brief = name.startsWith(LIBRARY) ? name.substring(LIBRARY.length()) : name;
    if (WAITING.contains(brief)) {
      return Optional.of(name + " is not available: a plan must decide without waiting");
    }
    if (OUTWARD.contains(brief)) {
      return Optional.of(name + " is not available: a plan can only decide, and .print");
    }
    return exists(name.startsWith(".") ? LIBRARY + name : name)
        ? Optional.empty()
        : Optional.of("unknown internal action " + name);
  }

  private static boolean exists(String className) {
    try {
      return InternalAction.class.isAssignableFrom(
          Class.forName(className, false, InternalAction.class.getClassLoader()));
    } catch (ClassNotFoundException | LinkageError e) {
      return false;
    }
  }

  /** Jason's {@code .shuffle} ignores the agent's seed, so a run would not repeat. */
  static final class SeededShuffle extends shuffle {
    @Override
    public Object execute(TransitionSystem system, Unifier unifier, Term[] arguments)
        throws Exception {
      checkArguments(arguments);
      List<Term> items = ((ListTerm) arguments[0]).getAsList();
      Collections.shuffle(items, set_random_seed.getAgRandomIA(system));
      return unifier.unifies(arguments[1], ASSyntax.createList(items));
    }
  }
}
