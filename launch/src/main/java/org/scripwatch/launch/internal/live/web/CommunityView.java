package org.scripwatch.launch.internal.live.web;

import java.util.Optional;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.scripwatch.agents.internal.hosting.node.Node;
import org.scripwatch.agents.internal.hosting.node.NodeFolder;
import org.scripwatch.agents.internal.platform.acl.Answer;
import org.scripwatch.agents.internal.roles.banker.OverviewInitiator;
import org.scripwatch.bank.internal.replica.overview.Overview;
import org.scripwatch.bank.internal.state.certificate.Council;
import org.scripwatch.bank.internal.state.certificate.Founding;
import org.scripwatch.bank.internal.storage.LedgerFolder;
import org.scripwatch.norms.Norms;

/** Fetches overviews for a node: none while nobody looks, and few however many do. */
public final class CommunityView extends Figures {
  private static final long FRESH_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

  private final Node node;
  private final OverviewInitiator overviewAsker;
  private volatile Optional<String> absence = Optional.empty();
  private @Nullable Answer last;
  private long askedAt = System.nanoTime() - FRESH_NANOS;

  /** Adds its role to the node's own agent. */
  public CommunityView(Node node) {
    this.node = node;
    overviewAsker = new OverviewInitiator(() -> node.epochs().council(), node.directory());
    node.agents().add(overviewAsker);
  }

  /** Gives the bankers a moment to report, so that a node that says it is ready is also healthy. */
  public void awaitBankers() throws InterruptedException {
    for (int attempt = 0; attempt < 40 && bankers().trouble().isPresent(); attempt++) {
      Thread.sleep(50);
    }
  }

  /** Takes why the node is off its platform, or nothing once it is back. */
  public void noteAbsence(Optional<String> reason) {
    absence = reason;
  }

  /** Why the node is off its platform, and so knows nothing of the bankers, if it is. */
  public Optional<String> absence() {
    return absence;
  }

  @Override
  Founding founding() {
    return node.founding();
  }

  @Override
  Norms norms() {
    return node.epochs().norms();
  }

  @Override
  Optional<Judging> judging(Overview overview) {
    return Judging.of(founding(), node.name(), node.outboxes(), 0, overview);
  }

  @Override
  Optional<Node> running() {
    return Optional.of(node);
  }

  @Override
  Optional<LedgerFolder> ledgers() {
    NodeFolder own = node.nodeFolder();
    return own.seats().isEmpty()
        ? Optional.empty()
        : Optional.of(LedgerFolder.besideBankers(own.folder()));
  }

  @Override
  BankHealth bankers() {
    Council council = node.epochs().council();
    return absence
        .map(why -> BankHealth.unseen(council, why))
        .orElseGet(() -> BankHealth.of(council, node.health(), node.troubles()));
  }

  @Override
  synchronized Optional<Answer> recent() {
    if (System.nanoTime() - askedAt >= FRESH_NANOS) {
      last = ask().orElse(null);
      askedAt = System.nanoTime();
    }
    return Optional.ofNullable(last);
  }

  @Override
  Optional<Answer> ask() {
    for (BankHealth.Banker banker : bankers().byKnowledge()) {
      try {
        return Optional.of(new Answer(banker.name(), overviewAsker.ask(banker.seat()).join()));
      } catch (CompletionException silent) {
        // The next one may answer.
      }
    }
    return Optional.empty();
  }
}
