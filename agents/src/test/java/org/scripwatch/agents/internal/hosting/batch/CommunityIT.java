package org.scripwatch.agents.internal.hosting.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import jade.core.AID;
import jade.core.Agent;
import jade.domain.DFService;
import jade.domain.FIPAAgentManagement.DFAgentDescription;
import jade.domain.FIPAAgentManagement.ServiceDescription;
import jade.lang.acl.ACLMessage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.scripwatch.agents.internal.hosting.Population;
import org.scripwatch.agents.internal.platform.acl.Answer;
import org.scripwatch.agents.internal.platform.acl.CommandMessages;
import org.scripwatch.agents.internal.platform.acl.NoticeMessages;
import org.scripwatch.agents.internal.platform.acl.QueryMessages;
import org.scripwatch.agents.internal.platform.acl.Question;
import org.scripwatch.agents.internal.platform.acl.Replies;
import org.scripwatch.agents.internal.platform.acl.Sealed;
import org.scripwatch.agents.internal.platform.acl.SubscriptionMessages;
import org.scripwatch.agents.internal.platform.containers.Platform;
import org.scripwatch.agents.internal.platform.jvm.OwnJvm;
import org.scripwatch.agents.internal.roles.member.GeneratedPosts;
import org.scripwatch.bank.internal.replica.seat.BankerConfig;
import org.scripwatch.bank.internal.state.certificate.Founding;
import org.scripwatch.bank.internal.state.certificate.Founding.Charter;
import org.scripwatch.bank.internal.state.certificate.Seals;
import org.scripwatch.bank.internal.state.keys.Secret;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Hash;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.bank.internal.state.protocol.Seal;
import org.scripwatch.bank.internal.state.protocol.Signed;
import org.scripwatch.bank.internal.storage.CommunitySpec;
import org.scripwatch.norms.Violation;
import org.scripwatch.scrip.Outcome;
import org.scripwatch.scrip.internal.settings.Scenario;
import org.scripwatch.scrip.internal.settings.Settings;

/** A community on a real JADE platform, with a stranger that talks to it. */
class CommunityIT {
  private static final List<String> NAMES = List.of("a \"quoted\" name\\", "Zoë", "+5", "member-1");
  private static final Secret SECRET = Secret.random();

  private static Platform platform;
  private static Community community;
  private static int probes;

  private final Probe probe = new Probe();
  private AID banker;

  @BeforeAll
  static void found(@TempDir Path folder) throws Exception {
    Settings settings = Settings.read(Scenario.empty(), NAMES.size(), true, warning -> {});
    Charter charter = new Charter("club", settings, GeneratedPosts.norms(), OptionalLong.empty());
    Founding founding = new CommunitySpec(charter, NAMES, 1).found(SECRET, folder);
    BankerConfig config =
        BankerConfig.of(Optional.of(Duration.ofSeconds(30)), BankerConfig.OnDisagreement.HALT);
    Bankers bankers = new Bankers(founding, SECRET, folder, config);
    Population population = Population.read(Scenario.empty(), settings);
    OwnJvm.claim();
    platform = Platform.start();
    community = new Community(founding, SECRET, population, bankers, warning -> {});
    community.start(platform, () -> {});
  }

  @AfterAll
  static void stop() {
    community.close();
    platform.close();
  }

  @BeforeEach
  void launchProbe() {
    platform.launch("probe-" + ++probes, probe);
    banker = probe.getAID("banker-1");
  }

  @Test
  void theBankIsFoundInTheDfByTypeAndNameEvenAfterTheDfHasForgottenIt() throws Exception {
    Agent seeker = new Agent();
    platform.launch("seeker", seeker);
    ServiceDescription service = new ServiceDescription();
    service.setType("scripwatch-bank");
    service.setName("club");
    DFAgentDescription wanted = new DFAgentDescription();
    wanted.addServices(service);
    assertThat(DFService.search(seeker, wanted))
        .extracting(DFAgentDescription::getName)
        .containsExactly(banker);

    DFService.deregister(seeker, DFService.search(seeker, wanted)[0]);
    Awaitility.await()
        .atMost(Duration.ofMinutes(1))
        .until(() -> DFService.search(seeker, wanted).length == 1);

    // What a killed agent of the same name could have left.
    DFAgentDescription stale = new DFAgentDescription();
    stale.setName(DFService.search(seeker, wanted)[0].getName());
    DFService.modify(seeker, stale);
    Awaitility.await()
        .atMost(Duration.ofMinutes(1))
        .until(() -> DFService.search(seeker, wanted).length == 1);
  }

  @Test
  void aSubscriberGetsWhatIsPublishedUnderSealAndNothingThatIsDiscarded() throws Exception {
    assertThat(probe.exchange(SubscriptionMessages.subscribe(banker)).getPerformative())
        .isEqualTo(ACLMessage.AGREE);
    String text = "ends in a backslash, 日本語 \\";
    Notice.Decided discarded = post(1, "a bad one");
    assertThat(discarded.violation()).isEqualTo(new Violation("no-bad-posts", 2, 5, "bad"));
    assertThat(discarded.monitor()).isIn(NAMES).isNotEqualTo("Zoë");
    Notice.Decided published = post(0, text);

    Sealed sealed = NoticeMessages.read(probe.next());
    assertThat(sealed.notice())
        .isEqualTo(new Notice.Published(NAMES.get(0), published.post(), text, true));
    assertThat(new Seals(community.founding()).holds(sealed.notice(), sealed.seal())).isTrue();

    ACLMessage cancel = new ACLMessage(ACLMessage.CANCEL);
    cancel.addReceiver(banker);
    assertThat(probe.exchange(cancel).getPerformative()).isEqualTo(ACLMessage.INFORM);
    post(0, "unheard");
    assertThat(ask(new Question.CheckRate())).isEqualTo(new Answer.Rate(1));
  }

  @Test
  void anybodyMayAskForBalancesAndNorms() throws Exception {
    var balances = standing().balances();
    assertThat(balances.keySet()).containsExactlyElementsOf(NAMES);
    assertThat(balances.values().stream().mapToInt(units -> units).sum()).isEqualTo(8);
    assertThat(ask(new Question.BalanceOf("+5"))).isEqualTo(new Answer.Balance(balances.get("+5")));
    assertThat(((Answer.InForce) ask(new Question.NormsInForce())).norms())
        .extracting(norm -> norm.id())
        .containsExactly("no-bad-posts");
    assertThat(
            Replies.reason(probe.exchange(QueryMessages.ask(new Question.BalanceOf("?"), banker))))
        .isEqualTo("there is no such member");
  }

  @Test
  void anybodyMayAskWhyAPostWasDiscarded() throws Exception {
    assertThat(ask(new Question.ViolationsOf(post(3, "😀 ＢＡＤ\\").post())))
        .isEqualTo(new Answer.Violations(List.of(new Violation("no-bad-posts", 2, 5, "ＢＡＤ"))));
    assertThat(ask(new Question.ViolationsOf(post(3, "fine").post())))
        .isEqualTo(new Answer.Violations(List.of()));
    ACLMessage unsettled =
        probe.exchange(QueryMessages.ask(new Question.ViolationsOf(999), banker));
    assertThat(unsettled.getPerformative()).isEqualTo(ACLMessage.REFUSE);
  }

  @Test
  void aForgedSenderAndABadSignatureChangeNothing() throws Exception {
    Standing before = standing();
    Signed forged = Secret.random().member("Zoë").sign(id(), new Command.Submit(1, "", "hello"));
    probe.send(CommandMessages.write(forged, probe.getAID("member-2"), List.of(banker)));
    ACLMessage reply = probe.exchange(message(forged));
    assertThat(reply.getPerformative()).isEqualTo(ACLMessage.REFUSE);
    assertThat(Replies.reason(reply)).isEqualTo("the signature is wrong");
    assertUntouchedAndWorking(before);
  }

  @Test
  void aReplayedCommandHasNoSecondEffect() throws Exception {
    long sequence = post(2, "once").sequence();
    Standing before = standing();
    probe.send(message(SECRET.member("+5").sign(id(), new Command.Submit(sequence, "", "once"))));
    for (String member : NAMES) {
      probe.send(message(SECRET.member(member).sign(id(), new Command.Propose(1))));
      probe.send(message(SECRET.member(member).sign(id(), new Command.Verdict(1, null))));
    }
    assertUntouchedAndWorking(before);
  }

  @Test
  void malformedContentIsNotUnderstoodByBankerOrMember() throws Exception {
    Standing before = standing();
    Signed command = SECRET.member("Zoë").sign(id(), new Command.Submit(99, "", "x"));
    for (String content : List.of("((action", "", "(".repeat(100_000), "((done 5))", "\u0000")) {
      ACLMessage toBanker = message(command);
      ACLMessage toMember = notice(new Notice.Called("Zoë", 1, 0));
      for (ACLMessage message : List.of(toBanker, toMember)) {
        message.setContent(content);
        assertThat(probe.exchange(message).getPerformative()).isEqualTo(ACLMessage.NOT_UNDERSTOOD);
      }
    }
    ACLMessage stray = new ACLMessage(ACLMessage.REQUEST);
    stray.addReceiver(banker);
    assertThat(probe.exchange(stray).getPerformative()).isEqualTo(ACLMessage.NOT_UNDERSTOOD);
    assertUntouchedAndWorking(before);
  }

  @Test
  void aPosterBelievesNoOutcomeWithoutTheBanksSeal() throws Exception {
    long next = post(1, "first").sequence() + 1;
    ACLMessage lie = notice(new Notice.Decided("Zoë", next, 1, Outcome.PUBLISHED, "+5", null));
    // Sent again and again, so that it also arrives while the post is in flight.
    var outcome = community.member(1).post("", "a bad one");
    while (!outcome.isDone()) {
      probe.send(lie);
      Thread.sleep(1);
    }
    assertThat(community.await(outcome).decided().outcome()).isEqualTo(Outcome.DISCARDED);
  }

  @Test
  void theJvmListensOnLoopbackAloneAndJoinsNoMulticastGroup() throws Exception {
    assumeTrue(Files.exists(Path.of("/proc/self/net/tcp")), "needs Linux");
    assertThat(Sockets.boundAddresses("tcp")).isNotEmpty().allMatch(Sockets::isLoopback);
    assertThat(Sockets.boundAddresses("udp")).isEmpty();
    assertThat(Path.of("APDescription.txt")).doesNotExist();
  }

  private record Standing(long height, Map<String, Integer> balances) {}

  private Standing standing() throws Exception {
    var balances = ((Answer.Balances) ask(new Question.AllBalances())).units();
    return new Standing(
        community.await(community.when(all -> !all.isEmpty())).get(0).height(), balances);
  }

  private void assertUntouchedAndWorking(Standing before) throws Exception {
    // A query is answered only after the commands that came before it.
    ask(new Question.CheckRate());
    assertThat(standing()).isEqualTo(before);
    assertThat(post(1, "still here").outcome()).isEqualTo(Outcome.PUBLISHED);
  }

  private Answer ask(Question question) throws Exception {
    return QueryMessages.readAnswer(probe.exchange(QueryMessages.ask(question, banker)));
  }

  private ACLMessage message(Signed command) {
    return CommandMessages.write(command, probe.getAID(), List.of(banker));
  }

  private ACLMessage notice(Notice notice) {
    return NoticeMessages.write(notice, new Seal("x"), probe.getAID(), probe.getAID("member-2"));
  }

  private static Notice.Decided post(int member, String text) throws InterruptedException {
    return community.await(community.member(member).post("", text)).decided();
  }

  private static Hash id() {
    return community.founding().community();
  }
}
