package org.scripwatch.bank.internal.state.keys;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.SecureRandom;
import org.bouncycastle.crypto.digests.SHA256Digest;
import org.bouncycastle.crypto.macs.HMac;
import org.bouncycastle.crypto.params.KeyParameter;
import org.scripwatch.bank.internal.state.protocol.Hash;
import org.scripwatch.bank.internal.state.protocol.Line;
import org.scripwatch.bank.internal.state.protocol.OutboxId;

/** Random bytes from which the keys of everybody that one host runs are derived. */
public final class Secret {
  private final Hash bytes;

  Secret(Hash bytes) {
    this.bytes = bytes;
  }

  /** A new secret. */
  public static Secret random() {
    byte[] bytes = new byte[Hash.BYTES];
    new SecureRandom().nextBytes(bytes);
    return new Secret(Hash.wrap(bytes));
  }

  /** Reads what {@link #text} wrote, or throws {@link IllegalArgumentException}. */
  public static Secret parse(String text) {
    return new Secret(Hash.parse(text));
  }

  /** The secret itself, for a file that only its owner can read. */
  public String text() {
    return bytes.toString();
  }

  /** The keys of a live community's operator. */
  public Identity operator() {
    return new Identity("operator", new Secret(derive("operator")));
  }

  /** The keys with which a node signs its outboxes, and owns its members. */
  public Identity node() {
    Secret own = new Secret(derive("node"));
    return new Identity(OutboxId.nodeWith(new Identity("", own).publicKey().toString()), own);
  }

  /** A member's keys. */
  public Identity member(String name) {
    return new Identity(name, new Secret(derive(Line.of("member", name))));
  }

  /** A banker's keys. */
  public Identity banker(String name) {
    return new Identity(name, new Secret(derive(Line.of("banker", name))));
  }

  /** Another secret, which tells nothing of this one or of that for any other label. */
  public Secret under(Hash label) {
    return new Secret(derive(Line.of("under", label)));
  }

  /** HMAC-SHA-256 of the label: it tells nothing of the secret, or of any other label's value. */
  Hash derive(String label) {
    HMac mac = new HMac(new SHA256Digest());
    mac.init(new KeyParameter(bytes.bytes()));
    byte[] message = label.getBytes(UTF_8);
    mac.update(message, 0, message.length);
    byte[] derived = new byte[Hash.BYTES];
    mac.doFinal(derived, 0);
    return Hash.wrap(derived);
  }
}
