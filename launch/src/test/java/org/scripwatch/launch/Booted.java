package org.scripwatch.launch;

import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.scripwatch.launch.Scripts.Running;

/** A test whose containers run under stock {@code jade.Boot}, each in a process. */
abstract class Booted extends Operated {
  static final String SERVICE = "-services org.scripwatch.agents.NormService -scripwatch_scenario ";

  private Scripts scripts;

  @BeforeEach
  void copyTheExamples() throws IOException {
    scripts = new Scripts(folder, "examples/platform", "PORT");
  }

  @AfterEach
  void stop() {
    scripts.close();
  }

  Running bootMain(String options) throws IOException {
    return boot(("-local-port " + scripts.port("PORT") + " " + options).strip());
  }

  Running boot(String options) throws IOException {
    return scripts.start(("./boot " + options).split(" "));
  }

  /** Writes a file where containers start, two folders below the test's. */
  void write(String file, String text) throws IOException {
    Files.writeString(scripts.folder().resolve(file), text);
  }

  /** A node's status, once it is as wanted. */
  JsonNode statusOnce(String node, Predicate<JsonNode> isWanted) {
    return await()
        .atMost(2, TimeUnit.MINUTES)
        .pollInSameThread()
        .pollInterval(500, TimeUnit.MILLISECONDS)
        .ignoreExceptionsInstanceOf(AssertionError.class)
        .until(() -> json("status --dir @" + node), isWanted);
  }
}
