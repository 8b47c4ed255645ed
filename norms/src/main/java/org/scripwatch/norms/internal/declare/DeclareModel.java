package org.scripwatch.norms.internal.declare;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.scripwatch.input.BadInputException;
import org.scripwatch.input.internal.TextFile;
import org.scripwatch.norms.internal.source.SizeLimit;
import org.scripwatch.norms.internal.source.YamlText;

/**
 * A Declare model, as RuM and Declare4Py write it. Its constraints are called c1, c2 and so on. One
 * that takes several norms gives them a letter each, as in c3a and c3b.
 */
public final class DeclareModel {
  private static final Pattern DECLARATION =
      Pattern.compile("|#.*|(?i:activity|bind)\\s.*|[^\\[(|]+:\\s[^|]*");
  private static final String ACTIVITY = "activity ";

  private record Constraint(int line, String id, String text, Translation translation) {
    /** The keys of each of its norms. */
    Stream<List<String>> norms() {
      List<List<String>> norms = translation.norms();
      return IntStream.range(0, norms.size())
          .mapToObj(
              part ->
                  Stream.concat(
                          Stream.of(
                              "id: "
                                  + id
                                  + (norms.size() == 1 ? "" : Character.toString('a' + part)),
                              "description: " + YamlText.of(text)),
                          norms.get(part).stream())
                      .toList());
    }

    List<String> activation() {
      return List.of(
          "id: " + id,
          "when: {any: [" + String.join(", ", translation.activations()) + "]}",
          "require: {message: {}}");
    }
  }

  private final List<Constraint> constraints = new ArrayList<>();

  /** Reads a model's text, and refuses any line that it cannot translate. */
  DeclareModel(String text, String name) {
    List<String> lines = text.lines().map(String::strip).toList();
    Set<String> activities =
        lines.stream()
            .filter(line -> line.startsWith(ACTIVITY))
            .map(line -> line.substring(ACTIVITY.length()).strip())
            .collect(Collectors.toSet());
    for (int number = 1; number <= lines.size(); number++) {
      String line = lines.get(number - 1);
      if (!DECLARATION.matcher(line).matches()) {
        DeclareLine read = DeclareLine.parse(line, name + ", line " + number, activities);
        constraints.add(
            new Constraint(number, "c" + (constraints.size() + 1), line, Translation.of(read)));
      }
    }
    if (constraints.isEmpty()) {
      throw new BadInputException(name, "this model has no constraint, so nothing can be judged");
    }
  }

  /** Whether a file is one, by its name. */
  public static boolean isNamedAsOne(Path file) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(".decl");
  }

  /** Reads a file. */
  public static DeclareModel read(Path file, Consumer<String> warnings) {
    return new DeclareModel(TextFile.readAll(file, SizeLimit.MAX_BYTES, warnings), file.toString());
  }

  /** The id of the constraint that one of its norms belongs to. */
  public static String constraintOf(String norm) {
    return Character.isDigit(norm.charAt(norm.length() - 1))
        ? norm
        : norm.substring(0, norm.length() - 1);
  }

  /** As a norms file for a person to read. */
  public String norms() {
    return constraints.stream()
        .flatMap(Constraint::norms)
        .map(keys -> "  - " + String.join("\n    ", keys) + "\n")
        .collect(
            joining(
                "\n",
                "# Declare judges finished cases, so check a log with --closed.\nversion: 3\nnorms:\n",
                ""));
  }

  /**
   * As a norms file in which each norm stands on its constraint's line, so that errors and warnings
   * name that.
   */
  public String normsInPlace() {
    return inPlace(Constraint::norms);
  }

  /**
   * A norms file with one norm for each constraint, which applies to the events that activate it.
   */
  public String activations() {
    return inPlace(constraint -> Stream.of(constraint.activation()));
  }

  private String inPlace(Function<Constraint, Stream<List<String>>> norms) {
    StringBuilder yaml = new StringBuilder("{version: 3, norms: [");
    int line = 1;
    for (Constraint constraint : constraints) {
      yaml.append("\n ".repeat(constraint.line() - line));
      line = constraint.line();
      norms
          .apply(constraint)
          .forEach(keys -> yaml.append('{').append(String.join(", ", keys)).append("}, "));
    }
    return yaml.append("]}").toString();
  }
}
