package org.scripwatch.launch.internal.batch.results;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.scripwatch.engine.internal.runs.TypeUtility;
import org.scripwatch.launch.internal.output.Json;
import org.scripwatch.launch.internal.output.OutFolder;
import org.scripwatch.norms.Violation;
import org.scripwatch.scrip.Outcome;

/** Writes a run's files: the outcomes as they come, then the summary and the report. */
public final class Results implements AutoCloseable {
  static final String OUTCOMES = "outcomes.jsonl";
  static final String REPORT = "report.html";
  static final String SUMMARY = "summary.json";

  /** The names of all that it writes. */
  public static final List<String> FILES = List.of(OUTCOMES, REPORT, SUMMARY);

  private final Path folder;
  private final Writer outcomes;
  private final PostCounts counts = new PostCounts();

  record Line(
      long row,
      @Nullable String id,
      String author,
      String text,
      Outcome outcome,
      @Nullable String monitor,
      @Nullable Violation violation) {}

  private Results(Path folder) throws IOException {
    this.folder = Files.createDirectories(folder);
    outcomes = Files.newBufferedWriter(folder.resolve(OUTCOMES));
  }

  /** Starts the outcomes afresh, so a resumed run adds its decisions again from the first. */
  public static Results create(Path folder) {
    try {
      return new Results(folder);
    } catch (IOException e) {
      throw failure(folder, e);
    }
  }

  /** Takes the next post, in input order. */
  public synchronized void add(DecidedPost post) {
    var line =
        new Line(
            post.row(),
            post.id(),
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

  /** Completes the files. The summary comes last, so a folder that has one has them all. */
  public synchronized Summary finish(RunFacts runFacts, List<TypeUtility> types) {
    close();
    var summary = new Summary(counts, runFacts, types);
    OutFolder out = new OutFolder(folder);
    try {
      out.write(REPORT, new Report(counts, runFacts).html(summary.warnings()));
      out.write(SUMMARY, summary.json() + "\n");
    } catch (IOException e) {
      throw failure(folder, e);
    }
    return summary;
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
