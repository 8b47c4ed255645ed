package org.scripwatch.launch.internal.serve;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import org.scripwatch.launch.internal.cli.Console;
import org.scripwatch.scrip.internal.settings.Scenario;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Posts in a live community. */
@Command(
    name = "post",
    description = "Posts as a member of a running node, and waits for the outcome.")
public final class PostCommand extends MemberCommand {

  @Parameters(paramLabel = "TEXT", description = "The post.")
  private String text = "";

  @Override
  public int run(Scenario scenario, Console console) {
    JsonNode decided = ask("post", Map.of("as", member(), "text", text), console);

    String line = decided.path("outcome").asText();
    JsonNode violation = decided.path("violation");
    if (violation.isObject()) {
      line +=
          ": '"
              + violation.path("excerpt").asText()
              + "' breaks "
              + violation.path("norm").asText();
    }
    if (decided.hasNonNull("monitor")) {
      line += " (checked by " + decided.get("monitor").asText() + ")";
    }
    return print(decided, List.of(line), console);
  }
}
