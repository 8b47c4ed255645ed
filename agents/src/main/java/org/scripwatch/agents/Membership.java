package org.scripwatch.agents;

import jade.core.Agent;
import jade.core.behaviours.SimpleBehaviour;
import jade.domain.FIPANames.InteractionProtocol;
import jade.lang.acl.MessageTemplate;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.scripwatch.agents.internal.hosting.guest.AgentThread;
import org.scripwatch.agents.internal.hosting.guest.GuestMember;
import org.scripwatch.agents.internal.roles.member.Draft;
import org.scripwatch.agents.internal.roles.member.Member;
import org.scripwatch.norms.Violation;
import org.scripwatch.ontology.ScripwatchOntology;
import org.scripwatch.ontology.Waiting;
import org.scripwatch.scrip.Outcome;
import org.scripwatch.scrip.internal.rules.Wait;

/**
 * Makes an agent a member, under its local name, for as long as that agent lives. The member
 * monitors by the scenario's plan, and posts what it is told to. It runs beside the agent, so none
 * of its messages reach the agent's queue, and it goes on while the agent is blocked.
 *
 * <p>Any thread may call its methods, even before the community is founded. Their results arrive in
 * the agent's own thread, which must therefore never wait for one. After a bad scenario the reason
 * is logged, the results fail with it, and the agent lives on.
 */
public final class Membership extends SimpleBehaviour {
  /**
   * The messages that a member exchanges with the bank. They no longer reach the agent, so it need
   * not avoid them.
   */
  public static final MessageTemplate MESSAGES =
      MessageTemplate.and(
          MessageTemplate.MatchOntology(ScripwatchOntology.NAME),
          MessageTemplate.not(MessageTemplate.MatchProtocol(InteractionProtocol.FIPA_SUBSCRIBE)));

  /**
   * How a post ended.
   *
   * @param post the bank's number for it
   * @param violation why it was discarded, if it was
   */
  public record Decision(long post, Outcome outcome, Optional<Violation> violation) {}

  private final transient GuestMember guest;
  private final transient AgentThread results;

  /** For the community of this scenario file. */
  @SuppressWarnings("FutureReturnValueIgnored") // Settling never fails.
  public Membership(Agent agent, Path scenario) {
    super(agent);
    guest = GuestMember.beside(agent, scenario);
    results = AgentThread.of(agent);
    guest.settled().thenRun(this::restart);
  }

  /** Submits a post, which waits for a token if the member has none. */
  public CompletableFuture<Decision> post(String text) {
    return post(text, need -> {});
  }

  /** The same, and tells what the post lacks whenever it has to wait. */
  public CompletableFuture<Decision> post(String text, Consumer<Waiting.Need> waiting) {
    Consumer<Wait> told =
        wait -> results.execute(() -> waiting.accept(Waiting.Need.valueOf(wait.name())));
    return results.relay(
        guest
            .ask(member -> member.post(Draft.post("", text), told))
            .thenApply(Member.Posted::decided)
            .thenApply(
                decided ->
                    new Decision(
                        decided.post(),
                        decided.outcome(),
                        Optional.ofNullable(decided.violation()))));
  }

  /** The member's balance in tokens, by the word of one banker. */
  public CompletableFuture<Double> balance() {
    return results.relay(guest.balance());
  }

  /**
   * Leaves the community once the earlier posts are settled. Later calls fail, and the agent may
   * migrate.
   */
  public CompletableFuture<Void> leave() {
    return results.relay(guest.leave().thenRun(results::allowMigration));
  }

  @Override
  public void action() {
    if (!done()) {
      block();
    }
  }

  @Override
  public boolean done() {
    return guest == null || guest.settled().isDone();
  }
}
