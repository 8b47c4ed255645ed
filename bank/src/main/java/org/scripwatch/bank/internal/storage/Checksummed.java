package org.scripwatch.bank.internal.storage;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.CRC32C;

/** Bytes followed by their CRC. SQLite itself does not notice a changed byte in a value. */
final class Checksummed {
  private Checksummed() {}

  static byte[] wrap(byte[] value) {
    return ByteBuffer.allocate(value.length + Integer.BYTES).put(value).putInt(crc(value)).array();
  }

  static byte[] unwrap(byte[] stored) {
    byte[] value = Arrays.copyOf(stored, Math.max(0, stored.length - Integer.BYTES));
    if (!Arrays.equals(wrap(value), stored)) {
      throw new IllegalArgumentException("its checksum is wrong");
    }
    return value;
  }

  private static int crc(byte[] value) {
    CRC32C crc = new CRC32C();
    crc.update(value);
    return (int) crc.getValue();
  }
}
