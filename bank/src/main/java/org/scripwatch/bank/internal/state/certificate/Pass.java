package org.scripwatch.bank.internal.state.certificate;

import java.util.OptionalLong;
import org.scripwatch.bank.internal.state.keys.Identity;
import org.scripwatch.bank.internal.state.keys.PublicKey;
import org.scripwatch.bank.internal.state.keys.Secret;
import org.scripwatch.bank.internal.state.protocol.Hash;
import org.scripwatch.bank.internal.state.protocol.Line;

/**
 * A credential that admits one newcomer. It is a key of its own, which the operator has signed and
 * the newcomer signs its name and key with: so whoever sees the resulting ticket cannot use it.
 */
public record Pass(Kind kind, long serial, Secret secret, String signature) {
  /** What the newcomer may become. */
  public enum Kind {
    MEMBER,
    BANKER
  }

  /** A new pass. The bank honours each serial number of a kind once. */
  public static Pass issue(Identity operator, Hash community, Kind kind, long serial) {
    return issue(operator, community, kind, serial, Secret.random());
  }

  /** The same, with this as the source of the pass's key. */
  public static Pass issue(
      Identity operator, Hash community, Kind kind, long serial, Secret secret) {
    String grant = grant(community, kind, serial, holder(secret).publicKey());
    return new Pass(kind, serial, secret, operator.sign(grant));
  }

  /** Reads what {@link #text} wrote, or throws {@link IllegalArgumentException}. */
  public static Pass parse(String text) {
    Line line = Line.read(text);
    return new Pass(
        Kind.valueOf(line.text()), line.number(), Secret.parse(line.text()), line.text());
  }

  /** The pass, which is to be kept secret. */
  public String text() {
    return Line.of(kind, serial, secret.text(), signature);
  }

  /** The ticket with which a newcomer of this name and key enters. */
  public String claim(String name, PublicKey key) {
    Identity holder = holder(secret);
    return Line.of(serial, holder.publicKey(), signature, holder.sign(claimed(name, key)));
  }

  /** The serial number of a ticket that admits just this newcomer. */
  public static OptionalLong honoured(
      String ticket, Founding founding, Kind kind, String name, PublicKey key) {
    try {
      Line line = Line.read(ticket);
      long serial = line.number();
      PublicKey holder = PublicKey.parse(line.text());
      String granted = line.text();
      String grant = grant(founding.community(), kind, serial, holder);
      return founding.governance().filter(g -> g.operator().signed(grant, granted)).isPresent()
              && holder.signed(claimed(name, key), line.text())
          ? OptionalLong.of(serial)
          : OptionalLong.empty();
    } catch (IllegalArgumentException malformed) {
      return OptionalLong.empty();
    }
  }

  private static Identity holder(Secret secret) {
    return secret.member("pass");
  }

  private static String grant(Hash community, Kind kind, long serial, PublicKey holder) {
    return Line.of("pass", community, kind, serial, holder);
  }

  private static String claimed(String name, PublicKey key) {
    return Line.of("claim", name, key);
  }
}
