package org.scripwatch.launch.internal.batch.input.posts;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.scripwatch.input.BadInputException;
import org.scripwatch.launch.internal.batch.input.rows.ColumnNames;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.Scenario;

/** Tells from its label whether a post is bad. */
final class Labels {
  private final Set<String> bad;
  private final Set<String> unseen;

  Labels(Scenario scenario) {
    bad = scenario.texts(Key.BAD_LABEL).stream().map(ColumnNames::plain).collect(toSet());
    unseen = new TreeSet<>(bad);
    if (!bad.isEmpty() && !scenario.has(Key.LABEL_COLUMN)) {
      throw new BadInputException(
          scenario.place(Key.BAD_LABEL), "bad-label needs the labels; add --label-column");
    }
  }

  /** Null for a post without a label. */
  @Nullable Boolean isBad(@Nullable String label, String place) {
    String word = label == null ? "" : ColumnNames.plain(label);
    if (word.isEmpty()) {
      return null;
    } else if (!bad.isEmpty()) {
      unseen.remove(word);
      return bad.contains(word);
    }
    return switch (word) {
      case "1", "1.0", "true", "spam", "yes", "bad" -> true;
      case "0", "0.0", "false", "ham", "no", "good" -> false;
      default ->
          throw new BadInputException(
              place,
              "the label '%s' is none of 1/0, true/false, spam/ham, yes/no, bad/good; name the bad ones with --bad-label"
                  .formatted(ColumnNames.brief(requireNonNull(label))));
    };
  }

  /** The bad labels that no post has had. */
  Set<String> unseen() {
    return unseen;
  }
}
