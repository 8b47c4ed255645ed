package org.scripwatch.launch.internal.batch.input.log;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.scripwatch.input.BadInputException;

class LogTimesTest {
  @TempDir Path folder;
  private Logs logs;

  @BeforeEach
  void useTheFolder() {
    logs = new Logs(folder);
  }

  /** Reads cells that have an ampersand between them, with at most one setting. */
  private String times(String cells, String setting) throws IOException {
    String rows =
        Stream.of(cells.split(" & "))
            .map(cell -> "c,Bid,a,1,\"" + cell + "\"\n")
            .collect(joining("", "case,act,from,price,time\n", ""));
    return logs.messages("l.csv", rows, Stream.ofNullable(setting).toArray(String[]::new)).stream()
        .map(message -> message.time().toString())
        .collect(joining(" & "));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2026-01-31T14:30:00Z",
        "2026-01-31T15:30:00.000+01:00",
        "2026-01-31 09:00:00-0530",
        "2026-01-31 16:30:00+02",
        "2026-01-31 14:30:00.000000 UTC",
        "2026-01-31 14:30",
        "2026-01-31T15:30+01:00[Europe/Paris]",
        "2026-01-31 15:30 Europe/Paris",
        "2026/01/31 14:30:00.000",
        "2026-01-31 14:30:00,000",
        "20260131T143000Z",
        "20260131143000",
        "31/01/2026 14:30",
        "31.01.26 14:30:00",
        "1/31/2026 2:30 PM",
        "1/31/26 2:30:00\u202Fpm",
        "31-Jan-2026 14:30",
        "31 January 2026 14:30",
        "Jan 31, 2026, 2:30 PM",
        "Sat, 31 Jan 2026 14:30:00 GMT",
        "1769869800",
        "1769869800.0",
        "1.7698698E9",
        "1769869800000",
        "1769869800000000",
        "1769869800000000000"
      })
  void everyUsualSpellingIsRead(String cell) throws IOException {
    assertThat(times(cell, null)).isEqualTo("2026-01-31T14:30:00Z");
    assertThat(logs.warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2026-01-31 & 20260131                | | 2026-01-31T00:00:00Z & 2026-01-31T00:00:00Z
          1/31/2026 12:05 AM & 1/31/2026 12:05 PM | | 2026-01-31T00:05:00Z & 2026-01-31T12:05:00Z
          2026-01-31T00:00:00.1239Z & 1769869800.5 | | 2026-01-31T00:00:00.123Z & 2026-01-31T14:30:00.500Z
          01/02/2026 & 13/02/2026 & 03/02/2026 | | 2026-02-01T00:00:00Z & 2026-02-13T00:00:00Z & 2026-02-03T00:00:00Z
          01/02/2026 & 02/13/2026 & 03/02/2026 | | 2026-01-02T00:00:00Z & 2026-02-13T00:00:00Z & 2026-03-02T00:00:00Z
          02/02/2026                           | | 2026-02-02T00:00:00Z
          1/2/2026 9:05     | time-format=dd/MM/yyyy HH:mm | 2026-02-01T09:05:00Z
          260131            | time-format=yyMMdd           | 2026-01-31T00:00:00Z
          1500              | time-format=milliseconds     | 1970-01-01T00:00:01.500Z
          20260131          | time-format=seconds          | 1970-08-23T11:48:51Z
          46053.6041666667  | time-format=spreadsheet      | 2026-01-31T14:30:00Z
          2026-01-31 12:00 & 2026-07-31 12:00 | time-zone=Europe/Paris | 2026-01-31T11:00:00Z & 2026-07-31T10:00:00Z
          2026-01-31 12:00Z & 1769869800      | time-zone=+02:00       | 2026-01-31T12:00:00Z & 2026-01-31T14:30:00Z
          """)
  void theLogAndTheFlagsSettleWhatACellMeans(String cells, String setting, String times)
      throws IOException {
    assertThat(times(cells, setting)).isEqualTo(times);
    assertThat(logs.warnings).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"01/02/2026", "1.2.26 9:05", "01-02-2026 09:05:07.123", "1/2/2026 9:05:07 AM"})
  void aDayThatMayBeAMonthIsNotGuessedAndEitherSuggestedFormatWorks(String cell)
      throws IOException {
    String message = catchThrowable(() -> times(cell, null)).getMessage();
    assertThat(message)
        .contains("l.csv, line 2: the time '" + cell + "' could have its day or its month first");
    String[] quoted = message.split("'");
    assertThat(times(cell, "time-format=" + quoted[3])).startsWith("2026-02-01");
    assertThat(times(cell, "time-format=" + quoted[5])).startsWith("2026-01-02");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          46053.5 & 46054  |                        | 1970-01-01T12:47:33.500Z | is read as seconds since 1970
          2026-10-25 02:30 | time-zone=Europe/Paris | 2026-10-25T00:30:00Z     | came twice
          2026-03-29 02:30 | time-zone=Europe/Paris | 2026-03-29T01:30:00Z     | was skipped
          """)
  void aDoubtfulTimeIsWarnedOf(String cells, String setting, String first, String warning)
      throws IOException {
    assertThat(times(cells, setting)).startsWith(first);
    assertThat(logs.warnings).singleElement().asString().contains("l.csv, line 2: ", warning);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2026-01-31 & soon       | | line 3: the time 'soon' cannot be read
          2026-02-30              | | line 2: the time '2026-02-30' cannot be read
          2026-01-31 25:00        | | cannot be read
          14:30                   | | cannot be read
          2026-01-31 14:30 CET    | | cannot be read
          9.9E99                  | | cannot be read
          13/02/2026 & 02/13/2026 | | the day comes first on line 2, but the month on line 3
          2026-01-31     | time-format=dd/MM/yyyy       | line 2: the time '2026-01-31' does not fit
          30/02/2026     | time-format=dd/MM/yyyy       | does not fit
          31/01/26       | time-format=dd/MM/yyyy       | does not fit
          31/01/2026     | time-format=dd/mm/yyyy       | MM is the month
          31/01/2026 2:30 | time-format=dd/MM/yyyy hh:mm | hh needs a
          2026-01-31     | time-format={                | a pattern such as
          2026-01-31     | time-zone=Paris              | a zone such as Europe/Paris
          """)
  void aBadTimeHasItsCause(String cells, String setting, String cause) {
    assertThatThrownBy(() -> times(cells, setting))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
  }
}
