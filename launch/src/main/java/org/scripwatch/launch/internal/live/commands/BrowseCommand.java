package org.scripwatch.launch.internal.live.commands;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.storage.LedgerFolder;
import org.scripwatch.input.BadInputException;
import org.scripwatch.launch.internal.cli.Console;
import org.scripwatch.launch.internal.cli.Failure;
import org.scripwatch.launch.internal.cli.Subcommand;
import org.scripwatch.launch.internal.live.web.FolderView;
import org.scripwatch.launch.internal.live.web.LiveServer;
import org.scripwatch.scrip.internal.settings.Scenario;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The {@code browse} command, which serves the pages of a folder. */
@Command(
    name = "browse",
    description = "Serves the pages of a stopped community or a finished run, until stopped.")
public final class BrowseCommand implements Subcommand {
  @Parameters(paramLabel = "DIR", description = "The folder of a node or a run.")
  private Path folder = Path.of("");

  @Option(
      names = "--http-port",
      paramLabel = "N",
      description = "The port, on 127.0.0.1 (default 8080, or else any that is free).")
  private @Nullable Integer port;

  @Override
  public int run(Scenario scenario, Console console) throws IOException, InterruptedException {
    if (port != null && (port < 0 || port > 65_535)) {
      throw new BadInputException("--http-port", "expected a number from 0 to 65,535");
    }
    try (LedgerFolder ledgers = LedgerFolder.of(folder)) {
      FolderView view = new FolderView(ledgers);
      LiveServer server = port != null ? LiveServer.bind(port) : bindUsual();
      server.show(view);
      Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(server, ledgers)));
      if (console.json()) {
        console.printJson(Map.of("address", server.address()));
      } else {
        console.println(
            "ready: the pages of " + folder + " are at " + server.address() + "; stop with Ctrl-C");
      }
      console.flush();
      new CountDownLatch(1).await();
    }
    return DONE;
  }

  /** The same port as last time keeps the links of last time working. */
  private static LiveServer bindUsual() {
    try {
      return LiveServer.bind(8080);
    } catch (Failure taken) {
      return LiveServer.bind(0);
    }
  }

  private static void stop(LiveServer server, LedgerFolder ledgers) {
    try (ledgers) {
      server.stop();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
