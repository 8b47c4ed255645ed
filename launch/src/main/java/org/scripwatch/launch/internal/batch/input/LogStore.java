package org.scripwatch.launch.internal.batch.input;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.scripwatch.conversation.Message;

/** A log's rows without their times. Each name is kept once, and a row holds its number. */
final class LogStore {

  private static final int PAGE = 1 << 12;

  /** A row as it is read; a missing part is empty, and a missing field null. */
  record Entry(
      long line,
      String conversation,
      String id,
      String act,
      String sender,
      String group,
      List<String> receivers,
      String text,
      List<@Nullable String> fields) {}

  private final List<String> fieldNames;
  private final String unknownSender;
  private final PackedRows packed = new PackedRows();
  private final Numbering names = new Numbering();
  private final Numbering conversations = new Numbering();

  /** Where each row starts, in pages, since a growing array would leave its copies behind. */
  private final List<long[]> starts = new ArrayList<>();

  private int size;
  private boolean groupsSend = true;

  LogStore(List<String> fieldNames, String unknownSender) {
    this.unknownSender = unknownSender;
    this.fieldNames = fieldNames;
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
    packed.write(conversations.numberOf(row.conversation()));
    packed.write(row.line());
    packed.write(row.id());
    packed.write(names.numberOf(row.act()));
    packed.write(names.numberOf(row.sender()));
    packed.write(names.numberOf(row.group()));
    packed.write(row.receivers().size());
    row.receivers().forEach(receiver -> packed.write(names.numberOf(receiver)));
    packed.write(row.text());
    for (String field : row.fields()) {
      packed.write(field == null ? 0 : 1);
      if (field != null) {
        packed.write(field);
      }
    }
  }

  /** Frees what only adding needs. */
  void finish() {
    names.numbers.clear();
    conversations.numbers.clear();
  }

  int conversationCount() {
    return conversations.all.size();
  }

  /** Conversations are numbered from 0, in the order in which the file first names them. */
  int conversationOf(int row) {
    return (int) cursor(row).number();
  }

  EventLog.Logged get(int row, long millis) {
    PackedRows.Cursor in = cursor(row);
    String conversation = conversations.next(in);
    long line = in.number();
    String id = in.text();
    String act = names.next(in);
    String sender = names.next(in);
    String group = names.next(in);
    String[] receivers = new String[(int) in.number()];
    Arrays.setAll(receivers, receiver -> names.next(in));
    String text = in.text();
    Map<String, String> fields = new HashMap<>();
    for (String name : fieldNames) {
      if (in.number() != 0) {
        fields.put(name, in.text());
      }
    }
    String from = groupsSend ? group : sender;
    Message message =
        new Message(
            act,
            from.isEmpty() ? unknownSender : from,
            List.of(receivers),
            Instant.ofEpochMilli(millis),
            text,
            fields);
    return new EventLog.Logged(row, line, conversation, id.isEmpty() ? null : id, message);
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
