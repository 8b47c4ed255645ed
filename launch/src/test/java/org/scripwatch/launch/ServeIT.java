package org.scripwatch.launch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.Test;

class ServeIT extends Operated {

  @Test
  void aCommunityIsFoundedJoinedCrashedAndReopened() throws Exception {
    String serve = "serve --dir club --agents 4 --payout split --time-unit 100ms --time-out 2s";
    try (Served club = Served.start(folder, serve)) {
      assertThat(json("post --dir @club --as member-1 hello").get("outcome").asText())
          .isEqualTo("published");
      assertThat(run("post --dir @club --as member-2 subscribe").out())
          .startsWith("discarded: 'subscribe'");
      assertThat(run("post --dir @club --as nobody hi").status()).isEqualTo(2);
      assertThat(run(serve.replace("club", "@club")).err()).contains("in use");
      assertThat(run("invite --dir @club --out @out/invitation.txt").status()).isZero();
      for (String file :
          List.of("out/invitation.txt", "club/secret.key", "club/node.txt", "club/control.txt")) {
        assertThat(Files.getPosixFilePermissions(folder.resolve(file)))
            .isEqualTo(PosixFilePermissions.fromString("rw-------"));
      }

      try (Served guests =
          Served.start(folder, "join out/invitation.txt --dir guests --as north")) {
        guests.close();
        club.close();
        assertThat(run("post --dir @club --as member-1 hi").err()).contains("no node is running");
        assertThat(run("serve --dir @club --threshold 7").err())
            .contains("as when this community was founded");
        int page = Ports.claim();
        String rejoin = "join --dir guests --as west --http-port " + page;
        try (Served early = Served.start(folder, rejoin, "this node keeps trying")) {
          early.says("guests holds a node already, without west");
          String waits = "this node waits for its main container: cannot reach";
          assertThat(run("status --dir @guests").err()).contains(waits);
          var health =
              (HttpURLConnection)
                  URI.create("http://127.0.0.1:" + page + "/health").toURL().openConnection();
          assertThat(health.getResponseCode()).isEqualTo(503);
          assertThat(health.getErrorStream()).asString(UTF_8).startsWith(waits);
          try (Served reopened = Served.start(folder, "serve --dir club")) {
            assertThat(json("post --dir @guests --as north hello").get("outcome").asText())
                .isEqualTo("published");
            early.says("ready: ");
            assertThat(json("status --dir @guests").get("healthy").asBoolean()).isTrue();
            assertThat(reopened.log()).content().doesNotContain("\tat ");
          }
        }
      }
    }
    JsonNode audit = json("audit @club");
    assertThat(audit.get("valid").asBoolean()).isTrue();
    assertThat(audit.get("posts").asInt()).isEqualTo(3);
    assertThat(audit.get("balances").has("north")).isTrue();
  }
}
