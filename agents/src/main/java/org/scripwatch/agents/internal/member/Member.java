package org.scripwatch.agents.internal.member;

import jade.core.Agent;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.scripwatch.agents.internal.acl.Answer;
import org.scripwatch.agents.internal.acl.Question;
import org.scripwatch.agents.internal.keys.Identity;
import org.scripwatch.agents.internal.mind.Mind;
import org.scripwatch.agents.internal.platform.Errand;
import org.scripwatch.agents.internal.platform.Role;
import org.scripwatch.agents.internal.platform.Sweeper;
import org.scripwatch.agents.internal.protocol.Command.Submit;
import org.scripwatch.agents.internal.protocol.Notice;

/** Makes an agent a member, and lets any thread tell it what to post. */
public final class Member {
  /** A post, and how it ended. */
  public record Posted(String text, Notice.Decided decided) {}

  private final BankLink link;
  private final Mind mind;
  private final Poster poster;
  private final Enquirer enquirer;
  private CompletableFuture<?> lastRound = CompletableFuture.completedFuture(0);

  /** Gives the agent the roles of poster and monitor, any further ones, and nothing else to do. */
  public Member(Agent agent, Identity identity, Mind mind, Host host, List<Role> further) {
    this.mind = mind;
    link = new BankLink(agent, identity, host);
    poster = new Poster(link);
    enquirer = new Enquirer(link);
    List<Role> roles = new ArrayList<>(List.of(new Monitor(link, mind), poster, enquirer));
    roles.addAll(further);
    Sweeper.dedicate(agent, roles, host.failures());
  }

  /** Submits a text under a reference of the caller's, such as its row in a file. */
  public CompletableFuture<Posted> post(String reference, String text) {
    return Errand.start(link.agent(), () -> submit(reference, text));
  }

  /**
   * Plays a generated round, once the member's last one is over: otherwise the fee held for one
   * post would leave the next unfunded more often than in the paper.
   */
  public CompletableFuture<Posted> play(long round) {
    return Errand.start(
        link.agent(),
        () -> {
          CompletableFuture<Posted> played =
              lastRound
                  .thenCompose(over -> checkRate())
                  .thenCompose(rate -> submit(Long.toString(round), compose(round, rate)));
          lastRound = played;
          return played;
        });
  }

  /** Numbers its next post after the last that the bank has on record; before it posts. */
  public void continueAfter(long sequence) {
    poster.continueAfter(sequence);
  }

  /** Follows to its outcome a post that this member submitted before a restart. */
  public CompletableFuture<Posted> adopt(Submit submit) {
    return Errand.start(
        link.agent(),
        () -> {
          CompletableFuture<Posted> posted =
              poster.follow(submit).thenApply(decided -> new Posted(submit.text(), decided));
          lastRound = posted;
          return posted;
        });
  }

  /** Asks the bank for this member's units. */
  public CompletableFuture<Integer> balance() {
    Question question = new Question.BalanceOf(link.identity().name());
    return Errand.start(link.agent(), () -> enquirer.ask(question, Answer.Balance.class))
        .thenApply(Answer.Balance::units);
  }

  private CompletableFuture<Posted> submit(String reference, String text) {
    return poster.submit(reference, text).thenApply(decided -> new Posted(text, decided));
  }

  private String compose(long round, double checkRate) {
    return GeneratedPosts.text(round, mind.postsBad(checkRate, link.host().coins().content(round)));
  }

  private CompletableFuture<Double> checkRate() {
    return link.host().founding().settings().strategic()
        ? enquirer
            .ask(new Question.CheckRate(), Answer.Rate.class)
            .thenApply(Answer.Rate::probability)
        : CompletableFuture.completedFuture(1.0);
  }
}
