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
import jade.core.messaging.MessagingService;
import jade.core.messaging.MessagingSlice;
import jade.core.messaging.TopicManagementHelper;
import jade.core.messaging.TopicUtility;
import jade.lang.acl.ACLMessage;
import jade.security.JADESecurityException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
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
  private final Map<AID, Resident> residents = new ConcurrentHashMap<>();
  private final Set<AID> takingPart = ConcurrentHashMap.newKeySet();
  private final Set<AID> leaving = ConcurrentHashMap.newKeySet();

  /** While this thread is in {@link #send}, this says for each receiver whether JADE may go on. */
  @SuppressWarnings("ThreadLocalUsage") // A JVM may have several containers, each with its own.
  private final ThreadLocal<@Nullable Predicate<AID>> releasing = new ThreadLocal<>();

  private Map<?, ?> aliases = Map.of();
  private boolean hasTopics;

  /** Around JADE's own. */
  public Container(AgentContainer core) {
    this.core = core;
  }

  /** Finds the other services that decide who gets a message, once JADE has them all. */
  public void findServices() {
    try {
      hasTopics = core.getServiceFinder().findService(TopicManagementHelper.SERVICE_NAME) != null;
      // JADE has no other way to tell whom an alias stands for.
      java.lang.reflect.Field table = MessagingService.class.getDeclaredField("localAliases");
      table.setAccessible(true);
      aliases = (Map<?, ?>) table.get(core.getServiceFinder().findService(MessagingSlice.NAME));
    } catch (IMTPException
        | ServiceException
        | ReflectiveOperationException
        | IllegalArgumentException e) {
      throw new CommunityException(
          "this container's messaging service is not one that can be governed (" + e + ")");
    }
  }

  /** Whether an agent is one of JADE's own or ours, going by its class. */
  public static boolean isInfrastructure(Agent agent) {
    String type = agent.getClass().getName();
    // By name, since an application may have a copy of our classes beside the Java agent's.
    return Stream.<Class<?>>iterate(agent.getClass(), Objects::nonNull, Class::getSuperclass)
            .anyMatch(level -> level.getName().equals(HostedAgent.class.getName()))
        || (agent.getClass() != Agent.class && NO_APPLICATIONS.stream().anyMatch(type::startsWith));
  }

  /** Notes that a name is about to get an agent. */
  public void born(AID name) {
    residents.remove(name);
  }

  /** Notes an agent that has ended. */
  public void died(AID name) {
    takingPart.remove(name);
    residents.remove(name);
  }

  /** Notes that an agent begins to move to another container. */
  public void moveBegins(AID name) {
    leaving.add(name);
    died(name);
  }

  /** Notes that it has gone, or has failed to. */
  public void moveEnds(AID name) {
    leaving.remove(name);
  }

  /** Whether a message for an agent will be delivered here. One for a moving agent follows it. */
  public boolean delivers(AID agent) {
    return !leaving.contains(agent) && has(agent);
  }

  /** Whether an agent is the AMS or the DF, or else one of JADE's or ours in this container. */
  public boolean isInfrastructure(AID agent) {
    return isPlatforms(agent) || resident(agent).filter(Resident::isInfrastructure).isPresent();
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

  /** Whether a name is of this platform. */
  public boolean isOfThisPlatform(AID agent) {
    return isOfThisPlatform(agent.getName(), agent.getName().lastIndexOf('@'));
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

  /** The agent here that has this name or alias, in whatever case. */
  public Optional<Resident> resident(AID name) {
    AID agent = aliases.get(name) instanceof AID behind ? behind : name;
    if (!has(agent)) {
      return Optional.empty();
    }
    Resident known = residents.get(agent);
    Agent found = known == null ? core.acquireLocalAgent(agent) : null;
    if (found != null) {
      known = new Resident(found.getAID(), isInfrastructure(found));
      residents.put(known.agent(), known);
      core.releaseLocalAgent(agent);
    }
    return Optional.ofNullable(known);
  }

  /** Whether JADE passes a message for this name on to subscribers. */
  public boolean isTopic(AID name) {
    return hasTopics && TopicUtility.isTopic(name);
  }

  /**
   * Who would get a message for a topic. JADE tells that only by addressing a copy to each, so
   * those are stopped.
   */
  public List<AID> subscribersOf(AID topic, AID sender) {
    List<AID> subscribers = new ArrayList<>();
    submit(
        new Parcel(sender, new ACLMessage(ACLMessage.INFORM), topic),
        receiver -> receiver.equals(topic) || !subscribers.add(receiver));
    Collections.sort(subscribers, Comparator.comparing(AID::getName));
    return subscribers;
  }

  /**
   * What is to become of a message that this class itself is sending in this thread; null for any
   * other.
   */
  public @Nullable Predicate<AID> releasing() {
    return releasing.get();
  }

  /** Hands a message to JADE, as if its sender had just sent it. */
  public void send(Parcel parcel) {
    send(parcel, unchanged -> {});
  }

  /** The same with a change to the copy that goes. */
  public void send(Parcel parcel, Consumer<ACLMessage> change) {
    submit(
        parcel.with(
            change.andThen(copy -> copy.clearUserDefinedParameter(ACLMessage.SYNCH_DELIVERY))),
        any -> true);
  }

  private void submit(Parcel parcel, Predicate<AID> goesOn) {
    GenericCommand command =
        new GenericCommand(MessagingSlice.SEND_MESSAGE, MessagingSlice.NAME, null);
    command.addParam(parcel.sender());
    command.addParam(new GenericMessage(parcel.message()));
    command.addParam(parcel.receiver());
    Predicate<AID> before = releasing.get();
    releasing.set(goesOn);
    try {
      core.getServiceFinder().findService(MessagingSlice.NAME).submit(command);
    } catch (IMTPException | ServiceException e) {
      throw new CommunityException(
          "JADE could not take a message for "
              + parcel.receiver().getName()
              + ": "
              + e.getMessage());
    } finally {
      releasing.set(before);
    }
  }

  /**
   * Puts a message into the queue of an agent here, and says whether there is one. It marks a false
   * sender, as JADE does.
   */
  public boolean post(Parcel parcel) {
    if (!parcel.sender().equals(parcel.message().getSender())) {
      parcel.message().addUserDefinedParameter(ACLMessage.REAL_SENDER, parcel.sender().getName());
    }
    return core.postMessageToLocalAgent(parcel.message(), parcel.receiver());
  }

  /** Whether it takes agents. Those that its options name start earlier. */
  public boolean hasStarted() {
    return core.isJoined();
  }

  /** Waits until the container takes agents, and gives the handle that starts them. */
  public jade.wrapper.AgentContainer awaitStart() {
    while (!core.isJoined()) {
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(10));
    }
    // Only an agent can get that handle.
    CompletableFuture<jade.wrapper.AgentContainer> handle = new CompletableFuture<>();
    AID name = agentNamed(HostedAgent.PREFIX + "start-" + UUID.randomUUID());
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
