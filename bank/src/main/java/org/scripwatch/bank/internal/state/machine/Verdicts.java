package org.scripwatch.bank.internal.state.machine;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.scripwatch.bank.internal.state.conversation.Conversations;
import org.scripwatch.bank.internal.state.conversation.Transcripts;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Erased;
import org.scripwatch.bank.internal.state.protocol.Hash;
import org.scripwatch.bank.internal.state.protocol.Signed;
import org.scripwatch.scrip.internal.rules.Finding;
import org.scripwatch.scrip.internal.rules.Rulebook;

/**
 * Weighs monitors' verdicts. A replay cannot weigh one whose text was erased since, and takes the
 * result from what the block stores. If that is wrong, the block does not match its certificate.
 */
final class Verdicts {
  private final Rulebook rulebook;
  private final OpenPosts openPosts;
  private final Optional<Conversations> conversations;
  private final boolean canErase;
  private final List<Hash> falseAccusations = new ArrayList<>();
  private List<Hash> stored = List.of();

  Verdicts(
      Rulebook rulebook,
      OpenPosts openPosts,
      Optional<Conversations> conversations,
      boolean canErase) {
    this.rulebook = rulebook;
    this.openPosts = openPosts;
    this.conversations = conversations;
    this.canErase = canErase;
  }

  /** Takes the stand-ins of the block that is replayed next. */
  void trust(List<Hash> standIns) {
    stored = standIns;
  }

  List<Hash> stored() {
    return stored;
  }

  /** Ends a block, and gives the fingerprints of its false accusations in conversations. */
  List<Hash> closeBlock() {
    List<Hash> found = List.copyOf(falseAccusations);
    falseAccusations.clear();
    stored = List.of();
    return found;
  }

  boolean takesEffect(int monitor, Signed entry) {
    long call = ((Command.Verdict) Erased.remainsOf(entry)).call();
    if (!rulebook.takesVerdict(call, monitor)) {
      return false;
    }
    long check = rulebook.postCheckedBy(monitor, call).orElseThrow();
    Optional<Transcripts> transcripts =
        conversations.filter(all -> all.owns(check)).map(Conversations::transcripts);
    Finding finding = weigh(check, entry, transcripts);
    if (finding == Finding.PROVEN && check > 0) {
      openPosts.keepProof(check, entry);
    } else if (finding == Finding.UNPROVEN && canErase && transcripts.isPresent()) {
      falseAccusations.add(entry.fingerprint());
    }
    return rulebook.verdict(call, monitor, finding);
  }

  private Finding weigh(long check, Signed entry, Optional<Transcripts> transcripts) {
    Command.Verdict verdict = (Command.Verdict) Erased.remainsOf(entry);
    boolean erased = entry.command() instanceof Erased;
    if (verdict.violation() == null) {
      return erased ? Finding.UNPROVEN : Finding.APPROVED;
    }
    boolean holds;
    if (erased) {
      // An erasure leaves the violation only in a verdict that proved it.
      holds = check > 0;
    } else if (transcripts.isEmpty()) {
      holds = openPosts.verifies(check, verdict);
    } else if (transcripts.get().lacksText(check)) {
      holds = !stored.contains(entry.fingerprint());
    } else {
      holds = transcripts.get().verifies(check, verdict);
    }
    return holds ? Finding.PROVEN : Finding.UNPROVEN;
  }
}
