package org.scripwatch.launch.internal.output.conversation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.time.ZoneId;
import java.util.OptionalLong;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.scripwatch.input.BadInputException;

class TimesTest {
  private static final Times PARIS = new Times(ZoneId.of("Europe/Paris"));
  private static final long NOW = Instant.parse("2026-02-01T00:00:00Z").toEpochMilli();

  @ParameterizedTest
  @CsvSource({
    "2026-01-31, 2026-01-30T23:00:00Z, 2026-01-31T22:59:59.999Z",
    "2026-01-31 14:30, 2026-01-31T13:30:00Z, 2026-01-31T13:30:59.999Z",
    "2026-01-31T14:30:05Z, 2026-01-31T14:30:05Z, 2026-01-31T14:30:05.999Z",
    "2026-01-31T14:30-05:00, 2026-01-31T19:30:00Z, 2026-01-31T19:30:59.999Z",
    "2026-01-31 14:30:05.250 CET, 2026-01-31T13:30:05.250Z, 2026-01-31T13:30:05.250Z",
    "2026-01-31 14:30:05 UTC, 2026-01-31T14:30:05Z, 2026-01-31T14:30:05.999Z",
    "15m, 2026-01-31T23:45:00Z, 2026-01-31T23:45:00Z"
  })
  void aTimeSpansWhatItNames(String text, Instant since, Instant until) {
    assertThat(PARIS.read(text, "since", false, NOW)).hasValue(since.toEpochMilli());
    assertThat(PARIS.read(text, "until", true, NOW)).hasValue(until.toEpochMilli());
  }

  /** The last two are the hour that Europe has twice. */
  @ParameterizedTest
  @ValueSource(
      strings = {"2026-01-31T13:30:05.250Z", "2026-10-25T00:30:00Z", "2026-10-25T01:30:00Z"})
  void whatAPageShowsIsReadBackInEveryZone(Instant time) {
    Set<String> zones = ZoneId.getAvailableZoneIds();
    // Java 25 calls this zone GMT in summer too, so nothing tells its two hours apart.
    zones.remove("Antarctica/Troll");
    for (String zone : zones) {
      Times times = new Times(ZoneId.of(zone));
      String shown = times.exactly(OptionalLong.of(time.toEpochMilli()));
      assertThat(times.read(shown, zone, false, NOW))
          .as("%s in %s", shown, zone)
          .hasValue(time.toEpochMilli());
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "yesterday",
        "31/01/2026",
        "2026-02-30",
        "2026-01-31 14:30 PST",
        "+999999999-01-01"
      })
  void anythingElseIsRefused(String text) {
    assertThatThrownBy(() -> PARIS.read(text, "--since", false, NOW))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("--since: '" + text + "' is no time");
  }
}
