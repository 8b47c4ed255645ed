package org.scripwatch.norms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.scripwatch.conversation.Message;
import org.scripwatch.conversation.Ruling;
import org.scripwatch.conversation.Ruling.Status;
import org.scripwatch.input.BadInputException;
import org.scripwatch.norms.internal.Rules;
import org.scripwatch.norms.internal.message.Transcript;
import org.scripwatch.norms.internal.rule.Vocabulary;

class ConversationTest {
  private static final String DELIVERY =
      "{id: n, when: {message: {act: order}}, expect: {act: inform, from: receiver, same: [item], within: 30s}, until: {act: cancel, from: sender}}";

  @Test
  void anObligationIsJudgedForEachReceiverAndItsWindowIncludesItsLastMillisecond() {
    List<Message> conversation =
        List.of(
            message(0, "order", "ann", "bo cy di", "item", "7"),
            message(30_000, "INFORM", "bo", "ann", "item", "7.0"),
            message(30_001, "inform", "cy", "ann", "item", "7"),
            message(5, "inform", "di", "ann"));

    assertThat(norms(DELIVERY).check(conversation, Instant.ofEpochMilli(30_001)))
        .containsExactly(
            new Ruling(0, "n", Optional.of("bo"), Status.FULFILLED, List.of(1)),
            new Ruling(0, "n", Optional.of("cy"), Status.BREACHED, List.of()),
            new Ruling(0, "n", Optional.of("di"), Status.BREACHED, List.of()));
    assertThat(norms(DELIVERY).check(conversation.subList(0, 1), Instant.ofEpochMilli(30_000)))
        .extracting(Ruling::status)
        .containsOnly(Status.PENDING);
  }

  @Test
  void withoutAWindowOnlyTheEndOfTimeBreaches() {
    Norms norms = norms("{id: n, when: {message: {act: a}}, expect: {act: b}}");
    List<Message> conversation = List.of(message(0, "a", "ann", ""));

    assertThat(norms.check(conversation, Instant.parse("9999-01-01T00:00:00Z")))
        .extracting(Ruling::status)
        .containsExactly(Status.PENDING);
    assertThat(norms.check(conversation, Instant.MAX))
        .extracting(Ruling::status)
        .containsExactly(Status.BREACHED);
  }

  @Test
  void longIdsThatRoundToOneDoubleAreNotTheSame() {
    assertThat(
            norms(DELIVERY)
                .check(
                    List.of(
                        message(0, "order", "ann", "bo", "item", "12345678901234567890"),
                        message(1, "inform", "bo", "ann", "item", "12345678901234567891")),
                    Instant.MAX))
        .extracting(Ruling::status)
        .containsExactly(Status.BREACHED);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      value = {
        "this.price * 2 == 19 => true",
        "this.price / 2 > 4 && -this.price < -9 => true",
        "this.price in [1, 9.5] => true",
        "size(this.name) + 1 == 4 && this.name.size() == 3u => true",
        "this[\"org:group\"] == \"A\" => true",
        "this.urgent && has(that.name) && !has(this.colour) => true",
        "this.name.matches(\"^a.\") && this.name.endsWith(\"n\") => true",
        "this.colour != \"red\" => false",
        "this.name < 5 => false",
        "this.name => false"
      })
  void whereTreatsEveryNumberAsADoubleAndAnErrorAsNoFit(String where, boolean fits) {
    Message message =
        message(
            0, "a", "ann", "", "price", "9.5", "name", "ann", "org:group", "A", "urgent", "True");

    assertThat(
            norms("{id: n, forbid: {message: {where: '" + where + "'}}}")
                .check(List.of(message), Instant.MAX))
        .extracting(Ruling::status)
        .containsExactly(fits ? Status.VIOLATED : Status.KEPT);
  }

  @Test
  void aValueOfTheWrongTypeIsReportedAndAMissingFieldIsNot() {
    List<Integer> misfits = new ArrayList<>();
    Transcript transcript =
        new Transcript(
            List.of(message(0, "a", "ann", ""), message(1, "a", "ann", "", "price", "9,5")),
            index -> 0,
            (place, judged, other) -> misfits.add(judged),
            index -> false);

    Rules.of(norms("{id: n, forbid: {message: {where: 'this.price < 5'}}}"))
        .check(transcript, 0, ruling -> {});

    assertThat(misfits).containsExactly(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      value = {
        "forbid: {message: {acts: a}} => unknown key 'acts'; did you mean 'act'?",
        "forbid: {message: {role: byers}} => there is no role 'byers'; did you mean 'buyers'?",
        "forbid: {message: {from: ann}} => expected sender or receiver but found 'ann'",
        "forbid: {message: {act: []}} => expected an act",
        "forbid: {message: {within: 1s}} => unknown key 'within'",
        "forbid: {earlier: {within: 30}} => within must be a duration",
        "forbid: {earlier: {at-least: 0}} => at-least must be a whole number",
        "expect: {act: b} => must say which acts open its obligation",
        "when: {any: [{message: {act: a}}, {terms: [x]}]}, expect: {act: b} => must say which acts",
        "forbid: {terms: [x]}, until: {act: b} => needs expect",
        "forbid: {terms: [x]}, expect: {act: b} => has forbid and expect",
        "forbid: {message: {where: 'price < 5'}} => 'price' is no field",
        "forbid: {message: {where: 'this.price <'}} => where 'this.price <' cannot be used",
        "forbid: {message: {where: 'this.a % this.b == 0'}} => '%' is not available",
        "forbid: {message: {where: 'int(this.a) == 1'}} => 'int' is not available",
        "forbid: {message: {where: '[1].all(x, x > 0)'}} => 'all' is not available",
        "forbid: {message: {where: 'this[this.a] == 1'}} => must be a text in quotes",
        "forbid: {message: {where: 'this.a.b == 1'}} => only this and that have fields",
        "forbid: {message: {where: '1 + 2'}} => bool",
        "forbid: {message: {where: 'this.a.matches(\"((.?)){1000}\")'}} => could overflow the stack"
      })
  void aMistakeGetsItsLineAndCause(String norm, String cause) {
    assertThatThrownBy(() -> norms("{id: n, " + norm + "}"))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("n.yaml, line 4: ")
        .hasMessageContaining(cause);
  }

  @Test
  void version1KnowsNoConversations() {
    assertThatThrownBy(() -> Norms.parse("norms:\n- " + DELIVERY, "n.yaml"))
        .hasMessage(
            "n.yaml, line 2: message needs version 2; write version: 2 at the top of the file");
  }

  @Test
  void aPlainPostIsJudgedByTheTextNormsAlone() {
    Norms norms =
        norms(
            DELIVERY
                + "\n- {id: role, require: {message: {role: buyers}}}\n- {id: t, forbid: {terms: [spam]}}");

    assertThat(norms.check("hello")).isEmpty();
    assertThat(norms.check("spam")).contains(new Violation("t", 0, 4, "spam"));
    assertThat(norms.verifies("hello", new Violation("role", 0, 0, ""))).isFalse();
  }

  @Test
  void namesThatNoMessageHadAreWarnedOf() {
    Vocabulary seen = new Vocabulary();
    seen.note("Order", "bo", List.of(), List.of("items"));
    seen.note("INFORM", "bo", List.of(), List.of());

    assertThat(
            seen.warnings(
                Rules.of(norms(DELIVERY + "\n- {id: r, require: {message: {role: buyers}}}"))))
        .containsExactly(
            "n.yaml, line 4: no message has the act 'order'; did you mean 'Order'?",
            "n.yaml, line 4: no message has the field 'item'; did you mean 'items'?",
            "n.yaml, line 4: no message has a receiver, so this pattern fits nothing; is --to-column missing?",
            "n.yaml, line 4: no message has the act 'cancel'",
            "n.yaml, line 5: no sender has the role 'buyers'");
  }

  private static Norms norms(String norm) {
    return Norms.parse("version: 2\nroles: {buyers: [ann]}\nnorms:\n- " + norm, "n.yaml");
  }

  private static Message message(
      long millis, String act, String from, String to, String... fields) {
    Map<String, String> named = new HashMap<>();
    for (int i = 0; i < fields.length; i += 2) {
      named.put(fields[i], fields[i + 1]);
    }
    return new Message(
        act,
        from,
        to.isEmpty() ? List.of() : List.of(to.split(" ")),
        Instant.ofEpochMilli(millis),
        "",
        named);
  }
}
