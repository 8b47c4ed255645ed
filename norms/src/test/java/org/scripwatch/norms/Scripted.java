package org.scripwatch.norms;

import java.io.IOError;
import java.util.List;
import java.util.Optional;

/** Misbehaves as its argument says, or else holds where the post spells out the argument. */
public final class Scripted implements CustomCondition {
  @Override
  public String name() {
    return "scripted";
  }

  @Override
  public Finder configure(Object argument) {
    if (argument.equals("")) {
      throw new IllegalArgumentException("say what to do");
    }
    if (argument instanceof List<?> ends) {
      int[] at = ends.stream().mapToInt(end -> Integer.parseInt((String) end)).toArray();
      return text -> Optional.of(new Match(at[0], at[1]));
    }
    String wanted = argument.toString();
    return text ->
        switch (wanted) {
          case "throw" -> throw new IllegalStateException("broken");
          case "error" -> throw new IOError(null);
          case "null" -> null;
          default ->
              Optional.of(text.indexOf(wanted))
                  .filter(at -> at >= 0)
                  .map(at -> new Match(at, at + wanted.length()));
        };
  }
}
