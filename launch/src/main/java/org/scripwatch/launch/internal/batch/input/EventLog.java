package org.scripwatch.launch.internal.batch.input;

import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import java.io.IOException;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.scripwatch.conversation.Message;
import org.scripwatch.conversation.Ruling;
import org.scripwatch.input.BadInputException;
import org.scripwatch.input.internal.Spelling;
import org.scripwatch.input.internal.TextFile;
import org.scripwatch.norms.internal.message.Remarks;
import org.scripwatch.norms.internal.message.Transcript;
import org.scripwatch.norms.internal.rule.RuleSet;
import org.scripwatch.norms.internal.rule.Vocabulary;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.Scenario;

/**
 * A file of messages, read whole because its rows may be in any order. Rows count from 1 in the
 * file's order, and each is unpacked when it is asked for. Immutable.
 */
public final class EventLog {
  /**
   * A message as it stands in the file.
   *
   * @param line the line on which it starts
   * @param id null without such a column
   * @param message has only the fields that the norms read
   */
  public record Logged(
      int row, long line, String conversation, @Nullable String id, Message message) {}

  private final String name;
  private final LogStore store;
  private final long[] times;
  private final long lastMissed;
  private final boolean closed;
  private final int[] byTime;

  EventLog(String name, LogStore store, long[] times, long lastMissed, boolean closed) {
    this.lastMissed = lastMissed;
    this.name = name;
    this.store = store;
    this.times = times;
    this.closed = closed;
    byTime = sortedRows(times);
  }

  /** The keys that say where a log is and how to read it, as a new set. */
  public static Set<Key> keys() {
    Set<Key> keys = Key.in(Key.Group.LOG);
    keys.addAll(List.of(Key.TEXT_COLUMN, Key.ID_COLUMN, Key.NO_HEADER, Key.ENCODING));
    return keys;
  }

  /** Reads the scenario's log, and warns of what the rules name but no message has. */
  public static EventLog read(Scenario scenario, RuleSet rules, Consumer<String> warnings) {
    PostSource source =
        PostSource.direct(
            scenario
                .path(Key.MESSAGES)
                .orElseThrow(
                    () -> new BadInputException("no messages were given; add --messages FILE")));
    Charset encoding = PostFile.encoding(scenario);
    try (Reader text = TextFile.decode(source.bytes().get(), source.name(), encoding, warnings)) {
      LogReader reader = new LogReader(new RowText(text, source.name()), scenario, rules, warnings);
      EventLog log = reader.read();
      if (log.size() > 0) {
        log.vocabulary(reader.columnNames()).warnings(rules).forEach(warnings);
        log.lookAlikes().ifPresent(warnings);
        if ((rules.readsText() || !rules.extracts().isEmpty()) && !reader.foundText()) {
          warnings.accept(
              log.name
                  + ": the norms read texts, but no message has one; is --text-column missing?");
        }
      }
      return log;
    } catch (IOException e) {
      throw TextFile.unreadable(source.name(), e);
    }
  }

  /** What errors and reports call the file. */
  public String name() {
    return name;
  }

  /** How many messages there are. */
  public int size() {
    return times.length;
  }

  /** Whether the log is complete, so that nothing pending can still be answered. */
  public boolean closed() {
    return closed;
  }

  /**
   * When the log ends: at its latest time, just after the last deadline that it calls missed, or at
   * the end of time if it is closed.
   */
  public long nowMillis() {
    return closed
        ? Long.MAX_VALUE
        : size() == 0 ? 0 : Math.max(times[byTime[size() - 1] - 1], lastMissed + 1);
  }

  /** The message in a row. */
  public Logged row(int row) {
    return store.get(row, times[row - 1]);
  }

  /** All the rows by time, and ties in the file's order. */
  public int[] rowsByTime() {
    return byTime.clone();
  }

  /** Each conversation's rows by time, in the order in which the file first names them. */
  public Collection<int[]> conversations() {
    int[] sizes = new int[store.conversationCount()];
    for (int row = 1; row <= size(); row++) {
      sizes[store.conversationOf(row)]++;
    }
    int[][] rows = new int[sizes.length][];
    Arrays.setAll(rows, conversation -> new int[sizes[conversation]]);
    for (int i = size() - 1; i >= 0; i--) {
      int conversation = store.conversationOf(byTime[i]);
      rows[conversation][--sizes[conversation]] = byTime[i];
    }
    return Arrays.asList(rows);
  }

  /** The messages in these rows. */
  public List<Message> messages(int[] rows) {
    return Arrays.stream(rows).mapToObj(row -> row(row).message()).toList();
  }

  /**
   * Tells what the rules say of every message, with rows in place of all indices. It goes a
   * conversation at a time, or by time if the rules span conversations.
   *
   * @param discarded the rows that are left out of the history
   */
  public void check(
      RuleSet rules, Remarks remarks, IntPredicate discarded, Consumer<Ruling> rulings) {
    for (int[] rows : rules.spansConversations() ? List.of(byTime) : conversations()) {
      List<Message> messages =
          rules.spansConversations()
              ? Lists.transform(Ints.asList(rows), row -> row(row).message())
              : messages(rows);
      Transcript transcript =
          new Transcript(
              messages,
              index -> store.conversationOf(rows[index]),
              remarks.through(index -> rows[index]),
              index -> discarded.test(rows[index]));
      rules.check(
          transcript,
          nowMillis(),
          found ->
              rulings.accept(
                  new Ruling(
                      rows[found.message()],
                      found.norm(),
                      found.receiver(),
                      found.status(),
                      found.witnesses().stream().map(index -> rows[index]).toList())));
    }
  }

  private Vocabulary vocabulary(Set<String> columns) {
    Vocabulary vocabulary = new Vocabulary();
    for (int row = 1; row <= size(); row++) {
      Message message = row(row).message();
      vocabulary.note(
          message.act(), message.sender(), message.receivers(), row == 1 ? columns : Set.of());
    }
    return vocabulary;
  }

  /** A warning of the first two members whose names differ only as one name's spellings do. */
  private Optional<String> lookAlikes() {
    Set<String> seen = new HashSet<>();
    Map<String, String> byCore = new HashMap<>();
    for (int row = 1; row <= size(); row++) {
      Logged logged = row(row);
      List<String> parties = new ArrayList<>(logged.message().receivers());
      parties.add(0, logged.message().sender());
      for (String party : parties) {
        String other = seen.add(party) ? byCore.put(Spelling.core(party), party) : null;
        if (other != null) {
          return Optional.of(
              "%s, line %s: '%s' and '%s' count as two members; if they are one, spell them alike"
                  .formatted(
                      name, logged.line(), ColumnNames.brief(party), ColumnNames.brief(other)));
        }
      }
    }
    return Optional.empty();
  }

  /** Sorts each time's rank and its row as one long, so that no row is boxed. */
  private static int[] sortedRows(long[] times) {
    long[] keys = times.clone();
    Arrays.sort(keys);
    int[] rows = new int[times.length];
    // The rows' array holds the ranks at first, which saves memory.
    Arrays.setAll(rows, i -> Arrays.binarySearch(keys, times[i]));
    Arrays.setAll(keys, i -> (long) rows[i] << Integer.SIZE | (i + 1));
    Arrays.sort(keys);
    Arrays.setAll(rows, i -> (int) keys[i]);
    return rows;
  }
}
