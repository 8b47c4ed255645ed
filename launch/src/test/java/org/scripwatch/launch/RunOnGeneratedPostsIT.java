package org.scripwatch.launch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunOnGeneratedPostsIT {
  private static final String SMALL = "--agents 20 --rounds 200 --seed 1 --lockstep ";

  @TempDir Path folder;

  @Test
  void aSeedInLockstepRepeatsExactly() throws Exception {
    String flags = "--agents 20 --rounds 100 --lockstep --detection-rate 1/2 --seed ";
    Ran first = Ran.in(folder, flags + 7);
    Ran again = Ran.in(folder, flags + 7);
    assertThat(again.outcomes()).isEqualTo(first.outcomes());
    assertThat(again.summary().get("balances")).isEqualTo(first.summary().get("balances"));
    assertThat(Ran.in(folder, flags + 8).outcomes()).isNotEqualTo(first.outcomes());
  }

  @Test
  void strategicPostersViolateAtBetaStarAndHalfOfThatGetsThrough() throws Exception {
    Ran ran =
        Ran.in(folder, "--setting strategic --bad-rate 0.05 --rounds 3000 --seed 1 --lockstep");
    double submitted = ran.count("/posts/total") - ran.count("/posts/unfunded");
    long caught = ran.count("/posts/discarded");
    long through =
        ran.outcomes().stream()
            .filter(post -> post.get("outcome").asText().startsWith("published"))
            .filter(post -> post.get("text").asText().contains("bad"))
            .count();
    assertShare(caught + through, submitted, 0.05);
    assertShare(caught + ran.count("/posts/published"), submitted, 0.5);
    assertShare(through, submitted, 0.025);
  }

  @Test
  void editingAPlanChangesTheRun() throws Exception {
    Path plan = folder.resolve("mine.asl");
    Files.writeString(plan, "+!post(_, _) <- submit(good).\n");
    assertThat(Ran.in(folder, SMALL + "--posting @mine.asl").count("/posts/discarded")).isZero();
    Files.writeString(plan, "+!post(_, _) <- submit(bad).\n");
    Ran edited = Ran.in(folder, SMALL + "--posting @mine.asl");
    assertThat(edited.count("/posts/discarded")).isPositive();
    assertThat(edited.count("/posts/published")).isZero();
  }

  @Test
  void aLazyMonitorEarnsNothingIsListedByTheAuditAndSuspendedBySpotChecks() throws Exception {
    Ran ran =
        Ran.in(folder, SMALL + "--deviators 1 --deviation lazy --spot-check-rate 1 --bad-rate 1/2");
    assertThat(ran.count("/events/suspensions")).isOne();
    assertThat(outcomesDecidedBy("member-1", ran)).doesNotContain("discarded");
    assertThat(ran.audit().toString()).contains("\"monitor\":\"member-1\"");
  }

  @Test
  void aFreeRiderMonitorsNothingAndGoesUnfundedMoreOften() throws Exception {
    Ran ran =
        Ran.in(
            folder,
            "--agents 20 --rounds 600 --seed 1 --lockstep --payout split --deviators 10"
                + " --deviation free-rider");
    long[] unfunded = new long[2];
    for (var post : ran.outcomes()) {
      assertThat(post.get("monitor").asText()).doesNotMatch("member-(.|10)");
      if (post.get("outcome").asText().equals("unfunded")) {
        unfunded[post.get("author").asText().matches("member-(.|10)") ? 0 : 1]++;
      }
    }
    assertThat(unfunded[0]).isGreaterThan(unfunded[1]);
  }

  @Test
  void aFalseAccuserDecidesNothingAndThePostGoesToAnotherMonitor() throws Exception {
    Ran ran = Ran.in(folder, SMALL + "--deviators 1 --deviation false-accuser");
    assertThat(ran.count("/events/falseAccusations")).isPositive();
    assertThat(outcomesDecidedBy("member-1", ran)).isEmpty();
    assertThat(ran.outcomes())
        .filteredOn(post -> !post.get("outcome").asText().equals("unfunded"))
        .allMatch(
            post ->
                post.get("outcome")
                    .asText()
                    .equals(post.get("text").asText().contains("bad") ? "discarded" : "published"));
    ran.audit();
  }

  private static String[] outcomesDecidedBy(String monitor, Ran ran) {
    return ran.outcomes().stream()
        .filter(post -> post.get("monitor").asText().equals(monitor))
        .map(post -> post.get("outcome").asText())
        .toArray(String[]::new);
  }

  /** Within four standard errors. */
  private static void assertShare(long count, double of, double expected) {
    assertThat(count / of)
        .isCloseTo(expected, within(4 * Math.sqrt(expected * (1 - expected) / of)));
  }
}
