package org.scripwatch.agents.internal.platform.jvm;

import static org.assertj.core.api.Assertions.assertThat;

import jade.lang.acl.ACLMessage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.scripwatch.agents.internal.platform.CommunityException;

class LogFileIT {
  private static final String POST = "my private words";

  private final List<String> warnings = new CopyOnWriteArrayList<>();
  @TempDir Path folder;
  private Path file;
  private LogFile log;

  @BeforeEach
  void open() {
    file = folder.resolve(LogFile.FILE);
    log = LogFile.open(folder, warnings::add);
    OwnJvm.claim();
  }

  @AfterEach
  void close() {
    log.close();
  }

  @Test
  void thereIsNoFileUntilThereIsSomethingToSay() throws IOException {
    Logger.getLogger("jade.core.Runtime").info("all is well");
    LogFile.failure("a role has failed", new CommunityException("as the operator was told"));
    assertThat(file).doesNotExist();

    Logger.getLogger("org.scripwatch")
        .log(Level.SEVERE, "the rules failed", new StackOverflowError());
    assertThat(file).content().contains("the rules failed", "StackOverflowError", "\tat ");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-------");
    assertThat(warnings).isEmpty();
  }

  @Test
  void noWayInCarriesAPostsText() throws InterruptedException {
    ACLMessage message = new ACLMessage(ACLMessage.REQUEST);
    message.setContent(POST);
    RuntimeException quoting = new IllegalStateException(POST, new IOException(POST));
    jade.util.Logger.getJADELogger("jade.domain.df")
        .log(Level.WARNING, "Out of sequence " + message);
    Logger.getLogger("jade.core.Agent").warning("Cannot deliver: " + quoting);
    Logger.getLogger("somebody.Else").warning(POST);
    new LibraryWarnings()
        .getLoggerFactory()
        .getLogger("io.microraft.Node")
        .error("{} failed", "seat 1", quoting);
    Thread dying =
        new Thread(
            () -> {
              throw quoting;
            });
    dying.start();
    dying.join();

    assertThat(file)
        .content()
        .contains("Out of sequence", "Cannot deliver", "somebody.Else", "seat 1 failed")
        .contains("a thread has died", "Caused by: java.io.IOException")
        .doesNotContain("private");
    assertThat(warnings).singleElement().asString().contains(LogFile.FILE);
  }

  @Test
  void theNewestEntriesAreKeptInTwoBoundedFiles() {
    for (int i = 0; i < 4000; i++) {
      Logger.getLogger("jade.core.Agent").warning("number " + i + "x".repeat(900));
    }
    assertThat(file).content().contains("number 3999x");
    assertThat(folder.toFile().listFiles())
        .hasSize(2)
        .allSatisfy(kept -> assertThat(kept.length()).isLessThanOrEqualTo(LogFile.MOST_BYTES));
  }
}
