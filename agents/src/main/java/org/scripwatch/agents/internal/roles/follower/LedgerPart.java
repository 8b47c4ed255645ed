package org.scripwatch.agents.internal.roles.follower;

import jade.lang.acl.ACLMessage;
import java.util.List;
import java.util.Optional;
import org.scripwatch.bank.internal.state.certificate.Certificate;
import org.scripwatch.bank.internal.state.machine.StoredBlock;
import org.scripwatch.scrip.internal.rules.StateReader;
import org.scripwatch.scrip.internal.rules.StateWriter;

/**
 * A banker's answer to a follower. It is not signed, since its certificates speak for themselves.
 *
 * @param earlier for blocks that the follower has already, to show that the banker's are the same
 * @param storedBlocks the blocks that were asked for, as far as they may be shown and fit a message
 */
record LedgerPart(List<Certificate> earlier, List<StoredBlock> storedBlocks) {
  static final String PROTOCOL = "scripwatch-ledger";
  private static final String LANGUAGE = "scripwatch-ledger-1";

  /** Asks for the ledger from a block on. */
  static ACLMessage question(long from) {
    ACLMessage question = new ACLMessage(ACLMessage.QUERY_REF);
    question.setProtocol(PROTOCOL);
    question.setLanguage(LANGUAGE);
    question.setContent(Long.toString(from));
    return question;
  }

  /** The part in a message, if there is one. Nothing in it is verified. */
  static Optional<LedgerPart> in(ACLMessage message) {
    if (message.getPerformative() != ACLMessage.INFORM || !message.hasByteSequenceContent()) {
      return Optional.empty();
    }
    try {
      StateReader in = new StateReader(message.getByteSequenceContent());
      return Optional.of(
          new LedgerPart(
              in.list(() -> Certificate.parse(in.text())), in.list(() -> StoredBlock.read(in))));
    } catch (IllegalArgumentException malformed) {
      return Optional.empty();
    }
  }

  ACLMessage inReplyTo(ACLMessage question) {
    ACLMessage answer = question.createReply();
    answer.setPerformative(ACLMessage.INFORM);
    answer.setLanguage(LANGUAGE);
    StateWriter out = new StateWriter();
    out.each(earlier, certificate -> out.text(certificate.text()));
    out.each(storedBlocks, stored -> stored.writeTo(out));
    answer.setByteSequenceContent(out.toBytes());
    return answer;
  }
}
