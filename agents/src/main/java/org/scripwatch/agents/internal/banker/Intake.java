package org.scripwatch.agents.internal.banker;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.scripwatch.agents.internal.bank.Bank;
import org.scripwatch.agents.internal.ledger.Ledger;
import org.scripwatch.agents.internal.protocol.Command;
import org.scripwatch.agents.internal.protocol.Signed;

/** Decides which commands enter a banker's pool. */
final class Intake {
  private static final int WORTH_SHARING = 4;

  private final CommandPool pool;
  private final Ledger ledger;
  private final Outgoing outgoing;
  private final Optional<RateLimit> rateLimit;

  Intake(CommandPool pool, Ledger ledger, Outgoing outgoing, Conduct conduct) {
    this.pool = pool;
    this.ledger = ledger;
    this.outgoing = outgoing;
    rateLimit = conduct.live().map(live -> new RateLimit(live.postsPerMinute(), pool));
  }

  /** Takes commands from their signers, and says for each why not. */
  List<Optional<String>> admit(List<Signed> commands, Bank bank, long now) {
    // Signatures are half of a banker's work, and verifying them changes nothing: all cores help.
    Stream<Signed> all =
        commands.size() < WORTH_SHARING ? commands.stream() : commands.parallelStream();
    List<Optional<String>> objections =
        all.map(
                signed ->
                    pool.holds(signed)
                        ? Optional.<String>empty()
                        : bank.objection(signed, key -> pool.tookEffect(signed)))
            .collect(Collectors.toCollection(ArrayList::new));
    for (int i = 0; i < commands.size(); i++) {
      if (objections.get(i).isEmpty() && !pool.holds(commands.get(i))) {
        objections.set(i, admitAuthentic(commands.get(i), bank, now));
      }
    }
    return objections;
  }

  private Optional<String> admitAuthentic(Signed signed, Bank bank, long now) {
    if (signed.command() instanceof Command.Decree) {
      return admitDecree(signed, bank, now);
    }
    if (signed.command() instanceof Command.Submit submit
        && submit.sequence() <= bank.lastSequence(bank.indexOf(signed.signer()))) {
      tellAgain(signed.signer(), submit.sequence(), bank);
    } else if (!pool.tookEffect(signed) && isWithinShare(signed, bank, now)) {
      hold(signed, bank, now);
    }
    return Optional.empty();
  }

  /** Takes a command from another banker. */
  void takeOver(Memo.Forward forward, boolean leading, Bank bank, long now) {
    Signed command = forward.command();
    // The sender may have missed it in a snapshot, and will blame a leader that stays silent.
    boolean wanted = (forward.overdue() && leading) || !pool.wasOrdered(command);
    if (wanted && !pool.holds(command) && bank.objection(command).isEmpty()) {
      hold(command, bank, now);
    }
  }

  void hold(Signed authentic, Bank bank, long now) {
    pool.add(authentic, requireNonNull(bank.keyOf(authentic)), now);
  }

  /** A post that is still in flight needs no answer yet: its outcome is on its way. */
  private void tellAgain(String poster, long sequence, Bank bank) {
    long firstPost = requireNonNull(bank.roster().find(poster)).firstPost();
    ledger
        .find(poster, sequence)
        .filter(settled -> settled.notice().post() >= firstPost)
        .ifPresent(settled -> outgoing.tell(settled.notice(), settled.seal()));
  }

  private Optional<String> admitDecree(Signed authentic, Bank bank, long now) {
    if (bank.epochs().followFrom(authentic)) {
      return Optional.empty();
    }
    Optional<String> obstacle = bank.decrees().obstacle(authentic);
    if (obstacle.isEmpty()) {
      hold(authentic, bank, now);
    }
    return obstacle;
  }

  private boolean isWithinShare(Signed authentic, Bank bank, long now) {
    return rateLimit
        .map(gate -> gate.lets(authentic, requireNonNull(bank.keyOf(authentic)), bank, now))
        .orElse(true);
  }
}
