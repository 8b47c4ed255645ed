package org.scripwatch.launch.internal.live.commands;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import org.scripwatch.launch.internal.cli.Console;
import org.scripwatch.scrip.internal.settings.Scenario;
import picocli.CommandLine.Command;

/** The {@code leave} command, which takes a member out of a live community. */
@Command(
    name = "leave",
    description = "Has a member of a running node leave, and its tokens with it.")
public final class LeaveCommand extends MemberCommand {

  @Override
  public int run(Scenario scenario, Console console) {
    JsonNode answer = ask("leave", Map.of("as", member()), console);
    return print(answer, List.of(member() + " has left."), console);
  }
}
