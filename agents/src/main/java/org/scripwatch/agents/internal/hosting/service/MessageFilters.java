package org.scripwatch.agents.internal.hosting.service;

import static java.util.Objects.requireNonNullElse;

import jade.core.AID;
import jade.core.Agent;
import jade.core.Filter;
import jade.core.VerticalCommand;
import jade.core.management.AgentManagementSlice;
import jade.core.messaging.GenericMessage;
import jade.core.messaging.MessagingSlice;
import jade.core.mobility.AgentMobilityHelper;
import jade.lang.acl.ACLMessage;
import java.util.List;
import java.util.function.Supplier;
import org.scripwatch.agents.internal.hosting.guest.Guests;
import org.scripwatch.agents.internal.hosting.guest.UnservedRelay;
import org.scripwatch.agents.internal.hosting.service.messages.Container;
import org.scripwatch.agents.internal.hosting.service.messages.Mode;
import org.scripwatch.agents.internal.hosting.service.messages.Parcel;
import org.scripwatch.agents.internal.hosting.service.messages.Scope;
import org.scripwatch.agents.internal.platform.behaviours.Directory;
import org.scripwatch.agents.internal.platform.behaviours.HostedAgent;
import org.scripwatch.ontology.ScripwatchOntology;

/** Shows a {@link Mode} the messages between application agents, as JADE passes them. */
final class MessageFilters {
  /** Before topics and the encoding. */
  private static final int FIRST_OUT = 1;

  /** After the decoding. */
  private static final int LAST_IN = Filter.LAST - 1;

  /** What runs once the container has started. */
  record Running(Mode mode, Directory bankers) {}

  private final Container container;
  private final Scope scope;
  private final Supplier<Running> running;
  private final Drain drain;

  /** The supplier waits until the node has started. */
  MessageFilters(Container container, Scope scope, Supplier<Running> running, Drain drain) {
    this.container = container;
    this.scope = scope;
    this.running = running;
    this.drain = drain;
  }

  Filter filter(boolean isOutgoing) {
    Filter filter =
        new Filter() {
          @Override
          protected boolean accept(VerticalCommand command) {
            if (MessagingSlice.SEND_MESSAGE.equals(command.getName())) {
              return isOutgoing ? outgoing(command) : incoming(command);
            } else if (isOutgoing) {
              note(command);
            }
            return true;
          }
        };
    filter.setPreferredPosition(isOutgoing ? FIRST_OUT : LAST_IN);
    return filter;
  }

  private void note(VerticalCommand command) {
    switch (command.getName()) {
      case AgentManagementSlice.INFORM_CREATED -> {
        container.born((AID) command.getParam(0), (Agent) command.getParam(1));
        if (command.getParam(1) instanceof HostedAgent ours) {
          ours.beforeShutDown(drain::beforeContainerEnds);
        }
      }
      case AgentManagementSlice.INFORM_KILLED -> container.died((AID) command.getParam(0));
      case AgentManagementSlice.SHUTDOWN_PLATFORM -> drain.beforePlatformEnds();
      case AgentMobilityHelper.INFORM_MOVED -> {
        running.get().mode().moves((AID) command.getParam(0));
        container.died((AID) command.getParam(0));
      }
      default -> {}
    }
  }

  private boolean outgoing(VerticalCommand command) {
    AID sender = (AID) command.getParam(0);
    GenericMessage carried = (GenericMessage) command.getParam(1);
    AID receiver = (AID) command.getParam(2);
    ACLMessage message = carried.getACLMessage();
    if (container.isReleasing()
        || message == null
        || !isApplications(sender, message)
        || !isApplications(receiver, message)) {
      return true;
    }
    // JADE has made this copy for this receiver, unless the sender has given its message away.
    message.clearUserDefinedParameter(UnservedRelay.PARAMETER);
    Parcel parcel = new Parcel(sender, message, receiver);
    return running
        .get()
        .mode()
        .outgoing(parcel, other -> scope.includes(message) && isApplications(other, message));
  }

  private boolean incoming(VerticalCommand command) {
    AID receiver = (AID) command.getParam(2);
    if (!container.has(receiver)) {
      return true;
    }
    List<GenericMessage> bundle = bundled((GenericMessage) command.getParam(1));
    if (bundle.isEmpty()) {
      return incoming(
          new Parcel(
              (AID) command.getParam(0),
              ((GenericMessage) command.getParam(1)).getACLMessage(),
              receiver));
    }
    for (GenericMessage one : bundle) {
      Parcel parcel =
          new Parcel(
              requireNonNullElse(one.getSender(), one.getACLMessage().getSender()),
              one.getACLMessage(),
              receiver);
      if (incoming(parcel) && !container.post(parcel)) {
        container.send(parcel, running.get().mode()::markRepeat);
      }
    }
    return false;
  }

  private boolean incoming(Parcel parcel) {
    ACLMessage message = parcel.message();
    if (container.isInfrastructure(parcel.receiver())) {
      if (parcel.receiver().getName().startsWith(Guests.PREFIX)
          && message.clearUserDefinedParameter(UnservedRelay.PARAMETER) instanceof String name) {
        running
            .get()
            .mode()
            .relayed(new Parcel(parcel.sender(), message, new AID(name, AID.ISGUID)));
        return false;
      }
      return true;
    }
    return !isApplications(parcel.sender(), message)
        || !isApplications(parcel.receiver(), message)
        || running.get().mode().incoming(parcel, scope.includes(message));
  }

  /**
   * Whether an agent is a governed one, as far as this message goes. It waits until the node has
   * started.
   */
  private boolean isApplications(AID agent, ACLMessage message) {
    return !container.isInfrastructure(agent)
        && scope.includes(container, agent)
        && !(ScripwatchOntology.NAME.equalsIgnoreCase(message.getOntology())
            && running.get().bankers().lists(agent));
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
