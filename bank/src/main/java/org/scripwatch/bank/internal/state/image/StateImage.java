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

  private final byte[] body;
  private final List<Bulk> bulk;
  private final RecordTrie records;

  /** Takes the state's three parts: small values, long texts, and the records of conversations. */
  public StateImage(byte[] body, List<Bulk> bulk, RecordTrie records) {
    this.records = records;
    this.body = body;
    this.bulk = List.copyOf(bulk);
  }

  /** Reads what {@link #writeTo} wrote. */
  public static StateImage read(StateReader in) {
    byte[] body = in.bytes();
    List<Bulk> bulk = new ArrayList<>();
    RecordTrie records = RecordTrie.EMPTY;
    for (String text : in.list(in::text)) {
      if (text.startsWith(RECORD)) {
        records = records.with(RecordTrie.Item.parse(text.substring(RECORD.length())));
      } else {
        bulk.add(Bulk.of(text));
      }
    }
    return new StateImage(body, bulk, records);
  }

  /** Writes all of it. */
  public void writeTo(StateWriter out) {
    List<String> texts = new ArrayList<>(bulk.stream().map(Bulk::text).toList());
    records.forEach(record -> texts.add(RECORD + record.text()));
    out.bytes(body).each(texts, out::text);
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

  /** The small values, to read from the start. */
  public StateReader body() {
    return new StateReader(body);
  }

  /** The long texts. */
  public List<Bulk> bulk() {
    return bulk;
  }
}
