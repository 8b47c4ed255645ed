package org.scripwatch.agents.internal.roles.mind;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jason.architecture.MindInspectorWeb;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.scripwatch.agents.internal.roles.mind.Mind.Judgement;

class MindTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "+!answer_call(_, _) : .random(X) & X < 0.5 <- volunteer.",
        "+!answer_call(_, _) : math.random < 0.5 <- volunteer.",
        "heads :- .random(X) & X < 0.5. +!answer_call(_, _) : heads <- volunteer.",
        "+!answer_call(_, _) <- if (true) { .shuffle([volunteer, decline], [A, _]); A }."
      })
  void mindsThatShareAPlanEachFollowTheirOwnSeed(String text) throws IOException {
    Plan plan = Minds.overriding(folder, text);
    List<List<Boolean>> runs =
        IntStream.range(0, 8)
            .parallel()
            .mapToObj(i -> answers(Minds.monitor(plan, i % 2), 64))
            .toList();
    assertThat(runs.get(0)).isNotEqualTo(runs.get(1));
    for (int i = 2; i < runs.size(); i++) {
      assertThat(runs.get(i)).isEqualTo(runs.get(i % 2));
    }
  }

  @Test
  void eachMindKeepsItsOwnBeliefs() throws IOException {
    Plan plan =
        Minds.overriding(
            folder,
            "+!answer_call(_, _) : .count(served(_)) < 2 <- volunteer; +served(.count(served(_))).");
    assertThat(answers(Minds.monitor(plan, 1), 3)).containsExactly(true, true, false);
    assertThat(answers(Minds.monitor(plan, 1), 3)).containsExactly(true, true, false);
  }

  @Test
  void standingBeliefsAreInTokens() throws IOException {
    String text = "+!judge(_) : reward(R) & R == 10 / 3 & cap(C) & C == 7 & agents(50) <- accuse.";
    assertThat(Minds.monitor(Minds.overriding(folder, text), 1).judge(() -> false, 0))
        .isEqualTo(Judgement.ACCUSE);
  }

  @Test
  void thePostingAndTheMonitoringPlanMayUseTheSameLabel() throws IOException {
    Files.writeString(folder.resolve("post.asl"), "@first +!post(_, _) <- submit(bad).");
    Plan monitoring = Minds.overriding(folder, "@first +!judge(_) <- accuse.");
    Mind mind = new Mind("m", Plan.posting("post.asl", folder), monitoring, Minds.SETTINGS, 1);
    assertThat(mind.postsBad(1, 0.9)).isTrue();
    assertThat(mind.judge(() -> false, 0)).isEqualTo(Judgement.ACCUSE);
  }

  @Test
  void aPlanMayRecoverFromAFailure() throws IOException {
    Plan plan = Minds.overriding(folder, "+!judge(_) <- .fail. -!judge(_) <- accuse.");
    assertThat(Minds.monitor(plan, 1).judge(() -> false, 0)).isEqualTo(Judgement.ACCUSE);
  }

  @Test
  void lookingTwiceRunsTheCheckerOnce() throws IOException {
    Plan plan = Minds.overriding(folder, "+!judge(_) <- inspect; inspect; !give_verdict.");
    AtomicInteger looks = new AtomicInteger();
    assertThat(Minds.monitor(plan, 1).judge(() -> looks.incrementAndGet() > 1, 0))
        .isEqualTo(Judgement.APPROVE);
  }

  @Test
  void theCheckersOwnFailureIsNotBlamedOnThePlan() {
    Mind mind = Minds.monitor(Plan.monitoring("threshold"), 1);
    RuntimeException broken = new IllegalStateException();
    assertThatThrownBy(
            () ->
                mind.judge(
                    () -> {
                      throw broken;
                    },
                    0))
        .isSameAs(broken);
  }

  @Test
  void onlyPrintReachesStandardErrorAndNoServerStarts() throws IOException {
    PrintStream original = System.err;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    System.setErr(new PrintStream(printed, true, UTF_8));
    try {
      Plan plan =
          Minds.overriding(folder, "+!judge(_) <- .my_name(N); .print(\"I am \", N); approve.");
      new Mind("Member 7", Minds.HONEST, plan, Minds.SETTINGS, 1).judge(() -> false, 0);
    } finally {
      System.setErr(original);
    }
    assertThat(printed.toString(UTF_8).lines()).containsExactly("[Member 7] I am Member 7");
    assertThat(MindInspectorWeb.isRunning()).isFalse();
  }

  /** The balance is above the threshold, so only the overriding plan can volunteer. */
  private static List<Boolean> answers(Mind mind, int calls) {
    return IntStream.range(0, calls).mapToObj(i -> mind.volunteers(9, 0)).toList();
  }
}
