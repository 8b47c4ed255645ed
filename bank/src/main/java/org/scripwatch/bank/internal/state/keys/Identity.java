package org.scripwatch.bank.internal.state.keys;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.bouncycastle.math.ec.rfc8032.Ed25519;
import org.scripwatch.bank.internal.state.protocol.Affiliation;
import org.scripwatch.bank.internal.state.protocol.Base64Url;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Hash;
import org.scripwatch.bank.internal.state.protocol.Signed;

/** A name with its private key. */
public final class Identity {
  private final String name;
  private final Secret secret;
  private final byte[] privateKey;
  private final NativeEd25519 fast;
  private final byte[] publicKey = new byte[Ed25519.PUBLIC_KEY_SIZE];

  Identity(String name, Secret secret) {
    this.name = name;
    this.secret = secret;
    privateKey = secret.derive("signing key").bytes();
    fast = NativeEd25519.signingWith(privateKey);
    Ed25519.generatePublicKey(privateKey, 0, publicKey, 0);
  }

  /** The name under which the community knows this key. */
  public String name() {
    return name;
  }

  /** The key that others verify against. */
  public PublicKey publicKey() {
    return new PublicKey(publicKey);
  }

  /** Signs a text. Ed25519 has no randomness, so both libraries give the same bytes. */
  public String sign(String text) {
    byte[] message = text.getBytes(UTF_8);
    byte[] signature = fast.sign(message);
    if (signature == null) {
      signature = new byte[Ed25519.SIGNATURE_SIZE];
      Ed25519.sign(privateKey, 0, publicKey, 0, message, 0, message.length, signature, 0);
    }
    return Base64Url.encode(signature);
  }

  /** Issues a command in a community. */
  public Signed sign(Hash community, Command command) {
    return new Signed(community, name, command, this::sign);
  }

  /**
   * A banker's share with this number: known only to it until revealed, and the same after a
   * restart.
   */
  public Hash share(long link) {
    return secret.derive("share " + link);
  }

  /** What a banker publishes beforehand, so that it cannot choose that share later. */
  public Hash commitment(long link) {
    return Hash.of(share(link).bytes());
  }

  /** As a node, takes a member on. */
  public Affiliation affiliate(Hash community, Identity member) {
    return new Affiliation(
        publicKey().toString(),
        sign(Affiliation.consent(community, member.name, member.publicKey().toString())));
  }
}
