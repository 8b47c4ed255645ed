package org.scripwatch.agents.internal.platform.acl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import jade.core.AID;
import jade.lang.acl.ACLMessage;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.scripwatch.agents.internal.platform.acl.Samples.Sample;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.bank.internal.state.protocol.Seal;
import org.scripwatch.bank.internal.state.protocol.Signed;

class RoundTripTest {
  static List<String> traps() {
    return List.of(
        "",
        " ",
        "ends in \\",
        "\\\"",
        "\" :text \"",
        "+5",
        ".5",
        "-1",
        "5L",
        "1e9",
        "true",
        "?x",
        ":slot",
        "#3\"abc",
        "(",
        ")",
        "a (b) c",
        "20260101T000000000Z",
        "żółć 日本語 🙂",
        "\uD83D",
        "\uDE42\uD83D",
        "\0\r\n\t",
        "%",
        "%41",
        "_",
        "${user.home}",
        "x".repeat(3000),
        "x ".repeat(3000));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("traps")
  void everyMessageCarries(String text) throws Exception {
    for (Sample sample : Samples.all(text)) {
      comesBack(sample);
    }
    ACLMessage request = Samples.of(new Command.Propose(1)).message();
    assertThat(Replies.reason(Samples.abroad(Replies.refuse(request, text)))).isEqualTo(text);
  }

  @Provide
  Arbitrary<String> texts() {
    Arbitrary<String> anyChar = Arbitraries.integers().between(0, 0xFFFF).map(Character::toString);
    return Arbitraries.oneOf(
            anyChar,
            Arbitraries.strings().ascii().ofMaxLength(3),
            Arbitraries.of(traps()).filter(trap -> trap.length() < 100))
        .list()
        .ofMaxSize(8)
        .map(parts -> String.join("", parts));
  }

  @Property(seed = "1", tries = 200)
  void anyTextSurvives(@ForAll("texts") String text) throws Exception {
    everyMessageCarries(text);
  }

  @ParameterizedTest
  @ValueSource(strings = {"x", "🙂"})
  void theLongestPostReachesTheBankAndItsMonitor(String character) throws Exception {
    String text = character.repeat(CommandMessages.LONGEST_POST);
    for (Sample sample :
        List.of(
            Samples.of(new Command.Submit(1, "row 1", text)),
            Samples.of(new Notice.Hired("bob", 1, 1, text), new Seal("seal")))) {
      assertThat(sample.read(sample.message()).equals(sample.meaning())).isTrue();
    }
  }

  @Test
  void aMegabyteSurvivesTheStringEncoding() throws Exception {
    Sample sample = Samples.of(new Command.Submit(1, "row 1", "a (word) ".repeat(111_112) + "é\\"));
    assertThat(sample.read(Samples.abroad(sample.message())).equals(sample.meaning())).isTrue();
  }

  @Property(seed = "1", tries = 200)
  void anyNumberSurvives(@ForAll long call, @ForAll int units) throws Exception {
    comesBack(Samples.of(new Command.Propose(call)));
    comesBack(Samples.of(new Notice.Called("bob", call, units), new Seal("seal")));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1, 1.0 / 3, 1e-7, Double.MIN_VALUE})
  void aProbabilityKeepsEveryDigit(double probability) throws Exception {
    comesBack(Samples.of(new Question.CheckRate(), new Answer.Rate(probability)).get(1));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 10_000})
  void balancesKeepTheirOrder(int members) throws Exception {
    Map<String, Integer> units = new LinkedHashMap<>();
    for (int member = members; member > 0; member--) {
      units.put("member-" + member, member);
    }
    Sample sample = Samples.of(new Question.AllBalances(), new Answer.Balances(units)).get(1);
    Answer.Balances read = (Answer.Balances) sample.read(sample.message());
    assertThat(List.copyOf(read.units().entrySet())).isEqualTo(List.copyOf(units.entrySet()));
  }

  @Test
  void anAgentsNameMayHoldAnyCharacter() throws Exception {
    Signed signed = new Signed(Samples.COMMUNITY, "ann", new Command.Propose(1), "signature");
    for (String name : traps().stream().filter(trap -> trap.length() < 100).toList()) {
      AID agent = new AID(name + "@town", AID.ISGUID);
      assertThat(CommandMessages.read(CommandMessages.write(signed, agent, List.of(agent))))
          .isEqualTo(signed);
    }
  }

  @Test
  void eachMessageMatchesOneTemplate() {
    for (Sample sample : Samples.all("text")) {
      assertThat(
              Stream.of(
                  CommandMessages.TEMPLATE,
                  NoticeMessages.TEMPLATE,
                  QueryMessages.TEMPLATE,
                  QueryMessages.ANSWER_TEMPLATE,
                  SubscriptionMessages.TEMPLATE))
          .filteredOn(template -> template.match(sample.message()))
          .hasSize(1);
    }
  }

  @Test
  void whatHasNoMessageIsNotWritten() {
    assertThatIllegalArgumentException().isThrownBy(() -> Samples.of(new Command.Tick(1)));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Samples.of(new Question.CheckRate(), new Answer.Balance(1)));
  }

  private static void comesBack(Sample sample) throws Exception {
    assertThat(sample.read(sample.message())).isEqualTo(sample.meaning());
    assertThat(sample.read(Samples.abroad(sample.message()))).isEqualTo(sample.meaning());
  }
}
