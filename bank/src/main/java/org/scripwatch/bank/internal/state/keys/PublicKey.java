package org.scripwatch.bank.internal.state.keys;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import org.bouncycastle.math.ec.rfc8032.Ed25519;
import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.state.protocol.Base64Url;
import org.scripwatch.bank.internal.state.protocol.Signed;

/** The key against which a member's or a banker's signatures are verified. */
public final class PublicKey {
  private final byte[] bytes;
  private final NativeEd25519 fast;

  /** Decoded on first use, which saves a tenth of every later verification. */
  private volatile Ed25519.@Nullable PublicPoint point;

  PublicKey(byte[] bytes) {
    if (bytes.length != Ed25519.PUBLIC_KEY_SIZE) {
      throw new IllegalArgumentException("a public key has 32 bytes, not " + bytes.length);
    }
    this.bytes = bytes.clone();
    fast = NativeEd25519.verifyingWith(this.bytes);
  }

  /** Reads what {@link #toString} wrote, or throws {@link IllegalArgumentException}. */
  public static PublicKey parse(String text) {
    return new PublicKey(Base64Url.decode(text));
  }

  /** Whether this key's owner signed the command. */
  public boolean signed(Signed command) {
    return signed(command.signedText(), command.signature());
  }

  /** Whether this key's owner signed the text. A malformed signature is just a wrong one. */
  public boolean signed(String text, String signature) {
    byte[] signatureBytes;
    try {
      signatureBytes = Base64Url.decode(signature);
    } catch (IllegalArgumentException malformed) {
      return false;
    }
    Ed25519.PublicPoint decoded = point;
    if (decoded == null) {
      decoded = Ed25519.validatePublicKeyPartialExport(bytes, 0);
      point = decoded;
    }
    byte[] message = text.getBytes(UTF_8);
    // BouncyCastle's rule decides, so that all bankers accept the same. It vets the key, since
    // Corretto would take a weak one. For other keys Corretto is the stricter, so its yes will do.
    return decoded != null
        && signatureBytes.length == Ed25519.SIGNATURE_SIZE
        && (fast.confirms(message, signatureBytes)
            || Ed25519.verify(signatureBytes, 0, decoded, message, 0, message.length));
  }

  @Override
  public String toString() {
    return Base64Url.encode(bytes);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof PublicKey key && Arrays.equals(bytes, key.bytes);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(bytes);
  }
}
