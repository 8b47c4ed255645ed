package org.scripwatch.agents.internal.hosting.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import jade.core.AID;
import jade.core.Agent;
import jade.core.ContainerID;
import jade.core.ProfileImpl;
import jade.core.behaviours.OneShotBehaviour;
import jade.core.messaging.MessagingHelper;
import jade.core.messaging.MessagingSlice;
import jade.core.messaging.TopicManagementHelper;
import jade.core.messaging.TopicUtility;
import jade.domain.AMSService;
import jade.domain.DFService;
import jade.domain.FIPAAgentManagement.AMSAgentDescription;
import jade.domain.FIPAAgentManagement.DFAgentDescription;
import jade.domain.FIPAAgentManagement.SearchConstraints;
import jade.domain.FIPAAgentManagement.ServiceDescription;
import jade.lang.acl.ACLMessage;
import jade.wrapper.gateway.DynamicJadeGateway;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Date;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.scripwatch.agents.internal.platform.containers.UsersContainers;

/** JADE's less usual ways to address, move and start agents. Each mode has a subclass. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class Corners {
  private static final String NORMS =
      """
      version: 2
      norms:
        - {id: no-spam, forbid: {terms: [spam]}}
        - {id: once, when: {message: {act: inform-ref}}, forbid: {earlier: {act: inform-ref}}}
        - {id: asked, when: {message: {act: confirm}}, require: {earlier: {act: query-ref, to: sender}}}
        - {id: fair-time, forbid: {message: {where: 'this["reply-by"] < 1000'}}}
        - {id: answer, when: {message: {act: query-ref}}, expect: {act: confirm, from: receiver, within: 4s}}
      """;

  private final boolean flags;
  private Governed platform;
  private Path folder;

  Corners(boolean flags) {
    this.flags = flags;
  }

  @BeforeAll
  void start(@TempDir Path folder) throws IOException {
    this.folder = folder;
    platform = new Governed(folder, "on-violation: " + (flags ? "flag" : "discard"), NORMS);
  }

  /** An unanswered query shows that the deadlines of all earlier ones have been checked. */
  @AfterAll
  void noInnocentIsAccused() throws SQLException {
    try {
      Talker asker = platform.agent("main", "last-asker");
      asker.say(
          ACLMessage.QUERY_REF,
          "unanswered",
          "?",
          platform.agent("main", "mute"),
          platform.agent("second", "dumb"));
      await()
          .atMost(Duration.ofMinutes(1))
          .untilAsserted(
              () ->
                  assertThat(platform.breaches())
                      .contains("unanswered [mute]", "unanswered [dumb]"));
      assertThat(platform.breaches()).hasSize(2);
    } finally {
      platform.close();
    }
  }

  @Test
  void aTopicMessageIsJudgedOnceForItsSubscribers() throws Exception {
    Talker editor = platform.agent("main", "editor");
    List<Talker> readers =
        List.of(
            platform.agent("main", "near-reader"),
            platform.agent("second", "far-reader"),
            platform.agent("second", "other-reader"));
    AID news = TopicUtility.createTopic("news");
    for (Talker reader : readers) {
      ((TopicManagementHelper) reader.getHelper(TopicManagementHelper.SERVICE_NAME)).register(news);
    }

    editor.send(to(news, ACLMessage.INFORM_REF, "edition", "first"));
    editor.send(to(news, ACLMessage.QUERY_REF, "poll", "?"));
    editor.say(ACLMessage.INFORM, "direct", "personal", readers.get(1));
    editor.send(to(news, ACLMessage.INFORM, "advert", "spam"));

    for (Talker reader : readers) {
      assertThat(reader.hear()).isEqualTo("inform-ref editor first");
      reader.answer(reader.next(), ACLMessage.CONFIRM, "yes");
    }
    assertThat(readers.get(1).hear()).isEqualTo("inform editor personal");
    assertOutcomes(
        List.of(editor),
        "editor published",
        "editor published",
        "editor published",
        "editor no-spam");
    assertOutcomes(readers.subList(1, 2), "far-reader published");
    await()
        .untilAsserted(() -> assertThat(readers.get(0).getCurQueueSize()).isEqualTo(flags ? 1 : 0));
  }

  @ParameterizedTest
  @CsvSource({"main, main", "main, second", "second, main", "plain, second"})
  void anAliasOrAnotherCaseIsTheAgentItself(String askersContainer, String desksContainer)
      throws Exception {
    String suffix = askersContainer + "-" + desksContainer;
    Talker asker = platform.agent(askersContainer, "asker-" + suffix);
    Talker desk = platform.agent(desksContainer, "Desk-" + suffix);
    ((MessagingHelper) desk.getHelper(MessagingSlice.NAME)).createAlias("help-" + suffix);

    for (String name : List.of("help-" + suffix, "dESK-" + suffix)) {
      asker.send(to(asker.getAID(name), ACLMessage.INFORM, name, "spam"));
      assertThat((flags ? desk : asker).hear()).endsWith("spam");
      asker.send(to(asker.getAID(name), ACLMessage.QUERY_REF, name, "?"));
      desk.answer(desk.next(), ACLMessage.CONFIRM, "yes");
      assertThat(asker.hear()).isEqualTo("confirm Desk-" + suffix + " yes");
    }

    assertOutcomes(
        List.of(asker),
        Stream.of(" no-spam", " published", " no-spam", " published")
            .map(asker.getLocalName()::concat)
            .toArray(String[]::new));
    assertOutcomes(
        List.of(desk), desk.getLocalName() + " published", desk.getLocalName() + " published");
  }

  @ParameterizedTest
  @ValueSource(strings = {"main", "second"})
  void aFailureGoesToTheReplyToAndReplyByIsAField(String container) throws Exception {
    Talker asker = platform.agent("main", "hasty-" + container);
    Talker clerk = platform.agent(container, "clerk-" + container);
    Talker worker = platform.agent("second", "worker-" + container);
    for (int millis : List.of(10, 600_000)) {
      ACLMessage request = to(worker.getAID(), ACLMessage.REQUEST, "job", "within " + millis);
      request.addReplyTo(clerk.getAID());
      request.setReplyByDate(new Date(System.currentTimeMillis() + millis));
      asker.send(request);
    }

    assertThat((flags ? worker : clerk).hear())
        .endsWith(flags ? "within 10" : "failure worker-" + container + " fair-time");
    assertThat(worker.hear()).endsWith("within 600000");
    assertOutcomes(
        List.of(asker, worker),
        asker.getLocalName() + " fair-time",
        asker.getLocalName() + " published");
    assertThat(asker.getCurQueueSize()).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"main", "second", "plain"})
  void aFalseSenderKeepsJadesMark(String container) throws Exception {
    Talker forger = platform.agent(container, "forger-" + container);
    Talker victim = platform.agent("main", "victim-" + container);
    ACLMessage order = to(victim.getAID(), ACLMessage.INFORM, "k", "I am the boss");
    order.setSender(forger.getAID("boss"));

    forger.send(order);

    assertThat(victim.next().getUserDefinedParameter(ACLMessage.REAL_SENDER))
        .isEqualTo(forger.getName());
    assertOutcomes(List.of(forger), forger.getLocalName() + " published");
  }

  @ParameterizedTest
  @ValueSource(strings = {"main", "second"})
  void ourAgentsSayNothingToWhoeverWritesToAllAndOweNothing(String container) throws Exception {
    Talker crier = platform.agent(container, "crier-" + container);
    Talker listener = platform.agent("main", "listener-" + container);
    SearchConstraints all = new SearchConstraints();
    all.setMaxResults(-1L);
    ACLMessage query = to(listener.getAID(), ACLMessage.QUERY_REF, "census-" + container, "?");
    query.addReceiver(crier.getAID("scripwatch-member-that-has-ended"));
    List<AID> ours =
        Stream.of(AMSService.search(crier, new AMSAgentDescription(), all))
            .map(AMSAgentDescription::getName)
            .filter(agent -> agent.getName().matches("(scripwatch|banker|node)-.*"))
            .toList();
    ours.forEach(query::addReceiver);

    crier.send(query);
    listener.answer(listener.next(), ACLMessage.CONFIRM, "here");

    assertThat(ours).hasSizeGreaterThan(12);
    assertOutcomes(
        List.of(crier, listener),
        crier.getLocalName() + " published",
        listener.getLocalName() + " published");
    assertThat(crier.hear()).isEqualTo("confirm " + listener.getLocalName() + " here");
    assertThat(crier.getCurQueueSize()).isZero();
  }

  @Test
  void anAgentThatMovesAndItsCloneStayGoverned() throws Exception {
    Talker host = platform.agent("main", "host");
    ContainerID there = (ContainerID) platform.agent("second", "landmark").here();

    platform.containers.get("main").launch("rover", new Rover(host.getAID(), there));

    Set<String> heard =
        Stream.generate(host::hear).limit(flags ? 6 : 3).collect(Collectors.toSet());
    assertThat(heard).contains("inform rover born", "inform rover moved", "inform twin cloned");
    await()
        .atMost(Duration.ofMinutes(1))
        .untilAsserted(
            () ->
                assertThat(platform.outcomesOf("rover", "twin"))
                    .containsExactlyInAnyOrder(
                        "rover no-spam",
                        "rover published",
                        "rover no-spam",
                        "rover published",
                        "twin no-spam",
                        "twin published"));
  }

  @Test
  void aSubscriptionAtTheDfPassesUntouched() throws Exception {
    Talker seeker = platform.agent("second", "seeker");
    Talker shop = platform.agent("main", "shop");
    ServiceDescription service = new ServiceDescription();
    service.setType("spam");
    service.setName("spam");
    DFAgentDescription entry = new DFAgentDescription();
    entry.addServices(service);
    seeker.send(DFService.createSubscriptionMessage(seeker, seeker.getDefaultDF(), entry, null));

    DFService.register(shop, entry);

    assertThat(DFService.decodeNotification(seeker.next().getContent())[0].getName())
        .isEqualTo(shop.getAID());
    assertThat(platform.outcomesOf(seeker, shop)).isEmpty();
  }

  @Test
  void aGatewaysAgentIsGoverned() throws Exception {
    Talker office = platform.agent("main", "office");
    DynamicJadeGateway gateway = new DynamicJadeGateway();
    gateway.init(
        "portal",
        null,
        null,
        ((ProfileImpl)
                UsersContainers.joiningProfile(
                    platform.containers.get("main").port(), folder.resolve("s.yaml")))
            .getProperties());

    gateway.execute(
        new OneShotBehaviour() {
          @Override
          public void action() {
            Stream.of("spam", "ham")
                .forEach(text -> myAgent.send(to(office.getAID(), ACLMessage.INFORM, "web", text)));
          }
        });

    assertThat(Stream.generate(office::hear).limit(flags ? 2 : 1)).endsWith("inform portal ham");
    gateway.shutdown();
    assertThat(platform.outcomesOf("portal"))
        .as("its container has drained")
        .containsExactly("portal no-spam", "portal published");
  }

  @Test
  void aContainerWithoutTheServiceIsNamedInTheLogFile() {
    String plain = platform.agent("plain", "stranger").here().getName();

    await()
        .atMost(Duration.ofMinutes(1))
        .ignoreExceptions()
        .untilAsserted(
            () ->
                assertThat(
                        platform.log().lines().filter(line -> line.contains("without the service")))
                    .isNotEmpty()
                    .allMatch(line -> line.contains("the container " + plain + " runs")));
  }

  private void assertOutcomes(List<Talker> senders, String... expected) {
    await()
        .atMost(Duration.ofMinutes(1))
        .untilAsserted(
            () ->
                assertThat(platform.outcomesOf(senders.toArray(Agent[]::new)))
                    .containsExactly(expected));
  }

  private static ACLMessage to(AID receiver, int act, String conversation, String content) {
    ACLMessage message = new ACLMessage(act);
    message.addReceiver(receiver);
    message.setConversationId(conversation);
    message.setContent(content);
    return message;
  }

  /** Says one bad and one good thing in each of its three lives. */
  public static final class Rover extends Agent {
    private final AID host;
    private final ContainerID destination;

    Rover(AID host, ContainerID destination) {
      this.host = host;
      this.destination = destination;
    }

    @Override
    protected void setup() {
      speak("born");
      doMove(destination);
    }

    @Override
    protected void afterMove() {
      speak("moved");
      addBehaviour(
          new OneShotBehaviour() {
            @Override
            public void action() {
              doClone(here(), "twin");
            }
          });
    }

    @Override
    protected void afterClone() {
      speak("cloned");
    }

    private void speak(String word) {
      Stream.of("spam", word).forEach(text -> send(to(host, ACLMessage.INFORM, "travels", text)));
    }
  }
}
