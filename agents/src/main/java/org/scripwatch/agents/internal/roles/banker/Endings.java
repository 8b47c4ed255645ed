package org.scripwatch.agents.internal.roles.banker;

import jade.core.AID;
import jade.core.Agent;
import jade.domain.AMSService;
import jade.domain.FIPAException;
import jade.domain.FIPANames.InteractionProtocol;
import jade.lang.acl.ACLMessage;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.scripwatch.agents.internal.platform.acl.NewsPosition;
import org.scripwatch.agents.internal.platform.acl.Replies;
import org.scripwatch.agents.internal.platform.acl.SubscriptionMessages;
import org.scripwatch.agents.internal.platform.behaviours.Delivery;
import org.scripwatch.scrip.internal.rules.StateReader;
import org.scripwatch.scrip.internal.rules.StateWriter;

/**
 * Tells subscribers that their subscriptions have ended. A FAILURE that the platform cannot deliver
 * is sent again, since the subscriber may be out of reach only while its platform fails over.
 */
final class Endings {
  private static final int MOST = 10_000;

  /** The pauses double up to three times the patience, so the tries last for over 10 minutes. */
  private static final int MOST_TRIES = 26;

  private static final class Ending {
    final String reason;
    final Optional<NewsPosition> resumeAt;
    long sentAt;
    int tries;
    boolean owed = true;

    Ending(String reason, Optional<NewsPosition> resumeAt) {
      this.reason = reason;
      this.resumeAt = resumeAt;
    }
  }

  private final Agent agent;
  private final long patienceMillis;
  private final Map<Asker, Ending> endings = new LinkedHashMap<>();

  Endings(Agent agent, long patienceMillis) {
    this.agent = agent;
    this.patienceMillis = patienceMillis;
  }

  static ACLMessage failure(Asker asker, String reason) {
    return asker.address(
        Replies.because(ACLMessage.FAILURE, reason), InteractionProtocol.FIPA_SUBSCRIBE);
  }

  /** Whom a FAILURE reports as out of reach, if it is a platform's. */
  static Optional<AID> unreachable(Agent reader, ACLMessage failure) {
    // JADE reads only its own platform's reports, but another's may speak for its own agents.
    ACLMessage report = (ACLMessage) failure.clone();
    report.setSender(reader.getAMS());
    AID reporter = failure.getSender();
    try {
      return Optional.of(AMSService.getFailedReceiver(reader, report))
          .filter(
              agent ->
                  reporter.equals(reader.getAMS())
                      || reporter.getName().equalsIgnoreCase("ams@" + agent.getHap()));
    } catch (FIPAException | RuntimeException notThePlatforms) {
      // Anybody can send a FAILURE, with any content.
      return Optional.empty();
    }
  }

  /** The position is for a subscriber that has missed a notice, and may have had later ones. */
  void tell(Asker asker, String reason, Optional<NewsPosition> resumeAt, long now) {
    Ending ending = new Ending(reason, resumeAt);
    endings.put(asker, ending);
    if (endings.size() > MOST) {
      endings.remove(endings.keySet().iterator().next());
    }
    send(asker, ending, now);
  }

  /** Notes that the platform could not deliver, and says whether that concerns an ending. */
  boolean bounced(AID subscriber, @Nullable String conversation) {
    boolean any = false;
    for (var entry : endings.entrySet()) {
      if (entry.getKey().isIn(subscriber, conversation)) {
        entry.getValue().owed = true;
        any = true;
      }
    }
    return any;
  }

  /** For an agent that has moved on in this conversation. */
  void forget(AID subscriber, @Nullable String conversation) {
    endings.keySet().removeIf(asker -> asker.isIn(subscriber, conversation));
  }

  /** Tries again where that is needed, and says whether any is done with. */
  boolean beat(long now) {
    endings.forEach(
        (asker, ending) -> {
          long pause = Math.min(3 * patienceMillis, (patienceMillis << ending.tries) / 20);
          if (ending.owed && (ending.tries == 0 || now - ending.sentAt >= pause)) {
            send(asker, ending, now);
          }
        });
    return endings
        .values()
        .removeIf(
            ending ->
                ending.tries >= MOST_TRIES
                    || (!ending.owed && now - ending.sentAt >= patienceMillis));
  }

  /** Writes those that have bounced. */
  void writeTo(StateWriter out) {
    out.each(
        endings.entrySet().stream()
            .filter(
                entry ->
                    entry.getValue().owed
                        || entry.getValue().tries > 1
                        || entry.getValue().resumeAt.isPresent())
            .toList(),
        entry -> {
          entry.getKey().writeTo(out);
          Ending ending = entry.getValue();
          out.text(ending.reason).text(ending.resumeAt.map(NewsPosition::text).orElse(""));
        });
  }

  void readFrom(StateReader in) {
    in.each(
        () -> endings.put(Asker.read(in), new Ending(in.text(), NewsPosition.parse(in.text()))));
  }

  private void send(Asker asker, Ending ending, long now) {
    ending.owed = false;
    ending.sentAt = now;
    ending.tries++;
    ACLMessage failure = failure(asker, ending.reason);
    ending.resumeAt.ifPresent(position -> SubscriptionMessages.at(position, failure));
    Delivery.send(agent, failure);
  }
}
