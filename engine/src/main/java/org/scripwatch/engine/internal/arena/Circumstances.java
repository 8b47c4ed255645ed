package org.scripwatch.engine.internal.arena;

import static java.util.stream.Collectors.joining;

import com.google.common.base.Splitter;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.scripwatch.input.internal.Words;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.Scenario;

/**
 * A value of {@code --condition}: one environment, or several at once, as in {@code open+churn}.
 */
public record Circumstances(List<Environment> parts) {
  /** Puts the parts in one order, so that a combination has one name. */
  public Circumstances {
    List<Environment> telling =
        parts.stream()
            .filter(part -> part != Environment.CLOSED)
            .distinct()
            .sorted(Comparator.reverseOrder())
            .toList();
    parts = telling.isEmpty() ? List.of(Environment.CLOSED) : telling;
  }

  /** One environment alone. */
  public static Circumstances of(Environment only) {
    return new Circumstances(List.of(only));
  }

  /** Those that a comparison plays unless it is told otherwise. Adapting takes far longer. */
  public static List<Circumstances> usual() {
    return Arrays.stream(Environment.values())
        .filter(one -> one != Environment.ADAPTIVE)
        .map(Circumstances::of)
        .toList();
  }

  static Circumstances read(Scenario scenario) {
    String known = Arrays.stream(Environment.values()).map(Words::of).collect(joining(", "));
    return new Circumstances(
        Splitter.on('+')
            .trimResults()
            .splitToStream(scenario.text(Key.CONDITION).orElse("closed"))
            .map(
                word ->
                    Words.parse(Environment.class, word)
                        .orElseThrow(
                            () ->
                                scenario.refusal(
                                    Key.CONDITION, "one of " + known + ", or several joined by +")))
            .toList());
  }

  /** Whether this is among its parts. */
  public boolean has(Environment part) {
    return parts.contains(part);
  }

  /** Its name in settings and results. */
  public String word() {
    return parts.stream().map(Words::of).collect(joining("+"));
  }

  /** What happens, for a person. */
  public String meaning() {
    return parts.stream().map(Environment::meaning).collect(joining(" "));
  }

  /** The assumptions that hold in its {@link #baseline} and not here. */
  public String takesAway() {
    return parts.stream().map(Environment::takesAway).collect(joining("; "));
  }

  /** The condition with which to compare it. */
  public Circumstances baseline() {
    return of(has(Environment.OPEN) ? Environment.NO_BUDGET : Environment.CLOSED);
  }

  /** Whether members weigh each choice by what the mechanism says that it brings. */
  public boolean isSelfish() {
    return has(Environment.OPEN) && !has(Environment.ADAPTIVE);
  }
}
