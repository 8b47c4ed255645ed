package org.scripwatch.bank.internal.state.image;

import java.util.ArrayList;
import java.util.List;
import org.scripwatch.bank.internal.state.protocol.Hash;
import org.scripwatch.scrip.internal.rules.StateReader;
import org.scripwatch.scrip.internal.rules.StateWriter;

/** The bank's whole state, frozen. One is made for every block, so long texts are only shared. */
public final class StateImage {

  /** Starts a record of the trie where it is stored among the bulk. No line starts so. */
  private static final String RECORD = "\n";

  /** The same for one of the {@link Rows}. */
  private static final String ROW = "\f";

  private final byte[] body;
  private final Rows.Frozen rows;
  private final List<HashedText> bulk;
  private final RecordTrie records;

  /**
   * Takes small values and long texts, and the conversations as the records of format 2 or the rows
   * of format 3.
   */
  public StateImage(byte[] body, List<HashedText> bulk, RecordTrie records, Rows.Frozen rows) {
    this.rows = rows;
    this.records = records;
    this.body = body;
    this.bulk = List.copyOf(bulk);
  }

  /** Reads what {@link #writeTo} wrote. */
  public static StateImage read(StateReader in) {
    byte[] body = in.bytes();
    List<HashedText> bulk = new ArrayList<>();
    RecordTrie records = RecordTrie.EMPTY;
    List<String> rows = new ArrayList<>();
    for (String text : in.list(in::text)) {
      if (text.startsWith(ROW)) {
        rows.add(text.substring(ROW.length()));
      } else if (text.startsWith(RECORD)) {
        records = records.with(RecordTrie.Item.parse(text.substring(RECORD.length())));
      } else {
        bulk.add(HashedText.of(text));
      }
    }
    return new StateImage(body, bulk, records, new Rows.Frozen(rows.size(), rows::stream));
  }

  /** Writes all of it. */
  public void writeTo(StateWriter out) {
    List<String> texts = new ArrayList<>(bulk.stream().map(HashedText::text).toList());
    records.forEach(record -> texts.add(RECORD + record.text()));
    out.bytes(body).number((long) texts.size() + rows.size());
    texts.forEach(out::text);
    rows.lines().get().forEach(row -> out.text(ROW + row));
  }

  /** What a checkpoint calls the state. */
  public Hash digest() {
    StateWriter hashes = new StateWriter().bytes(Hash.of(body).bytes());
    bulk.forEach(part -> hashes.bytes(part.hash().bytes()));
    if (records.size() > 0) {
      hashes.bytes(records.hash().bytes());
    }
    return Hash.of(hashes.toBytes());
  }

  /** The records of conversations. */
  public RecordTrie records() {
    return records;
  }

  /** The rows of conversations. */
  public Rows.Frozen rows() {
    return rows;
  }

  /** The small values, to read from the start. */
  public StateReader body() {
    return new StateReader(body);
  }

  /** The long texts. */
  public List<HashedText> bulk() {
    return bulk;
  }
}
