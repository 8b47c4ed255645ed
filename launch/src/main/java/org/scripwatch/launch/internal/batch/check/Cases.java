package org.scripwatch.launch.internal.batch.check;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.scripwatch.conversation.Ruling;
import org.scripwatch.input.internal.Words;
import org.scripwatch.launch.internal.batch.input.log.EventLog;
import org.scripwatch.launch.internal.output.CsvFile;

/** How each conversation stands under each norm, for {@code cases.csv}. */
final class Cases {
  static final String FILE = "cases.csv";

  /** A cell shows the last of these that any of its conversation's messages has. */
  private enum Cell {
    NOT_APPLIED,
    RELEASED,
    MET,
    PENDING,
    BREACHED,
    VIOLATED
  }

  private static final List<Cell> CELLS = List.of(Cell.values());

  private final EventLog log;
  private final Map<String, byte[]> columns = new LinkedHashMap<>();

  Cases(EventLog log, Collection<String> norms) {
    this.log = log;
    norms.forEach(norm -> columns.put(norm, new byte[log.conversationCount()]));
  }

  void add(int row, String norm, Ruling.Status status) {
    Cell cell =
        switch (status) {
          case KEPT, FULFILLED -> Cell.MET;
          case RELEASED -> Cell.RELEASED;
          case PENDING -> Cell.PENDING;
          case BREACHED -> Cell.BREACHED;
          case VIOLATED -> Cell.VIOLATED;
        };
    byte[] column = requireNonNull(columns.get(norm));
    int conversation = log.conversationOf(row);
    column[conversation] = (byte) Math.max(column[conversation], CELLS.indexOf(cell));
  }

  void writeTo(CsvFile table) throws IOException {
    table.row(Stream.concat(Stream.of("conversation"), columns.keySet().stream()).toList());
    List<String> names = new ArrayList<>();
    log.conversations().forEach(rows -> names.add(log.row(rows[0]).conversation()));
    names.addAll(log.emptyConversations());
    for (int conversation = 0; conversation < names.size(); conversation++) {
      List<String> cells = new ArrayList<>(List.of(names.get(conversation)));
      for (byte[] column : columns.values()) {
        cells.add(Words.of(CELLS.get(column[conversation])));
      }
      table.row(cells);
    }
  }
}
