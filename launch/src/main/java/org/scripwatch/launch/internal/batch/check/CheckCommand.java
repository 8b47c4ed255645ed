package org.scripwatch.launch.internal.batch.check;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.scripwatch.input.BadInputException;
import org.scripwatch.launch.internal.batch.input.InputChoice;
import org.scripwatch.launch.internal.batch.input.log.EventLog;
import org.scripwatch.launch.internal.batch.input.log.LogReader;
import org.scripwatch.launch.internal.batch.input.posts.FilePost;
import org.scripwatch.launch.internal.batch.input.posts.PostFile;
import org.scripwatch.launch.internal.batch.input.posts.PostReader;
import org.scripwatch.launch.internal.batch.results.Accuracy;
import org.scripwatch.launch.internal.cli.Console;
import org.scripwatch.launch.internal.cli.Failure;
import org.scripwatch.launch.internal.cli.Subcommand;
import org.scripwatch.launch.internal.output.Json;
import org.scripwatch.launch.internal.output.page.Numbers;
import org.scripwatch.norms.Norm;
import org.scripwatch.norms.Norms;
import org.scripwatch.norms.Violation;
import org.scripwatch.norms.internal.Rules;
import org.scripwatch.norms.internal.declare.DeclareModel;
import org.scripwatch.norms.internal.rule.RuleSet;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.Scenario;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The {@code check} command, which applies the norms to posts with no agents and no scrip. */
@Command(
    name = "check",
    description = "Checks posts, an event log or else the norms' own examples against the norms.")
public final class CheckCommand implements Subcommand {
  private static final String OPENING = "{\"posts\":[";

  @Option(names = "--fail-on-violation", description = "Exits with 1 if any norm is broken.")
  private boolean failOnViolation;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "For an event log, also writes report.html and cases.csv there.")
  private @Nullable Path out;

  private final Accuracy accuracy = new Accuracy();
  private long violations;

  @Override
  public Set<Key> keys() {
    Set<Key> keys = EnumSet.of(Key.NORMS);
    keys.addAll(PostFile.KEYS);
    keys.addAll(EventLog.keys());
    return keys;
  }

  @Override
  public int run(Scenario scenario, Console console) throws IOException {
    Path normsFile =
        scenario
            .path(Key.NORMS)
            .orElseThrow(() -> new BadInputException("no norms were given; add --norms FILE"));
    boolean isLog = InputChoice.isLog(scenario);
    if (!isLog && out != null) {
      throw new BadInputException(
          "--out is for an event log; give one with --messages FILE, or use run for a report on posts");
    } else if (!isLog && !scenario.has(Key.POSTS)) {
      return ExampleCheck.passes(Rules.of(Norms.read(normsFile, console::warn)), console)
          ? DONE
          : FAILED;
    }
    try {
      boolean broken =
          isLog ? checkLog(scenario, normsFile, console) : checkPosts(scenario, normsFile, console);
      return failOnViolation && broken ? FAILED : DONE;
    } catch (Console.ClosedPipe e) {
      if (out != null) {
        throw new Failure(
            "standard output was closed before the end, so nothing was written to " + out, e);
      }
      // The rest was not checked, so it cannot be said to pass.
      return failOnViolation ? FAILED : DONE;
    }
  }

  private boolean checkLog(Scenario scenario, Path normsFile, Console console) throws IOException {
    List<String> warned = new ArrayList<>();
    Consumer<String> warnings =
        warning -> {
          console.warn(warning);
          warned.add(warning);
        };
    RuleSet rules = Rules.of(Norms.read(normsFile, warnings));
    EventLog log = LogReader.read(scenario, rules, warnings);
    UnaryOperator<String> shownId =
        DeclareModel.isNamedAsOne(normsFile) ? DeclareModel::constraintOf : id -> id;
    LogCheck check = new LogCheck(rules, log, shownId, console, warnings);
    if (out == null) {
      return check.print(ruling -> {});
    }
    CheckFolder folder = new CheckFolder(out, log, rules, normsFile, shownId);
    boolean isBroken = check.print(folder::add);
    console.flush();
    console.err().println("Open " + folder.write(warned));
    return isBroken;
  }

  private boolean checkPosts(Scenario scenario, Path normsFile, Console console)
      throws IOException {
    try (PostFile file = PostFile.once(scenario, console::warn);
        PostReader posts = file.open()) {
      boolean piped = scenario.path(Key.POSTS).filter(Files::isRegularFile).isEmpty();
      Norms norms = Norms.read(normsFile, console::warn);
      InputChoice.requireAboutPosts(Rules.of(norms));
      check(file, posts, norms, console, piped);
      if (scenario.text(Key.LABEL_COLUMN).isPresent()) {
        printAccuracy(norms, console);
      }
    }
    return violations > 0;
  }

  /** Streams in both forms: with {@code --json} the same lines stand in the list {@code posts}. */
  private void check(PostFile file, PostReader posts, Norms norms, Console console, boolean piped)
      throws IOException {
    long total = 0;
    for (FilePost post = posts.next(); post != null; post = posts.next()) {
      file.doubtMarkup(post, norms);
      Violation violation = norms.check(post.text()).orElse(null);
      String before = !console.json() ? "" : total == 0 ? OPENING : ",";
      console.println(before + new CheckedPost(post, violation).json());
      total++;
      violations += violation == null ? 0 : 1;
      if (post.label() != null) {
        accuracy.add(post.label(), violation);
      }
      if (piped) {
        console.flush();
      }
    }
    if (console.json()) {
      String before = total == 0 ? OPENING : "";
      String scores = accuracy.labelled() == 0 ? "" : ",\"accuracy\":" + Json.line(accuracy.keys());
      console.println(
          before + "],\"total\":" + total + ",\"violations\":" + violations + scores + "}");
    }
    if (total == 0) {
      console.warn("there are no posts to check");
    }
  }

  private void printAccuracy(Norms norms, Console console) {
    if (accuracy.labelled() == 0) {
      console.warn("no post has a label, so there is no precision or recall");
      return;
    }
    console.flush();
    PrintStream err = console.err();
    String posts = Numbers.count(accuracy.labelled(), "labelled post");
    Accuracy.Score overall = accuracy.overall();
    err.println(
        posts + ": " + describe(overall) + ", " + Numbers.count(overall.missed()) + " missed");
    var byNorm = accuracy.byNorm();
    for (Norm norm : norms.all()) {
      Accuracy.Score score = byNorm.get(norm.id());
      err.println(
          "  " + norm.id() + ": " + (score == null ? "cited for no post" : describe(score)));
    }
  }

  private static String describe(Accuracy.Score score) {
    return "precision %s, recall %s; %s caught, %s"
        .formatted(
            Numbers.percent(score.precision()),
            Numbers.percent(score.recall()),
            Numbers.count(score.caught()),
            Numbers.count(score.falseAlarms(), "false alarm"));
  }
}
