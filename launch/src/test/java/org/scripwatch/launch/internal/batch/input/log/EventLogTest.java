package org.scripwatch.launch.internal.batch.input.log;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.scripwatch.conversation.Message;
import org.scripwatch.input.BadInputException;

class EventLogTest {
  private static final String HEADER = "case,act,time,from,to,price\n";
  private static final String ROW = "c,Bid,2026-01-31,a,b,1\n";

  @TempDir Path folder;
  private Logs logs;

  @BeforeEach
  void useTheFolder() {
    logs = new Logs(folder);
  }

  static Stream<Arguments> formats() {
    String rows = "c,Bid,2026-01-31T14:30:00Z,é,\"b,c\",9.5,Hi\n";
    String json =
        """
        {"conversation-id": "c", "performative": "Bid", "timestamp": 1769869800000, "sender": "é", \
        "receivers": ["b", "c"], "price": 9.5, "content": "Hi", "more": {"act": 1}}""";
    return Stream.of(
        arguments("l.csv", "conversation,act,time,from,to,price,text\n" + rows),
        arguments("l.csv", "\uFEFFCONVERSATION,ACT,TIME,FROM,TO,PRICE,TEXT\r\n\r\n" + rows),
        arguments("export", "caseId,Activity,Timestamp,Resource,Receiver,price,Body\n" + rows),
        arguments(
            "l.csv",
            "case:concept:name,concept:name,time:timestamp,org:resource,to,price,text\n" + rows),
        arguments(
            "l.csv",
            "Case ID;Activity;Complete Timestamp;org:group;to;price;text\n"
                + "c; Bid ;31.01.2026 14:30;é;b|c;9,5;Hi"),
        arguments(
            "l.tsv",
            "case\tact\ttime\tfrom\tto\tprice\ttext\nc\tBid\t1769869800\té\t['b', 'c']\t9.5\tHi"),
        arguments("l.jsonl", json),
        arguments("export", "[\n" + json + "\n]"));
  }

  @ParameterizedTest
  @MethodSource("formats")
  void everyFormatAndUsualNameGivesTheSameMessage(String name, String content) throws IOException {
    EventLog.Logged only = logs.read(name, content).row(1);
    assertThat(only.conversation()).isEqualTo("c");
    assertThat(only.message())
        .isEqualTo(
            new Message(
                "Bid",
                "é",
                List.of("b", "c"),
                Instant.parse("2026-01-31T14:30:00Z"),
                "Hi",
                Map.of("price", "9.5")));
    assertThat(logs.warnings).isEmpty();
  }

  @Test
  void aColumnCanBeChosenByNameOrNumber() throws IOException {
    EventLog named =
        logs.read(
            "l.csv",
            "case,Order,what,when,who,whom\nx,c,Bid,2026-01-31,a,b",
            "conversation-column=order",
            "act-column=what",
            "time-column=4",
            "from-column=who",
            "to-column=whom");
    EventLog numbered =
        logs.read(
            "l.csv",
            ROW,
            "no-header=true",
            "conversation-column=1",
            "act-column=2",
            "time-column=3",
            "from-column=4",
            "to-column=5");
    assertThat(named.row(1).conversation()).isEqualTo("c");
    assertThat(named.row(1).message())
        .isEqualTo(numbered.row(1).message())
        .extracting(Message::act, Message::sender, Message::receivers)
        .containsExactly("Bid", "a", List.of("b"));
  }

  @Test
  void aGroupSendsOnlyInALogThatNamesNoSender() throws IOException {
    String rows = "case,act,time,resource,org:group\nc,Bid,2026-01-31,a,g\nc,Bid,2026-01-31,,g";
    assertThat(logs.messages("l.csv", rows))
        .extracting(Message::sender)
        .containsExactly("a", "anonymous");
    assertThat(logs.messages("l.csv", rows.replace("resource", "x")))
        .extracting(Message::sender)
        .containsExactly("g", "g");
  }

  @Test
  void rowsGoByTimeAndThenByTheFile() throws IOException {
    EventLog log = logs.read("l.csv", "case,act,time\nd,Bid,3\nc,Bid,2\nd,Bid,1\nc,Bid,2\nd,Bid,1");
    assertThat(log.rowsByTime()).containsExactly(3, 5, 2, 4, 1);
    assertThat(log.conversations()).containsExactly(new int[] {3, 5, 1}, new int[] {2, 4});
    assertThat(log.nowMillis()).isEqualTo(3000);
  }

  @Test
  void aLongTextOfAnyScriptIsKeptExactly() throws IOException {
    String text = " 😀广\n".repeat(30_000);
    String rows = "case,act,time,text\n" + ("c,Bid,1,\"" + text + "\"\n").repeat(2);
    assertThat(logs.messages("l.csv", rows)).extracting(Message::text).containsExactly(text, text);
  }

  @Test
  void aFieldGoesByItsExactNameFirst() throws IOException {
    assertThat(
            logs.read("l.csv", "case,act,time,Price,price\nc,Bid,1,7,8").row(1).message().fields())
        .isEqualTo(Map.of("price", "8"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "; | -0,125 | -0.125",
        "; | 1234,567 | 1234.567",
        "; | 1,2,3 | 1,2,3",
        ", | 12,50 | 12,50"
      })
  void aCommaIsDecimalBetweenSemicolons(String separator, String cell, String value)
      throws IOException {
    String rows = (HEADER + "c,Bid,2026-01-31,a,b,").replace(",", separator) + '"' + cell + '"';
    assertThat(logs.read("l.csv", rows).row(1).message().fields()).containsEntry("price", value);
    assertThat(logs.warnings).isEmpty();
  }

  static Stream<Arguments> doubts() {
    return Stream.of(
        arguments("case,act,time,price\nc,Bid,2026-01-31,1", "is --from-column missing?"),
        arguments(
            HEADER.replace("price", "prize") + ROW,
            "no message has the field 'price'; did you mean 'prize'?"),
        arguments(
            HEADER + ROW.replace("Bid", "bid"),
            "no message has the act 'Bid'; did you mean 'bid'?"),
        arguments(HEADER + ROW + ROW.replace("Bid", "bid"), "the act 'bid' does not fit 'Bid'"),
        arguments(HEADER + ROW + ROW.replace("Bid", "Bid."), "the act 'Bid.' does not fit 'Bid'"),
        arguments(HEADER + ROW + ROW.replace("Bid", "Ｂｉｄ"), "the act 'Ｂｉｄ' does not fit 'Bid'"),
        arguments(
            HEADER + ROW + ROW.replace("a,b", "B,a"),
            "l.csv, line 3: 'B' and 'b' count as two members"),
        arguments(
            HEADER + ROW.replace("a,b", "é,e\u0301"),
            "line 2: 'e\u0301' and 'é' count as two members"),
        arguments(
            (HEADER + ROW + ROW).replace(',', ';').replace(";1", ";1,234"),
            "l.csv, line 2: '1,234' is read as 1.234"));
  }

  @ParameterizedTest
  @MethodSource("doubts")
  void whatMayBeAMistakeIsWarnedOfOnce(String content, String warning) throws IOException {
    logs.read("l.csv", content);
    assertThat(logs.warnings).singleElement().asString().contains(warning);
  }

  static Stream<Arguments> faults() {
    String json = "{\"case\": \"c\", \"act\": \"Bid\", \"time\": 1}\n";
    return Stream.of(
        arguments("l.csv", "case,what,time\nc,Bid,1", 1, "choose one with --act-column"),
        arguments("l.csv", "act,time\nBid,1", 1, "the columns are 1 'act', 2 'time'"),
        arguments("l.csv", "case,act,time,Time\nc,Bid,1,2", 1, "could be meant"),
        arguments(
            "l.csv", "case,act,time,price,price\nc,Bid,1,2,3", 1, "two columns have that name"),
        arguments("l.csv", HEADER + ROW + ",Bid,1", 3, "has no conversation in column 1 'case'"),
        arguments("l.csv", HEADER + ROW + "Total", 3, "has no act in column 2"),
        arguments("l.csv", HEADER + "c,Bid,1,a,b,c,1", 2, "quotes"),
        arguments("l.csv", HEADER + "c,Bid,1,a,['b]", 2, "the receivers"),
        arguments(
            "l.csv", "case,act,time,text\nc,Bid,1," + "é".repeat(600_000), 2, "limit of 1 MB"),
        arguments("l.jsonl", json + json.replace("\"Bid\"", "null"), 2, "has no act"),
        arguments("l.jsonl", json + json.replace("1}", "1, \"to\": [{}]}"), 2, "the receivers"),
        arguments("l.jsonl", json + json.substring(0, 20), 2, "left open"),
        arguments("l.json", "[1]", 1, "each message must be an object"));
  }

  @ParameterizedTest(name = "{3}")
  @MethodSource("faults")
  void aFaultHasItsFileLineAndCause(String name, String content, int line, String cause) {
    assertThatThrownBy(() -> logs.read(name, content))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(name + ", line " + line + ": ", cause);
  }

  @ParameterizedTest
  @ValueSource(strings = {"conversation", "act", "time", "from", "to", "text", "id"})
  void aChosenColumnMustExist(String part) {
    assertThatThrownBy(() -> logs.read("l.csv", HEADER + ROW, part + "-column=nope"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("line 1: there is no column 'nope'", "--" + part + "-column");
  }
}
