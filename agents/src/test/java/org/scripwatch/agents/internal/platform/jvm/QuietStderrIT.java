package org.scripwatch.agents.internal.platform.jvm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import jade.core.Agent;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.scripwatch.agents.internal.platform.Jvm;
import org.scripwatch.agents.internal.platform.containers.Platform;

class QuietStderrIT {
  /** JADE's AMS dies like this if the JVM ends while it starts. */
  public static final class Dying extends Agent {
    private final CompletableFuture<Thread> thread = new CompletableFuture<>();

    @Override
    protected void setup() {
      thread.complete(Thread.currentThread());
      throw new IllegalStateException("died " + getLocalName());
    }

    public static void main(String[] arguments) throws InterruptedException {
      OwnJvm.claim();
      QuietStderr.install();
      Platform platform = Platform.start();
      die(platform, "early");
      Runtime.getRuntime().addShutdownHook(new Thread(() -> die(platform, "late")));
      System.exit(0);
    }

    private static void die(Platform platform, String name) {
      Dying agent = new Dying();
      platform.launch(name, agent);
      await().until(() -> !agent.thread.join().isAlive());
      System.out.println("gone " + name);
    }
  }

  @Test
  void anAgentThatDiesIsShownUnlessTheJvmIsEnding(@TempDir Path folder) throws IOException {
    try (Jvm jvm = Jvm.start(folder, Dying.class)) {
      jvm.prints("gone late");
      assertThat(jvm.printed()).contains("died early").doesNotContain("died late");
    }
  }
}
