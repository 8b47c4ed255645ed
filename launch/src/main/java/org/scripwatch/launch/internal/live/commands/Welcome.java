package org.scripwatch.launch.internal.live.commands;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.scripwatch.agents.internal.hosting.node.Node;
import org.scripwatch.agents.internal.hosting.node.NodeFolder;
import org.scripwatch.agents.internal.platform.behaviours.Countdown;
import org.scripwatch.bank.internal.state.protocol.Objections;
import org.scripwatch.launch.internal.cli.Console;

/** Waits for the bank to let a starting node in, and says why if it does not. */
final class Welcome {
  private static final long PATIENCE_MILLIS = 20_000;
  private static final long PAUSE_MILLIS = 50;

  /** A refusal that may pass has to last so long. */
  private static final long DOUBT_MILLIS = 3000;

  private final Node node;
  private final NodeFolder nodeFolder;

  Welcome(Node node) {
    this.node = node;
    nodeFolder = node.nodeFolder();
  }

  /**
   * Gives why nothing on the node can take part, if so. A bank that is short of bankers is no
   * reason to give up: this node may be one that it lacks.
   */
  Optional<String> await(Console console) throws InterruptedException {
    Countdown patience = new Countdown();
    patience.start(PATIENCE_MILLIS);
    while (!node.successor().isDone()) {
      // Answers arrive on other threads, so these come first: isShutOut must see all that they saw.
      boolean answered = node.localMembers().stream().allMatch(this::isAnswered);
      boolean decided = answered && knowsWhetherInvitationIsUsed();
      if (isShutOut(PATIENCE_MILLIS - patience.millisLeft() >= DOUBT_MILLIS)) {
        return Optional.of(
            nodeFolder.seats().isEmpty() ? node.refusals().get(0) : Objections.INVITATION_USED);
      }
      if (decided || patience.isOver()) {
        node.refusals().forEach(console::warn);
        if (!answered) {
          console.warn("the bank has not welcomed every member yet; see status");
        }
        break;
      }
      Thread.sleep(PAUSE_MILLIS);
    }
    return Optional.empty();
  }

  boolean isShutOutForGood() {
    return isShutOut(false);
  }

  private boolean isAnswered(String member) {
    return isWelcome(member) || node.finalRefusalOf(member).isPresent();
  }

  private boolean isWelcome(String member) {
    return node.welcomeOf(member).filter(CompletableFuture::isDone).isPresent();
  }

  /** A welcomed member shows that it is not. Otherwise it shows in who holds the seat. */
  private boolean knowsWhetherInvitationIsUsed() {
    return nodeFolder.isOperator()
        || node.localMembers().stream().anyMatch(this::isWelcome)
        || nodeFolder.seats().stream().allMatch(seat -> node.epochs().holderOf(seat).isPresent());
  }

  /** The operator's node stays in any case, and so does one whose banker the bank may need. */
  private boolean isShutOut(boolean byAnyRefusal) {
    List<String> members = node.localMembers();
    boolean allRefused =
        byAnyRefusal
            ? node.refusals().size() == members.size()
            : members.stream().allMatch(member -> node.finalRefusalOf(member).isPresent());
    return !nodeFolder.isOperator()
        && allRefused
        && members.stream().noneMatch(this::isWelcome)
        && nodeFolder.seats().stream().allMatch(this::isAnothers)
        && members.size() + nodeFolder.seats().size() > 0;
  }

  private boolean isAnothers(int seat) {
    return node.epochs()
        .holderOf(seat)
        .filter(holder -> !holder.key().equals(nodeFolder.holderOf(seat).identity().publicKey()))
        .isPresent();
  }
}
