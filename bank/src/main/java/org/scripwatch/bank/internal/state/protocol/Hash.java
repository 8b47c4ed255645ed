package org.scripwatch.bank.internal.state.protocol;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;

/** A SHA-256 hash, or any other 32 bytes, written in hexadecimal. */
public final class Hash {
  /** The length of a hash in bytes. */
  public static final int BYTES = 32;

  /** What stands before the first link of a chain. */
  public static final Hash ZERO = new Hash(new byte[BYTES]);

  private static final ThreadLocal<MessageDigest> DIGEST = ThreadLocal.withInitial(Hash::sha256);
  private static final byte[] DIGITS = "0123456789abcdef".getBytes(ISO_8859_1);

  private final byte[] bytes;

  private Hash(byte[] bytes) {
    this.bytes = bytes;
  }

  /** Hashes the parts, one after another. */
  public static Hash of(byte[]... parts) {
    MessageDigest digest = DIGEST.get();
    for (byte[] part : parts) {
      digest.update(part);
    }
    return new Hash(digest.digest());
  }

  /** Hashes a text's UTF-8 bytes. */
  public static Hash of(String text) {
    return of(text.getBytes(UTF_8));
  }

  /** Takes 32 bytes as they are. */
  public static Hash wrap(byte[] bytes) {
    if (bytes.length != BYTES) {
      throw new IllegalArgumentException("a hash has " + BYTES + " bytes, not " + bytes.length);
    }
    return new Hash(bytes.clone());
  }

  /** Reads what {@link #toString} wrote, or throws {@link IllegalArgumentException}. */
  public static Hash parse(String hex) {
    return wrap(HexFormat.of().parseHex(hex));
  }

  /** The next link of a chain: the hash of this one and the text. */
  public Hash then(String text) {
    return of(bytes, text.getBytes(UTF_8));
  }

  /** A copy of the bytes. */
  public byte[] bytes() {
    return bytes.clone();
  }

  /** The first eight bytes, as a seed. */
  public long asLong() {
    return ByteBuffer.wrap(bytes).getLong();
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Hash hash && Arrays.equals(bytes, hash.bytes);
  }

  @Override
  public int hashCode() {
    return Long.hashCode(asLong());
  }

  @Override
  public String toString() {
    byte[] hex = new byte[2 * BYTES];
    for (int i = 0; i < BYTES; i++) {
      hex[2 * i] = DIGITS[(bytes[i] >> 4) & 0xF];
      hex[2 * i + 1] = DIGITS[bytes[i] & 0xF];
    }
    return new String(hex, ISO_8859_1);
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java platform has SHA-256", e);
    }
  }
}
