package org.scripwatch.agents.internal.roles.operator;

import jade.core.AID;
import jade.lang.acl.ACLMessage;
import jade.lang.acl.MessageTemplate;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.scripwatch.agents.internal.platform.behaviours.Directory;
import org.scripwatch.bank.internal.state.certificate.EpochProof;
import org.scripwatch.bank.internal.state.certificate.Seals;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Signed;
import org.scripwatch.scrip.internal.rules.StateReader;
import org.scripwatch.scrip.internal.rules.StateWriter;

/**
 * Requests for a decree, and questions for epochs. Both name the last epoch that their sender
 * knows, and both are answered with the proofs of the later epochs. They are bytes and not SL,
 * since only our own agents read them.
 */
final class DecreeMessages {
  static final String DECREES = "scripwatch-decree";
  static final String EPOCHS = "scripwatch-epochs";
  private static final String LANGUAGE = "scripwatch-decree-1";

  /** A question, which a request extends by its decree. */
  record Petition(int knownEpoch, Optional<Signed> decree) {}

  private DecreeMessages() {}

  static MessageTemplate template(String protocol, int performative) {
    return MessageTemplate.and(
        MessageTemplate.MatchProtocol(protocol), MessageTemplate.MatchPerformative(performative));
  }

  static ACLMessage write(Petition petition) {
    boolean request = petition.decree().isPresent();
    ACLMessage message = new ACLMessage(request ? ACLMessage.REQUEST : ACLMessage.QUERY_REF);
    message.setProtocol(request ? DECREES : EPOCHS);
    StateWriter out = new StateWriter().number(petition.knownEpoch());
    petition.decree().ifPresent(decree -> decree.writeTo(out));
    return fill(message, out);
  }

  static ACLMessage question(int knownEpoch, AID banker) {
    ACLMessage question = write(new Petition(knownEpoch, Optional.empty()));
    question.addReceiver(banker);
    return question;
  }

  /** Empty if the message is malformed, or carries a command that is no decree. */
  static Optional<Petition> petitionIn(ACLMessage message) {
    boolean request = message.getPerformative() == ACLMessage.REQUEST;
    return read(
            message,
            in ->
                new Petition(in.count(), request ? Optional.of(Signed.read(in)) : Optional.empty()))
        .filter(petition -> petition.knownEpoch() >= 0)
        .filter(
            petition ->
                petition.decree().stream()
                    .allMatch(signed -> signed.command() instanceof Command.Decree));
  }

  static ACLMessage answer(ACLMessage petition, List<EpochProof> epochProofs) {
    ACLMessage answer = petition.createReply();
    answer.setPerformative(ACLMessage.INFORM);
    StateWriter out = new StateWriter();
    return fill(answer, out.each(epochProofs, handover -> handover.writeTo(out)));
  }

  /** Learns what an answer proves, and says whether that was anything. */
  static boolean learn(ACLMessage answer, Seals seals, Directory directory) {
    boolean learnt = false;
    for (EpochProof next :
        read(answer, in -> in.list(() -> EpochProof.read(in))).orElse(List.of())) {
      learnt |= seals.learn(next);
    }
    if (learnt) {
      directory.expect(seals.epochs().council().seats().keySet());
    }
    return learnt;
  }

  private static ACLMessage fill(ACLMessage message, StateWriter content) {
    message.setLanguage(LANGUAGE);
    message.setByteSequenceContent(content.toBytes());
    return message;
  }

  private static <T> Optional<T> read(ACLMessage message, Function<StateReader, T> reader) {
    try {
      return message.hasByteSequenceContent()
          ? Optional.of(reader.apply(new StateReader(message.getByteSequenceContent())))
          : Optional.empty();
    } catch (IllegalArgumentException malformed) {
      return Optional.empty();
    }
  }
}
