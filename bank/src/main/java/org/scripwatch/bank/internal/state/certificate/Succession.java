package org.scripwatch.bank.internal.state.certificate;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import org.scripwatch.bank.internal.state.protocol.Hash;
import org.scripwatch.bank.internal.state.protocol.Line;

/**
 * What a restored community takes over from the one before it. The founders of the new one are the
 * members of the old.
 *
 * @param ancestors the earlier communities, the latest first
 * @param digest the hash of the last entry that was taken from the latest one's ledger
 * @param lastPost the number of that ledger's last post
 * @param balances each founder's units
 * @param suspended the founders who may not monitor, by index
 * @param expelled the former members whose keys may not join
 * @param nonce random, so that two restores of one backup are two communities
 * @param signature the operator's, over the founding record with this field empty
 */
public record Succession(
    List<Hash> ancestors,
    Hash digest,
    long lastPost,
    List<Integer> balances,
    SortedSet<Integer> suspended,
    List<Founding.Member> expelled,
    Hash nonce,
    String signature) {

  static Succession parse(String text) {
    Line line = Line.read(text);
    return new Succession(
        line.list(line::hash),
        line.hash(),
        line.number(),
        line.list(line::count),
        new TreeSet<>(line.list(line::count)),
        Founding.Member.readAll(line),
        line.hash(),
        line.text());
  }

  String line() {
    List<Object> fields = new ArrayList<>(Line.counted(ancestors));
    fields.addAll(List.of(digest, lastPost));
    fields.addAll(Line.counted(balances));
    fields.addAll(Line.counted(suspended));
    fields.addAll(Founding.Member.counted(expelled));
    fields.addAll(List.of(nonce, signature));
    return Line.of(fields.toArray());
  }

  Succession signed(String newSignature) {
    return new Succession(
        ancestors, digest, lastPost, balances, suspended, expelled, nonce, newSignature);
  }
}
