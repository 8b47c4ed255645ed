package org.scripwatch.agents.internal.certificate;

import static java.util.stream.Collectors.joining;

import java.util.Collections;
import java.util.SortedMap;
import java.util.TreeMap;
import org.scripwatch.agents.internal.protocol.Hash;

/**
 * A checkpoint with bankers' signatures. Nothing takes effect without a quorum of them.
 *
 * @param signatures by seat
 */
public record Certificate(Checkpoint checkpoint, SortedMap<Integer, String> signatures) {

  /** Keeps its own copy of the signatures. */
  public Certificate {
    signatures = Collections.unmodifiableSortedMap(new TreeMap<>(signatures));
  }

  /** Reads what {@link #text} wrote, or throws {@link IllegalArgumentException}. */
  public static Certificate parse(String text) {
    String[] parts = text.split("\\.", -1);
    if (parts.length < 5 || parts.length % 2 == 0) {
      throw new IllegalArgumentException("a certificate's fields are missing");
    }
    SortedMap<Integer, String> signatures = new TreeMap<>();
    for (int i = 5; i < parts.length; i += 2) {
      signatures.put(Integer.valueOf(parts[i]), parts[i + 1]);
    }
    Checkpoint checkpoint =
        new Checkpoint(
            Long.parseLong(parts[0]),
            Long.parseLong(parts[1]),
            Hash.parse(parts[2]),
            Hash.parse(parts[3]),
            Hash.parse(parts[4]));
    Certificate certificate = new Certificate(checkpoint, signatures);
    if (!certificate.text().equals(text)) {
      throw new IllegalArgumentException("a certificate is not in canonical form");
    }
    return certificate;
  }

  /** The checkpoint's fields, then each seat and its signature, all joined by full stops. */
  public String text() {
    Checkpoint c = checkpoint;
    return (c.block() + "." + c.position() + "." + c.log() + "." + c.state() + "." + c.notices())
        + signatures.entrySet().stream()
            .map(signature -> "." + signature.getKey() + "." + signature.getValue())
            .collect(joining());
  }

  /** Whether a quorum of this community's bankers signed, and nobody else. */
  public boolean holdsIn(Founding founding) {
    String line = checkpoint.line(founding.community());
    return signatures.size() >= founding.quorum()
        && signatures.firstKey() >= 0
        && signatures.lastKey() < founding.seats().size()
        && signatures.entrySet().stream()
            .allMatch(s -> founding.seats().get(s.getKey()).key().signed(line, s.getValue()));
  }
}
