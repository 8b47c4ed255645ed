package org.scripwatch.launch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class BackupIT extends Operated {
  @Test
  void aBackupUnderLoadRestoresTheCommunityAndItsOtherNodeFollows() throws Exception {
    Path norms =
        Files.writeString(
            folder.resolve("norms.yaml"), "norms: [{id: no-hello, forbid: {terms: [hello]}}]");
    JsonNode first;
    JsonNode saved;
    try (Served club = Served.start(folder, "serve --dir club --agents 4" + PACE)) {
      json("invite --dir @club --banker --out @invitation.txt");
      try (Served guests = Served.start(folder, "join invitation.txt --dir guests --as north")) {
        json("decree --dir @club --norms " + norms);
        first = json("post --dir @club --as member-1 --id greeting hello");
        assertThat(json("post --dir @club --as member-1 --id greeting hello")).isEqualTo(first);
        assertThat(run("post --dir @club --as member-1 --id greeting other").err())
            .contains("another text");
        saved = backUpUnderLoad();
        club.close();
        for (Path file : filesIn(folder.resolve("club"))) {
          Files.delete(file);
        }

        JsonNode restored = json("restore @club.backup --dir @new");

        assertThat(restored.get("restoredFrom")).isEqualTo(saved.get("digest"));
        assertThat(restored.get("lacks").toString()).contains("banker-2 on other nodes");
        assertThat(json("audit @new").get("balances")).isEqualTo(restored.get("balances"));
        try (Served successor = Served.start(folder, "serve --dir new")) {
          assertThat(json("post --dir @new --as member-1 --id greeting hello").get("post"))
              .isEqualTo(first.get("post"));
          assertThat(json("status --dir @new --post 1").get("outcome").asText())
              .isEqualTo("discarded");
          JsonNode next = json("post --dir @new --as member-2 hello");
          assertThat(next.get("outcome").asText()).isEqualTo("discarded");
          assertThat(next.get("post").asLong()).isEqualTo(restored.get("lastPost").asLong() + 1);

          guests.says("this node follows");
          await()
              .atMost(1, TimeUnit.MINUTES)
              .pollInSameThread()
              .until(() -> run("post --dir @guests --as north --id back hi").status() == 0);
          assertThat(successor.log()).content().doesNotContain("\tat ");
        }
      }
    }
    assertThat(json("audit @new").get("restoredFrom")).isEqualTo(saved.get("digest"));
  }

  @Test
  void aFolderOfFormat1RunsOnRefusesWhatItCannotDoAndIsUpgradedWithoutItsJournals()
      throws Exception {
    // Its members' numbers are from a clock that said 2099, and it has lost a seat.
    copyFixture("0.1.0-killed/live", "old");
    Path record = folder.resolve("old/node.txt");
    Files.writeString(record, Files.readString(record).replaceFirst("setting\tport.*\n", ""));
    try (Served old = Served.start(folder, "serve --dir old")) {
      assertThat(json("post --dir @old --as member-1 hi").get("post").asInt()).isEqualTo(3);
      assertThat(run("post --dir @old --as member-1 --id k hi").err())
          .contains("format 1", "restore");
      assertThat(run("decree --dir @old --erase 1").err()).contains("format 1", "restore");
      assertThat(old.log()).content().doesNotContain("\tat ");
    }
    for (Path file : filesIn(folder.resolve("old"))) {
      if (file.getFileName().toString().matches("(journal|ledger-2).*")) {
        Files.delete(file);
      }
    }
    JsonNode before = json("audit @old/ledger.db");

    JsonNode restored = json("restore @old --dir @new");

    assertThat(restored.get("restoredFrom")).isEqualTo(before.get("digest"));
    assertThat(restored.get("balances")).isEqualTo(before.get("balances"));
    try (Served upgraded = Served.start(folder, "serve --dir new")) {
      String post = json("post --dir @new --as member-2 --id k hi").get("post").asText();
      json("decree --dir @new --erase " + post);
      assertThat(upgraded.log()).content().doesNotContain("\tat ");
    }
  }

  @Test
  void aRunOfFormat1ThatWasKilledIsFinished() throws Exception {
    copyFixture("0.1.0-killed/run", "run");

    assertThat(json("run --resume --out @run").at("/posts/total").asInt()).isEqualTo(60);
    assertThat(json("audit @run").get("valid").asBoolean()).isTrue();
  }

  @Test
  void aDamagedBackupOrOneOfALaterFormatIsRefusedAndLeavesNoNode() throws Exception {
    copyFixture("0.1.0/live", "old");
    json("backup --dir @old --out @whole");
    byte[] whole = Files.readAllBytes(folder.resolve("whole"));
    Files.write(folder.resolve("cut"), Arrays.copyOf(whole, whole.length / 2));
    try (FileSystem zip =
        FileSystems.newFileSystem(Files.write(folder.resolve("later.zip"), whole))) {
      Path manifest = zip.getPath("backup.txt");
      Files.writeString(manifest, Files.readString(manifest).replaceFirst("1", "99"));
    }

    assertThat(run("backup --dir @old --out @whole").err()).contains("exists");
    assertThat(run("restore @whole --dir @old").err()).contains("a node lives here");
    assertThat(run("restore @cut --dir @new").err()).contains("cut short");
    assertThat(run("restore @later.zip --dir @new").err())
        .contains("later.zip")
        .contains("later format");
    assertThat(folder.resolve("new/node.txt")).doesNotExist();
    assertThat(json("restore @whole --dir @new").get("lastPost").asInt()).isEqualTo(2);
  }

  private JsonNode backUpUnderLoad() throws Exception {
    AtomicBoolean done = new AtomicBoolean();
    AtomicInteger posts = new AtomicInteger();
    CompletableFuture<Void> load =
        CompletableFuture.runAsync(
            () -> {
              while (!done.get()) {
                json("post --dir @club load --as member-" + (1 + posts.incrementAndGet() % 4));
              }
            });
    await().atMost(1, TimeUnit.MINUTES).until(() -> posts.get() > 4 || load.isDone());
    Cli.Result backup = new Cli(folder).run("backup", "--dir=club", "--out=club.backup", "--json");
    done.set(true);
    load.get(1, TimeUnit.MINUTES);
    assertThat(backup.status()).as(backup.err()).isZero();
    return backup.json();
  }
}
