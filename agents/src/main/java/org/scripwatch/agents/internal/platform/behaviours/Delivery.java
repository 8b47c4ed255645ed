package org.scripwatch.agents.internal.platform.behaviours;

import jade.core.AID;
import jade.core.Agent;
import jade.core.AgentContainer;
import jade.lang.acl.ACLMessage;
import jade.wrapper.ControllerException;
import java.util.Iterator;

/** Sends messages by the shortest way that JADE offers and that cannot hold the sender up. */
public final class Delivery {
  private Delivery() {}

  /** Sends a message, which the caller must not touch again. */
  public static void send(Agent sender, ACLMessage message) {
    if (staysInMainContainer(sender, message)) {
      // JADE then delivers on this thread, through all its services, and removes both parameters.
      message.addUserDefinedParameter(ACLMessage.SYNCH_DELIVERY, "true");
      message.addUserDefinedParameter(ACLMessage.NO_CLONE, "true");
    }
    sender.send(message);
  }

  /** Any other container asks the main one where a receiver is, even a receiver of its own. */
  private static boolean staysInMainContainer(Agent sender, ACLMessage message) {
    if (!sender.here().getName().equals(AgentContainer.MAIN_CONTAINER_NAME)) {
      return false;
    }
    try {
      for (Iterator<?> receivers = message.getAllReceiver(); receivers.hasNext(); ) {
        sender.getContainerController().getAgent(((AID) receivers.next()).getName(), AID.ISGUID);
      }
      return true;
    } catch (ControllerException elsewhere) {
      return false;
    }
  }
}
