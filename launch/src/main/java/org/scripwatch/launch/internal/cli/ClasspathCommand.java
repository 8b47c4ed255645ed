package org.scripwatch.launch.internal.cli;

import static java.util.stream.Collectors.joining;

import java.io.File;
import java.util.Arrays;
import java.util.Map;
import org.scripwatch.scrip.internal.settings.Scenario;
import picocli.CommandLine.Command;

/** Prints this JVM's class path, in a form that works from any folder. */
@Command(name = "classpath", description = "Prints the class path, for java -cp or javac -cp.")
public final class ClasspathCommand implements Subcommand {

  @Override
  public int run(Scenario scenario, Console console) {
    String classpath =
        Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
            .map(entry -> new File(entry).getAbsolutePath())
            .collect(joining(File.pathSeparator));
    if (console.json()) {
      console.printJson(Map.of("classpath", classpath));
    } else {
      console.println(classpath);
    }
    return DONE;
  }
}
