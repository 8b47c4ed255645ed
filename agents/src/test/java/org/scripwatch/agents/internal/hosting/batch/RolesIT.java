package org.scripwatch.agents.internal.hosting.batch;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import jade.core.Agent;
import jade.lang.acl.ACLMessage;
import jade.lang.acl.MessageTemplate;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.scripwatch.agents.internal.platform.behaviours.Delivery;
import org.scripwatch.agents.internal.platform.behaviours.HostedAgent;
import org.scripwatch.agents.internal.platform.behaviours.PooledAgent;
import org.scripwatch.agents.internal.platform.behaviours.Role;
import org.scripwatch.agents.internal.platform.behaviours.RoleScheduler;
import org.scripwatch.agents.internal.platform.containers.Platform;
import org.scripwatch.agents.internal.platform.jvm.OwnJvm;

/** Roles behave alike on an agent's own thread and on the pool. */
class RolesIT {
  private static Platform platform;
  private static int launched;

  private final BlockingQueue<ACLMessage> heard = new LinkedBlockingQueue<>();
  private final Probe sender = new Probe();

  @BeforeAll
  static void start() {
    OwnJvm.claim();
    platform = Platform.start();
  }

  @AfterAll
  static void stop() {
    platform.close();
  }

  static Stream<Agent> agents() {
    return Stream.of(new HostedAgent(), new PooledAgent());
  }

  @ParameterizedTest
  @MethodSource("agents")
  void moreMessagesThanOneStepTakesAllArriveInOrderAndUnmarked(Agent agent) throws Exception {
    launch(agent, new Listener());
    IntStream.range(0, 2000).forEach(number -> tell(agent, ACLMessage.INFORM, "" + number));
    for (int number = 0; number < 2000; number++) {
      ACLMessage message = heard.poll(60, SECONDS);
      assertThat(message.getContent()).isEqualTo("" + number);
      assertThat(message.getAllUserDefinedParameters()).isEmpty();
    }
    tell(agent, ACLMessage.REQUEST, "something else");
    assertThat(sender.next().getPerformative()).isEqualTo(ACLMessage.NOT_UNDERSTOOD);
  }

  @ParameterizedTest
  @MethodSource("agents")
  void aShortSleepEndsThoughALongerOneWasAskedForFirst(Agent agent) throws Exception {
    CountDownLatch asleep = new CountDownLatch(1);
    CountDownLatch wakings = new CountDownLatch(5);
    Role sleeper =
        new Listener() {
          @Override
          protected void afterMessages() {
            block(asleep.getCount() > 0 ? 3_600_000 : 10);
            asleep.countDown();
            wakings.countDown();
          }
        };
    launch(agent, sleeper);
    assertThat(asleep.await(60, SECONDS)).isTrue();
    sleeper.restart();
    assertThat(wakings.await(60, SECONDS)).isTrue();
  }

  @ParameterizedTest
  @MethodSource("agents")
  void aRoleReportsAnErrorAndGoesOn(Agent agent) throws Exception {
    BlockingQueue<RuntimeException> failures = new LinkedBlockingQueue<>();
    launch(
        agent,
        new Role(MessageTemplate.MatchPerformative(ACLMessage.INFORM), failures::add) {
          @Override
          protected void handle(ACLMessage message) {
            if (message.getContent().equals("deep")) {
              throw new StackOverflowError();
            }
            heard.add(message);
          }
        });
    tell(agent, ACLMessage.INFORM, "deep");
    tell(agent, ACLMessage.INFORM, "next");
    assertThat(heard.poll(60, SECONDS).getContent()).isEqualTo("next");
    assertThat(failures.remove()).hasCauseInstanceOf(StackOverflowError.class);
  }

  @Test
  void anAgentThatIsDeletedWhileItWaitsHasNotFailed() throws Exception {
    BlockingQueue<RuntimeException> failures = new LinkedBlockingQueue<>();
    CountDownLatch ended = new CountDownLatch(1);
    Agent agent =
        new HostedAgent() {
          @Override
          protected void takeDown() {
            ended.countDown();
          }
        };
    launch(
        agent,
        new Role(MessageTemplate.MatchPerformative(ACLMessage.INFORM), failures::add) {
          @Override
          protected void handle(ACLMessage message) {
            myAgent.doDelete();
            // What JADE throws into a wait at that moment.
            throw new Agent.Interrupted();
          }
        });
    tell(agent, ACLMessage.INFORM, "wait");
    assertThat(ended.await(60, SECONDS)).isTrue();
    assertThat(failures).isEmpty();
  }

  @Test
  void aSuspendedAgentLeavesItsMessagesUntilItIsResumed() throws Exception {
    Agent agent = new PooledAgent();
    launch(agent, new Listener());
    tell(agent, ACLMessage.INFORM, "first");
    assertThat(heard.poll(60, SECONDS)).isNotNull();
    agent.doSuspend();
    // The step that heard the first message may still be looking for another.
    heard.poll(500, MILLISECONDS);
    tell(agent, ACLMessage.INFORM, "second");
    assertThat(heard.poll(200, MILLISECONDS)).isNull();
    agent.doActivate();
    assertThat(heard.poll(60, SECONDS).getContent()).isEqualTo("second");
  }

  private void launch(Agent agent, Role role) {
    RoleScheduler.dedicate(agent, List.of(role), failure -> {});
    platform.launch("receiver-" + ++launched, agent);
    platform.launch("sender-" + launched, sender);
  }

  private void tell(Agent agent, int performative, String content) {
    ACLMessage message = new ACLMessage(performative);
    message.addReceiver(agent.getAID());
    message.setContent(content);
    Delivery.send(sender, message);
  }

  private class Listener extends Role {
    Listener() {
      super(MessageTemplate.MatchPerformative(ACLMessage.INFORM), failure -> {});
    }

    @Override
    protected void handle(ACLMessage message) {
      heard.add(message);
    }
  }
}
