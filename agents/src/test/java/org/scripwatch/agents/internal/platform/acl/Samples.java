package org.scripwatch.agents.internal.platform.acl;

import jade.core.AID;
import jade.lang.acl.ACLCodec;
import jade.lang.acl.ACLMessage;
import jade.lang.acl.StringACLCodec;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.scripwatch.bank.internal.state.protocol.CheckRequest;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Grounds;
import org.scripwatch.bank.internal.state.protocol.Hash;
import org.scripwatch.bank.internal.state.protocol.MessageDetails;
import org.scripwatch.bank.internal.state.protocol.MessageDetails.Placement;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.bank.internal.state.protocol.Seal;
import org.scripwatch.bank.internal.state.protocol.Signed;
import org.scripwatch.conversation.Message;
import org.scripwatch.norms.Violation;
import org.scripwatch.ontology.Norm;
import org.scripwatch.scrip.Outcome;
import org.scripwatch.scrip.internal.rules.Wait;

/** A message of every kind, with a given text wherever one can stand. */
final class Samples {
  static final AID BANKER = new AID("banker-1@town", AID.ISGUID);
  static final AID MEMBER = new AID("member-1@town", AID.ISGUID);
  static final Hash COMMUNITY = Hash.of("town");

  /** One of the ways to read a message. */
  interface Reader {
    Object read(ACLMessage message) throws NotUnderstood;
  }

  /** A message, its reader, and what that should give. */
  record Sample(ACLMessage message, Reader reader, Object meaning) {
    Object read(ACLMessage received) throws NotUnderstood {
      return reader.read(received);
    }

    ACLMessage saying(String content) {
      ACLMessage changed = copy();
      changed.setContent(content);
      return changed;
    }

    ACLMessage copy() {
      return (ACLMessage) message.clone();
    }

    @Override
    public String toString() {
      return NotUnderstood.clip(message.getContent());
    }
  }

  private Samples() {}

  static List<Sample> all(String text) {
    Violation violation = new Violation(text, 0, Integer.MAX_VALUE, text);
    List<Sample> all = new ArrayList<>();
    for (Command command :
        List.of(
            new Command.Submit(1, text, text),
            new Command.Join(1_800_000_000_000L, text, text),
            new Command.Announce(2, text, 1L << 60),
            new Command.Leave(3),
            new Command.Propose(0),
            new Command.Refuse(Long.MAX_VALUE),
            new Command.Verdict(2, null),
            new Command.Verdict(2, violation),
            new Command.Verdict(2, violation, new Grounds("r" + text, List.of(1L, 5L))),
            new Command.Submit(
                1,
                text,
                text,
                new MessageDetails(text, text, List.of(), Map.of(), Placement.ANYWHERE)),
            new Command.Submit(
                2,
                text,
                text,
                new MessageDetails(
                    text,
                    text,
                    List.of(text, "r" + text),
                    Map.of(text, text, "f" + text, ""),
                    new Placement(text, 3, 1, -5, true))))) {
      all.add(of(new Signed(COMMUNITY, text, command, text)));
    }
    notices(text, violation).forEach(notice -> all.add(of(notice, new Seal(text))));
    Norm norm = new Norm(text, text, text);
    all.addAll(of(new Question.BalanceOf(text), new Answer.Balance(3)));
    all.addAll(of(new Question.AllBalances(), new Answer.Balances(Map.of(text, 3))));
    all.addAll(of(new Question.CheckRate(), new Answer.Rate(0.95)));
    all.addAll(of(new Question.NormsInForce(), new Answer.InForce(List.of(norm, norm))));
    all.addAll(
        of(
            new Question.ViolationsOf(7),
            new Answer.Violations(List.of(new Violation(text, 0, 1, text)))));
    all.add(new Sample(SubscriptionMessages.subscribe(BANKER), Samples::subscription, true));
    return all;
  }

  static Sample of(Signed signed) {
    return new Sample(
        CommandMessages.write(signed, MEMBER, List.of(BANKER)), CommandMessages::read, signed);
  }

  static Sample of(Command command) {
    return of(new Signed(COMMUNITY, "ann", command, "signature"));
  }

  static Sample of(Notice notice, Seal seal) {
    return new Sample(
        NoticeMessages.write(notice, seal, BANKER, MEMBER),
        NoticeMessages::read,
        new Sealed(notice, seal));
  }

  static List<Sample> of(Question question, Answer answer) {
    ACLMessage query = QueryMessages.ask(question, BANKER);
    return List.of(
        new Sample(query, Samples::readQuestion, question),
        new Sample(answer(query, answer), QueryMessages::readAnswer, answer));
  }

  static ACLMessage answer(ACLMessage query, Answer answer) {
    try {
      return QueryMessages.answer(query, question -> Optional.of(answer));
    } catch (NotUnderstood e) {
      throw new AssertionError(e);
    }
  }

  private static Question readQuestion(ACLMessage query) throws NotUnderstood {
    List<Question> asked = new ArrayList<>();
    QueryMessages.answer(
        query,
        question -> {
          asked.add(question);
          return Optional.empty();
        });
    return asked.get(0);
  }

  /** The message as another platform gets it: through FIPA's string encoding, in ASCII. */
  static ACLMessage abroad(ACLMessage message) throws ACLCodec.CodecException {
    StringACLCodec codec = new StringACLCodec();
    return codec.decode(codec.encode(message, "US-ASCII"), "US-ASCII");
  }

  private static boolean subscription(ACLMessage message) throws NotUnderstood {
    SubscriptionMessages.check(message);
    return true;
  }

  private static List<Notice> notices(String text, Violation violation) {
    Message message =
        new Message(text, text, List.of(text), Instant.ofEpochMilli(7), text, Map.of(text, text));
    List<Notice> notices =
        new ArrayList<>(
            List.of(
                new Notice.Recorded(text, 1, 2),
                new Notice.Called(text, 3, 4),
                new Notice.Hired(text, 3, 2, text),
                new Notice.Hired(
                    text,
                    3,
                    2,
                    text,
                    new CheckRequest(List.of(1L, 2L), List.of(message, message), 1, null)),
                new Notice.Hired(
                    text,
                    3,
                    2,
                    text,
                    new CheckRequest(
                        List.of(2L), List.of(message), 0, new CheckRequest.Due(text, text, 9))),
                new Notice.Breached(text, text, 2, text, List.of(text), text),
                new Notice.Rejected(text, 3),
                new Notice.Decided(
                    text, 1, 2, Outcome.FLAGGED, "m" + text, violation, Hash.of(text)),
                new Notice.Welcomed(text, 2),
                new Notice.Absent(text, 2),
                new Notice.Decided(text, 1, 2, Outcome.DISCARDED, "m" + text, violation),
                new Notice.Published(text, 2, text, true),
                new Notice.Published(text, 2, text, false)));
    for (Wait wait : Wait.values()) {
      notices.add(new Notice.Waiting(text, 1, 2, wait));
    }
    for (Outcome outcome : Outcome.values()) {
      notices.add(new Notice.Decided(text, 1, 2, outcome, null, null));
    }
    return notices;
  }
}
