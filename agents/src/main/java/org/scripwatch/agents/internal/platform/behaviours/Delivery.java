package org.scripwatch.agents.internal.platform.behaviours;

import com.google.common.util.concurrent.Uninterruptibles;
import jade.core.AID;
import jade.core.Agent;
import jade.core.AgentContainer;
import jade.lang.acl.ACLMessage;
import jade.wrapper.ControllerException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/** Sends messages by the shortest way that JADE offers and that cannot hold the sender up. */
public final class Delivery {
  private static final long LAST_MILLIS = 2000;

  private Delivery() {}

  /** Sends a message, which the caller must not touch again. */
  public static void send(Agent sender, ACLMessage message) {
    List<AID> receivers = new ArrayList<>();
    for (Iterator<?> all = message.getAllReceiver(); all.hasNext(); ) {
      receivers.add((AID) all.next());
    }
    if (isDirect(sender, receivers)) {
      // JADE then delivers on this thread, through all its services, and removes both parameters.
      message.addUserDefinedParameter(ACLMessage.SYNCH_DELIVERY, "true");
      message.addUserDefinedParameter(ACLMessage.NO_CLONE, "true");
    }
    sender.send(message);
  }

  /**
   * Delivers the last messages of an agent that is ending. JADE drops what it has only queued when
   * the container ends, and logs a stack trace for it.
   *
   * @return how many of them, from the first on, were delivered within two seconds. The rest are
   *     not sent, but for one that may be under way.
   */
  public static int sendLast(Agent sender, List<ACLMessage> messages) {
    AtomicInteger delivered = new AtomicInteger();
    long until = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(LAST_MILLIS);
    // A dead link can hold a sender up for long.
    Thread sending =
        new Thread(
            () -> {
              for (ACLMessage message : messages) {
                if (System.nanoTime() - until < 0) {
                  message.addUserDefinedParameter(ACLMessage.SYNCH_DELIVERY, "true");
                  sender.send(message);
                  delivered.incrementAndGet();
                }
              }
            },
            "scripwatch-farewell");
    sending.setDaemon(true);
    sending.start();
    // JADE ends an agent by interrupting it.
    Uninterruptibles.joinUninterruptibly(sending, LAST_MILLIS, TimeUnit.MILLISECONDS);
    return delivered.get();
  }

  /** Whether JADE finds and reaches all these agents without leaving the JVM. */
  public static boolean isDirect(Agent sender, List<AID> receivers) {
    return (sender instanceof HostedAgent hosted && hosted.hasNeighbours(receivers))
        || areInMainContainer(sender, receivers);
  }

  /** Any other container asks the main one where a receiver is, even a receiver of its own. */
  private static boolean areInMainContainer(Agent sender, List<AID> receivers) {
    if (!sender.here().getName().equals(AgentContainer.MAIN_CONTAINER_NAME)) {
      return false;
    }
    try {
      for (AID receiver : receivers) {
        sender.getContainerController().getAgent(receiver.getName(), AID.ISGUID);
      }
      return true;
    } catch (ControllerException elsewhere) {
      return false;
    }
  }
}
