package org.scripwatch.agents.internal.hosting.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import jade.lang.acl.ACLMessage;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** No behaviour of {@code jade.proto} hangs, whichever of its messages is discarded. */
class ProtocolsIT {
  private static final int LONGEST = 7;

  private static Governed platform;

  @BeforeAll
  static void start(@TempDir Path folder) throws IOException {
    platform =
        new Governed(folder, "", "{version: 2, norms: [{id: no-spam, forbid: {terms: [spam]}}]}");
  }

  @AfterAll
  static void stop() {
    platform.close();
  }

  static Stream<Arguments> bothSidesEnd() {
    return Stream.of(Protocol.values())
        .flatMap(
            protocol ->
                Stream.of(
                    Arguments.of(protocol, true, "main"),
                    Arguments.of(protocol, false, "main"),
                    Arguments.of(protocol, false, "second")));
  }

  /** A responder that serves one exchange at a time shows that it is free by serving the next. */
  @ParameterizedTest
  @MethodSource
  void bothSidesEnd(Protocol protocol, boolean isNamed, String respondersContainer)
      throws Exception {
    String suffix = protocol + "-" + isNamed + "-" + respondersContainer;
    Talker initiator = platform.agent("main", "initiator-" + suffix);
    Talker responder = platform.agent(respondersContainer, "responder-" + suffix);

    Protocol.Script script = new Protocol.Script();
    responder.addBehaviour(protocol.responder(responder, script));

    for (int run = 0; run <= 2 * LONGEST; run++) {
      boolean isLast = run == 2 * LONGEST;
      script.declines = run >= LONGEST && !isLast;
      script.bad = isLast ? -1 : run % LONGEST;
      script.written.set(0);
      ACLMessage first = script.write(new ACLMessage(protocol.act));
      first.addReceiver(responder.getAID());
      first.setProtocol(isNamed ? protocol.word : null);
      first.setConversationId(suffix + run);
      AtomicBoolean hasEnded = new AtomicBoolean();
      initiator.addBehaviour(
          Protocol.then(protocol.initiator(initiator, first, script), () -> hasEnded.set(true)));

      await(
              "the end after discarding message "
                  + script.bad
                  + (script.declines ? " of a no" : " of a yes"))
          .atMost(Duration.ofSeconds(30))
          .pollInterval(Duration.ofMillis(2))
          .until(() -> hasEnded.get() && script.sessions.get() == 0);
    }
    assertThat(script.written.get())
        .as("the messages of an undisturbed exchange")
        .isGreaterThanOrEqualTo(protocol.length);
    assertThat(platform.outcomesOf(initiator, responder))
        .filteredOn(outcome -> outcome.endsWith("no-spam"))
        .hasSizeGreaterThanOrEqualTo(protocol.length);
  }
}
