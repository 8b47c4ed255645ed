package org.scripwatch.bank.internal.storage.audit;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.scripwatch.bank.internal.replica.LoneBank;
import org.scripwatch.bank.internal.state.certificate.BankerIdentity;
import org.scripwatch.bank.internal.state.certificate.Certificate;
import org.scripwatch.bank.internal.state.certificate.Checkpoint;
import org.scripwatch.bank.internal.state.certificate.Founding;
import org.scripwatch.bank.internal.state.keys.Identity;
import org.scripwatch.bank.internal.state.keys.Secret;
import org.scripwatch.bank.internal.state.machine.Bank;
import org.scripwatch.bank.internal.state.machine.Block;
import org.scripwatch.bank.internal.state.machine.Entry;
import org.scripwatch.bank.internal.state.machine.StoredBlock;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Hash;
import org.scripwatch.bank.internal.state.protocol.Signed;
import org.scripwatch.bank.internal.storage.BankerFiles;
import org.scripwatch.bank.internal.storage.CommunitySpec;
import org.scripwatch.bank.internal.storage.Ledger;
import org.scripwatch.scrip.internal.settings.Scenario;
import org.scripwatch.scrip.internal.settings.Settings;

/** A ledger written by a test that holds every banker's key, and so can certify anything. */
public final class History {
  public final Founding founding;
  public final Bank bank;
  public final List<StoredBlock> storedBlocks = new ArrayList<>();

  private final Secret secret;
  private final List<Block> blocks = new ArrayList<>();

  /** Of members a and b. The same secret gives the same founding record. */
  public History(Secret secret, int bankers) {
    this.secret = secret;
    Settings settings = Settings.read(Scenario.empty(), 2, true, warning -> {});
    var charter = new Founding.Charter("test", settings, LoneBank.NORMS, OptionalLong.empty());
    founding = new CommunitySpec(charter, List.of("a", "b"), bankers).founding(secret);
    bank = new Bank(founding);
  }

  /** The first post, in four blocks: submitted, every banker's reveal, proposed, approved. */
  public History post(String text) {
    add(List.of(byMember("a", new Command.Submit(1, "", text))));
    add(founding.council().seats().keySet().stream().map(seat -> reveal(seat, 1)).toList());
    add(List.of(byMember("b", new Command.Propose(1))));
    return add(List.of(byMember("b", new Command.Verdict(1, null))));
  }

  /** Adds an honest block. */
  public History add(List<Signed> commands) {
    commands.forEach(bank::apply);
    Block block = bank.closeBlock(blocks.size() + 1L).orElseThrow();
    blocks.add(block);
    storedBlocks.add(new StoredBlock(certify(block.checkpoint()), commands, List.of()));
    return this;
  }

  /** A next block that a quorum certifies without running the rules. */
  public StoredBlock corrupt(Signed command) {
    Checkpoint last = bank.last();
    Checkpoint next =
        new Checkpoint(
            0,
            last.block() + 1,
            last.index() + 1,
            last.position() + 1,
            last.hash(founding.community()),
            Entry.chain(founding, last.log(), command),
            last.state(),
            Hash.ZERO);
    return new StoredBlock(certify(next), List.of(command), List.of());
  }

  public Signed byMember(String member, Command command) {
    return secret.member(member).sign(founding.community(), command);
  }

  public Signed byBanker(int seat, Command command) {
    return banker(seat).sign(founding.community(), command);
  }

  /** Opens one of a seat's shares in the first draw; it is committed to share 1. */
  public Signed reveal(int seat, long share) {
    Identity banker = banker(seat);
    return byBanker(seat, new Command.Reveal(1, banker.share(share), banker.commitment(2)));
  }

  public Certificate signedBy(Checkpoint checkpoint, int... seats) {
    SortedMap<Integer, String> signatures = new TreeMap<>();
    for (int seat : seats) {
      signatures.put(seat, banker(seat).sign(checkpoint.line(founding.community())));
    }
    return new Certificate(checkpoint, signatures);
  }

  /** Stores the first blocks as a seat's ledger. Each seat has heard from another quorum. */
  Path write(Path folder, int seat, int height) {
    Path file = BankerFiles.ledgerFile(folder, seat);
    int seats = founding.council().seats().size();
    int[] signers =
        IntStream.range(0, founding.council().quorum()).map(i -> (seat + i) % seats).toArray();
    try (Ledger ledger = Ledger.create(file, founding)) {
      blocks.subList(0, height).forEach(b -> ledger.append(b, signedBy(b.checkpoint(), signers)));
      ledger.commit();
    }
    return file;
  }

  private Certificate certify(Checkpoint checkpoint) {
    return signedBy(checkpoint, IntStream.range(0, founding.council().quorum()).toArray());
  }

  private Identity banker(int seat) {
    return secret.banker(BankerIdentity.nameOf(seat));
  }
}
