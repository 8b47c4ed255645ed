package org.scripwatch.launch.internal.cli;

import java.io.File;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The jars of this installation, by what an application may have of them. */
public final class Jars {
  private static final String AGENT = "scripwatch-javaagent-";

  /** These act by being on a class path, or serve only our own commands. */
  private static final Pattern NOT_FOR_APPLICATIONS =
      Pattern.compile(
          "(slf4j-nop|aalto-xml|stax2-api|byte-buddy|scripwatch-javaagent)-\\d.*\\.jar");

  private Jars() {}

  /** The Java agent's. */
  public static Path agent() {
    return all()
        .filter(jar -> jar.getName().startsWith(AGENT))
        .findFirst()
        .map(File::toPath)
        .orElseThrow(
            () ->
                new Failure(
                    "this installation lacks " + AGENT + "VERSION.jar; build or unpack it anew"));
  }

  /** A class path that leaves an application's logging and XML parser as they were. */
  static String forApplications() {
    return all()
        .filter(jar -> !NOT_FOR_APPLICATIONS.matcher(jar.getName()).matches())
        .map(File::getPath)
        .collect(Collectors.joining(File.pathSeparator));
  }

  private static Stream<File> all() {
    return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
        .map(entry -> new File(entry).getAbsoluteFile());
  }
}
