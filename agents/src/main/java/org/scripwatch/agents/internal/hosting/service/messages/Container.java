package org.scripwatch.agents.internal.hosting.service.messages;

import jade.core.AID;
import jade.core.Agent;
import jade.core.AgentContainer;
import jade.core.GenericCommand;
import jade.core.IMTPException;
import jade.core.NameClashException;
import jade.core.NotFoundException;
import jade.core.ServiceException;
import jade.core.behaviours.OneShotBehaviour;
import jade.core.messaging.GenericMessage;
import jade.core.messaging.MessagingSlice;
import jade.lang.acl.ACLMessage;
import jade.security.JADESecurityException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.scripwatch.agents.internal.platform.CommunityException;
import org.scripwatch.agents.internal.platform.behaviours.HostedAgent;

/** The JADE container, as the service needs it: who lives in it, and its ways to deliver. */
public final class Container {
  private static final List<String> NO_APPLICATIONS =
      List.of(
          "jade.domain.",
          "jade.tools.",
          "jade.core.",
          "org.scripwatch.agents.BankerAgent",
          "org.scripwatch.agents.MemberAgent");

  private final AgentContainer core;
  private final Set<AID> ours = ConcurrentHashMap.newKeySet();
  private final Set<AID> takingPart = ConcurrentHashMap.newKeySet();
  private final ThreadLocal<Boolean> isReleasing = ThreadLocal.withInitial(() -> false);

  /** Around JADE's own. */
  public Container(AgentContainer core) {
    this.core = core;
  }

  /** Notes an agent that starts here. */
  public void born(AID name, Agent agent) {
    if (isInfrastructure(agent)) {
      ours.add(name);
    }
  }

  /** Whether an agent is one of JADE's own or ours, going by its class. */
  public static boolean isInfrastructure(Agent agent) {
    String type = agent.getClass().getName();
    return agent instanceof HostedAgent
        || (agent.getClass() != Agent.class && NO_APPLICATIONS.stream().anyMatch(type::startsWith));
  }

  /** Notes an agent that has ended. */
  public void died(AID name) {
    takingPart.remove(name);
    ours.remove(name);
  }

  /** Whether an agent is the AMS or the DF, or else one of JADE's or ours in this container. */
  public boolean isInfrastructure(AID agent) {
    return isPlatforms(agent) || ours.contains(agent);
  }

  /**
   * Notes that an agent here sends or gets a governed message, and says whether that is its first.
   */
  public boolean takesPart(AID agent) {
    return !takingPart.contains(agent) && has(agent) && takingPart.add(agent);
  }

  /** Whether an agent here has sent or got a governed message. */
  public boolean hasTakenPart(AID agent) {
    return takingPart.contains(agent);
  }

  /** Its name in JADE. */
  public String name() {
    return core.getID().getName();
  }

  /** The name of its platform. */
  public String platform() {
    return core.getPlatformID();
  }

  /** The application's agents that live here. */
  public List<AID> applications() {
    return Stream.of(core.agentNames()).filter(agent -> !isInfrastructure(agent)).toList();
  }

  /** Tells an agent here to end. */
  public void end(AID agent) {
    Agent found = core.acquireLocalAgent(agent);
    if (found != null) {
      core.releaseLocalAgent(agent);
      found.doDelete();
    }
  }

  /** Whether an agent is the AMS or the DF. */
  public boolean isPlatforms(AID agent) {
    // JADE would copy both identifiers for each question.
    String name = agent.getName();
    int at = name.lastIndexOf('@');
    return ((at == 3 && name.regionMatches(true, 0, "ams", 0, at))
            || (at == 2 && name.regionMatches(true, 0, "df", 0, at)))
        && isOfThisPlatform(name, at);
  }

  private boolean isOfThisPlatform(String name, int at) {
    String platform = core.getPlatformID();
    return name.length() == at + 1 + platform.length()
        && (name.endsWith(platform)
            || name.regionMatches(true, at + 1, platform, 0, platform.length()));
  }

  /** Whether an agent lives here. */
  public boolean has(AID agent) {
    return core.isLocalAgent(agent);
  }

  /** An agent's name as a member: its local one, unless it lives on another platform. */
  public String nameOf(AID agent) {
    String name = agent.getName();
    int at = name.lastIndexOf('@');
    return at >= 0 && isOfThisPlatform(name, at) ? name.substring(0, at) : name;
  }

  /** The agent of this platform with a local name. */
  public AID agentNamed(String localName) {
    return new AID(localName + "@" + core.getPlatformID(), AID.ISGUID);
  }

  /** The name of an agent here as it spells that itself, which a sender need not do. */
  public Optional<AID> resident(AID agent) {
    Agent found = core.acquireLocalAgent(agent);
    if (found != null) {
      core.releaseLocalAgent(agent);
    }
    return Optional.ofNullable(found).map(Agent::getAID);
  }

  /** Whether the message that is now being sent in this thread comes from {@link #send}. */
  public boolean isReleasing() {
    return isReleasing.get();
  }

  /** Hands a message to JADE, as if its sender had just sent it. */
  public void send(Parcel parcel) {
    send(parcel, unchanged -> {});
  }

  /** The same with a change to the copy that goes. */
  public void send(Parcel parcel, Consumer<ACLMessage> change) {
    GenericCommand command =
        new GenericCommand(MessagingSlice.SEND_MESSAGE, MessagingSlice.NAME, null);
    ACLMessage copy = (ACLMessage) parcel.message().clone();
    copy.clearUserDefinedParameter(ACLMessage.SYNCH_DELIVERY);
    change.accept(copy);
    command.addParam(parcel.sender());
    command.addParam(new GenericMessage(copy));
    command.addParam(parcel.receiver());
    isReleasing.set(true);
    try {
      core.getServiceFinder().findService(MessagingSlice.NAME).submit(command);
    } catch (IMTPException | ServiceException e) {
      throw new CommunityException(
          "JADE could not take a message for "
              + parcel.receiver().getName()
              + ": "
              + e.getMessage());
    } finally {
      isReleasing.set(false);
    }
  }

  /** Puts a message into the queue of an agent here, and says whether there is one. */
  public boolean post(Parcel parcel) {
    return core.postMessageToLocalAgent(parcel.message(), parcel.receiver());
  }

  /** Waits until the container takes agents, and gives the handle that starts them. */
  public jade.wrapper.AgentContainer awaitStart() {
    while (!core.isJoined()) {
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(10));
    }
    // Only an agent can get that handle.
    CompletableFuture<jade.wrapper.AgentContainer> handle = new CompletableFuture<>();
    AID name = agentNamed("scripwatch-start-" + UUID.randomUUID());
    try {
      core.initAgent(
          name,
          new HostedAgent() {
            @Override
            protected void setup() {
              handle.complete(getContainerController());
              addBehaviour(
                  new OneShotBehaviour() {
                    @Override
                    public void action() {
                      doDelete();
                    }
                  });
            }
          },
          null,
          null);
      core.powerUpLocalAgent(name);
    } catch (NameClashException | IMTPException | NotFoundException | JADESecurityException e) {
      throw new CommunityException("JADE could not start an agent: " + e.getMessage());
    }
    return handle.join();
  }
}
