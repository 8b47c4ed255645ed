package org.scripwatch.launch.internal.run;

import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.Set;
import org.scripwatch.agents.internal.ledger.LedgerException;
import org.scripwatch.agents.internal.platform.CommunityException;
import org.scripwatch.launch.internal.cli.Console;
import org.scripwatch.launch.internal.cli.Failure;
import org.scripwatch.launch.internal.cli.Subcommand;
import org.scripwatch.launch.internal.results.Summary;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.Scenario;
import picocli.CommandLine.Command;

/** The main job. */
@Command(
    name = "run",
    description = {
      "Runs a community on JADE until every post is decided.",
      "Give it --posts and --norms, or --rounds of generated posts; else it runs a small example."
    })
public final class RunCommand implements Subcommand {
  @Override
  public Set<Key> keys() {
    return EnumSet.range(Key.SETTING, Key.OUT);
  }

  @Override
  public int run(Scenario scenario, Console console) throws IOException, InterruptedException {
    try (Workload workload = Workloads.read(scenario, console::warn)) {
      Run run = new Run(workload, scenario);
      Path folder = RunFolder.claim(scenario);
      try {
        Summary summary = run.play(folder, console::warn);
        summary.warnings().forEach(console::warn);
        console.println(console.json() ? summary.json() : summary.text(folder));
        return DONE;
      } catch (CommunityException | LedgerException e) {
        throw new Failure(e.getMessage() + "; what was decided is in " + folder, e);
      }
    }
  }
}
