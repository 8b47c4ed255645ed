package org.scripwatch.bank.internal.state.certificate;

import java.util.Collections;
import java.util.Map;
import java.util.SortedMap;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.scripwatch.bank.internal.state.keys.Verifier;
import org.scripwatch.bank.internal.state.protocol.Hash;

/**
 * A checkpoint with bankers' signatures. Nothing takes effect without a quorum of them. With one
 * signature it is that banker's <em>endorsement</em>.
 *
 * @param signatures by seat
 */
public record Certificate(Checkpoint checkpoint, SortedMap<Integer, String> signatures) {
  private static final int FIELDS = 8;

  /** Keeps its own copy of the signatures. */
  public Certificate {
    signatures = Collections.unmodifiableSortedMap(new TreeMap<>(signatures));
  }

  /** One banker's word. */
  public static Certificate endorsement(Checkpoint checkpoint, int seat, String signature) {
    return new Certificate(checkpoint, new TreeMap<>(Map.of(seat, signature)));
  }

  /** Reads what {@link #text} wrote, or throws {@link IllegalArgumentException}. */
  public static Certificate parse(String text) {
    String[] parts = text.split("\\.", -1);
    if (parts.length < FIELDS || parts.length % 2 != 0) {
      throw new IllegalArgumentException("a certificate's fields are missing");
    }
    SortedMap<Integer, String> signatures = new TreeMap<>();
    for (int i = FIELDS; i < parts.length; i += 2) {
      signatures.put(Integer.valueOf(parts[i]), parts[i + 1]);
    }
    Checkpoint checkpoint =
        new Checkpoint(
            Integer.parseInt(parts[0]),
            Long.parseLong(parts[1]),
            Long.parseLong(parts[2]),
            Long.parseLong(parts[3]),
            Hash.parse(parts[4]),
            Hash.parse(parts[5]),
            Hash.parse(parts[6]),
            Hash.parse(parts[7]));
    Certificate certificate = new Certificate(checkpoint, signatures);
    if (!certificate.text().equals(text)) {
      throw new IllegalArgumentException("a certificate is not in canonical form");
    }
    return certificate;
  }

  /** The checkpoint's fields, then each seat and its signature, all joined by full stops. */
  public String text() {
    Checkpoint c = checkpoint;
    StringJoiner text = new StringJoiner(".");
    text.add(c.epoch() + "." + c.block() + "." + c.index() + "." + c.position());
    text.add(c.parent() + "." + c.log() + "." + c.state() + "." + c.notices());
    signatures.forEach((seat, signature) -> text.add(seat + "." + signature));
    return text.toString();
  }

  /** The number of the block that it is about. */
  public long block() {
    return checkpoint.block();
  }

  /** Whether a quorum of the checkpoint's own council signed, and nobody else. */
  public boolean holdsIn(Council council) {
    return checkpoint.epoch() == council.epoch()
        && signatures.size() >= council.quorum()
        && isSignedIn(council);
  }

  /** Whether it has a signature, and each is that of its seat. */
  public boolean isSignedIn(Council council) {
    return isSignedIn(council, Verifier.ANEW);
  }

  /** The same, with a verifier of the caller's. */
  public boolean isSignedIn(Council council, Verifier verifier) {
    String line = checkpoint.line(council.community());
    return !signatures.isEmpty()
        && signatures.entrySet().stream()
            .allMatch(signed -> council.signed(signed.getKey(), line, signed.getValue(), verifier));
  }
}
