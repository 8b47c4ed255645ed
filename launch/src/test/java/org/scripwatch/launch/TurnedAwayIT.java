package org.scripwatch.launch;

import static java.util.concurrent.TimeUnit.MINUTES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Each way of being kept out of a community is named, and nothing else is. */
class TurnedAwayIT extends Operated {
  private static final String USED = "the invitation has been used; ask the operator for another";

  @Test
  void aTakenNameLeavesTheInvitationAndAUsedInvitationLeavesNoNode() throws Exception {
    try (Served club = Served.start(folder, "serve --dir club --agents 4" + PACE)) {
      json("invite --dir @club --out @one");
      assertThat(turnedAway("join one --dir north --as member-1"))
          .endsWith("member-1: the name is taken; choose another");
      try (Served north = Served.start(folder, "join one --dir north")) {
        assertThat(turnedAway("join one --dir south")).endsWith(USED);
        assertThat(north.log()).content().hasLineCount(1);
      }
      assertThat(folder.resolve("south/node.txt")).doesNotExist();
      assertThat(club.log()).content().doesNotContain("\tat ");
    }
  }

  @Test
  @Tag("long")
  void aBankersInvitationIsUsedWhetherOrNotThatBankerRuns() throws Exception {
    try (Served club = Served.start(folder, "serve --dir club --agents 4 --bankers 3" + PACE)) {
      json("invite --dir @club --banker --out @one");
      try (Served north = Served.start(folder, "join one --dir north --as member-1")) {
        assertThat(north.log()).content().contains("member-1: the name is taken");
        await()
            .atMost(1, MINUTES)
            .pollInSameThread()
            .until(() -> json("status --dir @club").get("bankers").size() == 4);
        assertThat(turnedAway("join one --dir south")).endsWith(USED);
      }
      json("invite --dir @club --members 0 --banker --out @two");
      json("decree --dir @club --unseat banker-4");
      try (Served east = Served.start(folder, "join two --dir east")) {
        await()
            .atMost(1, MINUTES)
            .pollInSameThread()
            .until(() -> json("status --dir @club").get("bankers").size() == 4);
        assertThat(east.process().isAlive()).isTrue();
      }
      assertThat(turnedAway("join two --dir west")).endsWith(USED);
      assertThat(club.log()).content().doesNotContain("\tat ");
    }
  }

  @Test
  void anExpelledMemberIsToldSoAndStaysOutAfterARestore() throws Exception {
    try (Served club = Served.start(folder, "serve --dir club --agents 5 --open" + PACE)) {
      json("decree --dir @club --expel member-5");
      assertThat(run("post --dir @club --as member-5 hi").err())
          .contains("member-5: the operator has expelled this member");
      assertThat(club.log()).content().doesNotContain("\tat ");
    }
    json("restore @club --dir @new");
    try (Served successor = Served.start(folder, "serve --dir new")) {
      assertThat(successor.log())
          .content()
          .contains("member-5: the operator has expelled")
          .doesNotContain("not welcomed");
      assertThat(json("status --dir @new").get("balances").has("member-5")).isFalse();
      json("leave --dir @new --as member-5");
      assertThat(run("post --dir @new --as member-5 hi").err()).contains("no member of this node");
    }
    assertThat(json("audit @new").get("valid").asBoolean()).isTrue();
  }

  /** The one line with which the command fails. */
  private String turnedAway(String command) throws Exception {
    Cli.Result result = new Cli(folder).run(command.split(" ", -1));
    assertThat(result.status()).isOne();
    assertThat(result.err()).hasLineCount(1);
    return result.err().strip();
  }
}
