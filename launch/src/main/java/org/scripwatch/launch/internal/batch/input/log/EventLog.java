package org.scripwatch.launch.internal.batch.input.log;

import com.google.common.base.Strings;
import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scripwatch.conversation.Message;
import org.scripwatch.conversation.Ruling;
import org.scripwatch.norms.internal.message.Remarks;
import org.scripwatch.norms.internal.message.Transcript;
import org.scripwatch.norms.internal.rule.RuleSet;
import org.scripwatch.scrip.internal.settings.Key;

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
  private final LogOrder order;
  private final LogFields fields;
  private final List<String> emptyConversations;
  private final long nowMillis;
  private final int[] byTime;

  EventLog(
      String name,
      LogStore store,
      LogOrder order,
      LogFields fields,
      List<String> emptyConversations,
      long nowMillis) {
    this.name = name;
    this.store = store;
    this.order = order;
    this.fields = fields;
    this.emptyConversations = List.copyOf(emptyConversations);
    this.nowMillis = nowMillis;
    byTime = order.rows();
  }

  /** The keys that say where a log is and how to read it, as a new set. */
  public static Set<Key> keys() {
    Set<Key> keys = Key.in(Key.Group.LOG);
    keys.addAll(List.of(Key.TEXT_COLUMN, Key.ID_COLUMN, Key.NO_HEADER, Key.ENCODING));
    return keys;
  }

  /** What errors and reports call the file. */
  public String name() {
    return name;
  }

  /** How many messages there are. */
  public int size() {
    return byTime.length;
  }

  /** Whether the log is complete, so that nothing pending can still be answered. */
  public boolean closed() {
    return nowMillis == Long.MAX_VALUE;
  }

  /**
   * When the log ends: at its latest time, just after the last deadline that it calls missed, or at
   * the end of time if it is closed.
   */
  public long nowMillis() {
    return nowMillis;
  }

  /** The message in a row. */
  public Logged row(int row) {
    LogStore.Entry entry = store.get(row);
    Instant time = Instant.ofEpochMilli(order.time(row));
    fields.complete(entry.fields(), order.hasTime(row) ? Optional.of(time) : Optional.empty());
    return new Logged(
        row,
        entry.line(),
        entry.conversation(),
        Strings.emptyToNull(entry.id()),
        new Message(
            entry.act(), entry.sender(), entry.receivers(), time, entry.text(), entry.fields()));
  }

  /**
   * A row's time in milliseconds, if the file gives it. Its message has a time in any case, which
   * keeps its place.
   */
  public OptionalLong time(int row) {
    return order.hasTime(row) ? OptionalLong.of(order.time(row)) : OptionalLong.empty();
  }

  /** How many conversations there are, with the empty ones. */
  public int conversationCount() {
    return store.conversationCount() + emptyConversations.size();
  }

  /** The place of a row's conversation among {@link #conversations}. */
  public int conversationOf(int row) {
    return store.conversationOf(row);
  }

  /** The names of the conversations that have no message. */
  public List<String> emptyConversations() {
    return emptyConversations;
  }

  /** All the rows by time, and ties in the file's order. */
  public int[] rowsByTime() {
    return byTime.clone();
  }

  /**
   * The rows by time of each conversation that has any, in the order in which the file first names
   * them.
   */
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

  /** All the messages in the file's order, each unpacked when it is asked for. */
  public Iterable<Message> messages() {
    return () -> IntStream.rangeClosed(1, size()).mapToObj(row -> row(row).message()).iterator();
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
}
