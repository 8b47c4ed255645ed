package org.scripwatch.launch;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.scripwatch.launch.internal.live.commands.JoinCommand;

/** What goes wrong on an ordinary day is told with its cause and a remedy. */
@Timeout(180)
class MishapsIT {
  private static final Path RELEASED = Ran.ROOT.resolve("launch/src/test/fixtures/0.1.0");

  @TempDir Path folder;

  @Test
  void aFirstStartThatFailsLeavesNoNode() throws IOException {
    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      int port = taken.getLocalPort();
      for (String flag :
          List.of("--port=" + port, "--http-port=" + port, "--address=0.0.0.0", "--address=::1")) {
        Cli.Result serve = here("serve --dir @club --bankers 4 " + flag);
        Cli.Result join =
            Cli.here(
                List.of(new JoinCommand()),
                "join",
                "" + RELEASED.resolve("invitation.txt"),
                "--dir=" + folder.resolve("club"),
                flag);
        for (Cli.Result result : List.of(serve, join)) {
          assertThat(result.status()).as(flag).isNotZero();
          assertThat(result.err()).containsPattern("port|address").doesNotContain("\tat ", "bug");
        }
        assertThat(folder.resolve("club").toFile().list()).as(flag).containsExactly(".lock");
      }
    }
  }

  @Test
  void aBankerWaitsForAReaderAndACopyIsKeptApart() throws Exception {
    Path club = copy(RELEASED.resolve("live"), "club");
    try (Connection reader =
        DriverManager.getConnection("jdbc:sqlite:" + club.resolve("ledger.db"))) {
      reader.createStatement().execute("PRAGMA journal_mode = DELETE");
      reader.setAutoCommit(false);
      assertThat(reader.createStatement().executeQuery("SELECT * FROM entries").next()).isTrue();
      try (Served node =
          Served.start(folder, "serve --dir club --port 0", "another program is reading")) {
        reader.close();
        node.says("ready: ");
        assertThat(node.log()).content().doesNotContain("a copy", "stopped", "SLF4J");
        assertThat(club.resolve("scripwatch.log")).content().contains("another program is reading");

        copy(club, "copy");
        Files.createSymbolicLink(folder.resolve("link"), club);
        assertThat(here("decree --dir @copy --norms", Ran.NORMS).err())
            .contains("no node is running", "copied");
        assertThat(here("decree --dir @copy/../link --norms", Ran.NORMS).out()).contains("Epoch 2");
        // The original has the port, which ends the copy's start.
        assertThat(here("serve --dir @copy").err()).contains("sign twice", "backup", "restore");
        assertThat(folder.resolve("copy/node.txt")).exists();
      }
    }
  }

  @Test
  void aDeepPatternIsRefusedAsNewInputOnly() throws IOException {
    Files.writeString(
        folder.resolve("n.yaml"), "norms: [{id: n, forbid: {pattern: 'buy((.?)){1000}now'}}]");
    for (String command : List.of("serve --dir @club", "decree --dir @club")) {
      assertThat(here(command + " --norms @n.yaml").err()).contains("n.yaml", "overflow the stack");
    }
    copy(RELEASED.resolve("live"), "old");
    copy(RELEASED.resolve("one-banker"), "run");
    Files.copy(RELEASED.resolve("posts.csv"), folder.resolve("posts.csv"));
    // Each gets as far as comparing with what it has stored.
    assertThat(here("serve --dir @old --norms @n.yaml --threshold 77").err())
        .contains("was founded");
    assertThat(here("run --resume --out @run --posts @posts.csv --norms @n.yaml").err())
        .contains("norms")
        .doesNotContain("overflow");
  }

  @Test
  void aNoexecTemporaryFolderIsNamedAndFoundsNothing() throws Exception {
    Cli.Result result =
        onOwnDisk(
            "noexec",
            "\"$@\" audit '%s'; \"$@\" serve --dir club".formatted(RELEASED.resolve("one-banker")),
            "-Djava.io.tmpdir=disk");
    assertThat(result.out()).isEmpty();
    assertThat(result.err().lines())
        .hasSize(2)
        .allSatisfy(line -> assertThat(line).contains("disk is mounted noexec", "JAVA_OPTS"));
    assertThat(folder.resolve("club").toFile().list()).containsOnly(".lock", "scripwatch.log");
    assertThat(folder.resolve("club/scripwatch.log")).content().contains("org.sqlite");
  }

  @Test
  void aFullDiskIsNamedAtReopening() throws Exception {
    String script =
        "cp '%s'/* disk; touch disk/.lock; cat /dev/zero >disk/filler 2>/dev/null; exec \"$@\" serve --dir disk --port 0";
    Cli.Result result =
        onOwnDisk("size=1m", script.formatted(RELEASED.resolve("live")), "-Xshare:auto");
    assertThat(result.status()).isOne();
    assertThat(result.err()).contains("the disk is full; free some space").doesNotContain("\tat ");
  }

  @Test
  void anErasureNeedsNoRoomInTheTemporaryFolder() throws Exception {
    String script =
        "SQLITE_TMPDIR=$PWD/disk exec \"$@\" serve --dir club --port 0 --norms " + Ran.NORMS;
    Path log = folder.resolve("serve.log");
    Process serve =
        withOwnDisk("size=64k", script, "-Xshare:auto")
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try (Served node = new Served(serve, log)) {
      node.says("ready: ");
      // SQLite keeps a copy of up to 2 MB in memory.
      for (int n = 1; n <= 5; n++) {
        assertThat(
                here("post --dir @club --as member-" + n, ("word" + n + " ").repeat(150_000))
                    .status())
            .isZero();
      }

      assertThat(here("decree --dir @club --erase 1").status()).isZero();

      assertThat(here("post --dir @club --as member-6 afterwards").out()).contains("it is post 6");
      assertThat(Files.readString(folder.resolve("club/ledger.db"), ISO_8859_1).contains("word1"))
          .isFalse();
    }
  }

  private Cli.Result onOwnDisk(String options, String script, String jvmOption) throws Exception {
    return Cli.finish(withOwnDisk(options, script, jvmOption), "");
  }

  /** A script that alone sees a file system at {@code disk}, with our command as "$@". */
  private ProcessBuilder withOwnDisk(String options, String script, String jvmOption)
      throws Exception {
    Files.createDirectory(folder.resolve("disk"));
    String mount = "mount -t tmpfs -o " + options + " tmpfs disk";
    Cli.Result trial =
        Cli.finish(
            new ProcessBuilder("sh", "-c", "unshare -rm " + mount).directory(folder.toFile()), "");
    assumeTrue(trial.status() == 0, "file systems cannot be mounted here: " + trial.err());
    ProcessBuilder builder = new Cli(folder).command();
    builder.command().add(builder.command().indexOf("-cp"), jvmOption);
    builder
        .command()
        .addAll(0, List.of("unshare", "-rm", "sh", "-c", mount + " || exit; " + script, "sh"));
    return builder;
  }

  private Path copy(Path original, String name) throws IOException {
    Path copy = Files.createDirectory(folder.resolve(name));
    for (String file : original.toFile().list()) {
      Files.copy(original.resolve(file), copy.resolve(file));
    }
    return copy;
  }

  private Cli.Result here(String line, String... more) {
    return new Cli(folder).here(line, more);
  }
}
