package org.scripwatch.agents.internal.roles.follower;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jade.core.Agent;
import jade.lang.acl.ACLMessage;
import jade.lang.acl.MessageTemplate;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.scripwatch.agents.internal.platform.behaviours.Role;
import org.scripwatch.agents.internal.platform.behaviours.RoleScheduler;
import org.scripwatch.agents.internal.platform.containers.Platform;
import org.scripwatch.agents.internal.platform.jvm.OwnJvm;
import org.scripwatch.bank.internal.state.keys.Secret;
import org.scripwatch.bank.internal.state.machine.StoredBlock;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.storage.audit.History;

/** A follower on a real JADE platform, whose bankers the test plays. */
class FollowerIT {
  private static final Duration PATIENCE = Duration.ofSeconds(60);

  private final Secret secret = Secret.random();
  private final CompletableFuture<RuntimeException> alarm = new CompletableFuture<>();
  private Platform platform;

  @BeforeEach
  void start() {
    OwnJvm.claim();
    platform = Platform.start();
  }

  @AfterEach
  void stop() {
    platform.close();
  }

  @Test
  void oneHonestBankerIsEnoughBesideAForgerABabblerAndADeadOne() throws Exception {
    History history = new History(secret, 4).post("hello");
    banker("banker-1", serving(new History(Secret.random(), 4).post("forged").storedBlocks));
    banker(
        "banker-2",
        question -> {
          ACLMessage answer = serving(history.storedBlocks).apply(question);
          answer.setByteSequenceContent(new byte[] {-1, 2, 3});
          return answer;
        });
    banker("banker-4", serving(history.storedBlocks));

    assertThat(follow(history).reach(4, PATIENCE).get(60, SECONDS))
        .isEqualTo(history.bank.standing());
    assertThat(alarm).isNotDone();
  }

  @Test
  void aLoneBankerThatPicksItsDrawRaisesTheAlarm() throws Exception {
    History history = new History(secret, 1);
    history.add(List.of(history.byMember("a", new Command.Submit(1, "", "spam"))));
    banker(
        "banker-1",
        serving(List.of(history.storedBlocks.get(0), history.corrupt(history.reveal(0, 7)))));

    Follower follower = follow(history);

    assertThat(alarm.get(60, SECONDS))
        .hasMessage(
            "a raises the alarm at position 2 of the ledger:"
                + " the rules do not allow this command here");
    assertThatThrownBy(() -> follower.reach(1, PATIENCE).get(60, SECONDS))
        .hasMessageContaining("raises the alarm");
  }

  @Test
  void bankersWhoCertifiedTwoHistoriesRaiseTheAlarm() throws Exception {
    History history = new History(secret, 4).post("hello");
    History fork = new History(secret, 4).post("other");
    banker("banker-1", serving(history.storedBlocks));
    LedgerPart sameLength =
        new LedgerPart(List.of(fork.storedBlocks.get(3).certificate()), List.of());
    banker("banker-2", sameLength::inReplyTo);

    follow(history);

    assertThat(alarm.get(60, SECONDS)).hasMessageContaining("two histories up to block 4");
  }

  @Test
  void nobodyWaitsForEverForABlockThatIsWithheld() {
    History history = new History(secret, 1);
    banker("banker-1", serving(List.of()));

    assertThatThrownBy(() -> follow(history).reach(1, Duration.ofMillis(100)).get(60, SECONDS))
        .hasMessageContaining("no banker gives it block 1");
  }

  private static UnaryOperator<ACLMessage> serving(List<StoredBlock> storedBlocks) {
    return question -> {
      int from = Integer.parseInt(question.getContent());
      return new LedgerPart(List.of(), storedBlocks.stream().skip(from - 1L).toList())
          .inReplyTo(question);
    };
  }

  private Follower follow(History history) {
    Follower follower = new Follower("a", history.founding, alarm::complete);
    launch("member-1", follower);
    return follower;
  }

  private void banker(String name, UnaryOperator<ACLMessage> answer) {
    launch(
        name,
        new Role(MessageTemplate.MatchPerformative(ACLMessage.QUERY_REF), alarm::complete) {
          @Override
          protected void handle(ACLMessage question) {
            myAgent.send(answer.apply(question));
          }
        });
  }

  private void launch(String name, Role role) {
    Agent agent = new Agent();
    RoleScheduler.dedicate(agent, List.of(role), alarm::complete);
    platform.launch(name, agent);
  }
}
