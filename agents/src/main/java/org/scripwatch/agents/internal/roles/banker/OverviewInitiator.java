package org.scripwatch.agents.internal.roles.banker;

import jade.lang.acl.ACLMessage;
import jade.lang.acl.MessageTemplate;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.scripwatch.agents.internal.platform.acl.SignedMessage;
import org.scripwatch.agents.internal.platform.behaviours.AgentTask;
import org.scripwatch.agents.internal.platform.behaviours.Directory;
import org.scripwatch.agents.internal.platform.behaviours.Role;
import org.scripwatch.bank.internal.replica.overview.Overview;
import org.scripwatch.bank.internal.state.certificate.Council;

/**
 * The other side of the {@link OverviewResponder}: asks a banker, and verifies who has answered.
 */
public final class OverviewInitiator extends Role {
  private static final long PATIENCE_SECONDS = 4;

  private final Supplier<Council> council;
  private final Directory directory;
  private final Map<String, CompletableFuture<Overview>> asked = new HashMap<>();

  /** Asks the seated bankers, whoever they are at the time, and wherever the DF lists them. */
  public OverviewInitiator(Supplier<Council> council, Directory directory) {
    // A malformed answer counts as none.
    super(MessageTemplate.MatchProtocol(OverviewResponder.PROTOCOL), malformed -> {});
    this.council = council;
    this.directory = directory;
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
    question.setProtocol(OverviewResponder.PROTOCOL);
    question.setConversationId(id);
    directory
        .holders(seat, myAgent.getAID(council.get().nameOf(seat)))
        .forEach(question::addReceiver);
    myAgent.send(question);
    return answer;
  }

  @Override
  protected void handle(ACLMessage message) {
    SignedMessage signed = SignedMessage.open(message, council.get()).orElse(null);
    CompletableFuture<Overview> answer =
        signed == null ? null : asked.remove(signed.content().text());
    if (signed != null && answer != null) {
      answer.complete(Overview.read(signed.content()));
    }
  }
}
