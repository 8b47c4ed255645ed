package org.scripwatch.launch.internal.watch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.scripwatch.agents.internal.hosting.node.NodeFolder;
import org.scripwatch.agents.internal.hosting.service.Watch;
import org.scripwatch.agents.internal.platform.jvm.LogFile;
import org.scripwatch.agents.internal.platform.jvm.OwnJvm;
import org.scripwatch.bank.internal.replica.overview.Totals;
import org.scripwatch.bank.internal.storage.LedgerException;
import org.scripwatch.bank.internal.storage.OutboxFiles;
import org.scripwatch.input.BadInputException;
import org.scripwatch.launch.internal.cli.CommandTree;
import org.scripwatch.launch.internal.cli.Console;
import org.scripwatch.launch.internal.cli.Jars;
import org.scripwatch.launch.internal.cli.Subcommand;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.Scenario;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Runs any command with the Java agent, and prints what the norms have found. */
@Command(
    name = "watch",
    description = "Runs a JADE application under norms, and counts what breaks them.",
    customSynopsis = "scripwatch watch [OPTIONS] [SCENARIO] -- COMMAND...")
public final class WatchCommand implements Subcommand {
  private static final String FAIL = "--fail-on-violation";

  @Option(names = FAIL, description = "Exits with 1 after a violation or a breach.")
  private boolean failOnViolation;

  private List<String> command = List.of();

  @Override
  public Set<Key> keys() {
    return EnumSet.of(
        Key.NORMS,
        Key.ON_VIOLATION,
        Key.DIR,
        Key.HTTP_PORT,
        Key.DRAIN,
        Key.GOVERN,
        Key.NEW_CONVERSATION_ON);
  }

  @Override
  public Optional<Consumer<List<String>>> afterDashes() {
    return Optional.of(words -> command = words);
  }

  @Override
  public int run(Scenario scenario, Console console) throws IOException, InterruptedException {
    if (command.isEmpty()) {
      throw new BadInputException(
          "give the command after --, as in: scripwatch watch -- java -jar app.jar");
    }
    Path agent = Jars.agent();
    WatchedFolder folder = new WatchedFolder(scenario, console::warn);
    CompletableFuture<Integer> ending = new CompletableFuture<>();
    try {
      Child child = new Child(command, agent, folder.watch.folder(), console);
      Thread hook =
          new Thread(
              () -> {
                // A signal ends the application first, so that its backlog is judged and counted.
                child.stop();
                Runtime.getRuntime().halt(ending.join());
              });
      Runtime.getRuntime().addShutdownHook(hook);
      int status = conclude(child.await(), folder, console);
      console.flush();
      folder.tidy();
      ending.complete(status);
      if (!OwnJvm.isEnding()) {
        Runtime.getRuntime().removeShutdownHook(hook);
      }
      return status;
    } finally {
      ending.complete(FAILED);
      if (Files.exists(folder.watch.folder())) {
        folder.tidy();
      }
    }
  }

  private int conclude(int status, WatchedFolder folder, Console console) throws IOException {
    List<Watch.Report> reports = new ArrayList<>(folder.watch.reports());
    Optional<Totals> totals = Optional.empty();
    try {
      totals = folder.findings();
      if (totals.isEmpty() && NodeFolder.exists(folder.path)) {
        String reason = "this node has no banker, so the counts are on the node that invited it";
        if (failOnViolation) {
          reports.add(new Watch.Report(Watch.Event.FAILED, reason));
        } else {
          console.warn(reason);
        }
      }
    } catch (LedgerException e) {
      reports.add(
          new Watch.Report(Watch.Event.FAILED, "the counts cannot be read: " + e.getMessage()));
    }
    WatchSummary summary =
        WatchSummary.of(status, folder.path, reports, totals, OutboxFiles.messagesIn(folder.path));
    if (console.json()) {
      console.printJson(summary);
    } else if (summary.containers() > 0 && totals.isPresent()) {
      summary.lines().forEach(console::println);
    }
    console.flush();
    if (Files.exists(folder.path.resolve(LogFile.FILE))) {
      console.warn("the service has left warnings in " + folder.path.resolve(LogFile.FILE));
    }
    summary
        .problems()
        .forEach(problem -> console.err().println(CommandTree.PROGRAM + ": " + problem));
    if (status != DONE) {
      return status;
    } else if (reports.stream().anyMatch(report -> report.event() == Watch.Event.REFUSED)) {
      return BAD_INPUT;
    }
    return !summary.problems().isEmpty() || (failOnViolation && summary.hasFindings())
        ? FAILED
        : DONE;
  }
}
