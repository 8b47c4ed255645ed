package org.scripwatch.launch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.scripwatch.bank.internal.storage.FolderLock;
import org.scripwatch.launch.Scripts.Running;
import org.scripwatch.launch.app.Client;
import org.scripwatch.launch.app.Server;

/** The service under stock {@code jade.Boot}, with JADE's own protocols on both sides. */
@Timeout(value = 5, unit = TimeUnit.MINUTES)
class ServiceIT extends Booted {

  private static final String TLS = " -icps org.scripwatch.agents.TlsTransport";
  private static final String CLIENT = " -agents client:" + Client.class.getName();
  private static final String SERVER = " -agents server:" + Server.class.getName();
  private static final String GOVERNED = "[no-dumping, no-dumping, done, delivered, ham, no-spam]";

  @BeforeEach
  void writeTheScenario() throws IOException {

    write(
        "n.yaml",
        "{version: 2, norms: [{id: no-dumping, forbid: {message: {where: 'this.price < 5'}}}, {id: no-spam, forbid: {terms: [spam]}}]}");
    write("s.yaml", "dir: ../../node\nnorms: n.yaml\n");
  }

  @Test
  void protocolsEndAcrossHostsWithTlsWhichKeepsStrangersOut() throws Exception {
    Running first = bootMain(SERVICE + "s.yaml" + TLS + SERVER);
    first.await("NormService discards");
    json("invite --dir @node --out @invitation.txt");
    write("guest.yaml", "dir: ../../guest\ninvitation: ../../invitation.txt\n");

    Running second =
        boot("-container -local-host 127.0.0.2 " + SERVICE + "guest.yaml" + TLS + CLIENT);
    Running stranger = boot("-container -agents stranger:jade.core.Agent");

    second.await("round 1: " + GOVERNED, "round 2: " + GOVERNED);
    assertThat(first.output())
        .contains(":price 9")
        .doesNotContain(":price 2", "\tat org.scripwatch");
    stranger.process().waitFor();
    assertThat(stranger.output()).doesNotContain("is ready");
    assertThat(json("status --dir @guest").get("balances").has("client")).isTrue();
  }

  @Test
  void underFlagAllIsDeliveredAndAJasonAgentIsJudgedToo() throws Exception {
    write(
        "s.yaml",
        "dir: ../../node\nnorms: n.yaml\non-violation: flag\ngovern: {agents: [client, server, chatter]}\n");
    write("chatter.asl", "!chat. +!chat <- .send(server, tell, spam).");
    Running main =
        bootMain(SERVICE + "s.yaml" + SERVER + ";chatter:jason.infra.jade.JadeAgArch(chatter.asl)");
    main.await("NormService flags");
    awaitFlagged(1);

    boot("-container " + SERVICE + "s.yaml" + CLIENT)
        .await("round 1: [done, delivered, done, delivered, ham, spam]");

    awaitFlagged(4);
    assertThat(json("status --dir @node --post 1").get("poster").asText()).isEqualTo("chatter");
  }

  @Test
  @Tag("long")
  void killingTheBankOrAGovernedContainerHangsNoProtocolAndDeliversNothingTwice() throws Exception {
    bootMain("").await("is ready");
    String container = "-container " + SERVICE + "s.yaml";
    Running bank = boot(container);
    bank.await("NormService discards");
    Running server = boot(container + SERVER);
    server.await("NormService discards");
    Running client = boot(container + CLIENT);
    client.await("round 1: ");

    bank.close();
    int before = rounds(client).size();
    bank = boot(container);
    client.await("round " + (before + 2) + ": ");

    assertThat(rounds(client)).containsOnly(GOVERNED);
    assertThat(server.output().lines().filter(line -> line.startsWith("asked")))
        .hasSizeGreaterThan(8)
        .doesNotHaveDuplicates();

    // A server that dies with a request in hand hangs its client on any platform, so this one dies
    // with none.
    client.close();
    bank.close();
    Running waiting;
    try (FolderLock keepsTheBankDown = FolderLock.take(folder.resolve("node"))) {
      waiting = boot(container + CLIENT);
      waiting.await("NormService discards");
      server.close();
    }
    boot(container);
    waiting.await("round 1: [no-dumping, gone, gone, gone, gone]");
    assertThat(json("audit @node").get("valid").asBoolean()).isTrue();
  }

  @Test
  void aBadScenarioStopsTheContainerWithItsCause() throws Exception {
    write("s.yaml", "dir: ../../node\nnorms: n.yaml\nnew-conversation-on: [call]\n");

    Running main = bootMain(SERVICE + "s.yaml" + SERVER);

    assertThat(main.process().waitFor()).isEqualTo(2);
    assertThat(main.output())
        .contains("s.yaml, line 3: 'call' is no FIPA act")
        .doesNotContain("\tat ", "is ready");
    assertThat(folder.resolve("node")).doesNotExist();
  }

  /** Guava is needed before the container has started, and MicroRaft only once its banker runs. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "com.google.common.cache.CacheBuilder",
        "org.sqlite.SQLiteConfig",
        "io.microraft.RaftConfig"
      })
  void anOldLibraryAheadOfOursStopsTheContainerAndIsNamed(String name) throws Exception {
    int dot = name.lastIndexOf('.');
    Path source =
        Files.writeString(
            folder.resolve(name.substring(dot + 1) + ".java"),
            "package %s; public class %s {}"
                .formatted(name.substring(0, dot), name.substring(dot + 1)));
    Path classes = folder.resolve("examples/platform/target/classes");
    assertThat(
            javax.tools.ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-d", classes.toString(), source.toString()))
        .isZero();

    Running main = bootMain(SERVICE + "s.yaml" + SERVER);

    assertThat(main.process().waitFor()).isEqualTo(2);
    assertThat(main.output())
        .containsPattern("target/classes hides \\S+\\.jar, which is behind it")
        .doesNotContain("\tat ");
  }

  private void awaitFlagged(int messages) {
    await()
        .atMost(1, TimeUnit.MINUTES)
        .pollInSameThread()
        .untilAsserted(
            () ->
                assertThat(json("status --dir @node").at("/outcomes/flagged").asInt())
                    .isGreaterThanOrEqualTo(messages));
  }

  private static List<String> rounds(Running client) throws IOException {
    return client
        .output()
        .lines()
        .filter(line -> line.startsWith("round ") && line.endsWith("]"))
        .map(line -> line.substring(line.indexOf('[')))
        .toList();
  }
}
