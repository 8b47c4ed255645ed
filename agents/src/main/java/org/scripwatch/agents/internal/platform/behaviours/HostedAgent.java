package org.scripwatch.agents.internal.platform.behaviours;

import jade.core.AID;
import jade.core.Agent;
import jade.core.ServiceException;
import jade.core.ServiceHelper;
import jade.lang.acl.ACLMessage;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.scripwatch.ontology.ScripwatchOntology;

/** An agent that we start ourselves, and that does only what its {@link RoleScheduler} do. */
public class HostedAgent extends Agent {
  /** The names of those that come and go in other people's containers begin so. */
  public static final String PREFIX = "scripwatch-";

  private static final String SECURITY = "jade.core.security.Security";

  private volatile @Nullable ServiceException noSecurity;
  private volatile Set<AID> neighbours = Set.of();

  private transient volatile Runnable beforeShutDown = () -> {};

  private volatile boolean isAmongStrangers;

  /**
   * Has it ignore what is not meant for us, since an application may write to every agent that the
   * AMS lists.
   */
  public void ignoreStrangers() {
    isAmongStrangers = true;
  }

  boolean ignores(ACLMessage message) {
    return isAmongStrangers && !ScripwatchOntology.NAME.equalsIgnoreCase(message.getOntology());
  }

  /** Gives it something to do before its container ends it on the way to its own end. */
  public void beforeShutDown(Runnable work) {
    beforeShutDown = work;
  }

  /**
   * JADE tells a service of its container's end only when all agents are gone, so this is the first
   * sign of it.
   */
  @Override
  public void doDelete() {
    if (StackWalker.getInstance()
        .walk(
            frames ->
                frames.anyMatch(
                    caller ->
                        caller.getClassName().equals("jade.core.AgentContainerImpl")
                            && caller.getMethodName().equals("shutDown")))) {
      beforeShutDown.run();
    }
    super.doDelete();
  }

  /** Names the agents that JADE can find and reach from here without leaving the JVM. */
  public void setNeighbours(Set<AID> view) {
    neighbours = view;
  }

  boolean hasNeighbours(List<AID> agents) {
    return neighbours.containsAll(agents);
  }

  /** JADE asks for its security add-on with every message, and a new stack trace is costly. */
  @Override
  public ServiceHelper getHelper(String service) throws ServiceException {
    if (!service.equals(SECURITY)) {
      return super.getHelper(service);
    }
    ServiceException known = noSecurity;
    if (known != null) {
      throw known;
    }
    try {
      return super.getHelper(service);
    } catch (ServiceException absent) {
      noSecurity = absent;
      throw absent;
    }
  }
}
