package org.scripwatch.agents.internal.hosting.service.format2;

import static java.util.Objects.requireNonNull;

import jade.lang.acl.ACLMessage;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.scripwatch.agents.internal.roles.member.Receipt;
import org.scripwatch.bank.internal.state.certificate.Seals;
import org.scripwatch.bank.internal.state.protocol.Base64Url;
import org.scripwatch.bank.internal.state.protocol.Line;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.bank.internal.state.protocol.Seal;

/**
 * What one container's service tells another's about a message. It travels as a parameter, which is
 * taken off before an agent sees the message.
 *
 * @param conversation the bank's name for it
 * @param sequence its number among its sender's submissions, or 0 if that is not known
 * @param proof only under {@code discard}
 */
record Stamp(String conversation, long sequence, @Nullable Proof proof) {
  private static final String PARAMETER = "scripwatch";

  /**
   * The bank's word on a message, and what it takes to rebuild that message's submission.
   *
   * @param toAll whether it was submitted for all its receivers at once, or for this one alone
   * @param part counts the messages that go one way in place of a discarded one
   */
  record Proof(
      Notice.Decided decided, Seal seal, String signature, long heard, boolean toAll, int part) {
    /** The evidence stays behind, since it quotes what was discarded. */
    static Proof of(Receipt receipt, String signature, boolean toAll) {
      return new Proof(
          receipt.decided().withoutExcerpt(),
          Seals.withoutExcerpt(receipt.decided(), receipt.seal()),
          signature,
          requireNonNull(receipt.submit().message()).placement().heard(),
          toAll,
          0);
    }

    Proof forPart(int number) {
      return new Proof(decided, seal, "", 0, false, number);
    }
  }

  void putOn(ACLMessage message) {
    String line = Line.of(conversation, sequence);
    if (proof != null) {
      line +=
          "\t"
              + Line.of(
                  proof.decided().line(),
                  proof.seal().text(),
                  proof.signature(),
                  proof.heard(),
                  proof.toAll(),
                  proof.part());
    }
    message.addUserDefinedParameter(
        PARAMETER, "_" + Base64Url.encode(line.getBytes(StandardCharsets.US_ASCII)));
  }

  /** Takes it off a message; empty if there is none that can be read. */
  static Optional<Stamp> takeFrom(ACLMessage message) {
    if (!(message.clearUserDefinedParameter(PARAMETER) instanceof String text) || text.isEmpty()) {
      return Optional.empty();
    }
    try {
      Line line =
          Line.read(new String(Base64Url.decode(text.substring(1)), StandardCharsets.US_ASCII));
      return Optional.of(
          new Stamp(
              line.text(),
              line.number(),
              line.hasNext()
                  ? new Proof(
                      Notice.Decided.parse(line.text()),
                      new Seal(line.text()),
                      line.text(),
                      line.number(),
                      line.flag(),
                      line.count())
                  : null));
    } catch (IllegalArgumentException malformed) {
      return Optional.empty();
    }
  }
}
