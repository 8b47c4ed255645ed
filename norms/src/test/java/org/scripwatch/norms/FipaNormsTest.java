package org.scripwatch.norms;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.scripwatch.conversation.Message;
import org.scripwatch.conversation.Ruling;
import org.scripwatch.norms.internal.Rules;

/** Each way to break a protocol is caught by the norm that is there for it, and by no other. */
class FipaNormsTest {
  private static final Norms FIPA = Norms.read(Path.of("fipa"));

  /**
   * A message a second. An act in capitals goes from the initiator, and a number is its reply-by in
   * seconds.
   */
  private static final List<String> CASES =
      """
      request: REQUEST agree inform
      request: REQUEST1 refuse REQUEST failure REQUEST not-understood
      request: REQUEST agree CANCEL inform inform
      request: REQUEST propose inform = acts
      request: inform = asked
      request: REQUEST agree refuse inform = first-answer one-result
      request: REQUEST inform inform = one-result
      request: REQUEST = answer
      request: REQUEST1 NOT-UNDERSTOOD inform = answer
      request: REQUEST agree = finish
      query: QUERY-IF inform QUERY-REF agree inform-ref
      query: REQUEST = acts
      query: agree inform = asked
      query: QUERY-IF agree agree inform = first-answer
      query: QUERY-IF refuse inform = one-result
      query: QUERY-REF = answer
      query: QUERY-IF agree = finish
      propose: PROPOSE accept-proposal PROPOSE reject-proposal PROPOSE CANCEL inform
      propose: CFP = acts
      propose: accept-proposal = asked
      propose: PROPOSE accept-proposal reject-proposal = one-decision
      propose: PROPOSE accept-proposal inform = cancelled
      propose: PROPOSE = answer
      subscribe: SUBSCRIBE agree inform inform CANCEL inform
      subscribe: SUBSCRIBE
      subscribe: SUBSCRIBE propose = acts
      subscribe: inform = asked
      subscribe: SUBSCRIBE CANCEL wait inform = asked
      subscribe: SUBSCRIBE agree refuse = first-answer
      subscribe: SUBSCRIBE refuse inform = ended
      subscribe: SUBSCRIBE5 = answer
      net: CFP propose ACCEPT-PROPOSAL inform CFP propose REJECT-PROPOSAL CFP refuse CFP failure
      net: CFP5 propose
      net: agree = acts
      net: refuse = called
      net: CFP refuse refuse = one-bid
      net: CFP refuse ACCEPT-PROPOSAL inform = real-bid
      net: CFP propose REJECT-PROPOSAL ACCEPT-PROPOSAL inform = one-decision
      net: CFP propose REJECT-PROPOSAL inform = accepted
      net: CFP propose ACCEPT-PROPOSAL failure inform = one-result
      net: CFP5 wait propose = answer
      net: CFP propose = decide
      net: CFP propose ACCEPT-PROPOSAL = deliver
      contract-net: CFP propose CFP propose REJECT-PROPOSAL = one-round
      iterated-contract-net: CFP propose CFP propose CFP refuse
      """
          .lines()
          .flatMap(
              line ->
                  line.startsWith("net")
                      ? Stream.of("contract-" + line, "iterated-contract-" + line)
                      : Stream.of(line))
          .toList();

  private static Set<String> broken(String protocol, String trace) {
    List<Message> messages = new ArrayList<>();
    long second = 0;
    for (String word : trace.split(" ")) {
      String act = word.replaceAll("\\d", "");
      Map<String, String> fields = new HashMap<>(Map.of("protocol", protocol));
      if (!act.equals(word)) {
        fields.put("reply-by", word.substring(act.length()) + "000");
      }
      boolean initiates = Character.isUpperCase(act.charAt(0));
      second += act.equals("wait") ? 100 : 1;
      if (!act.equals("wait")) {
        messages.add(
            new Message(
                act,
                initiates ? "ann" : "bo",
                List.of(initiates ? "bo" : "ann"),
                Instant.ofEpochSecond(second),
                "",
                fields));
      }
    }
    return FIPA.check(messages, Instant.MAX).stream()
        .filter(
            ruling ->
                ruling.status() == Ruling.Status.VIOLATED
                    || ruling.status() == Ruling.Status.BREACHED)
        .map(Ruling::norm)
        .collect(Collectors.toSet());
  }

  private static List<String> expected(String line) {
    String[] parts = line.split(": | = ");
    return parts.length < 3
        ? List.of()
        : Stream.of(parts[2].split(" ")).map(id -> "fipa-" + parts[0] + "-" + id).toList();
  }

  @ParameterizedTest
  @FieldSource("CASES")
  void aTraceBreaksJustTheseNormsAndNoneWithoutItsProtocol(String line) {
    String[] parts = line.split(": | = ");

    assertThat(broken("fipa-" + parts[0], parts[1]))
        .containsExactlyInAnyOrderElementsOf(expected(line));
    assertThat(broken("", parts[1])).isEmpty();
  }

  @Test
  void noneLooksBlindOnTrafficThatHasOnlyAProtocol() {
    assertThat(Rules.of(FIPA).all())
        .allSatisfy(
            rule ->
                assertThat(rule.reach().fields().stream().filter(rule.reach()::needs))
                    .containsExactly("protocol"));
  }

  @Test
  void everyShippedNormHasATraceThatBreaksIt() {
    assertThat(CASES.stream().flatMap(line -> expected(line).stream()).distinct())
        .containsExactlyInAnyOrderElementsOf(FIPA.all().stream().map(Norm::id).toList());
  }
}
