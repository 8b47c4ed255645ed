package org.scripwatch.bank.internal.state.machine;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.state.certificate.Checkpoint;
import org.scripwatch.bank.internal.state.certificate.Council;
import org.scripwatch.bank.internal.state.certificate.Epochs;
import org.scripwatch.bank.internal.state.certificate.Founding;
import org.scripwatch.bank.internal.state.certificate.NoticeTree;
import org.scripwatch.bank.internal.state.check.Proof;
import org.scripwatch.bank.internal.state.check.StandIns;
import org.scripwatch.bank.internal.state.check.WaitingPost;
import org.scripwatch.bank.internal.state.conversation.Conversations;
import org.scripwatch.bank.internal.state.conversation.format2.Format2Conversations;
import org.scripwatch.bank.internal.state.image.HashedText;
import org.scripwatch.bank.internal.state.image.RecordTrie;
import org.scripwatch.bank.internal.state.image.Rows;
import org.scripwatch.bank.internal.state.image.StateImage;
import org.scripwatch.bank.internal.state.keys.PublicKey;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Erased;
import org.scripwatch.bank.internal.state.protocol.Hash;
import org.scripwatch.bank.internal.state.protocol.MessageDetails;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.bank.internal.state.protocol.OutboxBatch;
import org.scripwatch.bank.internal.state.protocol.Signed;
import org.scripwatch.bank.internal.state.traffic.Traffic;
import org.scripwatch.scrip.internal.rules.Event;
import org.scripwatch.scrip.internal.rules.Rulebook;
import org.scripwatch.scrip.internal.rules.SeedUse;
import org.scripwatch.scrip.internal.rules.Start;
import org.scripwatch.scrip.internal.rules.StateReader;
import org.scripwatch.scrip.internal.rules.StateWriter;

/** Runs the rulebook on signed commands, and gathers those that take effect into blocks. */
public final class Bank {
  private final Founding founding;
  private final Roster roster;
  private final Leavers leavers = new Leavers();
  private final Admission admission;
  private final OpenPosts openPosts;
  private final Rulebook rulebook;
  private final CouncilState councilState;
  private final Epochs epochs;
  private final Decrees decrees;
  private final Optional<Conversations> conversations;
  private final Optional<Traffic> traffic;
  private final Signers signers;
  private final Checks checks;
  private final Effects effects;
  private final List<Entry> entries = new ArrayList<>();
  private Checkpoint last;
  private long position;
  private Hash log;

  /** The bank as it was founded. */
  public Bank(Founding founding) {
    this.founding = founding;
    roster = new Roster(founding);
    epochs = new Epochs(founding);
    openPosts = new OpenPosts(founding, epochs, roster, leavers);
    rulebook =
        new Rulebook(
            founding.settings(),
            founding
                .succession()
                .map(from -> from.balances().stream().mapToInt(Integer::intValue).toArray())
                .orElseGet(() -> Start.equal(founding.settings())),
            founding.isLive(),
            founding.format() == 1 ? SeedUse.KEPT : SeedUse.USED_ONCE,
            this::note);
    founding.succession().ifPresent(from -> rulebook.inherit(from.lastPost(), from.suspended()));
    admission = new Admission(founding, roster, leavers, openPosts, rulebook);
    StandIns standIns = new StandIns(founding.canErase());
    traffic =
        founding.hasAssignments()
            ? Optional.of(new Traffic(founding, epochs, rulebook, admission, openPosts, standIns))
            : Optional.empty();
    conversations =
        founding
            .charter()
            .messages()
            .map(
                rules ->
                    traffic.isPresent()
                        ? traffic.get()
                        : new Format2Conversations(
                            founding, epochs, rulebook, admission, openPosts));
    checks = new Checks(rulebook, roster, openPosts, conversations, standIns);
    decrees = new Decrees(founding, rulebook, epochs, roster::indexOf, admission, conversations);
    councilState = new CouncilState(founding, epochs, rulebook, admission, conversations, traffic);
    signers = new Signers(founding, roster, admission, epochs, decrees, traffic);
    effects =
        new Effects(
            founding,
            roster,
            admission,
            openPosts,
            rulebook,
            councilState,
            decrees,
            checks,
            conversations,
            traffic);
    last = Checkpoint.founded(founding.community());
    log = last.log();
  }

  /** The bank as it stood at a snapshot, which the caller has reason to trust. */
  public static Bank restore(Founding founding, Snapshot snapshot) {
    Bank bank = new Bank(founding);
    bank.last = snapshot.checkpoint();
    bank.position = bank.last.position();
    bank.log = bank.last.log();
    StateReader in = snapshot.image().body();
    bank.rulebook.readFrom(in);
    Iterator<HashedText> bulk = snapshot.image().bulk().iterator();
    bank.openPosts.readFrom(in, bulk);
    bank.decrees.readFrom(in, bulk);
    bank.councilState.readFrom(in);
    bank.conversations.ifPresent(all -> all.readFrom(in, snapshot.image()));
    // A lone banker has no colleague to notice that it went on from another state.
    if (!bank.image().digest().equals(bank.last.state())) {
      throw new IllegalStateException("block " + bank.last.block() + " does not restore exactly");
    }
    return bank;
  }

  /** What is wrong with a command's origin or size, if anything. Only others may be applied. */
  public Optional<String> objection(Signed signed) {
    return objection(signed, key -> key.signed(signed));
  }

  /** The same, for a caller that may know already whether a key signed it. */
  public Optional<String> objection(Signed signed, Predicate<PublicKey> isSignedBy) {
    return signed.isErased()
        ? Optional.of("what is left of an erased entry is no command")
        : signers.objection(signed, isSignedBy);
  }

  /**
   * The same for an entry of a ledger. The rules themselves verify that the operator had it erased.
   */
  public Optional<String> objectionToEntry(Signed entry) {
    return entry.command() instanceof Erased
        ? Optional.empty()
        : signers.objection(entry, key -> key.signed(entry));
  }

  /** The key that must have signed a command; null if its signer is unknown. */
  public @Nullable PublicKey keyOf(Signed signed) {
    return signers.keyOf(signed);
  }

  /**
   * Whether only commands {@link Command.OfDraw} take effect just now. Once shares are out,
   * somebody may know the seed, so nothing that the draw depends on may change until it is made.
   */
  public boolean isDrawing() {
    return founding.format() > 1 && councilState.beacon().isWanted();
  }

  /** Whether a command has to wait until the draw is made. */
  public boolean defers(Command command) {
    return isDrawing() && !(command instanceof Command.OfDraw);
  }

  /**
   * Whether a command is a post or a batch on record, or a verdict in an ended call, and so is
   * void.
   */
  public boolean isSpent(Signed signed) {
    if (signed.command() instanceof Command.Submit submit) {
      int member = indexOf(signed.signer());
      return member == Rulebook.NOBODY || submit.sequence() <= lastSequence(member);
    } else if (signed.command() instanceof OutboxBatch batch) {
      return traffic.orElseThrow().outboxes().isSpent(signed.signer(), batch);
    }
    return signed.command() instanceof Command.Verdict verdict && rulebook.isOver(verdict.call());
  }

  /**
   * Applies an authentic command, or an entry that was erased. One that has no effect gives false
   * and is not recorded.
   */
  public boolean apply(Signed signed) {
    if (defers(signed.command())) {
      return false;
    }
    long post = founding.canErase() ? checks.quotedBy(signed) : 0;
    boolean tookEffect = effects.takesEffect(signed, post, position + 1);
    Optional<Proof> proof = checks.takeProof();
    if (!tookEffect) {
      return false;
    }
    conversations.ifPresent(Conversations::proceed);
    log = Entry.chain(founding, log, signed);
    entries.add(new Entry(++position, signed, log, post, proof));
    return true;
  }

  /** Takes a stored block's stand-ins for erased texts, before its commands are applied. */
  public void trust(List<Hash> standIns) {
    checks.standIns.trust(standIns);
  }

  /** Ends the block of the batch at this index of the Raft log, if it has an entry. */
  public Optional<Block> closeBlock(long index) {
    if (entries.isEmpty()) {
      return Optional.empty();
    }
    long number = last.block() + 1;
    Council council = council();
    Optional<Notice.Decreed> decreed = decrees.closeBlock();
    conversations.ifPresent(all -> all.closeBlock(isDrawing()));
    councilState.closeBlock(number, council);
    List<NoticeTree.Leaf> leaves =
        Stream.concat(decreed.stream().map(NoticeTree.Leaf::new), openPosts.takeNotices().stream())
            .toList();
    List<Notice> notices = leaves.stream().map(NoticeTree.Leaf::notice).toList();
    NoticeTree tree = new NoticeTree(leaves, checks.standIns.stored());
    List<Hash> standIns =
        Stream.concat(tree.textHashes().stream(), checks.standIns.closeBlock().stream()).toList();
    decreed.ifPresent(notice -> decrees.file(notice, number, tree.path(0)));
    StateImage image = image();
    Hash parent = last.hash(founding.community());
    last =
        new Checkpoint(
            council.epoch(), number, index, position, parent, log, image.digest(), tree.root());
    Block block = new Block(last, council, List.copyOf(entries), notices, tree, image, standIns);
    entries.clear();
    return Optional.of(block);
  }

  private void note(Event event) {
    checks.note(event);
  }

  /** The posts that cannot move; only a live community tells. */
  public List<WaitingPost> waiting() {
    return founding.isLive()
        ? Stream.concat(checks.waiting().stream(), traffic.stream().flatMap(Traffic::unpaid))
            .toList()
        : List.of();
  }

  /** Whether a message names one that is not recorded yet, and whose sender may still submit it. */
  public boolean awaitsPredecessor(MessageDetails message) {
    return effects.awaitsPredecessor(message);
  }

  /**
   * Whether a text that the rules may still need is erased, which only a replay of old blocks can
   * meet.
   */
  public boolean lacksTexts() {
    return openPosts.lacksTexts() || conversations.filter(Conversations::lacksTexts).isPresent();
  }

  /** The conversations, to read, if the community takes messages. */
  public Optional<Conversations> conversations() {
    return conversations;
  }

  /** The same in ledger format 3. */
  public Optional<Traffic> traffic() {
    return traffic;
  }

  /** Whether every post has its outcome, and no deadline waits for its check. */
  public boolean isAtRest() {
    return rulebook.postsInFlight() == 0 && traffic.map(Traffic::isAtRest).orElse(true);
  }

  /** The state now, which must be between two blocks. */
  public StateImage image() {
    StateWriter out = new StateWriter();
    List<HashedText> bulk = new ArrayList<>();
    rulebook.writeTo(out);
    openPosts.writeTo(out, bulk);
    decrees.writeTo(out, bulk);
    councilState.writeTo(out);
    return conversations
        .map(all -> all.image(out, bulk))
        .orElseGet(() -> new StateImage(out.toBytes(), bulk, RecordTrie.EMPTY, Rows.Frozen.NONE));
  }

  /** The checkpoint of the last block. */
  public Checkpoint last() {
    return last;
  }

  /** A member's index, or {@link Rulebook#NOBODY}. */
  public int indexOf(String member) {
    return roster.indexOf(member);
  }

  /** The members, to read. */
  public Roster roster() {
    return roster;
  }

  /** The member of this name, or else the last to have left under it. */
  public Optional<Roster.Member> lastCalled(String name) {
    return admission.lastCalled(name);
  }

  /** The GUID that a member last announced. A leaver's last outcomes still go there. */
  public Optional<String> addressOf(String member) {
    return lastCalled(member).map(Roster.Member::address).filter(address -> !address.isEmpty());
  }

  /** How many more posts a member may submit before one of its own is settled. */
  public long roomForPosts(int member) {
    return admission.roomForPosts(member);
  }

  /** The posts in flight, to read. */
  public OpenPosts openPosts() {
    return openPosts;
  }

  /** What a member of a live community, or one to be, must number its commands after. */
  public LastNumbers numbersOf(String name, PublicKey key) {
    return admission.numbersOf(name, key);
  }

  /** The sequence number of a member's last post on record. */
  public long lastSequence(int member) {
    return openPosts.lastSequence(member);
  }

  /** The position up to which every submitted post is settled, so that its text may be shown. */
  public long settledThrough() {
    return Math.min(
            openPosts.oldestPosition().orElse(position + 1),
            traffic.map(all -> all.outboxes().oldestPosition()).orElse(Long.MAX_VALUE))
        - 1;
  }

  /** The record that this bank started from. */
  public Founding founding() {
    return founding;
  }

  /** Who certifies the next block. */
  public Council council() {
    return councilState.council();
  }

  /** The councils and norms so far, to read. */
  public Epochs epochs() {
    return epochs;
  }

  /** The operator's part of the state, to read. */
  public Decrees decrees() {
    return decrees;
  }

  /** The bankers' part of the state, to read. */
  public CouncilState councilState() {
    return councilState;
  }

  /** The mechanism's state, to read; only {@link #apply} may change it. */
  public Rulebook rulebook() {
    return rulebook;
  }

  /** A copy of the figures that callers report. */
  public Standing standing() {
    return Standing.of(roster, rulebook, position, log, conversations);
  }
}
