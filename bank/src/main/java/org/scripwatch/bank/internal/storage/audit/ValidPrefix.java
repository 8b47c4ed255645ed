package org.scripwatch.bank.internal.storage.audit;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.state.certificate.Certificate;
import org.scripwatch.bank.internal.state.certificate.Founding;
import org.scripwatch.bank.internal.state.machine.Bank;
import org.scripwatch.bank.internal.state.machine.Block;
import org.scripwatch.bank.internal.state.machine.Entry;
import org.scripwatch.bank.internal.state.machine.Snapshot;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Erased;
import org.scripwatch.bank.internal.state.protocol.Inherit;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.input.BadInputException;

/**
 * All that an audit can vouch for in a ledger: the bank after its last sound block, and how its
 * posts ended.
 *
 * @param file null if no ledger has a sound block
 * @param settled by their numbers
 * @param faults what is wrong with each ledger that was tried, this one included
 */
public record ValidPrefix(
    @Nullable Path file, Bank bank, List<Inherit.Earlier> settled, Map<Path, String> faults) {
  /** From whichever of these ledgers of the community goes furthest. */
  public static ValidPrefix ofBest(List<Path> ledgers, Founding founding) {
    Map<Path, String> faults = new LinkedHashMap<>();
    Collector best = new Collector(null, founding);
    for (Path ledger : ledgers) {
      Collector collector = new Collector(ledger, founding);
      try {
        AuditReport report = Audit.of(ledger, collector);
        if (report.council() != null
            && !report.council().community().equals(founding.community())) {
          faults.put(ledger, "it is another community's");
        } else if (report.fault() != null) {
          faults.put(
              ledger, "at position " + report.fault().position() + ", " + report.fault().cause());
        }
      } catch (BadInputException e) {
        if (e.getCause() instanceof ClassNotFoundException) {
          throw e;
        }
        faults.put(ledger, "" + e.getMessage());
      }
      boolean sound = !faults.containsKey(ledger);
      if (collector.height() > best.height() || (collector.height() == best.height() && sound)) {
        best = collector;
      }
    }
    Bank bank = best.end == null ? new Bank(founding) : Bank.restore(founding, best.end);
    return new ValidPrefix(best.file, bank, List.copyOf(best.settled.values()), faults);
  }

  /** Whether it ends before its ledger does. */
  public boolean isPartial() {
    return file == null || faults.containsKey(file);
  }

  private static final class Collector implements Audit.Reader {
    final @Nullable Path file;
    final Founding wanted;
    final SortedMap<Long, Inherit.Earlier> settled = new TreeMap<>();
    final Map<Long, String> references = new HashMap<>();
    @Nullable Snapshot end;

    Collector(@Nullable Path file, Founding wanted) {
      this.file = file;
      this.wanted = wanted;
    }

    long height() {
      return end == null ? 0 : end.checkpoint().block();
    }

    @Override
    public void read(Founding founding, Block block, Certificate certificate) {
      if (!founding.community().equals(wanted.community())) {
        return;
      }
      end = new Snapshot(certificate, block.image());
      for (Entry entry : block.entries()) {
        Command command = Erased.remainsOf(entry.command());
        if (command instanceof Command.Submit submit && entry.post() > 0) {
          references.put(entry.post(), submit.reference());
        } else if (command instanceof Inherit inherit) {
          inherit.posts().forEach(post -> settled.put(post.outcome().post(), post));
        }
      }
      for (Notice notice : block.notices()) {
        if (notice instanceof Notice.Decided decided) {
          settled.put(
              decided.post(),
              new Inherit.Earlier(
                  requireNonNullElse(references.remove(decided.post()), ""), decided));
        }
      }
    }
  }
}
