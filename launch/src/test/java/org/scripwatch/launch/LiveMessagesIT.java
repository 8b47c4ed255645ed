package org.scripwatch.launch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

/** Conversations on a node in a process of its own. */
class LiveMessagesIT extends Operated {
  @Test
  void obligationsAndHistoryOutliveAKillAndARestore() throws Exception {
    Files.writeString(
        folder.resolve("n.yaml"),
        """
        version: 2
        norms:
        - {id: real-offers, when: {message: {act: accept}}, require: {earlier: {act: offer, same: [item]}}}
        - {id: thank, when: {message: {act: gift}}, expect: {act: thanks, from: receiver, within: 100ms}}
        - {id: deliver, when: {message: {act: accept}}, expect: {act: inform, from: receiver, within: 8s}}
        """);
    try (Served club = Served.start(folder, "serve --dir club --agents 6 --norms n.yaml")) {
      assertThat(send("club", 1, "k", "accept").get("outcome").asText()).isEqualTo("discarded");
      send("club", 1, "g", "gift");
      awaitBreaches("club", "{\"thank\":1}");
      for (String conversation : List.of("later", "kept", "broken")) {
        assertThat(send("club", 2, conversation, "offer").get("monitor").isNull()).isTrue();
      }
      send("club", 1, "kept", "accept");
      send("club", 1, "broken", "accept");
      assertThat(club.log()).content().doesNotContain("\tat ");
    }
    json("restore @club --dir @new");
    try (Served successor = Served.start(folder, "serve --dir new")) {
      send("new", 2, "kept", "inform");
      assertThat(send("new", 1, "later", "accept").get("outcome").asText()).isEqualTo("published");
      send("new", 2, "later", "inform");
      awaitBreaches("new", "{\"deliver\":1,\"thank\":1}");
      assertThat(successor.log()).content().doesNotContain("\tat ");
    }
    assertThat(json("audit @new").get("breaches").toString())
        .isEqualTo("{\"deliver\":1,\"thank\":1}");
  }

  private JsonNode send(String node, int from, String conversation, String act) {
    return json(
        "post --dir @%s --as member-%d --to member-%d --conversation %s --act %s --field item=tea"
            .formatted(node, from, 3 - from, conversation, act));
  }

  private void awaitBreaches(String node, String counts) {
    await()
        .atMost(1, TimeUnit.MINUTES)
        .pollInSameThread()
        .untilAsserted(
            () -> assertThat(json("status --dir @" + node).get("breaches")).hasToString(counts));
  }
}
