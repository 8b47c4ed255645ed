package org.scripwatch.launch.internal.batch.input.log;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A log's rows without their times. Each name is kept once, and a row holds its number. */
final class LogStore {
  /** In place of the conversation of a row that names none, until it is placed. */
  static final int UNPLACED = -1;

  private static final int PAGE = 1 << 12;

  /** A row as it is read; a missing part is empty. */
  record Entry(
      long line,
      String conversation,
      String id,
      String act,
      String sender,
      String group,
      List<String> receivers,
      String text,
      Map<String, String> fields) {}

  private final String unknownSender;
  private final PackedRows packed = new PackedRows();
  private final Numbering names = new Numbering();
  private final Numbering conversations = new Numbering();

  /** Where each row starts, in pages, since a growing array would leave its copies behind. */
  private final List<long[]> starts = new ArrayList<>();

  /** By row, the conversations of those that name none. */
  private int[] placed = {};

  private int size;
  private boolean groupsSend = true;

  LogStore(String unknownSender) {
    this.unknownSender = unknownSender;
  }

  /** Notes that the log has a column of senders, so that no group stands for one. */
  void hasSenders() {
    groupsSend = false;
  }

  void add(Entry row) {
    if (size % PAGE == 0) {
      starts.add(new long[PAGE]);
    }
    starts.get(size / PAGE)[size % PAGE] = packed.end();
    size++;
    packed.write(row.conversation().isEmpty() ? 0 : conversations.numberOf(row.conversation()) + 1);
    packed.write(row.line());
    packed.write(row.id());
    packed.write(names.numberOf(row.act()));
    packed.write(names.numberOf(row.sender()));
    packed.write(names.numberOf(row.group()));
    packed.write(row.receivers().size());
    row.receivers().forEach(receiver -> packed.write(names.numberOf(receiver)));
    packed.write(row.text());
    packed.write(row.fields().size());
    row.fields()
        .forEach(
            (name, value) -> {
              packed.write(names.numberOf(name));
              packed.write(value);
            });
  }

  /** Gives a conversation to a row that names none, once all rows are added. */
  void place(int row, String conversation) {
    placed = placed.length == 0 ? new int[size + 1] : placed;
    placed[row] = conversations.numberOf(conversation) + 1;
  }

  /** Frees what only adding and placing need. */
  void finish() {
    names.numbers.clear();
    conversations.numbers.clear();
  }

  int size() {
    return size;
  }

  int conversationCount() {
    return conversations.all.size();
  }

  /** Conversations are numbered from 0, in the order in which the file first names them. */
  int conversationOf(int row) {
    return conversationAt(cursor(row), row);
  }

  /** A row, with its sender filled in. The caller may change its fields. */
  Entry get(int row) {
    PackedRows.Cursor in = cursor(row);
    int conversation = conversationAt(in, row);
    long line = in.number();
    String id = in.text();
    String act = names.next(in);
    String sender = names.next(in);
    String group = names.next(in);
    String[] receivers = new String[(int) in.number()];
    Arrays.setAll(receivers, receiver -> names.next(in));
    String text = in.text();
    Map<String, String> fields = new HashMap<>();
    for (long left = in.number(); left > 0; left--) {
      fields.put(names.next(in), in.text());
    }
    String from = groupsSend ? group : sender;
    return new Entry(
        line,
        conversation == UNPLACED ? "" : conversations.all.get(conversation),
        id,
        act,
        from.isEmpty() ? unknownSender : from,
        group,
        List.of(receivers),
        text,
        fields);
  }

  private int conversationAt(PackedRows.Cursor in, int row) {
    int named = (int) in.number();
    return (named == 0 && placed.length > 0 ? placed[row] : named) - 1;
  }

  private PackedRows.Cursor cursor(int row) {
    return packed.at(starts.get((row - 1) / PAGE)[(row - 1) % PAGE]);
  }

  private static final class Numbering {
    private final Map<String, Integer> numbers = new HashMap<>();
    private final List<String> all = new ArrayList<>();

    int numberOf(String name) {
      Integer number = numbers.get(name);
      if (number != null) {
        return number;
      }
      numbers.put(name, all.size());
      all.add(name);
      return all.size() - 1;
    }

    String next(PackedRows.Cursor in) {
      return all.get((int) in.number());
    }
  }
}
