package org.scripwatch.agents.internal.roles.operator;

import jade.core.Agent;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import org.scripwatch.agents.internal.platform.CommunityException;
import org.scripwatch.agents.internal.platform.behaviours.AgentTask;
import org.scripwatch.agents.internal.platform.behaviours.Directory;
import org.scripwatch.agents.internal.platform.behaviours.Role;
import org.scripwatch.agents.internal.roles.lookup.Lookup;
import org.scripwatch.agents.internal.roles.lookup.LookupInitiator;
import org.scripwatch.bank.internal.state.certificate.Council;
import org.scripwatch.bank.internal.state.certificate.Founding;
import org.scripwatch.bank.internal.state.keys.Identity;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Hash;
import org.scripwatch.norms.Norms;

/**
 * Issues the operator's decrees through an agent, from any thread. Each future completes when the
 * decree is certified, or fails with a {@link CommunityException} that says why it was refused.
 */
public final class Operator {
  private final Hash community;
  private final Identity identity;
  private final DecreeInitiator sender;
  private final LookupInitiator lookups;
  private long lastNumber;

  /** For the identity whose key the founding record names, called {@link Decrees#OPERATOR}. */
  public Operator(
      Founding founding,
      Identity identity,
      LookupInitiator lookups,
      Consumer<RuntimeException> failures) {
    this.lookups = lookups;
    community = founding.community();
    this.identity = identity;
    sender = new DecreeInitiator(founding, new Directory(founding), failures);
  }

  /** The behaviour that an agent must have before the first decree. */
  public Role role() {
    return sender;
  }

  /** Puts these norms in force for all later posts. */
  public CompletableFuture<Council> enact(Norms norms) {
    return issue(number -> new Command.Enact(number, norms.definition()));
  }

  /** Lets a suspended member monitor again. */
  public CompletableFuture<Council> lift(String member) {
    return issue(number -> new Command.Lift(number, member));
  }

  /** Has a member leave once its posts in flight are settled, and bars its key for good. */
  public CompletableFuture<Council> expel(String member) {
    return issue(number -> new Command.ExpelMember(number, member));
  }

  /** Takes a banker's seat away. */
  public CompletableFuture<Council> unseat(String banker) {
    return issue(number -> new Command.Unseat(number, banker));
  }

  /**
   * Has a settled post's text and excerpts removed from every banker's files, under each number
   * that a restore has given it.
   */
  public CompletableFuture<Council> erase(long post) {
    return issue(number -> new Command.Erase(number, post))
        .thenCompose(
            council ->
                AgentTask.start(sender.getAgent(), () -> lookups.ask(new Lookup.TwinsOf(post)))
                    .thenCompose(
                        answer -> {
                          CompletableFuture<Council> last =
                              CompletableFuture.completedFuture(council);
                          for (long twin : Lookup.TwinsOf.read(answer)) {
                            last =
                                last.thenCompose(
                                    before -> issue(number -> new Command.Erase(number, twin)));
                          }
                          return last;
                        }));
  }

  private CompletableFuture<Council> issue(LongFunction<Command> decree) {
    Agent agent = sender.getAgent();
    if (agent == null) {
      return CompletableFuture.failedFuture(
          new CommunityException("the node is not on its platform just now"));
    }
    return AgentTask.start(
        agent,
        () ->
            lookups
                .ask(new Lookup.NumbersOf(identity.name(), identity.publicKey()))
                .thenCompose(
                    answer -> {
                      lastNumber = Math.max(lastNumber, Lookup.NumbersOf.read(answer).number()) + 1;
                      return sender.put(identity.sign(community, decree.apply(lastNumber)));
                    }));
  }
}
