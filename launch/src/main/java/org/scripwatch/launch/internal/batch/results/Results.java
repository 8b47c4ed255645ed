package org.scripwatch.launch.internal.batch.results;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.engine.internal.runs.TypeUtility;
import org.scripwatch.launch.internal.batch.input.log.EventLog;
import org.scripwatch.launch.internal.output.CsvFile;
import org.scripwatch.launch.internal.output.Json;
import org.scripwatch.launch.internal.output.OutFolder;
import org.scripwatch.norms.Violation;
import org.scripwatch.norms.internal.rule.RuleSet;
import org.scripwatch.scrip.Outcome;

/** Writes a run's files: the outcomes as they come, then the summary and the report. */
public final class Results implements AutoCloseable {
  static final String OUTCOMES = "outcomes.jsonl";
  static final String REPORT = "report.html";
  static final String SUMMARY = "summary.json";

  /** The report's chart, which a summary does not name. */
  public static final String TOKENS = "tokens.svg";

  /** Written only if the posts have labels. */
  public static final String MISTAKES = "mistakes.csv";

  static final String BREACHES = "breaches.jsonl";

  private final Path folder;
  private final Writer outcomes;
  private final PostCounts counts;

  record Line(
      long row,
      @Nullable String id,
      @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String conversation,
      @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String act,
      String author,
      String text,
      Outcome outcome,
      @Nullable String monitor,
      @Nullable Violation violation) {}

  private Results(Path folder, Optional<LogResults> ofLog, RuleSet rules) throws IOException {
    counts = new PostCounts(ofLog, rules);
    this.folder = Files.createDirectories(folder);
    outcomes = Files.newBufferedWriter(folder.resolve(OUTCOMES));
  }

  /** The names of all that it writes. */
  public static List<String> files(boolean ofLog) {
    return ofLog
        ? List.of(OUTCOMES, BREACHES, REPORT, SUMMARY)
        : List.of(OUTCOMES, REPORT, SUMMARY);
  }

  /** Starts the outcomes afresh, so a resumed run adds its decisions again from the first. */
  public static Results create(Path folder, Optional<LogResults> ofLog, RuleSet rules) {
    try {
      return new Results(folder, ofLog, rules);
    } catch (IOException e) {
      throw failure(folder, e);
    }
  }

  /** Takes the next post, in input order. */
  public synchronized void add(DecidedPost post) {
    Optional<EventLog.Logged> message = counts.ofLog.map(log -> log.add(post));
    var line =
        new Line(
            post.row(),
            post.id(),
            message.map(EventLog.Logged::conversation).orElse(null),
            message.map(logged -> logged.message().act()).orElse(null),
            post.author(),
            post.text(),
            post.outcome(),
            post.monitor(),
            post.violation());
    try {
      outcomes.write(Json.line(line) + "\n");
    } catch (IOException e) {
      throw failure(folder, e);
    }
    counts.add(post);
  }

  /** Takes the breaches of an event log, once all its deadlines are checked. */
  public synchronized void addBreaches(List<Notice.Breached> breaches, long deadlineChecks) {
    counts.ofLog.orElseThrow().add(breaches, deadlineChecks);
  }

  /** Completes the files. The summary comes last, so a folder that has one has them all. */
  public synchronized Summary finish(RunFacts runFacts, List<TypeUtility> types) {
    close();
    var summary = new Summary(counts, runFacts, types);
    OutFolder out = new OutFolder(folder);
    try {
      if (counts.ofLog.isPresent()) {
        out.write(
            BREACHES,
            counts.ofLog.get().breaches().stream()
                .map(breach -> Json.line(breach) + "\n")
                .collect(joining()));
      }
      if (counts.accuracy.labelled() > 0) {
        CsvFile.write(folder.resolve(MISTAKES), this::writeMistakes);
      }
      out.write(TOKENS, Wealth.of(runFacts).chart().svg());
      out.write(REPORT, new Report(counts, runFacts).html(summary.warnings()));
      out.write(SUMMARY, summary.json() + "\n");
    } catch (IOException e) {
      throw failure(folder, e);
    }
    return summary;
  }

  private void writeMistakes(CsvFile table) throws IOException {
    table.row(List.of("mistake", "row", "id", "author", "outcome", "norm", "evidence", "text"));
    ObjectMapper json = new ObjectMapper();
    try (BufferedReader lines = Files.newBufferedReader(folder.resolve(OUTCOMES))) {
      for (int index = 0; index < counts.mistakes.length(); index++) {
        String line = lines.readLine();
        if (counts.mistakes.get(index)) {
          JsonNode post = json.readTree(line);
          List<String> cells =
              new ArrayList<>(List.of(post.hasNonNull("violation") ? "false-alarm" : "miss"));
          Stream.of(
                  "/row",
                  "/id",
                  "/author",
                  "/outcome",
                  "/violation/norm",
                  "/violation/excerpt",
                  "/text")
              .forEach(path -> cells.add(post.at(path).asText("")));
          table.row(cells);
        }
      }
    }
  }

  /** Keeps the outcomes so far, in whole lines. A shutdown hook may call this. */
  @Override
  public synchronized void close() {
    try {
      outcomes.close();
    } catch (IOException e) {
      throw failure(folder, e);
    }
  }

  private static UncheckedIOException failure(Path folder, IOException cause) {
    return new UncheckedIOException(folder + ": cannot write the results: " + cause, cause);
  }
}
