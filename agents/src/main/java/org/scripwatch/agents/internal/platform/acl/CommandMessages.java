package org.scripwatch.agents.internal.platform.acl;

import static org.scripwatch.agents.internal.platform.acl.Form.Blank.ACTOR;
import static org.scripwatch.agents.internal.platform.acl.Form.Blank.NUMBER;
import static org.scripwatch.agents.internal.platform.acl.Form.Blank.TEXT;

import jade.content.AgentAction;
import jade.content.Predicate;
import jade.content.onto.basic.Action;
import jade.content.onto.basic.Done;
import jade.content.onto.basic.Result;
import jade.core.AID;
import jade.domain.FIPANames.InteractionProtocol;
import jade.lang.acl.ACLMessage;
import jade.lang.acl.MessageTemplate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Grounds;
import org.scripwatch.bank.internal.state.protocol.Hash;
import org.scripwatch.bank.internal.state.protocol.MessageDetails;
import org.scripwatch.bank.internal.state.protocol.OutboxBatch;
import org.scripwatch.bank.internal.state.protocol.Signed;
import org.scripwatch.norms.Violation;
import org.scripwatch.ontology.Accusation;
import org.scripwatch.ontology.Announce;
import org.scripwatch.ontology.Check;
import org.scripwatch.ontology.Join;
import org.scripwatch.ontology.Leave;
import org.scripwatch.ontology.Post;
import org.scripwatch.ontology.Send;
import org.scripwatch.ontology.Submit;

/** A member's signed commands as messages to the bankers. */
public final class CommandMessages {
  /** Matches the messages that claim to be commands. */
  public static final MessageTemplate TEMPLATE =
      MessageTemplate.or(
          Header.template(InteractionProtocol.FIPA_REQUEST, ACLMessage.REQUEST),
          Header.template(
              InteractionProtocol.FIPA_CONTRACT_NET,
              ACLMessage.PROPOSE,
              ACLMessage.REFUSE,
              ACLMessage.INFORM));

  /**
   * The most code points in a post; a longer one is not understood. However a text of this length
   * is encoded, every notice that carries it stays readable.
   */
  public static final int LONGEST_POST = 1 << 20;

  private static final String COMMUNITY = "community";
  private static final String SIGNER = "signer";
  private static final String SIGNATURE = "signature";
  private static final String NO_AGREE = "no-agree";

  private static final Form SUBMISSION =
      new Form(
          v ->
              List.of(
                  SlTerms.action(
                      v.actor(0),
                      new Submit(new Post(null, null, v.number(1), v.text(2), v.text(3))))),
          ACTOR,
          NUMBER,
          TEXT,
          TEXT);
  private static final Form ANSWER =
      new Form(v -> List.of(check(v.actor(0), v.number(1)), SlTerms.TRUE), ACTOR, NUMBER);
  private static final Form APPROVAL =
      new Form(v -> List.of(new Done(check(v.actor(0), v.number(1)))), ACTOR, NUMBER);

  private CommandMessages() {}

  /**
   * Addresses a command to the bankers.
   *
   * @throws IllegalArgumentException for a banker's own command, or if there is no banker
   */
  public static ACLMessage write(Signed signed, AID sender, List<AID> bankers) {
    if (bankers.isEmpty()) {
      throw new IllegalArgumentException("a command needs a banker to go to");
    }
    ACLMessage message = message(signed.command(), sender, bankers.get(0));
    message.setSender(sender);
    bankers.forEach(message::addReceiver);
    Header.put(message, COMMUNITY, signed.community().toString());
    Header.put(message, SIGNER, signed.signer());
    Header.put(message, SIGNATURE, signed.signature());
    return message;
  }

  /**
   * Tells the bankers that the poster has no use for the AGREE, which FIPA-Request leaves optional.
   */
  static void waiveAgreement(ACLMessage submission) {
    Header.put(submission, NO_AGREE, "");
  }

  /** Whether the poster has no use for the AGREE. */
  public static boolean waivesAgreement(ACLMessage submission) {
    return Header.has(submission, NO_AGREE);
  }

  /** Reads a command. Its signature is still to be verified. */
  public static Signed read(ACLMessage message) throws NotUnderstood {
    Header.require(TEMPLATE, message, "a command");
    Command command = fromForm(message);
    if (command == null) {
      command = command(message.getPerformative(), Content.of(message));
    }
    return new Signed(
        community(message), Header.get(message, SIGNER), command, Header.get(message, SIGNATURE));
  }

  private static ACLMessage message(Command command, AID sender, AID banker) {
    if (command instanceof Command.Submit submit) {
      MessageDetails details = submit.message();
      if (details == null) {
        return SUBMISSION.fill(
            inRequest(command), banker, submit.sequence(), submit.reference(), submit.text());
      }
      Post post = new Post(null, null, submit.sequence(), submit.reference(), submit.text());
      return request(command, banker, ConversationTerms.send(post, details));
    } else if (command instanceof Command.OfMembership change) {
      return request(command, banker, act(change));
    } else if (command instanceof Command.Propose propose) {
      return ANSWER.fill(Header.inCall(ACLMessage.PROPOSE, propose.call()), sender, propose.call());
    } else if (command instanceof Command.Refuse refuse) {
      return ANSWER.fill(Header.inCall(ACLMessage.REFUSE, refuse.call()), sender, refuse.call());
    } else if (command instanceof Command.Verdict verdict) {
      ACLMessage message = Header.inCall(ACLMessage.INFORM, verdict.call());
      Violation violation = verdict.violation();
      return violation == null
          ? APPROVAL.fill(message, sender, verdict.call())
          : Content.fill(
              message,
              new Result(check(sender, verdict.call()), claim(violation, verdict.grounds())));
    }
    throw new IllegalArgumentException("a banker's own command never travels in SL: " + command);
  }

  /** Says that a join, an announcement or a leave is on record; the caller addresses it. */
  public static ACLMessage done(Command.OfMembership change, AID banker) {
    return Content.fill(
        new ACLMessage(ACLMessage.INFORM), new Done(SlTerms.action(banker, act(change))));
  }

  private static AgentAction act(Command.OfMembership change) {
    if (change instanceof Command.Join join) {
      return new Join(join.number(), join.key(), join.ticket());
    } else if (change instanceof Command.Announce here) {
      return new Announce(here.number(), here.address(), here.lastSequence());
    } else if (change instanceof Command.Leave leave) {
      return new Leave(leave.number());
    }
    throw Command.unhandled(change);
  }

  private static Object claim(Violation violation, Grounds grounds) {
    return grounds.equals(Grounds.NONE)
        ? SlTerms.violation(violation)
        : new Accusation(SlTerms.violation(violation), grounds.receiver(), grounds.witnesses());
  }

  /** The id that the bank gives the conversation of a member's command. */
  public static String conversationOf(Command command) {
    if (command instanceof OutboxBatch batch) {
      return "batch-" + batch.first();
    }
    boolean inCall =
        command instanceof Command.Propose
            || command instanceof Command.Refuse
            || command instanceof Command.Verdict;
    // Each of a member's commands has its number right after its kind.
    Object kind = command instanceof Command.Submit ? "submit" : command.fields().get(0);
    return (inCall ? "call" : kind) + "-" + command.fields().get(1);
  }

  private static ACLMessage request(Command command, AID banker, AgentAction act) {
    return Content.fill(inRequest(command), SlTerms.action(banker, act));
  }

  private static ACLMessage inRequest(Command command) {
    return Header.message(
        ACLMessage.REQUEST, InteractionProtocol.FIPA_REQUEST, conversationOf(command));
  }

  private static Action check(AID monitor, long call) {
    return SlTerms.action(monitor, new Check(call, null, null));
  }

  private static @Nullable Command fromForm(ACLMessage message) {
    int performative = message.getPerformative();
    Form form =
        performative == ACLMessage.REQUEST
            ? SUBMISSION
            : performative == ACLMessage.INFORM ? APPROVAL : ANSWER;
    Form.Values values = form.read(message);
    if (values == null) {
      return null;
    }
    return switch (performative) {
      case ACLMessage.REQUEST ->
          new Command.Submit(values.number(1), values.text(2), values.text(3));
      case ACLMessage.PROPOSE -> new Command.Propose(values.number(1));
      case ACLMessage.REFUSE -> new Command.Refuse(values.number(1));
      default -> new Command.Verdict(values.number(1), null);
    };
  }

  private static Command command(int performative, Content content) throws NotUnderstood {
    return switch (performative) {
      case ACLMessage.REQUEST -> requested(content.atMost(1).get(0, Action.class));
      case ACLMessage.PROPOSE ->
          new Command.Propose(SlTerms.readUnconditionalAct(content, Check.class).call());
      case ACLMessage.REFUSE ->
          new Command.Refuse(
              SlTerms.readAct(content.atMost(2).get(0, Action.class), Check.class).call());
      default -> verdict(content.atMost(1).get(0, Predicate.class));
    };
  }

  private static Command requested(Action action) throws NotUnderstood {
    Object act = action.getAction();
    if (act instanceof Join join) {
      return new Command.Join(join.number(), join.key(), join.ticket());
    } else if (act instanceof Announce here) {
      return new Command.Announce(here.number(), here.address(), here.sequence());
    } else if (act instanceof Leave leave) {
      return new Command.Leave(leave.number());
    } else if (act instanceof Send send) {
      return submit(send.message().post(), ConversationTerms.read(send));
    }
    return submit(SlTerms.readAct(action, Submit.class).post(), null);
  }

  private static Command submit(Post post, @Nullable MessageDetails details) throws NotUnderstood {
    String text = Content.required(post.text(), "text");
    if (text.codePointCount(0, text.length()) > LONGEST_POST) {
      throw new NotUnderstood("the post is longer than " + LONGEST_POST + " code points");
    }
    return new Command.Submit(
        Content.required(post.sequence(), "sequence"),
        Content.required(post.reference(), "reference"),
        text,
        details);
  }

  private static Command verdict(Predicate report) throws NotUnderstood {
    if (report instanceof Result result) {
      long call = SlTerms.readAct(result.getAction(), Check.class).call();
      return result.getValue() instanceof Accusation claim
          ? new Command.Verdict(
              call,
              SlTerms.readViolation(claim.violation()),
              new Grounds(claim.receiver(), claim.witnesses()))
          : new Command.Verdict(call, SlTerms.readViolation(result.getValue()));
    }
    Done done = Content.expect(report, Done.class);
    return new Command.Verdict(SlTerms.readAct(done.getAction(), Check.class).call(), null);
  }

  private static Hash community(ACLMessage message) throws NotUnderstood {
    try {
      return Hash.parse(Header.get(message, COMMUNITY));
    } catch (IllegalArgumentException e) {
      throw new NotUnderstood("the parameter community must be 64 hexadecimal digits");
    }
  }
}
