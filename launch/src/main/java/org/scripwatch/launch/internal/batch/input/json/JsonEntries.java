package org.scripwatch.launch.internal.batch.input.json;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import com.google.common.collect.Lists;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.state.machine.Entry;
import org.scripwatch.input.BadInputException;
import org.scripwatch.launch.internal.batch.input.rows.ColumnNames;
import org.scripwatch.launch.internal.batch.input.rows.Contents;
import org.scripwatch.launch.internal.batch.input.rows.Entries;
import org.scripwatch.launch.internal.batch.input.rows.RowText;
import org.scripwatch.launch.internal.batch.input.rows.TextNames;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.Scenario;

/** The posts of a JSON file. Each row has columns of its own, and may lack any of them. */
public final class JsonEntries implements Entries {
  /** Rows wait for up to this many characters until each column that is needed has turned up. */
  private static final int LOOK_AHEAD = 1 << 20;

  private static final int MOST_UNREAD = 10;

  private final RowText file;
  private final Scenario scenario;
  private final Consumer<String> warnings;
  private final String path;
  private final JsonRows rows;
  private final Deque<String> replies = new ArrayDeque<>();
  private final Deque<Entry> waiting = new ArrayDeque<>();
  private final Set<Key> unseen = EnumSet.of(Key.TEXT_COLUMN);
  private final Set<String> unread = new LinkedHashSet<>();
  private @Nullable ColumnNames firstColumns;
  private long characters;
  private int textDepth = Integer.MAX_VALUE;
  private boolean ended;

  public JsonEntries(RowText file, Scenario scenario, Consumer<String> warnings)
      throws IOException {
    this.file = file;
    this.scenario = scenario;
    this.warnings = warnings;
    path = JsonSurvey.rows(file, scenario);
    rows = new JsonRows(file, Contents.POSTS, path, this::noteUnread);
    Stream.of(Key.ID_COLUMN, Key.AUTHOR_COLUMN, Key.LABEL_COLUMN)
        .filter(scenario::has)
        .forEach(unseen::add);
  }

  @Override
  public @Nullable Entry next() throws IOException {
    while (!ended && (waiting.isEmpty() || (!unseen.isEmpty() && characters < LOOK_AHEAD))) {
      String object = replies.isEmpty() ? rows.nextObject() : replies.pop();
      if (object == null) {
        end();
        break;
      }
      characters += object.length();
      JsonPost post = new JsonPost(object, rows.parse(object), path);
      Lists.reverse(post.replies).forEach(replies::push);
      waiting.add(entry(post));
    }
    return waiting.poll();
  }

  private void end() {
    ended = true;
    if (firstColumns == null && !path.isEmpty()) {
      throw new BadInputException(
          file.name(),
          "there is no list of objects at '%s'%s"
              .formatted(
                  path,
                  unread.isEmpty() ? "" : "; there are texts at " + String.join(", ", unread)));
    } else if (firstColumns != null && !unseen.isEmpty()) {
      Key key = unseen.iterator().next();
      throw firstColumns.unclear(
          scenario
              .text(key)
              .map(name -> "there is no column '" + name + "'")
              .orElse("no column is named " + String.join(", ", TextNames.USUAL)),
          key);
    } else if (!unread.isEmpty()) {
      warnings.accept(
          "%s: the texts at %s are not checked; to check one, name it with --text-column, and its list with --rows"
              .formatted(file.name(), String.join(", ", unread)));
    }
  }

  private Entry entry(JsonPost post) {
    ColumnNames columns = new ColumnNames(post.names, file.place());
    firstColumns = firstColumns == null ? columns : firstColumns;
    boolean chosen = scenario.has(Key.TEXT_COLUMN);
    int column = chosen ? chosen(Key.TEXT_COLUMN, columns) : usualText(post, columns);
    if (column != ColumnNames.NONE && post.structured.get(column)) {
      throw columns.unclear(
          "column " + columns.describe(column) + " holds JSON, not text", Key.TEXT_COLUMN);
    }
    String text = post.joined.getOrDefault(column, Objects.toString(cell(post, column), ""));
    for (Map.Entry<String, String> other : post.texts) {
      if (!chosen && !text.contains(other.getValue())) {
        noteUnread(JsonWalk.join(path, other.getKey()));
      }
    }
    int author = chosen(Key.AUTHOR_COLUMN, columns);
    if (author != ColumnNames.NONE && post.structured.get(author)) {
      warnings.accept(
          "%s: the authors are JSON; name a value in it, as in --author-column %s.name"
              .formatted(file.name(), post.names.get(author)));
    }
    int id =
        scenario.has(Key.ID_COLUMN)
            ? chosen(Key.ID_COLUMN, columns)
            : usualId(post, columns, column);
    return new Entry(
        file.line(),
        cell(post, id),
        post.mended(cell(post, author)),
        requireNonNull(post.mended(text)),
        cell(post, chosen(Key.LABEL_COLUMN, columns)));
  }

  /**
   * The least deep of the texts. Once rows have had theirs at some depth, a deeper one is a
   * quotation or the like.
   */
  private int usualText(JsonPost post, ColumnNames columns) {
    int[] texts =
        IntStream.of(columns.all(TextNames::isInJson))
            .filter(i -> !post.structured.get(i))
            .toArray();
    int least =
        IntStream.of(texts).map(i -> depth(post.names.get(i))).min().orElse(Integer.MAX_VALUE);
    Set<String> nearest =
        IntStream.of(texts)
            .mapToObj(post.names::get)
            .filter(name -> depth(name) == least)
            .collect(toSet());
    if (nearest.stream().anyMatch(TextNames::isUsual)) {
      nearest.removeIf(name -> !TextNames.isUsual(name));
    }
    int[] holders =
        IntStream.of(columns.all(TextNames::isUsual)).filter(post.structured::get).toArray();
    boolean inHolder =
        IntStream.of(holders)
            .anyMatch(
                i -> nearest.stream().anyMatch(name -> name.startsWith(post.names.get(i) + ".")));
    if (nearest.isEmpty() || (least > textDepth && !inHolder)) {
      return holders.length > 0 ? holders[0] : ColumnNames.NONE;
    }
    textDepth = Math.min(textDepth, least);
    unseen.remove(Key.TEXT_COLUMN);
    return columns.only(Key.TEXT_COLUMN, nearest::contains);
  }

  private static int depth(String name) {
    return (int) name.chars().filter(c -> c == '.').count();
  }

  /** The row's own, or else the one beside the text. */
  private static int usualId(JsonPost post, ColumnNames columns, int text) {
    int own = columns.only(Key.ID_COLUMN, name -> ColumnNames.isSameName(name, "id"));
    String name = text == ColumnNames.NONE ? "" : post.names.get(text);
    return own != ColumnNames.NONE
        ? own
        : post.names.indexOf(name.substring(0, name.lastIndexOf('.') + 1) + "id");
  }

  private int chosen(Key key, ColumnNames columns) {
    int column =
        scenario.text(key).map(wanted -> columns.find(key, wanted)).orElse(ColumnNames.NONE);
    if (column != ColumnNames.NONE) {
      unseen.remove(key);
    }
    return column;
  }

  private static @Nullable String cell(JsonPost post, int column) {
    return column == ColumnNames.NONE ? null : post.cells.get(column);
  }

  private void noteUnread(String at) {
    if (unread.size() < MOST_UNREAD) {
      unread.add(ColumnNames.brief(at));
    }
  }
}
