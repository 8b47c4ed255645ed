package org.scripwatch.norms;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.scripwatch.conversation.Message;
import org.scripwatch.conversation.Ruling;
import org.scripwatch.norms.internal.Rules;
import org.scripwatch.norms.internal.message.Transcript;

/** In version 3, values keep their meaning. */
class ValuesTest {
  private static Message message(String sender, String value) {
    return new Message(
        "a", sender, List.of("bo"), Instant.EPOCH, "", Map.of("x", value, "unit price", "1"));
  }

  private static String judge(String type, String norm, Message... messages) {
    Norms norms =
        Norms.parse(
            "{version: 3, fields: {%s}, norms: [{id: n, %s}]}"
                .formatted(type == null ? "" : "x: " + type, norm),
            "norms");
    List<String> said = new ArrayList<>();
    Rules.of(Norms.parse(norms.definition(), "stored"))
        .check(
            new Transcript(
                List.of(messages),
                index -> 0,
                (place, judged, other) -> said.add("misfit"),
                index -> false),
            0,
            ruling -> said.add(ruling.status() == Ruling.Status.VIOLATED ? "yes" : "no"));
    return said.contains("misfit") ? "misfit" : said.get(said.size() - 1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      ; 404; this.x == "404"; yes
      ; 404; this.x == 404; yes
      ; 404.0; this.x == "404"; no
      ; 404; this.x in ["403", "404"]; yes
      ; 404; this.x in ["a", 5]; no
      ; 404; this.x.startsWith("40") && size(this.x) == 3; yes
      ; 404; this.x.matches("^4\\\\d+$"); yes
      ; true; this.x == "true" && this.x; yes
      ; 0042; this.x == 42; no
      ; 0042; this.x != 42 && this.x == "0042"; yes
      ; 09; this.x < 12; yes
      number; 0042; this.x == 42; yes
      text; 42; this.x == 42; misfit
      number; 42; this.x == "42"; misfit
      number; n/a; this.x != 1; misfit
      boolean; TRUE; this.x == true; yes
      ; 9007199254740993; this.x == 9007199254740992; no
      ; 1843; string(this.x) == "1843" && string(1843) == "1843"; yes
      ; 0.1; this.x + 0.2 == 0.3 && -this.x * 10 == -1 && 1 / this.x == 10; yes
      ; 0; 1 / this.x > 0; misfit
      text; 1.5; double(this.x) > 1; yes
      ; ab; this.x + "c" == "abc"; yes
      ; n/a; this.x == 5; misfit
      ; n/a; this.x != 5; misfit
      ; n/a; !(this.x == 5); misfit
      ; n/a; this.x == 5 || this.x == "n/a"; yes
      ; n/a; (this.x == "n/a" ? 1 : this.y) == 1; yes
      ; 1; this.y != 5; no
      ; 1; has(this["unit price"]) && !has(this["a:b"]); yes
      ; 2026-03-16T10:00:00+02:00; this.x == "2026-03-16T08:00:00Z"; yes
      ; 2026-03-16T10:00:00.000+02:00; this.x < "2026-03-16 09:00"; yes
      ; 2026-03-16; this.x + 86400000 == "2026-03-17"; yes
      ; 2026-03-16; this.x.startsWith("2026-03"); yes
      ; 2026-02-30; this.x == "2026-02-30"; yes
      time; 86400000; this.x == "1970-01-02"; yes
      time; 2026-03-16; this.x > 5; misfit
      """)
  void aWhereFitsOrNotOrWarns(String type, String value, String where, String verdict) {
    assertThat(judge(type, "forbid: {message: {where: '" + where + "'}}", message("ann", value)))
        .isEqualTo(verdict);
  }

  @ParameterizedTest
  @CsvSource({
    ",8,8.0,yes",
    ",0042,42,no",
    "number,0042,42,yes",
    "text,8,8.0,no",
    ",1234567890123456789,1234567890123456788,no",
    ",2026-03-16T10:00+02:00,2026-03-16T08:00:00Z,yes",
    ",True,true,yes"
  })
  void sameAndEqualityAgree(String type, String first, String second, String verdict) {
    for (String key : List.of("same: x", "where: 'this.x == that.x'")) {
      assertThat(
              judge(
                  type,
                  "forbid: {earlier: {" + key + "}}",
                  message("ann", first),
                  message("ann", second)))
          .as(key)
          .isEqualTo(verdict);
    }
  }

  @ParameterizedTest
  @CsvSource({"0.1, 0.2, no", "0.1, 0.2000000000000000001, yes", "n/a, 0.3, no", "-1, 1.3, no"})
  void aTotalAddsDecimalsExactly(String first, String second, String verdict) {
    assertThat(
            judge(
                null,
                "forbid: {total: {of: x, over: 0.3}}",
                message("ann", first),
                message("ann", second)))
        .isEqualTo(verdict);
  }

  @ParameterizedTest
  @CsvSource({"ann, yes", "@unknown, no"})
  void anUnknownSenderIsNobody(String sender, String verdict) {
    assertThat(
            judge(
                null,
                "forbid: {earlier: {from: sender}}",
                message(sender, "1"),
                message(sender, "1")))
        .isEqualTo(verdict);
  }

  @ParameterizedTest
  @CsvSource({
    "500, 500",
    "1970-01-01T00:00:00.7Z, 700",
    "1969-12-31, 0",
    "-5, 0",
    "1e30, 1000",
    "soon, 1000"
  })
  void aDeadlineIsATimeOrMillisecondsAndWithinCapsIt(String due, long deadline) {
    Norms norms =
        Norms.parse(
            "{version: 3, norms: [{id: n, expect: {act: b, due: x, within: 1s}}]}", "norms");

    assertThat(
            Stream.of(deadline, deadline + 1)
                .map(
                    now ->
                        norms
                            .check(List.of(message("ann", due)), Instant.ofEpochMilli(now))
                            .get(0)
                            .status()))
        .containsExactly(Ruling.Status.PENDING, Ruling.Status.BREACHED);
  }
}
