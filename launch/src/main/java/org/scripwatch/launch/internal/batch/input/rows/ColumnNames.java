package org.scripwatch.launch.internal.batch.input.rows;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.scripwatch.input.BadInputException;
import org.scripwatch.scrip.internal.settings.Key;

/** Finds a column among those of a header, or says why it cannot and what there is. */
public final class ColumnNames {
  public static final int NONE = -1;

  private static final int MOST_LISTED = 30;

  private final List<String> names;
  private final String place;

  public ColumnNames(List<String> names, String place) {
    this.names = names;
    this.place = place;
  }

  public static boolean isSameName(String one, String other) {
    return plain(one).equals(plain(other));
  }

  /** Whether a word is the number of one of so many columns. */
  public static boolean isAmong(String word, int count) {
    return word.matches("[1-9]\\d{0,8}") && Integer.parseInt(word) <= count;
  }

  /** An exact name wins over one in another case, and that over a number. */
  public int find(Key key, String wanted) {
    int column = only(key, wanted::equals);
    if (column == NONE) {
      column = only(key, name -> isSameName(name, wanted));
    }
    return column == NONE && isAmong(wanted, names.size()) ? Integer.parseInt(wanted) - 1 : column;
  }

  public int only(Key key, Predicate<String> matches) {
    int[] found = all(matches);
    if (found.length > 1) {
      throw unclear(
          "both column " + describe(found[0]) + " and " + describe(found[1]) + " could be meant",
          key);
    }
    return found.length == 0 ? NONE : found[0];
  }

  public int[] all(Predicate<String> matches) {
    return IntStream.range(0, names.size()).filter(i -> matches.test(names.get(i))).toArray();
  }

  public BadInputException unclear(String cause, Key remedy) {
    String columns =
        IntStream.range(0, Math.min(names.size(), MOST_LISTED))
            .mapToObj(this::describe)
            .collect(joining(", ", "", names.size() > MOST_LISTED ? ", ..." : ""));
    return new BadInputException(
        place,
        "%s; the columns are %s; choose one with %s NAME or NUMBER"
            .formatted(cause, names.isEmpty() ? "none" : columns, remedy.flag()));
  }

  public String describe(int column) {
    String name = names.get(column);
    return (column + 1) + (name.isBlank() ? "" : " '" + brief(name) + "'");
  }

  public static String brief(String cell) {
    String line = cell.replaceAll("\\p{Cc}", " ");
    return line.length() > 40 ? line.substring(0, 40) + "..." : line;
  }

  public static String plain(String name) {
    return trimmed(name).toLowerCase(Locale.ROOT);
  }

  /** Without the spaces at its ends, those that a spreadsheet hides included. */
  public static String trimmed(String cell) {
    return cell.replace('\u00A0', ' ').replace('\uFEFF', ' ').strip();
  }
}
