package org.scripwatch.bank.internal.faults;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.scripwatch.bank.internal.state.machine.Bank;
import org.scripwatch.bank.internal.state.machine.Beacon;
import org.scripwatch.bank.internal.state.machine.Block;
import org.scripwatch.bank.internal.state.machine.Snapshot;
import org.scripwatch.bank.internal.state.machine.StoredBlock;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Hash;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.bank.internal.state.protocol.Signed;
import org.scripwatch.bank.internal.storage.Ledger;

/** Holds each draw in a ledger to what it would have given had its shares come at once. */
final class DrawCheck {
  /** Stands in for the notices of erased posts, which this check does not compare. */
  private static final List<Hash> ANY_TEXTS = Collections.nCopies(10_000, Hash.ZERO);

  private DrawCheck() {}

  static void run(Ledger ledger, Checks checks) {
    List<StoredBlock> stored =
        LongStream.rangeClosed(1, ledger.height()).mapToObj(ledger::storedBlock).toList();
    Bank bank = new Bank(ledger.founding());
    List<Block> blocks = stored.stream().map(block -> block.replayOn(bank).orElseThrow()).toList();
    Map<Long, List<Signed>> shares = new TreeMap<>();
    Map<Long, Integer> lastShareIn = new HashMap<>();
    for (int i = 0; i < stored.size(); i++) {
      for (Signed signed : stored.get(i).commands()) {
        if (signed.command() instanceof Command.Reveal reveal) {
          shares.computeIfAbsent(reveal.draw(), draw -> new ArrayList<>()).add(signed);
          lastShareIn.put(reveal.draw(), i);
        }
      }
    }
    for (int i = 0; i < blocks.size(); i++) {
      Bank undisturbed =
          Bank.restore(
              ledger.founding(), new Snapshot(stored.get(i).certificate(), blocks.get(i).image()));
      Beacon.OpenDraw open = undisturbed.councilState().beacon().openDraw().orElse(null);
      if (open != null && open.block() == i + 1 && shares.containsKey(open.draw())) {
        shares.get(open.draw()).forEach(undisturbed::apply);
        undisturbed.trust(ANY_TEXTS);
        List<String> expected = calledIn(undisturbed.closeBlock(0).orElseThrow());
        List<String> actual = calledIn(blocks.get(lastShareIn.get(open.draw())));
        checks.require(
            Collections.indexOfSubList(actual, expected) >= 0,
            "the order of commands changed a draw",
            open);
      }
    }
  }

  private static List<String> calledIn(Block block) {
    return block.notices().stream()
        .filter(Notice.Called.class::isInstance)
        .map(Notice::line)
        .toList();
  }
}
