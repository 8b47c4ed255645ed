package org.scripwatch.launch.internal.batch.input.log;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.scripwatch.input.BadInputException;

class XesRowsTest {
  private static final String BID =
      "<string key='concept:name' value='Bid'/><date key='time:timestamp' value='2026-01-31T15:30:00.000+01:00'/>";
  private static final String TRACE = "<trace><event>" + BID + "</event></trace>";

  @TempDir Path folder;
  private Logs logs;

  @BeforeEach
  void useTheFolder() {
    logs = new Logs(folder);
  }

  @Test
  void anEventHasItsOwnAttributesThenThoseOfItsTraceThenTheGlobals() throws IOException {
    EventLog log =
        logs.read(
            "export",
            """
            <?xml version="1.0"?>
            <log xmlns="http://www.xes-standard.org/">
              <global scope="event"><int key="price" value="3"/><string key="org:resource" value="UNKNOWN"/></global>
              <string key="concept:name" value="the log"><int key="price" value="9"/></string>
              <trace>
                <event>%1$s<float key="price" value="1.5"/><string key="org:resource" value="a&amp;b"/>
                  <list key="to"><values><string key="n" value="c"/><string key="n" value="d"/></values></list></event>
                <event>%1$s<string key="note" value="x"><int key="price" value="9"/></string></event>
                <string key="concept:name" value="first"/><int key="price" value="2"/>
              </trace>
              <trace/>
              <trace><event>%1$s</event><event>%1$s<float key="price" value="NaN"/></event></trace>
            </log>
            """
                .formatted(BID));
    assertThat(IntStream.rangeClosed(1, log.size()).mapToObj(log::row))
        .extracting(
            EventLog.Logged::line,
            EventLog.Logged::conversation,
            row -> row.message().sender(),
            row -> row.message().receivers(),
            row -> row.message().fields().get("price"))
        .containsExactly(
            tuple(6L, "first", "a&b", List.of("c", "d"), "1.5"),
            tuple(8L, "first", "anonymous", List.of(), "2"),
            tuple(12L, "trace 3", "anonymous", List.of(), "3"),
            tuple(12L, "trace 3", "anonymous", List.of(), null));
    assertThat(log.row(1).message().time()).isEqualTo("2026-01-31T14:30:00Z");
  }

  @Test
  void theStandardAttributesWinOverOthersWithAUsualName() throws IOException {
    String others =
        "<int key='act' value='2'/><int key='conversation' value='2'/><int key='time' value='2'/>";
    EventLog.Logged only =
        logs.read("l.xes", "<log>" + TRACE.replace("<event>", "<event>" + others) + "</log>")
            .row(1);
    assertThat(only.conversation()).isEqualTo("trace 1");
    assertThat(only.message().act()).isEqualTo("Bid");
    assertThat(only.message().time()).isEqualTo("2026-01-31T14:30:00Z");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[<!ENTITY x SYSTEM '@other.txt'>]",
        "SYSTEM '@other.dtd'",
        "[<!ENTITY % more SYSTEM '@other.dtd'> %more;]",
        "[<!ENTITY y 'other'><!ENTITY x '&y;&y;'>]"
      })
  void noEntityIsExpandedAndNoOtherFileIsRead(String doctype) throws IOException {
    String event = "<event>" + BID + "</event>";
    Files.writeString(folder.resolve("other.txt"), event);
    Files.writeString(folder.resolve("other.dtd"), "<!ENTITY x \"" + event + "\">");
    String head = "<!DOCTYPE log " + doctype.replace("@", folder.toUri().toString()) + ">\n";
    assertThat(logs.read("l.xes", head + "<log>" + TRACE + "</log>").size()).isOne();
    assertThatThrownBy(() -> logs.read("l.xes", head + "<log><trace>&x;</trace></log>"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("l.xes, line 2: ", "\"x\"");
  }

  static Stream<Arguments> faults() {
    return Stream.of(
        arguments("\n<html/>", "does not start with <log>"),
        arguments("<log>\n" + TRACE, "was the file cut short"),
        arguments("<log>" + TRACE + "</log>\n<log/>", "not well-formed XML"),
        arguments("<log>\n" + TRACE.replace("2026-01", "2026-13") + "</log>", "cannot be read"),
        arguments("<log><trace><event>\n" + "<int key='a' value='1'>".repeat(200), "100 deep"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("faults")
  void aFaultHasItsFileLineAndCause(String content, String cause) {
    assertThatThrownBy(() -> logs.read("l.xes", content))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("l.xes, line 2: ", cause);
  }

  @Test
  void aPackedLogIsReadAndOneThatIsCutShortIsRefused() throws IOException {
    Path file = folder.resolve("l.xes.gz");
    try (var out = new GZIPOutputStream(Files.newOutputStream(file))) {
      out.write(("<log>" + TRACE.repeat(2000) + "</log>").getBytes(UTF_8));
    }
    assertThat(logs.read(file).conversations()).hasSize(2000);
    byte[] whole = Files.readAllBytes(file);
    Files.write(file, Arrays.copyOf(whole, whole.length - 6));
    assertThatThrownBy(() -> logs.read(file))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("l.xes.gz");
  }
}
