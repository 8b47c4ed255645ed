package org.scripwatch.norms.internal.declare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.scripwatch.conversation.Message;
import org.scripwatch.conversation.Ruling;
import org.scripwatch.input.BadInputException;
import org.scripwatch.norms.Norm;
import org.scripwatch.norms.Norms;

class DeclareModelTest {
  @TempDir Path folder;

  private Norms read(String model) throws IOException {
    return Norms.read(Files.writeString(folder.resolve("m.decl"), model));
  }

  private static Message event(String act, int second, Map<String, String> fields) {
    return new Message(act, "clerk", List.of(), Instant.ofEpochSecond(second), "", fields);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
      A.org:group is ?; true
      A.kind is green tea AND (T.kind is not green tea); true
      T.kind in (black, white) and A.kind not in (black, 5); true
      A.price>5 and T.price<=4.5; true
      (A.price - 1) * 2 = 4 * T.price - 4; true
      A.paid is true; true
      A.paid = false or A.price < 0; false
      same org:group; true
      different org:group; false
      B.price == A.price; false
      A.missing > 1; false
      A.missing is not x; false
      not (A.missing > 1 or T.price > 9); true
      not A.price > 5; false
      A.code is 007; true
      A.code is 7; false
      T.note is it's "so" \\\\ #1; true
      """)
  void aConditionMeansWhatItSays(String condition, boolean holds) throws IOException {
    List<Message> events =
        List.of(
            event(
                "a",
                0,
                Map.of(
                    "org:group",
                    "?",
                    "kind",
                    "green tea",
                    "price",
                    "8",
                    "paid",
                    "True",
                    "code",
                    "007")),
            event(
                "b",
                1,
                Map.of(
                    "org:group",
                    "?",
                    "kind",
                    "black",
                    "price",
                    "4.5",
                    "note",
                    "it's \"so\" \\\\ #1")));
    assertThat(read("Response[a, b] | |" + condition + " |").check(events, Instant.MAX))
        .extracting(Ruling::status)
        .containsExactly(holds ? Ruling.Status.FULFILLED : Ruling.Status.BREACHED);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
      Respons[a, b] | | |; did you mean 'response'?
      Response[a] | | |; takes two activities
      Response[a, b, c]; takes two activities
      Init[a, b]; takes one activity
      Response2[a, b]; only Existence
      Existence0[a]; from 1 to 999
      Response(a, b); expected a constraint
      Response[a, b] |price > 5| |; such as A.price
      Response[a, b] |A.x > 5 and| |; found the end
      Response[a, b] |(A.x > 5| |; expected ')'
      Response[a, b] |T.x > 5| |; only of A
      Response[a, b] | | |5,1,s; time condition
      Response[a, b] | | |1,5,weeks; time condition
      Response[a, b] | | |A.x > 1|1,5,s; two conditions
      Succession[a, b] | |A.x > 1|; write T
      """)
  void whatCannotBeTranslatedIsRefusedWithItsLine(String line, String cause) {
    assertThatThrownBy(() -> read("activity a\n\n" + line + "\n"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("m.decl, line 3", cause);
  }

  @Test
  void theLimitsOfNormsNameTheLineOfTheModel() {
    assertThatThrownBy(
            () -> read("Init[a]\n# long\nInit[a] |" + "A.x is y or ".repeat(90) + "A.x is z|"))
        .hasMessageContainingAll("m.decl, line 3", "1000");
    assertThatThrownBy(() -> read("Init[a] |" + "(".repeat(900))).hasMessageContaining("nested");
    assertThatThrownBy(() -> read("activity a\n")).hasMessageContaining("no constraint");
  }

  @Test
  void constraintsAreNumberedAndDescribedByTheirLines() throws IOException {
    Norms norms =
        read(
            "activity pay, late\r\nactivity no: [x]\r\nbind pay: sum\r\nsum: integer between 1 and 9\r\nChainResponse[pay, late, no: [x]] | | |\r\nco-existence[null, *]\r\n");
    assertThat(norms.all()).extracting(Norm::id).containsExactly("c1", "c2a", "c2b");
    assertThat(norms.all().get(2).description()).isEqualTo("co-existence[null, *]");
    assertThat(
            norms.check(
                List.of(event("pay, late", 0, Map.of()), event("no: [x]", 1, Map.of())),
                Instant.MAX))
        .extracting(Ruling::status)
        .containsExactly(Ruling.Status.FULFILLED);
  }

  @Test
  void aLiveMessageIsNotAccusedForLackingTheFieldOfItsTime() throws IOException {
    Norms norms =
        read(
            "Chain Precedence[a, b] | | |1,5,s\nResponse[a, b] | | |1,5,s\nNot Response[a, b] | | |3,5,s\nAbsence[b] | |0,1,s\nExistence[b] | |1,5,s");
    assertThat(norms.check(List.of(event("a", 0, Map.of()), event("b", 2, Map.of())), Instant.MAX))
        .extracting(Ruling::status)
        .containsOnly(Ruling.Status.KEPT, Ruling.Status.FULFILLED);
  }
}
