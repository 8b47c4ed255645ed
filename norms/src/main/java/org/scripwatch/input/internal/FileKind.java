package org.scripwatch.input.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.Map;
import java.util.Set;
import java.util.zip.GZIPInputStream;
import org.scripwatch.input.BadInputException;

/** What a file's first bytes say that it is, whatever its name. */
final class FileKind {
  private static final int LENGTH = 4;
  private static final String GZIP = "\037\213";
  private static final String SAVE = "; save it as plain text, or a table as CSV UTF-8";
  private static final Map<String, String> NOT_TEXT =
      Map.of(
          "PK\3\4",
          "a spreadsheet or document (.xlsx, .ods, .docx) or a zip archive" + SAVE,
          "\320\317\021\340",
          "an Excel or Word file (.xls, .doc)" + SAVE,
          "{\\rt",
          "rich text (.rtf)" + SAVE,
          "PAR1",
          "a Parquet file; save the table as CSV UTF-8",
          "SQLi",
          "an SQLite database, such as an object-centric log (OCEL); export a table as CSV UTF-8",
          "%PDF",
          "a PDF" + SAVE,
          "\3757zX",
          "compressed with xz; unpack it first",
          "(\265/\375",
          "compressed with zstd; unpack it first",
          "BZh9",
          "compressed with bzip2; unpack it first");

  /** A text may begin like these too. */
  private static final Set<String> CAN_BE_WORDS = Set.of("PAR1", "SQLi");

  private static final int LONGEST_SIGNATURE = 16;

  private FileKind() {}

  /** The bytes of the text: unpacks gzip, and refuses the kinds of file that hold no plain text. */
  static InputStream unpack(InputStream source, String name) throws IOException {
    PushbackInputStream bytes = new Unhurried(source);
    if (peek(bytes).startsWith(GZIP)) {
      bytes = new Unhurried(new GZIPInputStream(bytes, 1 << 16));
    }
    String first = peek(bytes);
    if (CAN_BE_WORDS.contains(first) && !hasBinaryNext(bytes)) {
      return bytes;
    }
    String kind =
        first.startsWith(GZIP) ? "compressed twice; unpack it first" : NOT_TEXT.get(first);
    if (kind != null) {
      throw new BadInputException(name, "this is " + kind);
    }
    return bytes;
  }

  private static boolean hasBinaryNext(PushbackInputStream bytes) throws IOException {
    byte[] first = bytes.readNBytes(LONGEST_SIGNATURE);
    bytes.unread(first);
    return new String(first, ISO_8859_1)
        .chars()
        .anyMatch(c -> c < ' ' && !Character.isWhitespace(c));
  }

  private static String peek(PushbackInputStream bytes) throws IOException {
    byte[] first = bytes.readNBytes(LENGTH);
    bytes.unread(first);
    return new String(first, ISO_8859_1);
  }

  /** Suits a pipe, which may pause at any point. */
  private static final class Unhurried extends PushbackInputStream {
    Unhurried(InputStream source) {
      super(source, LONGEST_SIGNATURE);
    }

    /** Hands over what was peeked at without waiting for more. */
    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
      return super.read(
          target, offset, pos < buf.length ? Math.min(length, buf.length - pos) : length);
    }

    /** On zero, the JDK's gzip reader drops the later parts of a file made of several. */
    @Override
    public int available() {
      return 1;
    }
  }
}
