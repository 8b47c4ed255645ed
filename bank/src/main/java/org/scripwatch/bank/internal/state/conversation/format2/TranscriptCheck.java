package org.scripwatch.bank.internal.state.conversation.format2;

import java.util.List;
import java.util.stream.Stream;
import org.scripwatch.bank.internal.state.certificate.NoticeTree;
import org.scripwatch.bank.internal.state.check.Examination;
import org.scripwatch.bank.internal.state.check.StandIns;
import org.scripwatch.bank.internal.state.conversation.Posts;
import org.scripwatch.bank.internal.state.protocol.CheckRequest;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Hash;
import org.scripwatch.bank.internal.state.protocol.Line;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.bank.internal.state.protocol.Signed;
import org.scripwatch.norms.Norms;
import org.scripwatch.scrip.internal.rules.WeighedVerdict;

/**
 * The check of a message, or of an obligation that it opened. The monitor gets a transcript, and
 * its accusation is verified against the same one.
 *
 * @param seen the messages of that transcript, in their order
 */
record TranscriptCheck(
    Remembered subject,
    List<Remembered> seen,
    CheckRequest request,
    Norms norms,
    Posts posts,
    boolean canErase)
    implements Examination {
  @Override
  public long post() {
    return subject.post;
  }

  @Override
  public String poster() {
    return subject.sender;
  }

  /** The notice's salt is lost as soon as any message in it is erased. */
  @Override
  public NoticeTree.Leaf hire(String monitor, long call) {
    Notice notice = new Notice.Hired(monitor, call, subject.post, "", request);
    if (lacksText()) {
      return new NoticeTree.Leaf(notice, null, true);
    }
    Object[] salts = seen.stream().flatMap(message -> Stream.ofNullable(message.salt)).toArray();
    return new NoticeTree.Leaf(
        notice, canErase && salts.length > 0 ? Hash.of(Line.of(salts)) : null, false);
  }

  /** A breach has no excerpt. */
  @Override
  public long quotedBy(Command.Verdict accusation) {
    return request.due() == null ? subject.post : 0;
  }

  @Override
  public WeighedVerdict weigh(Signed entry, StandIns standIns) {
    WeighedVerdict finding =
        Examination.finding(
            entry,
            verdict ->
                lacksText()
                    ? !standIns.recalls(entry.fingerprint())
                    : request.verifies(verdict, norms));
    if (finding == WeighedVerdict.UNPROVEN) {
      standIns.note(entry.fingerprint());
    } else if (finding == WeighedVerdict.PROVEN && request.due() == null) {
      posts.keepProof(subject.post, entry);
    }
    return finding;
  }

  private boolean lacksText() {
    return seen.stream().anyMatch(Remembered::lacksText);
  }
}
