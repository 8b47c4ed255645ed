package org.scripwatch.agents.internal.hosting.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import jade.core.Profile;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Reader;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import org.scripwatch.input.BadInputException;
import org.scripwatch.scrip.internal.settings.Scenario;

/**
 * The folder through which the command {@code watch} gives containers their scenario, and hears how
 * they fare. It stands where a scenario file would, and lasts only as long as that command.
 */
public record Watch(Path folder) {
  /** JADE's option that names the scenario. */
  public static final String OPTION = "scripwatch_scenario";

  private static final String SETTINGS = "watch.properties";
  private static final String REPORTS = "reports";

  /** What a container reports. */
  public enum Event {
    /** It has the service. */
    GOVERNED,
    /** It records messages from now on. */
    RECORDING,
    /** It has stopped, and all that it had recorded is judged. */
    DRAINED,
    /** The service could not start because of its input. */
    REFUSED,
    /** The service could not start or go on, or the container's messages go elsewhere. */
    FAILED
  }

  /** An event, with the container's name or the reason. */
  public record Report(Event event, String text) {}

  /** The watch that a container runs under, if any. */
  public static Optional<Watch> of(Profile profile) {
    return at(profile.getParameter(OPTION, ""));
  }

  /** The watch that is named in place of a scenario, if one is. */
  public static Optional<Watch> at(String scenario) {
    return Optional.of(scenario)
        .filter(name -> !name.isEmpty() && new File(name, SETTINGS).isFile())
        .map(name -> new Watch(Path.of(name)));
  }

  /** Stores the scenario, for processes that may start in any folder. */
  public void give(Scenario scenario) throws IOException {
    try (Writer out = Files.newBufferedWriter(folder.resolve(SETTINGS))) {
      scenario.toProperties().store(out, null);
    }
    Files.createFile(folder.resolve(REPORTS));
  }

  /** What {@link #give} has stored. */
  public Scenario scenario() {
    try (Reader in = Files.newBufferedReader(folder.resolve(SETTINGS))) {
      Properties settings = new Properties();
      settings.load(in);
      return Scenario.read(settings);
    } catch (IOException e) {
      throw new BadInputException(folder.toString(), "cannot be read (" + e + ")");
    }
  }

  /** From any thread of any process. */
  public void report(Event event, String text) {
    // Unlike a channel, a stream also serves a thread that has been interrupted.
    try (OutputStream out = new FileOutputStream(folder.resolve(REPORTS).toFile(), true)) {
      out.write((event + " " + text.replaceAll("\\R", " ") + "\n").getBytes(UTF_8));
    } catch (IOException e) {
      System.err.println("NormService: cannot report to scripwatch watch (" + e + ")");
    }
  }

  /** All so far, in order. */
  public List<Report> reports() throws IOException {
    return Files.readAllLines(folder.resolve(REPORTS)).stream()
        .map(line -> line.split(" ", 2))
        .map(words -> new Report(Event.valueOf(words[0]), words[1]))
        .toList();
  }
}
