package org.scripwatch.agents.internal.hosting.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the jar that has put another version of one of our libraries in our way. */
final class ClassPathClash {
  private static final Pattern CLASS_NAME = Pattern.compile("(?:[a-z]\\w*[./])+[A-Z][\\w$]*");
  private static final int MOST_CAUSES = 10;

  private ClassPathClash() {}

  /** What to tell the operator; empty unless classes have failed to fit together. */
  static Optional<String> explain(Throwable failure) {
    List<Throwable> causes =
        Stream.iterate(failure, Objects::nonNull, Throwable::getCause).limit(MOST_CAUSES).toList();
    return causes.stream()
        .filter(LinkageError.class::isInstance)
        .findFirst()
        .map(
            error -> {
              List<String> jars =
                  causes.stream()
                      .flatMap(ClassPathClash::classesIn)
                      .distinct()
                      .flatMap(ClassPathClash::rivalsFor)
                      .limit(1)
                      .toList();
              return (jars.isEmpty()
                      ? "a library that it needs is missing from the class path, or is there in another version"
                      : jars.get(0))
                  + " ("
                  + error.toString().lines().findFirst().orElse("")
                  + "). Use the Java agent, which keeps our libraries apart from the application's";
            });
  }

  private static Stream<String> classesIn(Throwable cause) {
    return Stream.concat(
        CLASS_NAME.matcher(String.valueOf(cause.getMessage())).results().map(MatchResult::group),
        Stream.of(cause.getStackTrace())
            .map(StackTraceElement::getClassName)
            .takeWhile(name -> !name.startsWith("jade.")));
  }

  /** A class that is missing from the older jar, or new in ours, still has its package in both. */
  private static Stream<String> rivalsFor(String className) {
    String path = className.replace('.', '/');
    if (path.startsWith("org/scripwatch/") || path.startsWith("java/") || path.startsWith("jdk/")) {
      return Stream.empty();
    }
    return Stream.of(path + ".class", path.substring(0, path.lastIndexOf('/') + 1))
        .map(ClassPathClash::jarsWith)
        .filter(jars -> jars.size() > 1)
        .map(
            jars ->
                jars.get(0) + " hides " + jars.get(1) + ", which is behind it on the class path");
  }

  private static List<String> jarsWith(String resource) {
    return ClassPathClash.class
        .getClassLoader()
        .resources(resource)
        .map(
            url ->
                URLDecoder.decode(url.getFile().replace("+", "%2B"), UTF_8)
                    .replaceFirst("^file:", "")
                    .replaceFirst("!?/" + Pattern.quote(resource) + "$", ""))
        .distinct()
        .toList();
  }
}
