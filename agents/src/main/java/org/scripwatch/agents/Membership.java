package org.scripwatch.agents;

import jade.core.Agent;
import jade.core.behaviours.SimpleBehaviour;
import jade.domain.FIPANames.InteractionProtocol;
import jade.lang.acl.MessageTemplate;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.scripwatch.agents.internal.hosting.guest.GuestMember;
import org.scripwatch.agents.internal.roles.member.Member;
import org.scripwatch.norms.Violation;
import org.scripwatch.ontology.ScripwatchOntology;
import org.scripwatch.scrip.Outcome;

/**
 * Makes the agent that adds it a member, under its local name, for as long as that agent lives. The
 * member monitors by the scenario's plan, and posts what it is told to.
 *
 * <p>Any thread may call its methods, even before the community is founded. Their results arrive in
 * the agent's own thread, which must therefore never wait for one. After a bad scenario the reason
 * is logged, the results fail with it, and the agent lives on.
 */
public final class Membership extends SimpleBehaviour {
  /** The messages that the membership needs. The agent's own behaviours must not take these. */
  public static final MessageTemplate MESSAGES =
      MessageTemplate.and(
          MessageTemplate.MatchOntology(ScripwatchOntology.NAME),
          MessageTemplate.not(MessageTemplate.MatchProtocol(InteractionProtocol.FIPA_SUBSCRIBE)));

  private static final long PAUSE_MILLIS = 250;

  /**
   * How a post ended.
   *
   * @param post the bank's number for it
   * @param violation why it was discarded, if it was
   */
  public record Decision(long post, Outcome outcome, Optional<Violation> violation) {}

  private final GuestMember guest;

  /** For the community of this scenario file. */
  public Membership(Agent agent, Path scenario) {
    this(agent, GuestMember.sharing(agent, scenario, MESSAGES));
  }

  Membership(Agent agent, GuestMember guest) {
    super(agent);
    this.guest = guest;
  }

  /** Submits a post, which waits for a token if the member has none. */
  public CompletableFuture<Decision> post(String text) {
    return guest
        .ask(member -> member.post("", text))
        .thenApply(Member.Posted::decided)
        .thenApply(
            decided ->
                new Decision(
                    decided.post(), decided.outcome(), Optional.ofNullable(decided.violation())));
  }

  @Override
  public void action() {
    if (!guest.isSettled()) {
      guest.advance();
      block(PAUSE_MILLIS);
    }
  }

  @Override
  public boolean done() {
    return guest.isSettled();
  }
}
