package org.scripwatch.launch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * {@code run} on two public event logs, held to the counts of an independent model. It plays the
 * first case; {@code -Dlogs.cases=16} plays all, which takes half an hour.
 */
@Tag("long")
@Timeout(value = 30, unit = TimeUnit.MINUTES)
class RunOnPublicLogsIT {
  private static final Path NORMS =
      Ran.ROOT.resolve("launch/src/test/resources/org/scripwatch/launch/internal/batch/check");
  private static final Map<String, String> EXPECTED =
      Map.of(
          "sepsis flag",
          "555 {antibiotics-in-1h:707,lactate-in-3h:338,retest-high-lactate:62}",
          "sepsis discard",
          "496 {antibiotics-in-1h:704,lactate-in-3h:336,retest-high-lactate:62}",
          "sepsis-3 flag",
          "359 {antibiotics-in-1h:707,late-then-within-2h:411,treat-before-admitting:243}",
          "sepsis-3 discard",
          "358 {antibiotics-in-1h:651,late-then-within-2h:380,treat-before-admitting:218}",
          "fines flag",
          "4499 {pay-in-60d:4573,send-in-90d:7400,send-in-90d-unless-paid:3987}",
          "fines discard",
          "4499 {pay-in-60d:4573,send-in-90d:7400,send-in-90d-unless-paid:3987}");

  static Stream<Arguments> cases() {
    return Stream.of(1, 4)
        .flatMap(
            bankers ->
                Stream.of(
                        "sepsis.xes.gz sepsis",
                        "sepsis.csv.gz sepsis",
                        "fines.csv.gz fines",
                        "sepsis.xes.gz sepsis-3")
                    .flatMap(
                        file ->
                            Stream.of("flag", "discard")
                                .map(
                                    mode ->
                                        Arguments.of(
                                            file.split(" ")[0],
                                            file.split(" ")[1],
                                            mode,
                                            bankers))))
        .limit(Integer.getInteger("logs.cases", 1));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void theMembersFindEveryViolationAndBreach(
      String file, String name, String mode, int bankers, @TempDir Path folder) throws IOException {

    Ran ran =
        Ran.in(
            folder,
            "--on-violation %s --bankers %d --time-zone %s"
                .formatted(
                    mode, bankers, file.equals("sepsis.csv.gz") ? "Europe/Amsterdam" : "UTC"),
            "--messages=" + PublicData.folder("event-logs").resolve(file),
            "--norms=" + NORMS.resolve(name + ".yaml"));

    long violating = ran.count(mode.equals("flag") ? "/posts/flagged" : "/posts/discarded");
    assertThat(violating + " " + ran.summary().get("breaches").toString().replace("\"", ""))
        .isEqualTo(EXPECTED.get(name + " " + mode));
    assertThat(ran.audit().get("breaches")).isEqualTo(ran.summary().get("breaches"));
  }
}
