package org.scripwatch.launch.internal.cli;

import java.util.Map;
import org.scripwatch.scrip.internal.settings.Scenario;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Prints where our jars are, in a form that works from any folder. */
@Command(name = "classpath", description = "Prints the class path, for java -cp or javac -cp.")
public final class ClasspathCommand implements Subcommand {

  @Option(
      names = "--agent",
      description = "Prints the Java agent's jar instead, for java -javaagent.")
  private boolean agent;

  @Override
  public int run(Scenario scenario, Console console) {
    String path = agent ? Jars.agent().toString() : Jars.forApplications();
    if (console.json()) {
      console.printJson(Map.of(agent ? "agent" : "classpath", path));
    } else {
      console.println(path);
    }
    return DONE;
  }
}
