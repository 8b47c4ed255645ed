package org.scripwatch.launch.internal.batch.run;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Names for the members who are no author of the file. */
final class Names {
  private Names() {}

  /** The authors, then {@code member-N} up to the total, passing over any name that is taken. */
  static List<String> fill(Set<String> authors, int total) {
    Set<String> names = new LinkedHashSet<>(authors);
    for (int number = names.size() + 1; names.size() < total; number++) {
      names.add("member-" + number);
    }
    return new ArrayList<>(names);
  }
}
