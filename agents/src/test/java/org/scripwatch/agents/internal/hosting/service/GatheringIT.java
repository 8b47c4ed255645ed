package org.scripwatch.agents.internal.hosting.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import jade.lang.acl.ACLMessage;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Under flag nobody waits for the bank, which so need not take the application's time with a block
 * for each message.
 */
class GatheringIT {
  @Test
  void aTrickleMakesFourBatchesASecond(@TempDir Path folder) throws Exception {
    try (Governed platform = new Governed(folder, "on-violation: flag")) {
      Talker ann = platform.agent("main", "ann");
      Talker bo = platform.agent("main", "bo");
      ann.say(ACLMessage.INFORM, "c", "hello", bo);
      await().until(() -> platform.outcomesOf(ann).size() == 1);
      int before = platform.column("SELECT last FROM batches").size();

      long start = System.nanoTime();
      for (int sent = 0; sent < 50; sent++) {
        ann.say(ACLMessage.INFORM, "c", "hello", bo);
        Thread.sleep(20);
      }
      long quarters = (System.nanoTime() - start) / 250_000_000;
      await().until(() -> platform.outcomesOf(ann).size() == 51);

      assertThat(platform.column("SELECT last FROM batches").size() - before)
          .isBetween(1, (int) quarters + 4);
    }
  }
}
