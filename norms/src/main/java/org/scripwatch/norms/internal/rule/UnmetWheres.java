package org.scripwatch.norms.internal.rule;

import static java.util.stream.Collectors.joining;

import com.google.common.base.Ascii;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.scripwatch.conversation.Message;
import org.scripwatch.input.internal.Spelling;
import org.scripwatch.norms.internal.field.FieldValues;
import org.scripwatch.norms.internal.field.Where;
import org.scripwatch.norms.internal.message.Acts;
import org.scripwatch.norms.internal.message.MessagePattern;

/**
 * Finds each {@code where} that a log never met, since a misspelt value makes a norm pass in
 * silence.
 */
public final class UnmetWheres {
  private static final int MOST_VALUES = 10_000;
  private static final int MOST_NAMED = 3;

  private final IdentityHashMap<Where, Boolean> isUnmet = new IdentityHashMap<>();

  /** Notes how one came out. A misfit has a warning of its own. */
  public void note(Where where, Where.Fit fit) {
    isUnmet.merge(where, fit == Where.Fit.NO, Boolean::logicalAnd);
  }

  /**
   * A warning for each, with the nearest values that the messages have. They are read only if there
   * is one.
   */
  public List<String> warnings(RuleSet rules, Iterable<Message> messages) {
    Map<MessagePattern, Map<String, Set<String>>> values = new LinkedHashMap<>();
    rules.all().stream()
        .filter(rule -> !rule.isShipped())
        .flatMap(rule -> rule.reach().patterns().stream())
        .filter(pattern -> pattern.where().map(isUnmet::get).orElse(false))
        .forEach(pattern -> values.put(pattern, new HashMap<>()));
    Set<String> seenFields = new HashSet<>();
    for (Message message : values.isEmpty() ? List.<Message>of() : messages) {
      seenFields.addAll(message.fields().keySet());
      values.forEach((pattern, byField) -> collect(message, pattern, byField));
    }
    return values.entrySet().stream()
        // So has a field that no message has.
        .filter(unmet -> seenFields.containsAll(unmet.getKey().where().orElseThrow().fields()))
        .map(unmet -> warning(unmet.getKey(), unmet.getValue()))
        .distinct()
        .toList();
  }

  private static void collect(
      Message message, MessagePattern pattern, Map<String, Set<String>> byField) {
    if (!pattern.acts().includes(Acts.canonical(message.act()))) {
      return;
    }
    pattern
        .where()
        .orElseThrow()
        .constants()
        .forEach(
            (field, constants) -> {
              String value = message.fields().get(field);
              if (value != null) {
                Set<String> seen = byField.computeIfAbsent(field, none -> new HashSet<>());
                seen.add(value);
                if (seen.size() > MOST_VALUES + constants.size()) {
                  seen.retainAll(
                      constants.stream()
                          .map(constant -> nearest(constant, seen))
                          .collect(Collectors.toSet()));
                }
              }
            });
  }

  private static String warning(MessagePattern pattern, Map<String, Set<String>> values) {
    Where where = pattern.where().orElseThrow();
    Set<String> hints = new LinkedHashSet<>();
    where
        .constants()
        .forEach(
            (field, constants) -> {
              for (String constant : constants) {
                Set<String> seen = values.get(field);
                if (seen != null && !seen.contains(constant)) {
                  hints.add(
                      "; the nearest %s to '%s' is '%s'"
                          .formatted(
                              field, constant, Ascii.truncate(nearest(constant, seen), 60, "...")));
                }
              }
            });
    return "%s: where '%s' never held in this log%s"
        .formatted(
            where.place(),
            Ascii.truncate(pattern.keys().get("where").text(), 120, "..."),
            hints.stream().limit(MOST_NAMED).collect(joining()));
  }

  private static String nearest(String constant, Set<String> seen) {
    return Collections.min(
        seen,
        Comparator.<String>comparingDouble(value -> gap(constant, value))
            .thenComparingInt(value -> Spelling.distance(constant, value))
            .thenComparing(Comparator.naturalOrder()));
  }

  private static double gap(String one, String other) {
    return FieldValues.exact(one) instanceof BigDecimal number
            && FieldValues.exact(other) instanceof BigDecimal that
        ? Math.abs(number.doubleValue() - that.doubleValue())
        : Double.POSITIVE_INFINITY;
  }
}
