package org.scripwatch.agents.internal.office;

import jade.lang.acl.ACLMessage;
import jade.lang.acl.MessageTemplate;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.scripwatch.agents.internal.acl.Envelope;
import org.scripwatch.agents.internal.certificate.Council;
import org.scripwatch.agents.internal.overview.Overview;
import org.scripwatch.agents.internal.platform.AgentTask;
import org.scripwatch.agents.internal.platform.Role;

/** The other side of the {@link OverviewDesk}: asks a banker, and verifies who has answered. */
public final class OverviewAsker extends Role {
  private static final long PATIENCE_SECONDS = 4;

  private final Supplier<Council> council;
  private final Map<String, CompletableFuture<Overview>> asked = new HashMap<>();

  /** For the bankers in office, whoever they are at the time. */
  public OverviewAsker(Supplier<Council> council) {
    // A malformed answer counts as none.
    super(MessageTemplate.MatchProtocol(OverviewDesk.PROTOCOL), malformed -> {});
    this.council = council;
  }

  /** Asks the banker in a seat, and fails if it stays silent. From any thread. */
  public CompletableFuture<Overview> ask(int seat) {
    CompletableFuture<Overview> answer = new CompletableFuture<>();
    return AgentTask.start(myAgent, () -> send(seat, answer))
        .orTimeout(PATIENCE_SECONDS, TimeUnit.SECONDS)
        .whenComplete((overview, silence) -> answer.cancel(false));
  }

  private CompletableFuture<Overview> send(int seat, CompletableFuture<Overview> answer) {
    asked.values().removeIf(CompletableFuture::isDone);
    String id = UUID.randomUUID().toString();
    asked.put(id, answer);
    ACLMessage question = new ACLMessage(ACLMessage.QUERY_REF);
    question.setProtocol(OverviewDesk.PROTOCOL);
    question.setConversationId(id);
    question.addReceiver(myAgent.getAID(council.get().nameOf(seat)));
    myAgent.send(question);
    return answer;
  }

  @Override
  protected void handle(ACLMessage message) {
    Envelope envelope = Envelope.open(message, council.get()).orElse(null);
    CompletableFuture<Overview> answer =
        envelope == null ? null : asked.remove(envelope.content().text());
    if (envelope != null && answer != null) {
      answer.complete(Overview.read(envelope.content()));
    }
  }
}
