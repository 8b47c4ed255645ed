package org.scripwatch.launch.internal.batch.check;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.scripwatch.launch.Cli;

class CheckFolderTest {
  @TempDir Path folder;

  private Cli.Result check(String log, String normsName, String norms) throws IOException {
    Files.writeString(folder.resolve("log.csv"), log);
    Files.writeString(folder.resolve(normsName), norms);
    return new Cli(folder).here("check --messages @log.csv --out @out --norms @" + normsName);
  }

  private String written(String name) throws IOException {
    return Files.readString(folder.resolve("out").resolve(name));
  }

  @Test
  void casesTellWhatWasMetFromWhatNeverApplied() throws IOException {
    Cli.Result result =
        check(
            """
        case,act,from,time,text
        =1+1,ask,ann,2026-01-01 08:00,
        =1+1,tell,bo,2026-01-01 08:01,
        late,ask,ann,2026-01-01 08:00,
        dropped,ask,ann,2026-01-01 08:00,
        dropped,drop,ann,2026-01-01 08:01,
        <b>,tell,<i>,2026-01-01 09:00,a <u>scam
        open,ask,ann,2026-01-01 09:00,
        """,
            "norms.yaml",
            """
        version: 3
        norms:
          - {id: answer, when: {message: {act: ask}}, expect: {act: tell, within: 5m}, until: {act: drop}}
          - {id: honest, when: {message: {act: tell}}, forbid: {terms: [scam]}}
        """);
    assertThat(written("cases.csv"))
        .isEqualTo(
            """
        conversation,answer,honest
        '=1+1,met,met
        late,breached,not-applied
        dropped,released,not-applied
        <b>,not-applied,violated
        open,pending,not-applied
        """);
    assertThat(result.out())
        .contains("\"act\":\"tell\",\"from\":\"<i>\",\"time\":\"2026-01-01T09:00:00.000Z\"");
    assertThat(written("report.html"))
        .contains(
            "7 messages in 5 conversations", "&lt;u&gt;<mark>scam</mark>", "Conversation <bdi>late")
        .doesNotContain("<i>", "bank");
    assertThat(
            new Cli(folder).here("check --messages @log.csv --out @out --norms @norms.yaml").err())
        .contains("already holds");
  }

  @Test
  void aDeclareConstraintHasOneColumnAndIsMetOnlyIfActivated() throws IOException {
    String log = "case,act\n1,a\n1,b\n2,b\n2,a\n3,b\n4,c\n";
    Cli.Result result =
        check(
            log,
            "m.decl",
            "Co-Existence[a, b]\nNot Response[a, b]\nResponded Existence[a, b]\nExistence[a]\n");
    assertThat(written("cases.csv"))
        .isEqualTo(
            """
        conversation,c1,c2,c3,c4
        1,met,violated,met,met
        2,met,met,met,met
        3,breached,not-applied,not-applied,breached
        4,not-applied,not-applied,not-applied,breached
        """);
    assertThat(result.jsonLines())
        .extracting(line -> line.get("norm").asText())
        .containsExactly("c2", "c1", "c4", "c4");
    assertThat(written("report.html")).doesNotContain("1970");

    Cli cli = new Cli(folder);
    Files.writeString(folder.resolve("m.yaml"), cli.here("convert @m.decl").out());
    assertThat(cli.here("check --messages @log.csv --norms @m.yaml --closed").out())
        .isEqualTo(result.out().replace("c1", "c1b"));
  }

  @Test
  void everyBrokenConversationIsDrawnOnSomePage() throws IOException {
    check(
        IntStream.range(0, 150)
            .mapToObj(id -> "k" + id + ",a\n")
            .collect(joining("", "case,act\n", "")),
        "m.decl",
        "Absence[a]");
    assertThat(written("report.html"))
        .contains("<bdi>k99<", "href=\"conversations-1.html\"")
        .doesNotContain("<bdi>k100<");
    assertThat(written("conversations-1.html"))
        .contains("<bdi>k100<", "<bdi>k149<")
        .doesNotContain("Next page");
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void aWhereThatNeverHeldNamesTheNearestValue(int version) throws IOException {
    Cli.Result result =
        check(
            "case,act,from,time,state,sum\n1,pay,ann,2026-01-01,Approved,95\n1,pay,ann,2026-01-02,open,9\n1,note,ann,2026-01-02,aproved,101\n",
            "norms.yaml",
            """
        version: %s
        norms:
          - {id: a, forbid: {message: {act: pay, where: 'this.state == "aproved"'}}}
          - {id: b, forbid: {message: {act: pay, where: 'this.sum > 100'}}}
          - {id: c, forbid: {message: {act: pay, where: 'this.sum > 10'}}}
        """
                .formatted(version));
    assertThat(result.err().lines().filter(line -> line.startsWith("warning")))
        .satisfiesExactly(
            line ->
                assertThat(line)
                    .contains("line 3", "never held", "nearest state to 'aproved' is 'Approved'"),
            line -> assertThat(line).contains("line 4", "nearest sum to '100' is '95'"));
    assertThat(written("report.html")).contains("never held");
  }
}
