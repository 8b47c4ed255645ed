package org.scripwatch.launch.internal.research.sweep;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.scripwatch.input.BadInputException;

/**
 * The part of a sweep that one process plays: every {@code count}-th run, so that all shards get
 * their share of the slow cells.
 */
record Shard(int number, int count) {
  static final Shard WHOLE = new Shard(1, 1);

  private static final Pattern FORM = Pattern.compile("(\\d{1,9})/(\\d{1,9})");

  static Shard parse(String text, String place) {
    Matcher form = FORM.matcher(text);
    if (form.matches()) {
      Shard shard = new Shard(Integer.parseInt(form.group(1)), Integer.parseInt(form.group(2)));
      if (shard.number >= 1 && shard.number <= shard.count) {
        return shard;
      }
    }
    throw new BadInputException(
        place, "a shard is I/N with I from 1 to N, such as 2/8, not '" + text + "'");
  }

  /** How many of an experiment's runs are this shard's. */
  int share(int runs) {
    return (runs + count - number) / count;
  }

  /** The place in the experiment of this shard's run at an index. */
  int place(int index) {
    return index * count + number - 1;
  }

  @Override
  public String toString() {
    return number + "/" + count;
  }
}
