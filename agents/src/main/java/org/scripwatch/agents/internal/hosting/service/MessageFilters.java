package org.scripwatch.agents.internal.hosting.service;

import static java.util.Objects.requireNonNullElse;

import jade.core.AID;
import jade.core.Agent;
import jade.core.Filter;
import jade.core.Service;
import jade.core.ServiceException;
import jade.core.VerticalCommand;
import jade.core.management.AgentManagementSlice;
import jade.core.messaging.GenericMessage;
import jade.core.messaging.MessagingSlice;
import jade.core.mobility.AgentMobilityHelper;
import jade.lang.acl.ACLMessage;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.scripwatch.agents.internal.hosting.guest.Guests;
import org.scripwatch.agents.internal.hosting.guest.UnservedRelay;
import org.scripwatch.agents.internal.hosting.service.messages.Audience;
import org.scripwatch.agents.internal.hosting.service.messages.Container;
import org.scripwatch.agents.internal.hosting.service.messages.Mode;
import org.scripwatch.agents.internal.hosting.service.messages.Neighbours;
import org.scripwatch.agents.internal.hosting.service.messages.Parcel;
import org.scripwatch.agents.internal.hosting.service.messages.Resident;
import org.scripwatch.agents.internal.hosting.service.messages.Scope;
import org.scripwatch.agents.internal.platform.behaviours.Directory;
import org.scripwatch.agents.internal.platform.behaviours.HostedAgent;
import org.scripwatch.ontology.ScripwatchOntology;

/**
 * Shows a {@link Mode} the messages between application agents, as JADE passes them, and with the
 * agents that they really reach.
 */
final class MessageFilters {
  /** Before topics and the encoding. */
  private static final int FIRST_OUT = 1;

  /** After the decoding. */
  private static final int LAST_IN = Filter.LAST - 1;

  /** What runs once the container has started. */
  record Running(Mode mode, Directory bankers) {}

  /** The rest of the service, as the filters need it. */
  interface Owner {
    /** Waits until the node has started. */
    Running running();

    void containerHasJoined();

    /** A message could not be governed, and JADE is about to turn it back. */
    void failed(Throwable cause);
  }

  /** One of a message's receivers as its sender has named it, and who gets that copy. */
  private record Address(AID named, List<Resident> reached) {}

  /** A message whose copies JADE has yet to show. */
  private record Sending(
      AID sender, Deque<Address> addresses, Audience audience, boolean hasCopies) {}

  private final Container container;
  private final Neighbours neighbours;
  private final Scope scope;
  private final Owner owner;
  private final Drain drain;

  @SuppressWarnings("ThreadLocalUsage") // A JVM may have several containers, each with its own.
  private final ThreadLocal<@Nullable Sending> unfinished = new ThreadLocal<>();

  MessageFilters(
      Container container, Neighbours neighbours, Scope scope, Owner owner, Drain drain) {
    this.container = container;
    this.neighbours = neighbours;
    this.scope = scope;
    this.owner = owner;
    this.drain = drain;
  }

  Filter filter(boolean isOutgoing) {
    Filter filter =
        new Filter() {
          @Override
          protected boolean accept(VerticalCommand command) {
            try {
              if (MessagingSlice.SEND_MESSAGE.equals(command.getName())) {
                return isOutgoing ? outgoing(command) : incoming(command);
              } else if (isOutgoing) {
                note(command);
              } else if (Service.NEW_SLICE.equals(command.getName())
                  && MessagingSlice.NAME.equals(command.getService())) {
                owner.containerHasJoined();
              }
              return true;
            } catch (RuntimeException | LinkageError e) {
              owner.failed(e);
              command.setReturnValue(
                  new ServiceException("NormService cannot govern this message"));
              return false;
            }
          }

          @Override
          protected void postProcess(VerticalCommand command) {
            if (isOutgoing && AgentMobilityHelper.INFORM_MOVED.equals(command.getName())) {
              container.moveEnds((AID) command.getParam(0));
            }
          }
        };
    filter.setPreferredPosition(isOutgoing ? FIRST_OUT : LAST_IN);
    return filter;
  }

  private void note(VerticalCommand command) {
    switch (command.getName()) {
      case AgentManagementSlice.INFORM_CREATED -> {
        container.born((AID) command.getParam(0));
        if (command.getParam(1) instanceof HostedAgent ours) {
          ours.ignoreStrangers();
          ours.beforeShutDown(drain::beforeContainerEnds);
        } else if (container.hasStarted()
            && !Container.isInfrastructure((Agent) command.getParam(1))) {
          // So that the service's start takes nothing from the time that a program gives its
          // agents.
          owner.running();
        }
      }
      case AgentManagementSlice.INFORM_KILLED -> container.died((AID) command.getParam(0));
      case AgentManagementSlice.SHUTDOWN_PLATFORM -> drain.beforePlatformEnds();
      case AgentMobilityHelper.INFORM_MOVED -> {
        container.moveBegins((AID) command.getParam(0));
        owner.running().mode().moves((AID) command.getParam(0));
      }
      default -> {}
    }
  }

  private boolean outgoing(VerticalCommand command) {
    AID sender = (AID) command.getParam(0);
    ACLMessage message = ((GenericMessage) command.getParam(1)).getACLMessage();
    AID named = (AID) command.getParam(2);
    Predicate<AID> released = container.releasing();
    if (released != null) {
      return released.test(named);
    } else if (message == null || !isApplications(neighbours.resolve(sender), message)) {
      return true;
    }
    Sending sending = sendingOf(sender, message, named);
    boolean goesOn = true;
    List<Resident> reached = sending.addresses().remove().reached();
    if (container.isTopic(named)) {
      message.addUserDefinedParameter(ACLMessage.IGNORE_FAILURE, "true");
      for (Resident subscriber : reached) {
        Parcel copy = new Parcel(sender, message, subscriber.agent()).with(unchanged -> {});
        if (!isApplications(subscriber, message)
            || owner.running().mode().outgoing(copy, sending.audience())) {
          container.send(copy);
        }
      }
      goesOn = false;
    } else if (isApplications(reached.get(0), message)) {
      message.clearUserDefinedParameter(UnservedRelay.PARAMETER);
      goesOn =
          owner
              .running()
              .mode()
              .outgoing(new Parcel(sender, message, reached.get(0).agent()), sending.audience());
    } else if (reached.get(0).isInfrastructure()
        && named.getName().startsWith(HostedAgent.PREFIX)) {
      // It may have ended since the AMS listed it, which is nothing to the application.
      message.addUserDefinedParameter(ACLMessage.IGNORE_FAILURE, "true");
    }
    unfinished.set(sending.addresses().isEmpty() ? null : sending);
    return goesOn;
  }

  /**
   * Resolves all of a message's receivers at its first copy, and makes each copy's parameters its
   * own.
   */
  private Sending sendingOf(AID sender, ACLMessage message, AID named) {
    Sending sending = unfinished.get();
    unfinished.set(null);
    if (sending == null
        || !sending.sender().equals(sender)
        || !sending.addresses().element().named().equals(named)) {
      List<AID> all = new ArrayList<>(1);
      ((Iterator<?>) message.getAllIntendedReceiver())
          .forEachRemaining(receiver -> all.add((AID) receiver));
      sending =
          resolve(
              sender, message, all.isEmpty() || !all.get(0).equals(named) ? List.of(named) : all);
    }
    if (sending.hasCopies()) {
      // Later versions of JADE let the copies share them.
      message.setAllUserDefinedParameters(
          (jade.util.leap.Properties) message.getAllUserDefinedParameters().clone());
    }
    return sending;
  }

  private Sending resolve(AID sender, ACLMessage message, List<AID> receivers) {
    Deque<Address> addresses = new ArrayDeque<>(receivers.size());
    List<AID> governed = new ArrayList<>(receivers.size());
    for (AID named : receivers) {
      List<Resident> reached =
          container.isTopic(named)
              ? container.subscribersOf(named, sender).stream().map(neighbours::resolve).toList()
              : List.of(neighbours.resolve(named));
      addresses.add(new Address(named, reached));
      for (Resident one : reached) {
        if (scope.includes(message) && isApplications(one, message)) {
          governed.add(one.agent());
        }
      }
    }
    return new Sending(sender, addresses, new Audience(governed, container), receivers.size() > 1);
  }

  private boolean incoming(VerticalCommand command) {
    Resident receiver = container.resident((AID) command.getParam(2)).orElse(null);
    if (receiver == null) {
      return true;
    }
    List<GenericMessage> bundle = bundled((GenericMessage) command.getParam(1));
    if (bundle.isEmpty()) {
      return incoming(
          new Parcel(
              (AID) command.getParam(0),
              ((GenericMessage) command.getParam(1)).getACLMessage(),
              receiver.agent()),
          receiver);
    }
    for (GenericMessage one : bundle) {
      Parcel parcel =
          new Parcel(
              requireNonNullElse(one.getSender(), one.getACLMessage().getSender()),
              one.getACLMessage(),
              receiver.agent());
      if (incoming(parcel, receiver) && !container.post(parcel)) {
        container.send(parcel, owner.running().mode()::markRepeat);
      }
    }
    return false;
  }

  private boolean incoming(Parcel parcel, Resident receiver) {
    ACLMessage message = parcel.message();
    if (receiver.isInfrastructure()) {
      if (parcel.receiver().getName().startsWith(Guests.PREFIX)
          && message.clearUserDefinedParameter(UnservedRelay.PARAMETER) instanceof String name) {
        owner
            .running()
            .mode()
            .relayed(new Parcel(parcel.sender(), message, new AID(name, AID.ISGUID)));
        return false;
      }
      return true;
    }
    // Only an application's message has a stamp, so nobody need be asked about its sender.
    return !isApplications(receiver, message)
        || !isApplications(
            StampParameter.isOn(message)
                ? new Resident(parcel.sender(), false)
                : neighbours.resolve(parcel.sender()),
            message)
        || owner.running().mode().incoming(parcel, scope.includes(message));
  }

  /**
   * Whether an agent is a governed one, as far as this message goes. It may wait until the node has
   * started.
   */
  private boolean isApplications(Resident resident, ACLMessage message) {
    return !resident.isInfrastructure()
        && scope.includes(container, resident.agent())
        && !(ScripwatchOntology.NAME.equalsIgnoreCase(message.getOntology())
            && owner.running().bankers().lists(resident.agent()));
  }

  /** From 4.4 on, JADE may bundle the messages that wait for one receiver. */
  private static List<GenericMessage> bundled(GenericMessage message) {
    if (message.getClass() == GenericMessage.class) {
      return List.of();
    }
    try {
      return ((List<?>) message.getClass().getMethod("getMessages").invoke(message))
          .stream().map(GenericMessage.class::cast).toList();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("this JADE has a kind of message that cannot be governed", e);
    }
  }
}
