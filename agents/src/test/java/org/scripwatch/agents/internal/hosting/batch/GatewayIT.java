package org.scripwatch.agents.internal.hosting.batch;

import static org.assertj.core.api.Assertions.assertThat;

import jade.core.Agent;
import jade.lang.acl.ACLMessage;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.scripwatch.agents.internal.platform.CommunityException;
import org.scripwatch.agents.internal.platform.behaviours.RoleScheduler;
import org.scripwatch.agents.internal.platform.containers.Platform;
import org.scripwatch.agents.internal.platform.jvm.OwnJvm;
import org.scripwatch.agents.internal.roles.gateway.Gateway;
import org.scripwatch.bank.internal.state.protocol.Notice.Decided;
import org.scripwatch.norms.Violation;
import org.scripwatch.scrip.Outcome;

/** A gateway on a real platform, whose posts end as the test says. */
class GatewayIT {
  private static final Decided DISCARDED =
      new Decided("ann", 1, 7, Outcome.DISCARDED, "bob", new Violation("no \"é\"", 0, 1, "é"));

  private static Platform platform;
  private static int tests;

  private final Map<String, CompletableFuture<Decided>> posts = new ConcurrentHashMap<>();
  private final Probe probe = new Probe();
  private final Agent member = new Agent();

  @BeforeAll
  static void start() {
    OwnJvm.claim();
    platform = Platform.start();
  }

  @AfterAll
  static void stop() {
    platform.close();
  }

  @BeforeEach
  void launch() {
    RoleScheduler.dedicate(member, List.of(new Gateway(this::post, failure -> {})), failure -> {});
    platform.launch("gateway-" + ++tests, member);
    platform.launch("probe-" + tests, probe);
  }

  @Test
  void aTextIsPostedAsItCameAndTheOutcomeReturnsInTheSameConversation() throws Exception {
    String text = "\"50%\" (of 日本語) \\";
    post(text).complete(DISCARDED);
    ACLMessage request = request(text);
    request.setConversationId("mine");
    assertThat(probe.exchange(request).getPerformative()).isEqualTo(ACLMessage.AGREE);
    ACLMessage inform = probe.next();
    assertThat(inform.getPerformative()).isEqualTo(ACLMessage.INFORM);
    assertThat(inform.getConversationId()).isEqualTo("mine");
    assertThat(inform.getContent()).isEqualTo("discarded");
    assertThat(inform.getUserDefinedParameter("excerpt")).isEqualTo("_%C3%A9");
  }

  @Test
  void jasonLosesItsQuotesAndGetsABelief() throws Exception {
    post("say \"é\"").complete(DISCARDED);
    ACLMessage request = request("\"say \"%C3%A9\"\"");
    request.setLanguage("AgentSpeak");
    request.setEncoding("percent");
    probe.exchange(request);
    assertThat(probe.next().getContent())
        .isEqualTo("decided(7,discarded)[norm(\"no %22%C3%A9%22\"),text(\"say \\\"%C3%A9\\\"\")]");
  }

  @Test
  void whatIsNoTextIsNotUnderstood() throws Exception {
    ACLMessage bytes = request("");
    bytes.setByteSequenceContent(new byte[] {1});
    ACLMessage cutShort = request("50%");
    cutShort.setEncoding("percent");
    ACLMessage atom = request("hello");
    atom.setLanguage("AgentSpeak");
    for (ACLMessage request : List.of(request(null), bytes, cutShort, atom)) {
      assertThat(probe.exchange(request).getPerformative()).isEqualTo(ACLMessage.NOT_UNDERSTOOD);
    }
    assertThat(posts).isEmpty();
  }

  @Test
  void aHundredPostsMayWaitAndOneThatFailsMakesRoom() throws Exception {
    for (int i = 0; i < 100; i++) {
      assertThat(probe.exchange(request("post " + i)).getPerformative())
          .isEqualTo(ACLMessage.AGREE);
    }
    assertThat(probe.exchange(request("more")).getPerformative()).isEqualTo(ACLMessage.REFUSE);
    post("post 0").completeExceptionally(new CommunityException("too long"));
    ACLMessage failure = probe.next();
    assertThat(failure.getPerformative()).isEqualTo(ACLMessage.FAILURE);
    assertThat(failure.getContent()).isEqualTo("too long");
    assertThat(probe.exchange(request("more")).getPerformative()).isEqualTo(ACLMessage.AGREE);
  }

  private CompletableFuture<Decided> post(String text) {
    return posts.computeIfAbsent(text, any -> new CompletableFuture<>());
  }

  private ACLMessage request(String content) {
    ACLMessage request = new ACLMessage(ACLMessage.REQUEST);
    request.addReceiver(member.getAID());
    request.setContent(content);
    return request;
  }
}
