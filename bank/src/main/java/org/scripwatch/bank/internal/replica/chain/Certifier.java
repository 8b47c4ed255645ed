package org.scripwatch.bank.internal.replica.chain;

import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.scripwatch.bank.internal.replica.seat.BankerConfig;
import org.scripwatch.bank.internal.state.certificate.Certificate;
import org.scripwatch.bank.internal.state.certificate.Checkpoint;
import org.scripwatch.bank.internal.state.certificate.Council;
import org.scripwatch.bank.internal.state.certificate.Dispute;
import org.scripwatch.bank.internal.state.keys.Identity;
import org.scripwatch.bank.internal.state.keys.Verifier;
import org.scripwatch.bank.internal.state.machine.Block;
import org.scripwatch.bank.internal.storage.Journal;

/**
 * Signs each block's checkpoint, and collects the other bankers' signatures into a certificate. Two
 * that differ are a dispute. The paper calls this comparing notes (section 2.4).
 */
public final class Certifier {
  /** How many blocks, before and after the last certified one, an endorsement is kept for. */
  private static final int WINDOW = 256;

  private final Identity identity;
  private final int seat;
  private final Journal journal;
  private final Verifier verifier;
  private final Consumer<Dispute> disputes;
  private final NavigableMap<Long, SortedMap<Integer, Certificate>> heard = new TreeMap<>();
  private final NavigableMap<Long, Certificate> certificates = new TreeMap<>();
  private long lastCertified;

  public Certifier(
      Identity identity,
      int seat,
      Journal journal,
      BankerConfig config,
      Consumer<Dispute> disputes) {
    this.identity = identity;
    this.seat = seat;
    this.journal = journal;
    verifier = config.verifier();
    this.disputes = disputes;
  }

  /** Signs a block's checkpoint, unless this banker has ever signed another for that block. */
  public Optional<Certificate> endorse(Block block) {
    Checkpoint checkpoint = block.checkpoint();
    Council council = block.council();
    if (!council.seats().containsKey(seat)
        || !journal.recordSigning(block.number(), checkpoint.hash(council.community()))) {
      return Optional.empty();
    }
    Certificate endorsement =
        Certificate.endorsement(
            checkpoint, seat, identity.sign(checkpoint.line(council.community())));
    file(seat, endorsement);
    return Optional.of(endorsement);
  }

  /** This banker's endorsement of a block, to send again. */
  public Optional<Certificate> own(long block) {
    return Optional.ofNullable(heardOn(block).get(seat));
  }

  /** Takes another seat's endorsement. */
  public void hear(int from, Certificate endorsement, Council council, long certified) {
    if (Math.abs(endorsement.block() - certified) <= WINDOW
        && !endorsement.equals(heardOn(endorsement.block()).get(from))
        && endorsement.signatures().size() == 1
        && endorsement.signatures().containsKey(from)
        && endorsement.isSignedIn(council, verifier)) {
      file(from, endorsement);
    }
  }

  /** The block's certificate, once a quorum has endorsed just its checkpoint. */
  public Optional<Certificate> certificateOf(Block block) {
    SortedMap<Integer, String> signatures = new TreeMap<>();
    for (var endorsed : heardOn(block.number()).entrySet()) {
      if (endorsed.getValue().checkpoint().equals(block.checkpoint())
          && block.council().seats().containsKey(endorsed.getKey())) {
        signatures.putAll(endorsed.getValue().signatures());
      }
    }
    return signatures.size() >= block.council().quorum()
        ? Optional.of(new Certificate(block.checkpoint(), signatures))
        : Optional.empty();
  }

  /** Whether the bankers have split so that no checkpoint of this block can get a quorum. */
  public boolean isDeadlocked(Block block) {
    Map<Checkpoint, Integer> support = new HashMap<>();
    Map<Integer, Certificate> endorsements = new TreeMap<>(heardOn(block.number()));
    endorsements.keySet().retainAll(block.council().seats().keySet());
    endorsements.values().forEach(one -> support.merge(one.checkpoint(), 1, Integer::sum));
    int silent = block.council().seats().size() - endorsements.size();
    return support.size() > 1
        && support.values().stream().allMatch(count -> count + silent < block.council().quorum());
  }

  /** A block is certified; whoever endorsed something else is in dispute with it. */
  public void certified(Certificate certificate) {
    lastCertified = certificate.block();
    certificates.put(lastCertified, certificate);
    heardOn(lastCertified).values().forEach(endorsement -> compare(endorsement, certificate));
    heard.headMap(lastCertified - WINDOW).clear();
    certificates.headMap(lastCertified - WINDOW).clear();
  }

  private void file(int from, Certificate endorsement) {
    long block = endorsement.block();
    Map<Integer, Certificate> endorsements = heard.computeIfAbsent(block, b -> new TreeMap<>());
    endorsements.values().forEach(earlier -> compare(endorsement, earlier));
    endorsements.putIfAbsent(from, endorsement);
    Certificate certificate = certificates.get(block);
    if (certificate != null) {
      compare(endorsement, certificate);
    }
  }

  private void compare(Certificate endorsement, Certificate other) {
    if (!endorsement.checkpoint().equals(other.checkpoint())) {
      disputes.accept(new Dispute(endorsement, other));
    }
  }

  private Map<Integer, Certificate> heardOn(long block) {
    Map<Integer, Certificate> endorsements = heard.get(block);
    return endorsements == null ? Map.of() : endorsements;
  }
}
