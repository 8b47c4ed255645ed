package org.scripwatch.agents.internal.roles.mind;

import jason.asSemantics.Agent;
import jason.asSyntax.Plan;
import jason.util.Config;
import java.util.ArrayList;
import java.util.List;

/**
 * A Jason agent without the mind inspector, a web server that would listen on every interface.
 *
 * <p>Jason 3.3 moved the plan library's class to another package, so a compiled call to {@code
 * getPL()} links against one version only. Hence the reflection, which no decision goes through.
 */
class QuietAgent extends Agent {
  static {
    Config.get().setProperty(Config.START_WEB_MI, "false");
  }

  /** The plans, in the order in which they are tried. */
  List<Plan> plans() {
    List<Plan> plans = new ArrayList<>();
    ((Iterable<?>) library()).forEach(plan -> plans.add((Plan) plan));
    return List.copyOf(plans);
  }

  /** Appends a plan whose label is not yet taken. */
  void addPlan(Plan plan) throws ReflectiveOperationException {
    Object library = library();
    library.getClass().getMethod("add", Plan.class).invoke(library, plan);
  }

  private Object library() {
    try {
      return Agent.class.getMethod("getPL").invoke(this);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("this version of Jason is not supported", e);
    }
  }
}
