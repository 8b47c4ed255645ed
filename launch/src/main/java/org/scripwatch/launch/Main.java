package org.scripwatch.launch;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.List;
import org.scripwatch.launch.internal.batch.audit.AuditCommand;
import org.scripwatch.launch.internal.batch.check.CheckCommand;
import org.scripwatch.launch.internal.batch.check.ConvertCommand;
import org.scripwatch.launch.internal.batch.run.RunCommand;
import org.scripwatch.launch.internal.cli.ClasspathCommand;
import org.scripwatch.launch.internal.cli.CommandRunner;
import org.scripwatch.launch.internal.cli.Subcommand;
import org.scripwatch.launch.internal.live.commands.BackupCommand;
import org.scripwatch.launch.internal.live.commands.BrowseCommand;
import org.scripwatch.launch.internal.live.commands.DecreeCommand;
import org.scripwatch.launch.internal.live.commands.InviteCommand;
import org.scripwatch.launch.internal.live.commands.JoinCommand;
import org.scripwatch.launch.internal.live.commands.LeaveCommand;
import org.scripwatch.launch.internal.live.commands.PostCommand;
import org.scripwatch.launch.internal.live.commands.RestoreCommand;
import org.scripwatch.launch.internal.live.commands.ServeCommand;
import org.scripwatch.launch.internal.live.commands.StatusCommand;
import org.scripwatch.launch.internal.live.export.ExportCommand;
import org.scripwatch.launch.internal.live.export.SuggestCommand;
import org.scripwatch.launch.internal.research.analyse.AnalyseCommand;
import org.scripwatch.launch.internal.research.compare.CompareCommand;
import org.scripwatch.launch.internal.research.reproduce.ReproduceCommand;
import org.scripwatch.launch.internal.research.simulate.SimulateCommand;
import org.scripwatch.launch.internal.research.sweep.SweepCommand;
import org.scripwatch.launch.internal.watch.WatchCommand;

/** The {@code scripwatch} command. */
public final class Main {
  private Main() {}

  /** Runs a command, and exits with 0 if it is done, 1 if it failed, 2 for bad usage or input. */
  public static void main(String[] arguments) {
    OutputStream out = new BufferedOutputStream(new FileOutputStream(FileDescriptor.out), 1 << 16);
    PrintStream err = new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8);
    // Standard output is for results alone, whatever a library or a user's plan prints.
    System.setOut(err);
    System.setErr(err);
    // In seconds. It ends the requests that a client of the live page never finishes.
    System.getProperties().putIfAbsent("sun.net.httpserver.maxReqTime", "10");
    System.exit(new CommandRunner(commands(), out, err).run(arguments));
  }

  /** In the order of the help. */
  static List<Subcommand> commands() {
    return List.of(
        new WatchCommand(),
        new RunCommand(),
        new CheckCommand(),
        new SuggestCommand(),
        new ConvertCommand(),
        new AnalyseCommand(),
        new SimulateCommand(),
        new SweepCommand(),
        new CompareCommand(),
        new ReproduceCommand(),
        new AuditCommand(),
        new ServeCommand(),
        new InviteCommand(),
        new JoinCommand(),
        new PostCommand(),
        new StatusCommand(),
        new BrowseCommand(),
        new ExportCommand(),
        new LeaveCommand(),
        new DecreeCommand(),
        new BackupCommand(),
        new RestoreCommand(),
        new ClasspathCommand());
  }
}
