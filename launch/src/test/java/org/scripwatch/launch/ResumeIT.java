package org.scripwatch.launch;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.MINUTES;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs that break off in real processes, and are finished in this one. */
@Timeout(value = 5, unit = MINUTES)
class ResumeIT {
  private static final int POSTS = 400;
  private static final String FILE = "--posts @p.csv --norms @n.yaml ";

  @TempDir Path folder;
  private Path out;
  private Path outcomes;

  @BeforeEach
  void writeInput() throws Exception {
    out = folder.resolve("out");
    outcomes = out.resolve("outcomes.jsonl");
    Files.writeString(folder.resolve("n.yaml"), "norms: [{id: spam, forbid: {terms: [spam]}}]");
    Files.writeString(
        folder.resolve("p.csv"),
        IntStream.range(0, POSTS)
            .mapToObj(i -> "a" + i % 12 + "," + (i % 5 == 0 ? "spam " : "post ") + i + "\n")
            .collect(joining("", "author,text\n", "")));
  }

  @Test
  @Tag("long")
  void fourBankersKilledWhileFoundingAndUnderLoadDecideEachPostOnce() throws Exception {
    killWhen(
        FILE + "--author-column author --bankers 4", () -> Files.exists(out.resolve("ledger.db")));
    killWhen("--resume", this::hasOutcomes);
    String acknowledged = wholeLines();
    assertThat(run(FILE).err()).contains("already holds a run", "--resume");

    finish(POSTS);

    assertThat(Files.readString(outcomes)).startsWith(acknowledged);
    try (Stream<Path> files = Files.list(out)) {
      assertThat(files.map(file -> "" + file.getFileName()))
          .noneMatch(name -> name.contains("secret") || name.contains("journal"));
    }
    Files.delete(folder.resolve("p.csv"));
    assertThat(run("--resume --json").out())
        .isEqualTo(Files.readString(out.resolve("summary.json")));
    assertThat(run("--resume").out()).contains("12 members decided 400 posts", "already finished");
  }

  @Test
  void inLockstepAKilledRunEndsAsAnUnbrokenOne() throws Exception {
    String flags = "--rounds 150 --agents 8 --setting strategic --lockstep --seed 5";
    Ran unbroken = Ran.in(folder, flags);
    killWhen(flags, this::hasOutcomes);

    assertThat(finish(150).get("balances")).isEqualTo(unbroken.summary().get("balances"));
    assertThat(outcomes).hasSameTextualContentAs(unbroken.out().resolve("outcomes.jsonl"));
  }

  @Test
  void aStalledRunSaysWhyAndTakesABetterPlanButNoOtherChange() throws Exception {
    Cli.Result stalled = run(FILE + "--agents 2 --monitoring free-rider");
    assertThat(stalled.status()).isOne();
    assertThat(stalled.err())
        .contains(
            "ticks in a row settled nothing", "wait for a volunteer", "--resume --out " + out);
    assertThat(outcomes).isEmptyFile();

    Files.writeString(folder.resolve("q.csv"), "text\nanother\n");
    Files.writeString(folder.resolve("m.yaml"), "norms: [{id: spam, forbid: {terms: [ham]}}]");
    Cli.Result changed = run("--resume --posts @q.csv --norms @m.yaml --threshold 6");
    assertThat(changed.status()).isEqualTo(2);
    assertThat(changed.err())
        .contains("posts have changed", "norms have changed", "threshold has changed from 5 to 6");

    assertThat(run("--resume --monitoring threshold").status()).isZero();
    assertThat(Files.readAllLines(outcomes)).hasSize(POSTS);
  }

  @Test
  void aFolderInUseOrWithADamagedLedgerIsLeftAsItIs() throws Exception {
    killWhen(
        "--rounds 1000000 --agents 10",
        () -> hasOutcomes() && run("--resume").err().contains("in use by another"));
    String acknowledged = Files.readString(outcomes);
    try (Connection ledger =
            DriverManager.getConnection("jdbc:sqlite:" + out.resolve("ledger.db"));
        Statement edit = ledger.createStatement()) {
      edit.execute("UPDATE entries SET line = replace(line, 'Round', 'Hound') WHERE position = 1");
    }

    Cli.Result result = run("--resume");

    assertThat(result.status()).isOne();
    assertThat(result.err()).contains("ledger.db is damaged").doesNotContain("\tat ");
    assertThat(Files.readString(outcomes)).isEqualTo(acknowledged);
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void withRoomAgainARunThatFilledItsDiskFinishes() throws Exception {
    ProcessBuilder limited = command(FILE + "--agents 8");
    // In blocks of 512 bytes: enough to unpack SQLite's library, but not for the ledger's log.
    limited.command().addAll(0, List.of("sh", "-c", "ulimit -f 3000; exec \"$@\"", "sh"));
    assertThat(limited.start().waitFor()).isOne();
    assertThat(folder.resolve("log"))
        .content()
        .contains("cannot write", "--resume")
        .doesNotContain("\tat ");
    String acknowledged = wholeLines();

    finish(POSTS);

    assertThat(Files.readString(outcomes)).startsWith(acknowledged);
  }

  /**
   * Resumes by the manifest alone, from another working folder, and checks that the ledger holds
   * each post once.
   */
  private JsonNode finish(int posts) throws Exception {
    Ran ran = Ran.of(out, run("--resume --json"));
    assertThat(ran.column("row"))
        .map(JsonNode::asInt)
        .containsExactlyElementsOf(IntStream.rangeClosed(1, posts).boxed().toList());
    assertThat(ran.audit().get("posts").asInt()).isEqualTo(posts);
    return ran.summary();
  }

  private void killWhen(String flags, Callable<Boolean> moment) throws Exception {
    Process process = command(flags).start();
    try {
      await()
          .pollInSameThread()
          .pollInterval(5, MILLISECONDS)
          .atMost(2, MINUTES)
          .until(() -> !process.isAlive() || moment.call());
      assertThat(process.isAlive()).as(Files.readString(folder.resolve("log"))).isTrue();
    } finally {
      process.destroyForcibly().waitFor();
    }
    assertThat(out.resolve("summary.json")).doesNotExist();
  }

  private boolean hasOutcomes() {
    return outcomes.toFile().length() > 0;
  }

  private String wholeLines() throws Exception {
    String text = Files.readString(outcomes);
    return text.substring(0, text.lastIndexOf('\n') + 1);
  }

  /** Its paths are relative, so the manifest has to make them absolute. */
  private ProcessBuilder command(String flags) {
    return new Cli(folder)
        .command(("run --out out " + flags.replace("@", "")).split(" "))
        .redirectErrorStream(true)
        .redirectOutput(folder.resolve("log").toFile());
  }

  private Cli.Result run(String flags) {
    return new Cli(folder).here("run --out @out " + flags);
  }
}
