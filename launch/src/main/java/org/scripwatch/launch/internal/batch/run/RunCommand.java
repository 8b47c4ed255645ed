package org.scripwatch.launch.internal.batch.run;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.function.Supplier;
import org.scripwatch.agents.internal.platform.CommunityException;
import org.scripwatch.agents.internal.platform.containers.Platform;
import org.scripwatch.bank.internal.storage.BankerFiles;
import org.scripwatch.bank.internal.storage.LedgerException;
import org.scripwatch.input.BadInputException;
import org.scripwatch.launch.internal.batch.results.Summary;
import org.scripwatch.launch.internal.cli.Console;
import org.scripwatch.launch.internal.cli.Failure;
import org.scripwatch.launch.internal.cli.FolderWork;
import org.scripwatch.launch.internal.cli.Subcommand;
import org.scripwatch.norms.internal.source.AlreadyInForce;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.Key.Group;
import org.scripwatch.scrip.internal.settings.Scenario;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * The {@code run} command, which has a community of agents decide a file of posts or generated
 * rounds.
 */
@Command(
    name = "run",
    description = {
      "Runs a community on JADE until every post is decided.",
      "Give it --norms with --posts or --messages, or --rounds of generated posts; else it runs a small example."
    })
public final class RunCommand implements Subcommand {
  @Option(
      names = "--resume",
      description = "Finishes the run in the folder of --out. Only its plans may change.")
  private boolean resume;

  private final Supplier<Platform> platform;

  /** Its platform ends with the JVM: stopping it would only cost seconds. */
  public RunCommand() {
    this(Platform::start);
  }

  RunCommand(Supplier<Platform> platform) {
    this.platform = platform;
  }

  @Override
  public Set<Key> keys() {
    return Key.in(
        Group.PARAMETER,
        Group.PLAY,
        Group.INPUT,
        Group.LOG,
        Group.MESSAGES,
        Group.PLANS,
        Group.HOSTING,
        Group.OUTPUT);
  }

  @Override
  public int run(Scenario scenario, Console console) throws IOException, InterruptedException {
    if (!resume) {
      start(scenario, console);
      return DONE;
    }
    Path out =
        scenario
            .path(Key.OUT)
            .orElseThrow(
                () -> new BadInputException("--resume", "name the run's folder with --out"));
    if (RunFolder.holdsRun(out)) {
      try (RunFolder folder = RunFolder.reopen(out)) {
        resume(folder, scenario, console);
      }
    } else if (hasSettings(scenario)) {
      // A run that was killed before it wrote anything.
      console.warn(out + " holds no run to resume, so this one starts from the first post");
      start(scenario, console);
    } else {
      throw new BadInputException(out.toString(), "this folder holds no run to resume");
    }
    return DONE;
  }

  private void start(Scenario scenario, Console console) throws IOException, InterruptedException {
    try (Workload workload = Workloads.read(scenario, console::warn)) {
      Run run = new Run(workload, scenario);
      try (RunFolder folder = RunFolder.claim(scenario, run.terms())) {
        play(run, folder, console);
      }
    }
  }

  private void resume(RunFolder folder, Scenario given, Console console)
      throws IOException, InterruptedException {
    boolean finished = !folder.manifest().summary().isEmpty();
    // A finished run needs its input only if there is something to compare.
    if (!finished || hasSettings(given)) {
      Scenario scenario = folder.manifest().complete(given);
      try (Workload workload =
          Workloads.read(
              scenario,
              BankerFiles.formatIn(folder.path()) == 1,
              new AlreadyInForce(console::warn))) {
        Run run = new Run(workload, scenario);
        RunManifest resumed = folder.manifest().resumed(scenario, run.terms(), folder.path());
        if (!finished) {
          folder.save(resumed);
          play(run, folder, console);
          return;
        }
      }
    }
    folder.tidy();
    if (console.json()) {
      console.println(Files.readString(folder.path().resolve("summary.json")).strip());
    } else {
      folder.manifest().summary().forEach(console::println);
      console.println("This run had already finished. The results are in " + folder.path());
    }
  }

  private void play(Run run, RunFolder folder, Console console)
      throws IOException, InterruptedException {
    FolderWork.run(folder.path(), console, () -> playToTheEnd(run, folder, console));
  }

  private void playToTheEnd(Run run, RunFolder folder, Console console)
      throws InterruptedException {
    try {
      Summary summary = run.play(folder, platform, console::warn);
      folder.finish(summary);
      summary.warnings().forEach(console::warn);
      console.println(console.json() ? summary.json() : summary.text(folder.path()));
    } catch (CommunityException | LedgerException e) {
      throw new Failure(e.getMessage() + "; " + folder.howToResume(), e);
    } catch (IOException e) {
      throw unwritable(folder, e);
    } catch (UncheckedIOException e) {
      throw unwritable(folder, requireNonNull(e.getCause()));
    }
  }

  private static Failure unwritable(RunFolder folder, IOException cause) {
    return new Failure(
        "cannot write the run's files (" + cause.getMessage() + "); " + folder.howToResume(),
        cause);
  }

  private boolean hasSettings(Scenario scenario) {
    return keys().stream().anyMatch(key -> key != Key.OUT && scenario.has(key));
  }
}
