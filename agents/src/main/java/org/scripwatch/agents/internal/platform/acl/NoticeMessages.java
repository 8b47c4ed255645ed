package org.scripwatch.agents.internal.platform.acl;

import static org.scripwatch.agents.internal.platform.acl.Content.required;

import jade.content.Concept;
import jade.content.Predicate;
import jade.content.onto.basic.Action;
import jade.core.AID;
import jade.domain.FIPANames.InteractionProtocol;
import jade.lang.acl.ACLMessage;
import jade.lang.acl.MessageTemplate;
import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.state.protocol.CheckRequest;
import org.scripwatch.bank.internal.state.protocol.Hash;
import org.scripwatch.bank.internal.state.protocol.Line;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.bank.internal.state.protocol.Seal;
import org.scripwatch.norms.Violation;
import org.scripwatch.ontology.Absent;
import org.scripwatch.ontology.Breached;
import org.scripwatch.ontology.Check;
import org.scripwatch.ontology.Decided;
import org.scripwatch.ontology.Examine;
import org.scripwatch.ontology.HasBalance;
import org.scripwatch.ontology.Post;
import org.scripwatch.ontology.Published;
import org.scripwatch.ontology.ScripwatchOntology;
import org.scripwatch.ontology.Submit;
import org.scripwatch.ontology.Violates;
import org.scripwatch.ontology.Waiting;
import org.scripwatch.ontology.Welcomed;
import org.scripwatch.scrip.Outcome;
import org.scripwatch.scrip.internal.rules.Wait;

/** The bank's certified notices as messages to members and subscribers. */
public final class NoticeMessages {
  /** Matches the messages that claim to be notices. */
  public static final MessageTemplate TEMPLATE =
      MessageTemplate.or(
          Header.template(
              InteractionProtocol.FIPA_CONTRACT_NET,
              ACLMessage.CFP,
              ACLMessage.ACCEPT_PROPOSAL,
              ACLMessage.REJECT_PROPOSAL),
          MessageTemplate.or(
              Header.template(
                  InteractionProtocol.FIPA_REQUEST, ACLMessage.AGREE, ACLMessage.INFORM),
              Header.template(InteractionProtocol.FIPA_SUBSCRIBE, ACLMessage.INFORM)));

  /** An assignment travels as its certified line, since SL would cost more than its checks. */
  private static final String LINE = "scripwatch-line";

  private static final String SEAL = "seal";
  private static final String FINGERPRINT = "fingerprint";

  private NoticeMessages() {}

  /**
   * Addresses a notice. {@link Notice.Waiting} gets a conversation of its own, since FIPA-Request
   * ends with its first INFORM.
   */
  public static ACLMessage write(Notice notice, Seal seal, AID banker, AID to) {
    ACLMessage message = message(notice, banker, to);
    message.setSender(banker);
    message.addReceiver(to);
    Header.put(message, SEAL, seal.text());
    return message;
  }

  /** Reads a notice. */
  public static Sealed read(ACLMessage message) throws NotUnderstood {
    return read(message, false);
  }

  /** The same for a member who may get transcripts, which are longer than any one command. */
  public static Sealed read(ACLMessage message, boolean takesMessages) throws NotUnderstood {
    Header.require(TEMPLATE, message, "a notice");
    Notice common =
        takesMessages && LINE.equals(message.getLanguage())
            ? assigned(message)
            : NoticeForms.read(message);
    Notice notice = common != null ? common : parse(message, takesMessages);
    return new Sealed(notice, new Seal(Header.get(message, SEAL)));
  }

  private static Notice assigned(ACLMessage message) throws NotUnderstood {
    try {
      return Notice.Hired.parseAssigned(String.valueOf(message.getContent()));
    } catch (IllegalArgumentException malformed) {
      throw new NotUnderstood("the assignment is malformed: " + malformed.getMessage());
    }
  }

  private static Notice parse(ACLMessage message, boolean takesMessages) throws NotUnderstood {
    Content content =
        Content.of(
                message,
                !(takesMessages && message.getPerformative() == ACLMessage.ACCEPT_PROPOSAL))
            .atMost(2);
    return switch (message.getPerformative()) {
      case ACLMessage.AGREE -> recorded(SlTerms.readUnconditionalAct(content, Submit.class).post());
      case ACLMessage.CFP -> called(content);
      case ACLMessage.ACCEPT_PROPOSAL ->
          hired(SlTerms.readUnconditionalAct(content, Concept.class));
      case ACLMessage.REJECT_PROPOSAL ->
          rejected(SlTerms.readUnconditionalAct(content, Check.class));
      default ->
          InteractionProtocol.FIPA_SUBSCRIBE.equalsIgnoreCase(message.getProtocol())
              ? subscribed(content.atMost(1).get(0, Predicate.class))
              : progress(content, fingerprintIn(message));
    };
  }

  private static ACLMessage message(Notice notice, AID banker, AID to) {
    String member = notice.member();
    if (notice instanceof Notice.Recorded recorded) {
      Post post = new Post(recorded.post(), member, recorded.sequence(), null, null);
      return Content.fill(
          inRequest(ACLMessage.AGREE, "submit-" + recorded.sequence()),
          SlTerms.action(banker, new Submit(post)),
          SlTerms.TRUE);
    } else if (notice instanceof Notice.Waiting waiting) {
      Post post = new Post(waiting.post(), member, waiting.sequence(), null, null);
      return Content.fill(
          inRequest(ACLMessage.INFORM, "waiting-" + waiting.post()),
          new Waiting(post, Waiting.Need.valueOf(waiting.reason().name())));
    } else if (notice instanceof Notice.Called called) {
      return NoticeForms.CALLED.fill(
          Header.inCall(ACLMessage.CFP, called.call()),
          to,
          called.call(),
          member,
          (long) called.balance());
    } else if (notice instanceof Notice.Hired hired) {
      return message(hired, to);
    } else if (notice instanceof Notice.Rejected rejected) {
      return Content.fill(
          Header.inCall(ACLMessage.REJECT_PROPOSAL, rejected.call()),
          SlTerms.action(to, new Check(rejected.call(), member, null)),
          SlTerms.TRUE);
    } else if (notice instanceof Notice.Decided decided) {
      return message(decided);
    } else if (notice instanceof Notice.Welcomed welcomed) {
      return Content.fill(
          inRequest(ACLMessage.INFORM, "announce-" + welcomed.number()),
          new Welcomed(member, welcomed.number()));
    } else if (notice instanceof Notice.Absent absent) {
      return Content.fill(
          inRequest(ACLMessage.INFORM, "absent-" + absent.number()),
          new Absent(member, absent.number()));
    } else if (notice instanceof Notice.Breached breach) {
      return Content.fill(
          inRequest(ACLMessage.INFORM, "breach-" + breach.post()),
          ConversationTerms.breached(breach));
    }
    Notice.Published published = (Notice.Published) notice;
    Post post = new Post(published.post(), member, null, null, published.text());
    return Content.fill(
        Header.message(
            ACLMessage.INFORM,
            InteractionProtocol.FIPA_SUBSCRIBE,
            SubscriptionMessages.CONVERSATION),
        new Published(post, published.checked()));
  }

  private static ACLMessage message(Notice.Hired hired, AID to) {
    ACLMessage message = Header.inCall(ACLMessage.ACCEPT_PROPOSAL, hired.call());
    CheckRequest request = hired.request();
    if (hired.assignment() != null) {
      message.setLanguage(LINE);
      message.setOntology(ScripwatchOntology.NAME);
      message.setContent(hired.line());
      return message;
    } else if (request == null) {
      return NoticeForms.HIRED.fill(
          message, to, hired.call(), hired.member(), hired.post(), hired.text());
    }
    Check check =
        new Check(
            hired.call(), hired.member(), new Post(hired.post(), null, null, null, hired.text()));
    return Content.fill(
        message, SlTerms.action(to, ConversationTerms.examine(check, request)), SlTerms.TRUE);
  }

  private static ACLMessage message(Notice.Decided notice) {
    ACLMessage message = inRequest(ACLMessage.INFORM, "submit-" + notice.sequence());
    Post post = new Post(notice.post(), notice.member(), notice.sequence(), null, null);
    Decided decided =
        new Decided(post, Decided.Outcome.valueOf(notice.outcome().name()), notice.monitor());
    if (notice.fingerprint() != null) {
      Header.put(message, FINGERPRINT, notice.fingerprint().toString());
    }
    Violation violation = notice.violation();
    String monitor = notice.monitor();
    if (violation == null && monitor != null && notice.outcome() == Outcome.PUBLISHED) {
      return NoticeForms.APPROVED.fill(
          message, notice.post(), notice.member(), notice.sequence(), monitor);
    }
    return violation == null
        ? Content.fill(message, decided)
        : Content.fill(message, decided, new Violates(post, SlTerms.violation(violation)));
  }

  private static ACLMessage inRequest(int performative, String conversation) {
    return Header.message(performative, InteractionProtocol.FIPA_REQUEST, conversation);
  }

  private static Notice.Recorded recorded(Post post) throws NotUnderstood {
    return new Notice.Recorded(
        required(post.author(), "author"),
        required(post.sequence(), "sequence"),
        required(post.number(), "number"));
  }

  private static Notice called(Content content) throws NotUnderstood {
    long call = SlTerms.readAct(content.get(0, Action.class), Check.class).call();
    HasBalance balance = content.get(1, HasBalance.class);
    return new Notice.Called(balance.member(), call, balance.units());
  }

  private static Notice hired(Concept act) throws NotUnderstood {
    Check check =
        act instanceof Examine examine ? examine.check() : Content.expect(act, Check.class);
    Post post = required(check.post(), "post");
    long number = required(post.number(), "number");
    return new Notice.Hired(
        required(check.monitor(), "monitor"),
        check.call(),
        number,
        required(post.text(), "text"),
        act instanceof Examine examine ? ConversationTerms.read(examine, number) : null);
  }

  private static Notice rejected(Check check) throws NotUnderstood {
    return new Notice.Rejected(required(check.monitor(), "monitor"), check.call());
  }

  private static Notice subscribed(Predicate news) throws NotUnderstood {
    if (news instanceof Breached breached) {
      return ConversationTerms.read(breached);
    }
    Published published = Content.expect(news, Published.class);
    Post post = published.post();
    return new Notice.Published(
        required(post.author(), "author"),
        required(post.number(), "number"),
        required(post.text(), "text"),
        published.checked());
  }

  static @Nullable Hash fingerprintIn(ACLMessage message) throws NotUnderstood {
    try {
      return message.getAllUserDefinedParameters().get(FINGERPRINT) == null
          ? null
          : Line.read(Header.get(message, FINGERPRINT)).hash();
    } catch (IllegalArgumentException e) {
      throw new NotUnderstood("the parameter fingerprint is no hash");
    }
  }

  private static Notice progress(Content content, @Nullable Hash fingerprint) throws NotUnderstood {
    Predicate first = content.get(0, Predicate.class);
    if (first instanceof Waiting waiting && content.size() == 1) {
      Notice.Recorded post = recorded(waiting.post());
      return new Notice.Waiting(
          post.member(), post.sequence(), post.post(), Wait.valueOf(waiting.need().name()));
    } else if (first instanceof Welcomed welcomed && content.size() == 1) {
      return new Notice.Welcomed(welcomed.member(), welcomed.number());
    } else if (first instanceof Absent absent && content.size() == 1) {
      return new Notice.Absent(absent.member(), absent.number());
    } else if (first instanceof Breached breached && content.size() == 1) {
      return ConversationTerms.read(breached);
    }
    Decided decided = Content.expect(first, Decided.class);
    if ("".equals(decided.monitor())) {
      // The certified line spells "no monitor" so, and a seal must fit one notice only.
      throw new NotUnderstood(":monitor is empty");
    }
    Violation violation = null;
    if (content.size() == 2) {
      Violates violates = content.get(1, Violates.class);
      if (!violates.post().equals(decided.post())) {
        throw new NotUnderstood("decided and violates speak of different posts");
      }
      violation = SlTerms.readViolation(violates.violation());
    }
    Notice.Recorded post = recorded(decided.post());
    return new Notice.Decided(
        post.member(),
        post.sequence(),
        post.post(),
        Outcome.valueOf(decided.outcome().name()),
        decided.monitor(),
        violation,
        fingerprint);
  }
}
