package org.scripwatch.bank.internal.storage.audit;

import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.state.certificate.Certificate;
import org.scripwatch.bank.internal.state.certificate.Checkpoint;
import org.scripwatch.bank.internal.state.certificate.Council;
import org.scripwatch.bank.internal.state.certificate.Founding;
import org.scripwatch.bank.internal.state.machine.Block;
import org.scripwatch.bank.internal.state.machine.Snapshot;
import org.scripwatch.bank.internal.state.machine.Standing;
import org.scripwatch.bank.internal.state.machine.StoredBlock;
import org.scripwatch.bank.internal.state.protocol.Hash;
import org.scripwatch.bank.internal.state.protocol.Signed;
import org.scripwatch.bank.internal.storage.audit.AuditReport.Fault;

/**
 * An audit that goes on while the ledger grows, and stores none of it. Anybody may feed it: what no
 * quorum signed is ignored, so a fault is always the bankers' own.
 */
public final class RunningAudit {
  /** A fork further back still shows in the parent of every later block. */
  private static final int REMEMBERED = 1024;

  private final Hash community;
  private final Replay replay;
  private final NavigableMap<Long, Checkpoint> recent = new TreeMap<>();
  private @Nullable Snapshot end;
  private @Nullable Fault fault;

  /** Starts at the founding record. */
  public RunningAudit(Founding founding) {
    community = founding.community();
    replay = new Replay(founding);
    recent.put(0L, replay.bank().last());
  }

  /** The number of the last block that was found right. */
  public long height() {
    return recent.lastKey();
  }

  /** The bankers who certify the next block. */
  public Council council() {
    return replay.bank().council();
  }

  /** The figures of the replay. */
  public Standing standing() {
    return replay.bank().standing();
  }

  /** The first thing that a quorum certified and should not have. The audit ends there. */
  public Optional<Fault> fault() {
    return Optional.ofNullable(fault);
  }

  /** Holds a certificate against the one that was accepted for its block. */
  public void compare(Certificate certificate) {
    Checkpoint known = recent.get(certificate.block());
    if (fault == null
        && known != null
        && !known.equals(certificate.checkpoint())
        && replay.bank().epochs().certify(certificate)) {
      fault = conflictOver(known);
    }
  }

  /** Replays those of the blocks that are certified and come next. */
  public void follow(List<StoredBlock> storedBlocks) {
    for (StoredBlock stored : storedBlocks) {
      compare(stored.certificate());
      if (fault == null && stored.certificate().block() == height() + 1) {
        takeNext(stored);
      }
    }
  }

  private void takeNext(StoredBlock stored) {
    Certificate certificate = stored.certificate();
    Checkpoint last = replay.bank().last();
    if (stored.follows(replay.bank())) {
      replay(stored);
    } else if (!certificate.checkpoint().parent().equals(last.hash(community))
        && certificate.holdsIn(replay.bank().council())) {
      fault = conflictOver(last);
    }
  }

  private void replay(StoredBlock stored) {
    boolean senderMayBeWrong = stored.restsOnErasures(replay.bank());
    try {
      replay.bank().trust(stored.standIns());
      for (Signed command : stored.commands()) {
        replay.authenticate(command);
        replay.apply(command);
      }
      Block block = replay.close(stored.certificate());
      end = new Snapshot(stored.certificate(), block.image());
      recent.put(height() + 1, block.checkpoint());
      recent.headMap(height() - REMEMBERED).clear();
    } catch (FaultException broken) {
      if (senderMayBeWrong) {
        replay.rewind(end);
      } else {
        fault = broken.fault();
      }
    }
  }

  private static Fault conflictOver(Checkpoint known) {
    return new Fault(
        known.position(), "the bankers certified two histories up to block " + known.block());
  }
}
