package org.scripwatch.launch.internal.research.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.scripwatch.engine.internal.arena.Contest;
import org.scripwatch.engine.internal.arena.Score;
import org.scripwatch.engine.internal.runs.Measure;
import org.scripwatch.input.internal.Words;
import org.scripwatch.launch.internal.output.CsvFile;
import org.scripwatch.scrip.internal.settings.Scenario;

class SweepTest {
  private static final String SMALL = "agents: 20\nrounds: 500\n";
  private static final String GRID =
      SMALL
          + """
          repetitions: 3
          vary:
            bad-rate: [1/5, 0.5]
            tokens-per-agent: {from: 0.1, to: 0.3, step: 0.1}
          """;

  private Bench bench = new Bench(Path.of(""));

  @BeforeEach
  void writeTheGrid(@TempDir Path folder) throws IOException {
    bench = new Bench(folder);
    bench.write("e.yaml", GRID);
  }

  @Test
  void aRowIsWhatSimulateGivesAndACellIsTheMeanOfItsRows() throws IOException {
    bench.succeed("sweep @e.yaml --seed 1 --out @out");
    List<CSVRecord> runs = bench.rows("out/runs.csv");
    assertThat(runs.stream().map(run -> run.get("runSeed"))).hasSize(18).doesNotHaveDuplicates();
    CSVRecord last = runs.get(17);
    JsonNode alone =
        bench
            .succeed(
                "simulate --json --agents 20 --rounds 500 --bad-rate 0.5 --tokens-per-agent 0.3"
                    + " --seed "
                    + last.get("runSeed"))
            .json();
    for (Measure measure : Measure.values()) {
      String name = Words.camel(measure);
      assertThat(Bench.number(last, name)).isCloseTo(alone.get(name).asDouble(), within(1e-12));
    }

    List<CSVRecord> cells = bench.rows("out/summary.csv");
    assertThat(cells.stream().map(cell -> cell.get("bad-rate") + " " + cell.get(2)))
        .containsExactly("0.2 0.1", "0.2 0.2", "0.2 0.3", "0.5 0.1", "0.5 0.2", "0.5 0.3");
    double[] values =
        runs.stream().skip(15).mapToDouble(run -> Bench.number(run, "welfarePerRound")).toArray();
    double mean = Arrays.stream(values).sum() / 3;
    double variance = Arrays.stream(values).map(x -> (x - mean) * (x - mean)).sum() / 2;
    double studentWithTwoDegrees = 4.302653;
    assertThat(Bench.number(cells.get(5), "welfarePerRound")).isCloseTo(mean, within(1e-12));
    assertThat(Bench.number(cells.get(5), "welfarePerRoundHigh"))
        .isCloseTo(mean + studentWithTwoDegrees * Math.sqrt(variance / 3), within(1e-6));
  }

  @Test
  void chosenCellsCrossTheGridAndAnInvalidOneIsSkippedWithItsReason() throws IOException {
    bench.write(
        "c.yaml",
        SMALL
            + """
  seed: 1
  cells:
    - {threshold: 3, tokens-per-agent: 99}
    - {monitor-cost: 0.05}
  vary:
    payout: [single, split]
  """);
    assertThat(bench.succeed("sweep @c.yaml --out @out").err())
        .contains("skipped", "line 5", "above the cap");
    List<CSVRecord> cells = bench.rows("out/summary.csv");
    assertThat(
            cells.stream()
                .map(
                    cell ->
                        String.join(
                            "|",
                            cell.get("threshold"),
                            cell.get("payout"),
                            cell.get("runs"),
                            cell.get("equilibrium"))))
        .containsExactly("3|single|0|", "3|split|0|", "|single|1|0.0", "|split|1|1.0");
    assertThat(cells.get(0).get("skipped")).contains("above the cap");
    assertThat(Bench.number(cells.get(2), "regret")).isCloseTo(0.00505, within(0.000005));
    assertThat(bench.rows("out/runs.csv")).hasSize(2);
    assertThat(bench.read("out/plots/welfarePerRound.svg")).contains(">welfare per round<");
  }

  @Test
  void resumesFromACutAnywhereInTheJournal() throws IOException {
    String command = "sweep @e.yaml --seed 1 --shard 2/3 --out @out --json";
    bench.succeed(command + " --threads 1");
    String runs = bench.read("out/runs.csv");
    String journal = bench.read("out/journal.jsonl");
    for (int cut : List.of(0, 9, journal.indexOf('\n') + 1, 700, journal.length() - 1)) {
      String kept = journal.substring(0, cut);
      bench.write("out/journal.jsonl", kept);
      Files.delete(bench.folder().resolve("out/runs.csv"));
      long whole = Math.max(0, kept.chars().filter(c -> c == '\n').count() - 1);
      assertThat(bench.succeed(command + " --threads 3").json().get("resumed").asLong())
          .isEqualTo(whole);
      assertThat(bench.read("out/runs.csv")).isEqualTo(runs);
      assertThat(bench.read("out/journal.jsonl")).isEqualTo(journal);
    }
    bench.write("out/journal.jsonl", journal.replace("{\"place\":7,", "\0\0\0"));
    assertThat(bench.succeed(command).json().get("resumed").asInt()).isEqualTo(2);
    assertThat(bench.read("out/journal.jsonl")).isEqualTo(journal);
  }

  @Test
  void keepsTheSeedThatItPickedAndGuardsItsFolder() throws IOException {
    bench.succeed("sweep @e.yaml --out @out");
    String runs = bench.read("out/runs.csv");
    assertThat(bench.succeed("sweep @e.yaml --out @out --json").json().get("resumed").asInt())
        .isEqualTo(18);
    assertThat(bench.refuse("sweep @e.yaml --out @out --agents 21")).contains("another sweep");
    Path out = bench.folder().resolve("out");
    try (SweepJournal held = SweepJournal.write(out, SweepManifest.in(out).digest(), Shard.WHOLE)) {
      assertThat(bench.refuse("sweep @e.yaml --out @out")).contains("at work");
      assertThat(held.skip(99)).isEqualTo(18);
    }
    assertThat(bench.read("out/runs.csv")).isEqualTo(runs);

    String manifest = bench.read("out/manifest.json");
    bench.write("m.json", manifest.replace("\"500\"", "\"400\""));
    assertThat(bench.succeed("sweep @m.json --shard 1/9 --out @edited").err()).contains("changed");
    bench.write("m.json", manifest.replace("\"version\" : 2", "\"version\" : 3"));
    assertThat(bench.refuse("sweep @m.json --out @newer")).contains("line 2", "upgrade");
  }

  @Test
  void aMergeTakesEveryShardOnceAndNoOther() throws IOException {
    String sweep = "sweep @e.yaml --seed 1 ";
    bench.succeed(sweep + "--shard 1/2 --out @a");
    bench.succeed(sweep + "--shard 2/2 --out @b");
    bench.succeed(sweep + "--shard 2/3 --out @third");
    bench.succeed("sweep @e.yaml --seed 2 --shard 2/2 --out @foreign");
    String merge = sweep + "--out @all --merge @a";
    assertThat(bench.refuse(merge)).contains("missing: 2");
    assertThat(bench.refuse(merge + " @a")).contains("already given");
    assertThat(bench.refuse(merge + " @third")).contains("2/3");
    assertThat(bench.refuse(merge + " @foreign")).contains("foreign: ", "another experiment");
    bench.write("b/journal.jsonl", bench.read("b/journal.jsonl").stripTrailing());
    assertThat(bench.refuse(merge + " @b")).contains("8 of its 9 runs");
    bench.write("b/journal.jsonl", bench.read("foreign/journal.jsonl"));
    assertThat(bench.refuse(merge + " @b")).contains("journal.jsonl, line 1");
    assertThat(bench.folder().resolve("all")).doesNotExist();
    assertThat(bench.refuse(sweep + "--shard 2/2 --out @a")).contains("holds shard 1/2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          threshold: [y, x] | | line 4: threshold must be
          tokens-per-agent: [99, 98] | | (in the cell with tokens-per-agent 99)
          treshold: [3] | | line 4: unknown key 'treshold'; did you mean 'threshold'?
          threshold: [] | | line 4: threshold has no values
          threshold: 3 | | line 4: expected a list
          bad-rate: [0.2, 1/5] | | line 4: bad-rate takes 0.2 twice
          threshold: {from: 5, to: 3} | | line 4: a step of 1 never leads
          threshold: {from: 3, to: 5, step: 0} | | line 4: a step of 0 never leads
          threshold: {from: 3, to: 1e30} | | line 4: this range has over
          threshold: {from: 3} | | line 4: the key 'to' is missing
          repetitions: [1, 2] | | line 4: repetitions is the same
          port: [1, 2] | | line 4: a simulation does not use port
          fine: [1, 2] | | line 4: fine has no effect without the key mechanism
          mechanism: [fines] | --join-rate 0.1 | --join-rate: join-rate has no effect with
          agents.share: [1] | | line 4: the scenario has no 'share'
          threshold: [3] | --threshold 4 | --threshold: the experiment varies
          threshold: [3] | --shard 0/2 | I from 1 to N
          threshold: [3] | --shard 1/2 | shards need one seed
          """)
  void aMistakeIsFoundBeforeAnythingIsWritten(String varied, @Nullable String flags, String message)
      throws IOException {
    bench.write("e.yaml", SMALL + "vary:\n  " + varied);
    assertThat(bench.refuse("sweep @e.yaml --out @out " + Objects.toString(flags, "")))
        .contains(message)
        .hasLineCount(1);
    assertThat(bench.folder().resolve("out")).doesNotExist();
  }

  @Test
  void textNeverBecomesAFormulaAndNumbersStayNumbers() throws IOException {
    CsvFile.write(
        bench.folder().resolve("t.csv"),
        table ->
            table.row(List.of("=1+1", "-1+1", "@a", "+b", "-2.5", -0.5, -1e-9, Double.NaN, "a,b")));
    assertThat(bench.read("t.csv")).isEqualTo("'=1+1,'-1+1,'@a,'+b,-2.5,-0.5,-1.0E-9,,\"a,b\"\n");
  }

  @Test
  void aTypesSettingIsVariedByItsPathAndEachTypeHasColumns() throws IOException {
    String types = "types: [{name: few, share: %s, threshold: 3}, {name: rest}]\n";
    bench.write("e.yaml", SMALL + types.formatted(0.1) + "vary: {types.few.share: [0.2, 0.5]}");
    bench.succeed("sweep @e.yaml --seed 1 --shard 2/2 --out @out");
    CSVRecord run = bench.rows("out/runs.csv").get(0);
    bench.write("s.yaml", SMALL + types.formatted(0.5));
    JsonNode alone = bench.succeed("simulate @s.yaml --json --seed " + run.get("runSeed")).json();
    assertThat(Bench.number(run, "few.utility"))
        .isCloseTo(alone.at("/types/0/utility/mean").asDouble(), within(1e-9));
  }

  @Test
  void mechanismsBringTheirOwnFiguresAndOneRunHasNoInterval() throws IOException {
    bench.write("e.yaml", SMALL + "seed: 1\nvary: {mechanism: [scrip, fines]}");
    bench.succeed("sweep @e.yaml --out @out");
    CSVRecord run = bench.rows("out/runs.csv").get(1);
    Scenario fines = Scenario.of(Map.of("mechanism", "fines", "agents", "20", "rounds", "500"));
    Map<String, Double> alone =
        Contest.read(fines, warning -> {}).play(Long.parseLong(run.get("runSeed")));
    for (Score score : Score.values()) {
      assertThat(Bench.number(run, score.key())).isEqualTo(alone.get(score.key()));
    }
    assertThat(bench.rows("out/summary.csv").stream().map(cell -> cell.get("blockedShareLow")))
        .containsExactly("", "");
    assertThat(bench.read("out/report.html")).contains("<td>fines</td>", "two repetitions");
  }
}
