package org.scripwatch.launch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class EraseCommandIT extends Operated {
  private static final String TEXT = "Confidential SuBsCrIbE";

  @Test
  @SuppressWarnings("try")
  void aTextLeavesTheFilesOfFourBankersOfWhomOneWasDownAndANewBankerCatchesUp() throws Exception {
    try (Served club = Served.start(folder, "serve --dir club --agents 4 --bankers 3" + PACE)) {
      json("invite --dir @club --banker --members 0 --out @fourth.txt");
      try (Served fourth = Served.start(folder, "join fourth.txt --dir fourth")) {
        awaitBankersAtWork(4);
        json("post --dir @club --as member-1", TEXT);
        json("post --dir @club --as member-2 Harmless");
        await().atMost(1, TimeUnit.MINUTES).until(() -> holders("fourth", "Harmless") > 0);
      }

      assertThat(json("decree --dir @club --erase 1").get("behind").toString())
          .contains("banker-4");

      assertThat(holders("club", "Confidential") + holders("club", "SuBsCrIbE")).isZero();
      assertThat(holders("fourth", "Confidential")).isPositive();
      assertThat(json("status --dir @club --post 1").get("erased").asBoolean()).isTrue();
      json("invite --dir @club --banker --members 0 --out @fifth.txt");
      try (Served fourth = Served.start(folder, "join --dir fourth");
          Served fifth = Served.start(folder, "join fifth.txt --dir fifth")) {
        awaitBankersAtWork(5);
        await()
            .atMost(1, TimeUnit.MINUTES)
            .ignoreExceptions()
            .until(() -> holders(".", "Confidential") + holders(".", "SuBsCrIbE") == 0);
      }
    }
    for (String node : List.of("club", "fourth", "fifth")) {
      assertThat(json("audit @" + node).get("erased").toString()).isEqualTo("[1]");
      assertThat(holders(node, "Harmless")).isPositive();
    }
  }

  private void awaitBankersAtWork(int bankers) {
    await()
        .atMost(1, TimeUnit.MINUTES)
        .pollInSameThread()
        .until(
            () ->
                run("status --dir @club --json")
                        .json()
                        .get("bankers")
                        .findValuesAsText("condition")
                        .stream()
                        .filter(List.of("leading", "following")::contains)
                        .count()
                    == bankers);
  }

  /** How many files under a folder hold a text. */
  private int holders(String node, String text) throws IOException {
    int holders = 0;
    for (Path file : filesIn(folder.resolve(node))) {
      holders += Files.readString(file, StandardCharsets.ISO_8859_1).contains(text) ? 1 : 0;
    }
    return holders;
  }
}
