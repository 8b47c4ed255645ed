package org.scripwatch.agents.internal.roles.lookup;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.state.check.WaitingPost;
import org.scripwatch.bank.internal.state.machine.Bank;
import org.scripwatch.bank.internal.state.protocol.Hash;
import org.scripwatch.bank.internal.state.protocol.Line;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.bank.internal.storage.Ledger;
import org.scripwatch.input.internal.Words;
import org.scripwatch.scrip.internal.rules.Wait;

/**
 * The answer to a lookup of a post: whether it is recorded, waits or is settled.
 *
 * @param post its number, or 0 if the bank knows no such post
 * @param waitingFor why it cannot move, if it cannot
 * @param outcome null until it is settled
 * @param erased whether the operator has had its text erased
 * @param otherText whether its text is known, and is not the one that was asked about
 */
public record PostRecord(
    long post,
    String poster,
    @Nullable Wait waitingFor,
    Notice.@Nullable Decided outcome,
    boolean erased,
    boolean otherText) {

  static PostRecord of(long post, Bank bank, Ledger ledger, @Nullable Hash text) {
    Notice.Decided outcome = ledger.outcomeOf(post).orElse(null);
    Optional<String> poster =
        bank.openPosts().submissionOf(post).isPresent()
            ? Optional.of(bank.openPosts().posterOf(post))
            : bank.conversations().flatMap(all -> all.senderOfUnsettled(post));
    if (outcome == null && poster.isEmpty()) {
      return new PostRecord(0, "", null, null, false, false);
    }
    boolean otherText =
        text != null
            && ledger.posts().textOf(post).filter(own -> !Hash.of(own).equals(text)).isPresent();
    if (outcome != null) {
      return new PostRecord(
          post, outcome.member(), null, outcome, ledger.isErased(post), otherText);
    }
    Wait wait =
        bank.waiting().stream()
            .filter(one -> one.post() == post)
            .map(WaitingPost::reason)
            .findFirst()
            .orElse(null);
    return new PostRecord(post, poster.orElseThrow(), wait, null, false, otherText);
  }

  /** Reads an answer. */
  public static PostRecord read(String answer) {
    Line line = Line.read(answer);
    return new PostRecord(
        line.number(),
        line.text(),
        Words.parse(Wait.class, line.text()).orElse(null),
        Optional.of(line.text())
            .filter(text -> !text.isEmpty())
            .map(Notice.Decided::parse)
            .orElse(null),
        line.flag(),
        line.flag());
  }

  String line() {
    return Line.of(
        post,
        poster,
        waitingFor == null ? "" : Words.of(waitingFor),
        outcome == null ? "" : outcome.line(),
        erased,
        otherText);
  }
}
