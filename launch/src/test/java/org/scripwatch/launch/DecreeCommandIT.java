package org.scripwatch.launch;

import static java.util.concurrent.TimeUnit.MINUTES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class DecreeCommandIT {
  @TempDir Path folder;

  @Test
  @Timeout(180)
  void theBankMovesToAnotherNodeAndItsMembersFollowItsNorms() throws Exception {
    Path norms =
        Files.writeString(
            folder.resolve("norms.yaml"), "norms: [{id: no-hello, forbid: {terms: [hello]}}]");
    String serve = "serve --dir club --agents 4 --payout split --time-unit 500ms";
    try (Served club = Served.start(folder, serve)) {
      assertThat(post("member-1", "hello")).startsWith("published");
      assertThat(at("decree", "--norms", norms.toString()).out()).contains("Epoch 1 has banker-1.");
      assertThat(post("member-2", "hello")).startsWith("discarded");
      assertThat(at("decree", "--unseat", "banker-1").err()).contains("the last banker cannot go");
      assertThat(at("decree").status()).isEqualTo(2);

      at("invite", "--banker", "--out", folder.resolve("invitation.txt").toString());
      try (Served guests = Served.start(folder, "join invitation.txt --dir guests")) {
        await()
            .atMost(1, MINUTES)
            .pollInSameThread()
            .until(() -> at("decree", "--unseat", "banker-1").status() == 0);
        assertThat(post("member-3", "hello")).startsWith("discarded");
        assertThat(post("member-4", "subscribe")).startsWith("published");
        assertThat(guests.log()).content().doesNotContain("cannot take its seat");
      }
      assertThat(club.log()).content().doesNotContain("\tat ");
    }
    Cli.Result audit = new Cli(folder).here("audit @guests");
    assertThat(audit.status()).as(audit.out() + audit.err()).isZero();
    assertThat(audit.out()).contains("Posts settled: 4");
  }

  private String post(String member, String text) {
    return at("post", "--as", member, text).out();
  }

  private Cli.Result at(String command, String... arguments) {
    return new Cli(folder).here(command + " --dir @club", arguments);
  }
}
