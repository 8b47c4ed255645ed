package org.scripwatch.launch;

import static java.util.concurrent.TimeUnit.MINUTES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.scripwatch.norms.CustomCondition;

/** Runs that end before every post is decided. Those that then go on are in {@link ResumeIT}. */
class RunEndingsIT {
  @TempDir Path folder;

  @BeforeEach
  void writeInput() throws Exception {
    Files.copy(Path.of(Ran.NORMS), folder.resolve("n.yaml"));
    Files.writeString(folder.resolve("p.csv"), "author,text\na,one\nb,two\nc,three\n");
    Files.writeString(folder.resolve("torn.csv"), "author,text\na,one\nb,\"two\n");
    Files.writeString(folder.resolve("broken.asl"), "+!post(_, _) <-\n submit(good.\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --posts @missing.csv --norms @n.yaml | missing.csv
          --posts @torn.csv --norms @n.yaml | torn.csv, line 3
          --posts @p.csv | add --norms
          --posts @p.csv --norms @n.yaml --author-column author --agents 2 | the 3 authors of @p.csv
          --posts @p.csv --rounds 5 | leave one out
          --rounds 5 --bad-rate 2 | --bad-rate
          --rounds 5 --agents 10001 | at most 10,000
          --rounds 5 --posting @broken.asl | broken.asl, line 2
          --rounds 5 --deviators 2 | deviation
          """)
  void badInputExits2BeforeAnythingIsWritten(String flags, String message) throws Exception {
    Cli.Result result = run("--out @out " + flags);
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains(message.replace("@", folder + "/")).doesNotContain("\tat ");
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @Test
  void aCustomConditionThatFailsOnALaterPostIsFoundBeforeAnythingIsWritten() throws Exception {
    Files.writeString(
        folder.resolve("c.yaml"), "norms: [{id: c, forbid: {any: [{custom: {fails-on: three}}]}}]");
    Path services = Files.createDirectories(folder.resolve("META-INF/services"));
    Files.writeString(services.resolve(CustomCondition.class.getName()), FailsOn.class.getName());
    Thread thread = Thread.currentThread();
    ClassLoader before = thread.getContextClassLoader();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()}, before)) {
      thread.setContextClassLoader(loader);
      badInputExits2BeforeAnythingIsWritten(
          "--posts @p.csv --norms @c.yaml", "it cannot read three");
    } finally {
      thread.setContextClassLoader(before);
    }
  }

  /** Throws on the post that its argument spells out. */
  public static final class FailsOn implements CustomCondition {
    @Override
    public String name() {
      return "fails-on";
    }

    @Override
    public Finder configure(Object post) {
      return text -> {
        if (text.equals(post)) {
          throw new IllegalStateException("it cannot read " + text);
        }
        return Optional.empty();
      };
    }
  }

  @Test
  void aFolderThatHoldsARunIsLeftAlone() throws Exception {
    Path outcomes = Files.writeString(folder.resolve("outcomes.jsonl"), "mine");
    Cli.Result result = run("--out @");
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains("already holds a run");
    assertThat(outcomes).hasContent("mine");
  }

  @Test
  void aPlanThatFailsInMidRunIsReportedWithItsLine() throws Exception {
    Files.writeString(
        folder.resolve("tires.asl"),
        "+!post(_, _) : .my_name(Me) & .count(done(_), N) & N < 30 <- +done(N); submit(good).\n");
    Cli.Result result = run("--rounds 200 --agents 2 --posting @tires.asl --out @out");
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains("tires.asl").doesNotContain("\tat ");
  }

  @Test
  void aSignalLeavesWholeLinesAndAValidLedger() throws Exception {
    Path err = folder.resolve("err");
    Path outcomes = folder.resolve("out/outcomes.jsonl");
    Process process =
        new Cli(folder)
            .command("run", "--rounds", "1000000", "--agents", "10", "--out", "out")
            .redirectError(err.toFile())
            .start();
    try {
      await().atMost(2, MINUTES).until(() -> Files.exists(outcomes) && Files.size(outcomes) > 0);
      process.destroy();
      assertThat(process.waitFor(1, MINUTES)).isTrue();
    } finally {
      process.destroyForcibly();
    }
    assertThat(err).content().contains("interrupted").doesNotContain("\tat ");
    assertThat(new Cli.Result(0, Files.readString(outcomes), "").jsonLines()).isNotEmpty();
    assertThat(new Cli(folder).here("audit @out").status()).isZero();
  }

  private Cli.Result run(String flags) {
    return new Cli(folder).here("run " + flags);
  }
}
