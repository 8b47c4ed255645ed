package org.scripwatch.agents.internal.roles.banker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import jade.content.ContentManager;
import jade.content.lang.sl.SLCodec;
import jade.content.onto.basic.Done;
import jade.core.AID;
import jade.core.Agent;
import jade.lang.acl.ACLMessage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.scripwatch.agents.internal.platform.acl.QueryMessages;
import org.scripwatch.agents.internal.platform.acl.Question;
import org.scripwatch.agents.internal.platform.acl.Replies;
import org.scripwatch.agents.internal.platform.acl.SubscriptionMessages;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.MessageDetails;
import org.scripwatch.bank.internal.state.protocol.MessageDetails.Placement;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.bank.internal.storage.SecretFile;
import org.scripwatch.ontology.ScripwatchOntology;

/** JADE's own SubscriptionInitiator against real bankers. */
class SubscriptionsIT extends OnAPlatform {
  @Test
  void oneAgentHoldsSeveralAndCancelEndsOnlyItsOwn() throws Exception {
    found(1, USUAL);
    Agent agent = town.visitor();
    Subscriber first = new Subscriber(town, agent, 0, Subscriber.POSTS).agreed();
    Subscriber second = new Subscriber(town, agent, 0, Subscriber.POSTS).agreed();
    town.post("one");
    assertThat(first.texts(1)).isEqualTo(second.texts(1)).containsExactly("one");

    first.cancel();
    ContentManager contents = new ContentManager();
    contents.registerLanguage(new SLCodec());
    contents.registerOntology(ScripwatchOntology.getInstance());
    assertThat(contents.extractContent(first.next(ACLMessage.INFORM))).isInstanceOf(Done.class);
    town.post("two");
    assertThat(second.texts(1)).containsExactly("two");
    first.cancel();
    assertThat(first.failure()).contains("no subscription");

    town.crash(0);
    town.start(0);
    town.post("three");
    assertThat(textsThrough("three", second)).isSubsetOf("one", "two", "three");
    first.cancel();
    assertThat(first.failure()).contains("no subscription");
  }

  @Test
  void itStartsFromAPostOrAfterAPositionAndLeavesOutWhatIsErased() throws Exception {
    found(1, USUAL);
    town.post("too early");
    long from = town.post("first");
    long secret = town.post("my address");
    town.post("spam");
    town.post("second");
    town.erase(secret);

    Subscriber late = Subscriber.at(town, 0, "from", "_" + from);
    assertThat(late.texts(1)).containsExactly("first");
    Subscriber resumed = Subscriber.at(town, 0, "after", late.position);
    town.post("third");

    assertThat(late.texts(2)).isEqualTo(resumed.texts(2)).containsExactly("second", "third");
  }

  @Test
  void aStartThatCannotBeMetIsExplained() {
    found(1, USUAL);
    assertThat(replyTo(ACLMessage.NOT_UNDERSTOOD, "from", "_0")).contains("number of a post");
    assertThat(replyTo(ACLMessage.NOT_UNDERSTOOD, "from", "7")).contains("starts with _");
    assertThat(replyTo(ACLMessage.NOT_UNDERSTOOD, "after", "_7")).contains("position");
    assertThat(replyTo(ACLMessage.REFUSE, "after", "_00000000-1-0")).contains("another community");
  }

  @Test
  void breachesAreToldAsTheyComeAndAgainFromAPost() throws Exception {
    String norms =
        "{version: 2, norms: [{id: deliver, when: {message: {act: accept}}, expect: {act: inform, from: receiver, within: 1s}}]}";
    town = new Town(platform, folder, 1, USUAL, norms);
    Subscriber early = new Subscriber(town, town.visitor(), 0, Subscriber.BREACHES).agreed();
    long post =
        town.post(
            "member-1",
            "",
            new MessageDetails(
                "deal",
                "accept",
                List.of("member-2"),
                Map.of(),
                new Placement("", 0, 0, 0, false)));
    Notice breach = early.notice();

    Subscriber late =
        new Subscriber(town, town.visitor(), 0, Subscriber.BREACHES, "from", "_" + post);

    assertThat(late.agreed().notice()).isEqualTo(breach).isInstanceOf(Notice.Breached.class);
  }

  @Test
  void aBankerThatStopsSaysSoAndItsSubscriberCanGoOnWithoutGapOrRepeat() throws Exception {
    found(1, USUAL);
    Subscriber subscriber = Subscriber.at(town, 0);
    town.post("before");
    subscriber.texts(1);

    town.stop(0);
    assertThat(subscriber.failure()).contains("stopping");
    town.start(0);
    town.post("meanwhile");

    assertThat(Subscriber.at(town, 0, "after", subscriber.position).texts(1))
        .containsExactly("meanwhile");
    assertThat(subscriber.heard).isEmpty();
  }

  @Test
  void aSubscriberThatWasOutOfReachIsToldWhereToGoOn() throws Exception {
    found(1, BRIEF);
    Agent away = town.visitor();
    new Subscriber(town, away, 0, Subscriber.POSTS).agreed();
    String name = away.getLocalName();
    town.end(away);
    town.post("missed");
    town.post("missed too");

    ACLMessage failure = town.launch(name, new Agent()).blockingReceive(60_000);

    assertThat(Replies.reason(failure)).contains("could not deliver");
    assertThat(
            Subscriber.at(town, 0, "after", failure.getUserDefinedParameter("position")).texts(2))
        .containsExactly("missed", "missed too");
  }

  @Test
  void anotherPlatformMayReportOnlyItsOwnAgentsAsOutOfReach() {
    found(1, USUAL);
    Agent agent = town.visitor();
    AID gone = new AID("gone@elsewhere", AID.ISGUID);
    ACLMessage report = new ACLMessage(ACLMessage.FAILURE);
    report.setContent("((MTS-error " + gone + " (internal-error \"Agent not found\")))");

    report.setSender(new AID("ams@elsewhere", AID.ISGUID));
    assertThat(Endings.unreachable(agent, report)).contains(gone);
    for (String other : List.of("ams@third", "neighbour@elsewhere")) {
      report.setSender(new AID(other, AID.ISGUID));
      assertThat(Endings.unreachable(agent, report)).isEmpty();
    }
  }

  @Test
  void aLedgerThatDoesNotReplayEndsTheSubscriptionAndThenTheBankersOthers() throws Exception {
    found(1, USUAL);
    town.post("first");
    Subscriber bystander = Subscriber.at(town, 0);
    try (Connection ledger =
            DriverManager.getConnection("jdbc:sqlite:" + folder.resolve("ledger.db"));
        Statement statement = ledger.createStatement()) {
      statement.execute("PRAGMA busy_timeout = 60000");
      statement.executeUpdate("DELETE FROM entries WHERE position = 1");
    }

    assertThat(Subscriber.at(town, 0, "from", "_1").failure()).contains("cannot read its ledger");

    Agent agent = town.visitor();
    ACLMessage request = town.command("member-5", new Command.Submit(1, "", "hi"), agent);
    assertThat(new Requester(agent, request).lastReplies())
        .singleElement()
        .isIn("FAILURE", "REFUSE");
    assertThat(bystander.failure()).contains("not at work", "damaged");
  }

  @Test
  void aSecondInOneConversationReplacesTheFirstAndThereIsRoomForAThousand() {
    found(1, USUAL);
    Agent agent = town.visitor();
    List<String> conversations = new ArrayList<>(List.of("x".repeat(2000), "0"));
    IntStream.rangeClosed(0, 1000).forEach(number -> conversations.add("" + number));
    conversations.add("7");
    for (String conversation : conversations) {
      ACLMessage subscription = SubscriptionMessages.subscribe(town.banker(0));
      subscription.setConversationId(conversation);
      agent.send(subscription);
    }

    assertThat(conversations.stream().map(each -> agent.blockingReceive(60_000)))
        .filteredOn(reply -> reply.getPerformative() != ACLMessage.AGREE)
        .extracting(ACLMessage::getConversationId, Replies::reason)
        .containsExactly(
            tuple(conversations.get(0), Asker.TOO_LONG),
            tuple("1000", "this banker has all the subscribers it can take"));
  }

  @Test
  void aDamagedFileDoesNotKeepTheBankerFromWork() throws Exception {
    found(1, USUAL);
    Subscriber.at(town, 0);
    town.crash(0);
    Path file = folder.resolve("subscriptions");
    byte[] bytes = Files.readAllBytes(file);
    bytes[bytes.length / 2] ^= 1;
    Files.write(file, bytes);

    town.start(0);
    Subscriber anew = Subscriber.at(town, 0);
    town.post("still here");

    assertThat(anew.texts(1)).containsExactly("still here");
  }

  @Test
  void aBankerThatCannotKeepASubscriptionRefusesIt() throws Exception {
    found(1, USUAL);
    Files.createDirectories(folder.resolve("subscriptions.part/in the way"));
    assertThat(replyTo(ACLMessage.REFUSE)).contains("cannot write");
  }

  @Test
  void othersOutliveTheLeaderWhoseOwnSubscriberGetsOneFailureEvenIfItReturns() throws Exception {
    found(4, BRIEF);
    int leader = town.leader();
    Subscriber orphan = Subscriber.at(town, leader);
    Subscriber lucky = Subscriber.at(town, (leader + 1) % 4);
    town.post("before");
    assertThat(orphan.texts(1)).isEqualTo(lucky.texts(1));

    town.crash(leader);
    town.post("after");
    assertThat(lucky.texts(1)).containsExactly("after");
    assertThat(orphan.failure()).contains("has fallen silent");
    assertThat(Subscriber.at(town, (leader + 2) % 4, "after", orphan.position).texts(1))
        .containsExactly("after");

    town.start(leader);
    town.post("returned");
    assertThat(Subscriber.at(town, leader, "after", lucky.position).texts(1))
        .containsExactly("returned");
    orphan.cancel();
    assertThat(orphan.failure()).contains("no subscription");
  }

  @Test
  @Tag("long")
  void aLeaderThatCrashesAndReturnsInTimeTellsAllThatItMissed() throws Exception {
    found(4, Duration.ofSeconds(60));
    int leader = town.leader();
    Subscriber subscriber = Subscriber.at(town, leader);

    town.crash(leader);
    town.post("meanwhile");
    town.start(leader);
    town.post("after");

    assertThat(subscriber.texts(2)).containsExactly("meanwhile", "after");
  }

  @Test
  @Tag("long")
  void anUnseatedBankerEndsItsSubscriptionsAndRefusesAllElse() throws Exception {
    found(4, USUAL);
    Subscriber subscriber = Subscriber.at(town, 3);

    town.unseat(3);

    assertThat(subscriber.failure()).contains("unseated");
    Agent agent = town.visitor();
    assertThat(
            Replies.reason(
                new Subscriber(town, agent, 3, Subscriber.POSTS).next(ACLMessage.REFUSE)))
        .contains("unseated");
    ACLMessage question = QueryMessages.ask(new Question.CheckRate(), town.banker(3));
    assertThat(new Requester(agent, question).replies()).containsExactly("REFUSE");
    assertThat(
            new Requester(agent, town.command("member-1", new Command.Submit(1, "", "hi"), agent))
                .lastReplies())
        .containsExactlyInAnyOrder("INFORM", "INFORM", "INFORM", "REFUSE");
  }

  @Test
  @Tag("long")
  void aBankerThatIsCutOffFromTheOthersGivesUp() {
    found(4, BRIEF);
    Subscriber subscriber = Subscriber.at(town, 0);

    List.of(1, 2, 3).forEach(town::crash);

    assertThat(subscriber.failure()).contains("too few bankers");
  }

  @Test
  @Tag("long")
  void itSurvivesWhenTheBankersProcessIsKilled() throws Exception {
    found(1, USUAL);
    town.stop(0);
    SecretFile.save(town.secret, folder.resolve(SecretFile.NAME));
    Process process = BankerProcess.start(folder, platform.port());
    try {
      town.post("running");
      Subscriber subscriber = Subscriber.at(town, 0);
      town.post("before");

      process.destroyForcibly().waitFor();
      town.awaitEndOf("banker-1");
      process = BankerProcess.start(folder, platform.port());
      town.post("after");

      assertThat(textsThrough("after", subscriber).stream().distinct())
          .containsExactly("before", "after");
    } finally {
      process.destroyForcibly().waitFor();
      town.awaitEndOf("banker-1");
    }
  }

  private String replyTo(int performative, String... parameters) {
    return Replies.reason(
        new Subscriber(town, town.visitor(), 0, Subscriber.POSTS, parameters).next(performative));
  }

  private static List<String> textsThrough(String last, Subscriber subscriber) throws Exception {
    List<String> texts = new ArrayList<>();
    while (!texts.contains(last)) {
      texts.addAll(subscriber.texts(1));
    }
    return texts;
  }
}
