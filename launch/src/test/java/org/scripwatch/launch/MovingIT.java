package org.scripwatch.launch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Nodes change their addresses, all of which are on loopback. */
class MovingIT extends Operated {
  private final Map<String, Served> nodes = new HashMap<>();

  @AfterEach
  void stopAll() {
    nodes.values().forEach(Served::close);
  }

  @Test
  void theFirstNodeMovesAndTakesUpTlsAndAJoinedOneFollowsWithItsMember() throws Exception {
    start("a", "serve --agents 4" + PACE);
    json("invite --dir @a --out @plain");
    start("b", "join plain --as bea");

    int port = Ports.claim();
    assertThat(start("a", "serve --address 127.0.0.2 --port " + port).log())
        .content()
        .contains("invite --members 0");
    json("invite --dir @a --members 0 --out @secure");
    start("b", "join secure --address 127.0.0.3");
    posts("b", "bea");

    assertThat(start("a", "serve --address 127.0.0.4").log())
        .content()
        .contains("--main 127.0.0.4:" + port);
    nodes.get("b").says("--main");
    start("b", "join secure --main 127.0.0.4:" + port);
    posts("b", "bea");
  }

  @Test
  @Tag("long")
  void everyNodeMovesAndTheStandbyStillTakesOver() throws Exception {
    int port = Ports.claim();
    start(
        "a",
        "serve --agents 4 --address 127.0.0.2 --port %d --backup 127.0.0.3:%d%s"
            .formatted(port, port, PACE));
    json("invite --dir @a --banker --out @b.txt");
    json("invite --dir @a --out @c.txt");
    start("b", "join b.txt --as bea --address 127.0.0.3 --port " + port);
    start("c", "join c.txt --as cem --address 127.0.0.4 --port " + port);

    assertThat(start("c", "join --address 127.0.0.5").log()).content().doesNotContain("has moved");
    posts("c", "cem");

    String standby = " --backup 127.0.0.6:" + port;
    assertThat(start("b", "join --address 127.0.0.6").log()).content().contains(standby);
    start("a", "serve" + standby);
    start("c", "join" + standby);
    posts("c", "cem");

    String main = " --main 127.0.0.7:" + port;
    nodes.remove("a").close();
    nodes.get("b").says("takes over");
    nodes.get("c").says("rejoined the main container at 127.0.0.6");
    assertThat(start("a", "serve --address 127.0.0.7").log()).content().contains(main);
    start("b", "join" + main);
    start("c", "join" + main);
    start("c", "join c.txt");
    posts("c", "cem");
    posts("b", "bea");

    assertThat(run("serve --dir @new" + main).err()).contains("--address");
    assertThat(json("audit @a").get("valid").asBoolean()).isTrue();
  }

  /** Ends the node if it runs, and starts it with this command. */
  private Served start(String name, String command) throws IOException {
    Optional.ofNullable(nodes.remove(name)).ifPresent(Served::close);
    nodes.put(name, Served.start(folder, command + " --dir " + name));
    return nodes.get(name);
  }

  private void posts(String node, String member) {
    assertThat(json("post --dir @%s --as %s hello".formatted(node, member)).get("outcome").asText())
        .startsWith("published");
  }
}
