package org.scripwatch.agents.internal.roles.banker;

import static org.assertj.core.api.Assertions.assertThat;

import jade.core.Agent;
import jade.lang.acl.ACLMessage;
import jade.lang.acl.MessageTemplate;
import jade.proto.ContractNetResponder;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.scripwatch.agents.internal.platform.acl.CommandBundle;
import org.scripwatch.agents.internal.platform.acl.CommandMessages;
import org.scripwatch.agents.internal.platform.acl.NotUnderstood;
import org.scripwatch.agents.internal.platform.acl.NoticeMessages;
import org.scripwatch.agents.internal.platform.acl.QueryMessages;
import org.scripwatch.agents.internal.platform.acl.Question;
import org.scripwatch.agents.internal.platform.acl.Replies;
import org.scripwatch.agents.internal.platform.acl.Sealed;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.bank.internal.state.protocol.Signed;

/** JADE's own AchieveREInitiator and ContractNetResponder against real bankers. */
class RequestsIT extends OnAPlatform {
  private static final List<String> FROM_EACH = Collections.nCopies(4, "INFORM");

  @Test
  void eachOfFourBankersAnswersEachRequestOnceAndOurOwnMembersHearFromOne() throws Exception {
    found(4, USUAL);
    Agent agent = town.visitor();
    String key = town.secret.member("new").publicKey().toString();
    Command join = new Command.Join(1, key, "");
    Command announce = new Command.Announce(2, agent.getName(), 0);
    Command submit = new Command.Submit(1, "", "hello");

    for (Command command : List.of(join, join, announce, announce)) {
      assertThat(request(agent, "new", command).replies()).as("%s", command).isEqualTo(FROM_EACH);
    }
    assertThat(request(agent, "new", new Command.Leave(1)).replies())
        .isEqualTo(Collections.nCopies(4, "REFUSE"));
    assertThat(request(agent, "new", new Command.Leave(3)).replies()).isEqualTo(FROM_EACH);
    for (int time = 0; time < 2; time++) {
      Requester poster = request(agent, "member-5", submit);
      assertThat(poster.lastReplies()).isEqualTo(FROM_EACH);
      for (ACLMessage reply : poster.heard) {
        Sealed sealed = NoticeMessages.read(reply);
        assertThat(town.seals.holds(sealed.notice(), sealed.seal())).isTrue();
      }
      assertThat(poster.heard).extracting(ACLMessage::getSender).containsAll(town.bankers());
    }

    town.post("member-1", "by a member of our own", null);
    assertThat(town.heard)
        .filteredOn(message -> message.getPerformative() == ACLMessage.AGREE)
        .hasSize(2);
  }

  @Test
  void aMembersOwnAgentIsToldNothingTwice() {
    found(1, USUAL);
    Agent agent = town.visitor();
    assertThat(request(agent, "member-5", new Command.Announce(100, agent.getName(), 0)).replies())
        .containsExactly("INFORM");

    assertThat(request(agent, "member-5", new Command.Submit(1, "", "hi")).replies())
        .containsExactly("AGREE", "INFORM");

    assertThat(
            new Requester(agent, QueryMessages.ask(new Question.CheckRate(), town.banker(0)))
                .replies())
        .containsExactly("INFORM");
    assertThat(agent.receive(MessageTemplate.MatchProtocol("fipa-request"))).isNull();
  }

  @Test
  void aPosterThatWaivesTheAgreeGetsNoneUntilItStopsWaiving() {
    found(1, USUAL);
    Agent agent = town.visitor();
    request(agent, "member-5", new Command.Announce(100, agent.getName(), 0)).replies();
    MessageTemplate replies = MessageTemplate.MatchProtocol("fipa-request");
    for (int sequence = 1; sequence <= 2; sequence++) {
      Signed post =
          town.secret
              .member("member-5")
              .sign(town.founding.community(), new Command.Submit(sequence, "", "hi"));
      boolean waives = sequence == 1;
      agent.send(
          waives
              ? new CommandBundle.Item(agent.getAID(), post).toMessage(town.bankers())
              : CommandMessages.write(post, agent.getAID(), town.bankers()));
      assertThat(agent.blockingReceive(replies, 60_000).getPerformative())
          .isEqualTo(waives ? ACLMessage.INFORM : ACLMessage.AGREE);
    }
  }

  @Test
  void aRequestWithoutEffectIsExplained() {
    found(1, BRIEF);
    Agent agent = town.visitor();
    assertThat(request(agent, "member-1", new Command.Submit(5, "", "early")).reason("FAILURE"))
        .contains("not on record");
    assertThat(request(agent, "member-1", new Command.Announce(0, "here", 0)).reason("REFUSE"))
        .contains("must exceed");
    assertThat(request(agent, "nobody", new Command.Leave(1)).reason("REFUSE")).contains("unknown");
  }

  @Test
  void aPostMayWaitLongerThanABankersPatienceAndFailsOnlyWhenThatStops() {
    found(1, Duration.ofMillis(500));
    town.volunteering = false;
    Agent agent = town.visitor();
    Command submit = new Command.Submit(1, "", "nobody will check this");
    Requester first = request(agent, "member-1", submit);
    assertThat(Town.next(first.heard).getPerformative()).isEqualTo(ACLMessage.AGREE);
    Requester again = request(agent, "member-1", submit);
    request(agent, "member-2", new Command.Submit(5, "", "outlasts the patience"))
        .reason("FAILURE");

    town.stop(0);

    assertThat(first.reason("FAILURE")).isEqualTo(again.reason("FAILURE")).contains("stopping");
  }

  @Test
  @Tag("long")
  void theOldestOfTooManyOpenRequestsFails() {
    found(1, Duration.ofMinutes(5));
    Agent agent = town.visitor();
    ACLMessage early = town.command("member-1", new Command.Submit(5, "", "early"), agent);
    for (int copy = 0; copy <= 10_000; copy++) {
      ACLMessage request = (ACLMessage) early.clone();
      request.setReplyWith("copy-" + copy);
      agent.send(request);
    }

    ACLMessage reply = agent.blockingReceive(120_000);

    assertThat(reply.getInReplyTo()).isEqualTo("copy-0");
    assertThat(Replies.reason(reply)).contains("too many open requests");
  }

  @Test
  void aStockResponderMonitorsByTheDeadlinesAndALateProposalDoesNotHangIt() throws Exception {
    found(1, USUAL);
    town.volunteering = false;
    Agent agent = town.visitor();
    request(agent, "member-5", new Command.Announce(100, agent.getName(), 0)).replies();
    StockMonitor monitor = new StockMonitor(agent);
    agent.addBehaviour(monitor);
    Instant before = Instant.now().truncatedTo(ChronoUnit.MILLIS);

    town.post("member-1", "spam", null);

    ACLMessage call = Town.next(monitor.heard);
    ACLMessage hire = Town.next(monitor.heard);
    assertThat(hire.getPerformative()).isEqualTo(ACLMessage.ACCEPT_PROPOSAL);
    // Every banker repeats a call that goes unanswered, so a copy can come after its end.
    agent.postMessage(call);
    Town.until(
        () ->
            monitor.heard.stream()
                .anyMatch(last -> last.getPerformative() == ACLMessage.REJECT_PROPOSAL));
    town.post("member-2", "more spam", null);
    assertThat(List.of(call, hire))
        .allSatisfy(
            message ->
                assertThat(message.getReplyByDate().toInstant())
                    .isBetween(before.plus(Town.TIME_OUT), Instant.now().plus(Town.TIME_OUT)));
  }

  private Requester request(Agent agent, String member, Command command) {
    return new Requester(agent, town.command(member, command, agent));
  }

  private final class StockMonitor extends ContractNetResponder {
    final BlockingQueue<ACLMessage> heard = new LinkedBlockingQueue<>();

    StockMonitor(Agent agent) {
      super(agent, createMessageTemplate("fipa-contract-net"));
    }

    @Override
    protected ACLMessage handleCfp(ACLMessage call) {
      return reply(call, new Command.Propose(((Notice.Called) read(call)).call()));
    }

    @Override
    protected ACLMessage handleAcceptProposal(
        ACLMessage call, ACLMessage proposal, ACLMessage hire) {
      return reply(hire, ((Notice.Hired) read(hire)).judge(town.founding.charter().norms()));
    }

    @Override
    protected void handleRejectProposal(
        ACLMessage call, ACLMessage proposal, ACLMessage rejection) {
      heard.add(rejection);
    }

    private Notice read(ACLMessage message) {
      heard.add(message);
      try {
        return NoticeMessages.read(message).notice();
      } catch (NotUnderstood e) {
        throw new AssertionError(e);
      }
    }

    private ACLMessage reply(ACLMessage to, Command command) {
      ACLMessage signed = town.command("member-5", command, myAgent);
      ACLMessage reply = to.createReply();
      reply.setPerformative(signed.getPerformative());
      reply.setContent(signed.getContent());
      reply.setAllUserDefinedParameters(signed.getAllUserDefinedParameters());
      return reply;
    }
  }
}
