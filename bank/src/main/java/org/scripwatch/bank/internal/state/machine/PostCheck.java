package org.scripwatch.bank.internal.state.machine;

import static java.util.Objects.requireNonNull;

import org.scripwatch.bank.internal.state.certificate.MissingTextException;
import org.scripwatch.bank.internal.state.certificate.NoticeTree;
import org.scripwatch.bank.internal.state.check.Examination;
import org.scripwatch.bank.internal.state.check.StandIns;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Grounds;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.bank.internal.state.protocol.Signed;
import org.scripwatch.input.BadInputException;
import org.scripwatch.norms.Norms;
import org.scripwatch.norms.Violation;
import org.scripwatch.norms.internal.Rules;
import org.scripwatch.scrip.internal.rules.WeighedVerdict;

/** The check of a plain post, whose monitor reads only its text. */
record PostCheck(long post, OpenPosts.Filed filed, Norms norms, int format, OpenPosts openPosts)
    implements Examination {
  @Override
  public String poster() {
    return filed.poster();
  }

  @Override
  public NoticeTree.Leaf hire(String monitor, long call) {
    return filed.quoting(new Notice.Hired(monitor, call, post, filed.submit().text()));
  }

  @Override
  public long quotedBy(Command.Verdict accusation) {
    return post;
  }

  @Override
  public WeighedVerdict weigh(Signed entry, StandIns standIns) {
    WeighedVerdict finding = Examination.finding(entry, this::holds);
    if (finding == WeighedVerdict.PROVEN) {
      openPosts.keepProof(post, entry);
    }
    return finding;
  }

  private boolean holds(Command.Verdict accusation) {
    if (filed.erased()) {
      throw new MissingTextException("a verdict");
    }
    String text = filed.submit().text();
    Violation evidence = requireNonNull(accusation.violation());
    return accusation.index() == 0
        && accusation.grounds().equals(Grounds.NONE)
        && (norms.verifies(text, evidence) || (format == 1 && heldOnALaterJdk(text, evidence)));
  }

  /** A ledger of format 1 does not say which JDK wrote it, and patterns then followed the JDK. */
  private boolean heldOnALaterJdk(String text, Violation evidence) {
    try {
      return Rules.of(norms)
          .violationsOnLaterJdks(evidence.norm(), text)
          .anyMatch(
              span ->
                  evidence.equals(
                      new Violation(
                          evidence.norm(),
                          text.codePointCount(0, span.start()),
                          text.codePointCount(0, span.end()),
                          span.of(text))));
    } catch (BadInputException customConditionFailed) {
      return false;
    }
  }
}
