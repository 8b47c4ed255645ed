package org.scripwatch.launch.internal.batch.suggest;

import static java.util.stream.Collectors.joining;

import java.util.HashSet;
import java.util.Locale;
import java.util.Set;

/** Makes ids of the traffic's words, each of them once. */
final class Ids {
  private static final int LONGEST = 50;

  private final Set<String> taken = new HashSet<>();

  String of(String words) {
    String plain =
        words
            .codePoints()
            .limit(LONGEST)
            .mapToObj(Character::toString)
            .collect(joining())
            .toLowerCase(Locale.ROOT)
            .replaceAll("[^\\p{L}\\p{N}]+", "-")
            .replaceAll("^-|-$", "");
    // An id of the shipped norms starts with fipa, and a field's name with a letter.
    String stem = plain.matches("(?!fipa)\\p{L}.*") ? plain : "the-" + plain;
    String name = stem;
    for (int number = 2; !taken.add(name); number++) {
      name = stem + "-" + number;
    }
    return name;
  }

  int count() {
    return taken.size();
  }
}
