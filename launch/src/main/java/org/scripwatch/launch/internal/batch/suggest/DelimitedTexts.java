package org.scripwatch.launch.internal.batch.suggest;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.google.common.base.Splitter;
import com.google.common.collect.LinkedHashMultiset;
import com.google.common.collect.Multiset;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.scripwatch.conversation.Message;
import org.scripwatch.norms.internal.source.YamlText;

/**
 * Finds the acts whose texts are values between delimiters, such as {@code tea,12}, and writes
 * their {@code extract} rules.
 */
final class DelimitedTexts {
  private static final String DELIMITERS = ";|#\t,:/_ ";
  private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?");

  /** The fields that hold any act's text, whatever it means. */
  private static final Set<String> WHOLE_TEXT = Set.of("content", "text");

  private static final int LONGEST = 200;
  private static final int MOST_PARTS = 8;
  private static final int MOST_RULES = 10;

  /** Says of each part whether it is a number. */
  private record Shape(char delimiter, List<Boolean> numbers) {}

  private final Map<String, Multiset<Shape>> shapes = new HashMap<>();
  private final Map<String, String> examples = new HashMap<>();

  void add(Message message) {
    String text = message.text().strip();
    if (text.isEmpty()
        || text.length() > LONGEST
        || "({[<".indexOf(text.charAt(0)) >= 0
        || text.indexOf('\n') >= 0) {
      return;
    }
    char delimiter =
        (char) DELIMITERS.chars().filter(c -> text.indexOf(c) >= 0).findFirst().orElse(' ');
    List<String> parts = Splitter.on(delimiter).trimResults().splitToList(text);
    List<Boolean> numbers = parts.stream().map(part -> NUMBER.matcher(part).matches()).toList();
    // Prose has spaces and commas too, and a name has underscores.
    boolean isRecord =
        numbers.contains(true) || (delimiter != ' ' && delimiter != '_' && !text.contains(" "));
    boolean isReadAlready =
        parts.size() == 1
            && message.fields().entrySet().stream()
                .anyMatch(
                    field -> field.getValue().equals(text) && !WHOLE_TEXT.contains(field.getKey()));
    if (parts.size() <= MOST_PARTS && isRecord && !isReadAlready) {
      shapes
          .computeIfAbsent(message.act(), none -> LinkedHashMultiset.create())
          .add(new Shape(delimiter, numbers));
      examples.putIfAbsent(message.act(), text);
    }
  }

  /** The key {@code extract} with its rules; empty if there are none. */
  String key(Inventory inventory, double support) {
    StringBuilder rules = new StringBuilder();
    Ids names = new Ids();
    for (String act : inventory.commonActs()) {
      Multiset<Shape> seen = shapes.get(act);
      Shape usual =
          seen == null
              ? null
              : Collections.max(seen.elementSet(), Comparator.comparingInt(seen::count));
      if (seen != null
          && usual != null
          && seen.count(usual) >= support * inventory.count(act)
          && names.count() < MOST_RULES) {
        String name = names.of(act.replaceAll("\\P{ASCII}", "")).replace('-', '_');
        rules.append(
            "  # As in %s. Rename the fields, here and below.\n  - {act: %s, pattern: %s}\n"
                .formatted(
                    YamlText.of(requireNonNull(examples.get(act))),
                    YamlText.of(act),
                    YamlText.of(pattern(usual, name))));
      }
    }
    return rules.isEmpty() ? "" : "extract:\n" + rules;
  }

  private static String pattern(Shape shape, String name) {
    String delimiter =
        switch (shape.delimiter()) {
          case '\t' -> "\\t";
          case '|' -> "\\|";
          default -> Character.toString(shape.delimiter());
        };
    return IntStream.range(0, shape.numbers().size())
        .mapToObj(
            part ->
                (shape.numbers().get(part)
                        ? " *(?P<%s_%s>-?[\\d.]+) *"
                        : "(?P<%s_%s>[^" + delimiter + "]*)")
                    .formatted(name, part + 1))
        .collect(joining(delimiter, "^", "\\s*$"));
  }
}
