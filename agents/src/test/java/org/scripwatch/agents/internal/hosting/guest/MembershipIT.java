package org.scripwatch.agents.internal.hosting.guest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import jade.core.Agent;
import jade.lang.acl.ACLMessage;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.logging.Logger;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.scripwatch.agents.BankerAgent;
import org.scripwatch.agents.MemberAgent;
import org.scripwatch.agents.Membership;
import org.scripwatch.agents.internal.hosting.service.Talker;
import org.scripwatch.agents.internal.platform.acl.Answer;
import org.scripwatch.agents.internal.platform.acl.QueryMessages;
import org.scripwatch.agents.internal.platform.acl.Question;
import org.scripwatch.agents.internal.platform.containers.Platform;
import org.scripwatch.agents.internal.platform.containers.UsersContainers;
import org.scripwatch.bank.internal.storage.audit.Audit;
import org.scripwatch.scrip.Outcome;

/** A {@link Membership} lives in peace with its agent. */
class MembershipIT {
  private static Platform main;
  private static Path scenario;

  @BeforeAll
  static void start(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("n.yaml"), "norms: [{id: spam, forbid: {terms: [spam]}}]");
    scenario =
        Files.writeString(
            folder.resolve("s.yaml"),
            "norms: n.yaml\nagents: 3\ntime-unit: 100ms\npayout: split\n");
    main = UsersContainers.main(null);
    main.launch("bank", new BankerAgent(), scenario.toString());
    main.launch("member-3", new MemberAgent(), scenario.toString());
  }

  @AfterAll
  static void stop() {
    main.close();
  }

  @Test
  void anAgentThatIsBlockedStillMonitorsAndGetsNoneOfOurMessages() throws Exception {
    CompletableFuture<ACLMessage> firstMessage = new CompletableFuture<>();
    main.launch(
        "member-2",
        new Agent() {
          @Override
          protected void setup() {
            addBehaviour(new Membership(this, scenario));
            firstMessage.complete(blockingReceive());
          }
        });
    Talker poster = Talker.in(main, "member-1");
    Membership membership = join(poster);

    for (int post = 0; post < 10; post++) {
      assertThat(get(membership.post("spam")).outcome()).isEqualTo(Outcome.DISCARDED);
    }
    poster.send(QueryMessages.ask(new Question.BalanceOf("member-1"), poster.getAID("bank")));

    assertThat(QueryMessages.readAnswer(poster.next()))
        .isEqualTo(new Answer.Balance(get(membership.balance()).intValue()));
    assertThat(poster.getCurQueueSize()).isZero();
    assertThat(firstMessage).isNotDone();
    assertThat(
            Files.readString(
                scenario.resolveSibling("s-community/ledger.db-wal"), StandardCharsets.ISO_8859_1))
        .contains("\tmember-2\tverdict\t");
  }

  @Test
  void aNewcomerHearsWhyItsPostWaitsInItsOwnThreadAndLeavesAfterIt() throws Exception {
    Membership membership = join(Talker.in(main, "ann"));
    List<String> heard = new CopyOnWriteArrayList<>();

    var decision =
        membership.post(
            "hello", need -> heard.add(need + " in " + Thread.currentThread().getName()));
    get(membership.leave());

    assertThat(get(decision).outcome()).isEqualTo(Outcome.PUBLISHED);
    assertThat(heard).contains("TOKEN in ann");
    assertThat(members()).doesNotContain("ann");
    assertThatThrownBy(() -> get(membership.post("more"))).hasMessageContaining("has left");
  }

  @Test
  void anAgentThatEndsDoesNotStayAMember() throws Exception {
    Talker agent = Talker.in(main, "mortal");
    get(join(agent).balance());
    assertThat(members()).contains("mortal");

    agent.doDelete();

    await()
        .atMost(Duration.ofMinutes(1))
        .pollInterval(Duration.ofSeconds(1))
        .until(() -> !members().contains("mortal"));
  }

  @Test
  void anAgentIsToldWhyItCannotMigrateUntilItHasLeft() throws Exception {
    Platform abroad = UsersContainers.joining(main.port(), null);
    Talker local = Talker.in(abroad, "native");
    Talker traveller = Talker.in(main, "traveller");
    Membership membership = join(traveller);
    get(membership.balance());
    List<String> warnings = new CopyOnWriteArrayList<>();
    Logger log = Logger.getLogger("org.scripwatch");
    log.setFilter(record -> warnings.add(record.getMessage()));

    traveller.doMove(local.here());
    await()
        .atMost(Duration.ofMinutes(1))
        .until(() -> warnings.toString().contains("traveller: cannot migrate"));
    log.setFilter(null);
    get(membership.leave());

    // Another test may have set a serial filter, which would stop a real move at its destination.
    assertThatNoException()
        .isThrownBy(
            () -> new ObjectOutputStream(OutputStream.nullOutputStream()).writeObject(traveller));
    assertThat(traveller.here().getName()).isEqualTo("Main-Container");
  }

  private static Membership join(Agent agent) {
    Membership membership = new Membership(agent, scenario);
    agent.addBehaviour(membership);
    return membership;
  }

  private static <T> T get(CompletableFuture<T> result) throws Exception {
    return result.get(1, TimeUnit.MINUTES);
  }

  private static Set<String> members() {
    return Audit.of(scenario.resolveSibling("s-community/ledger.db"))
        .standing()
        .balances()
        .keySet();
  }
}
