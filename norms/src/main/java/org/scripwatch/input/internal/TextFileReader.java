package org.scripwatch.input.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.scripwatch.input.BadInputException;

/**
 * Decodes in one pass. UTF-8 and Windows-1252 agree on ASCII, so the choice between them waits for
 * the first other byte, however late in the file that comes.
 */
final class TextFileReader extends Reader {
  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
  private static final Pattern DECLARATION =
      Pattern.compile("<\\?xml\\s[^>]*encoding\\s*=\\s*[\"']([A-Za-z][\\w.-]*)[\"']");
  private static final int BUFFER = 1 << 16;
  private static final int LONGEST_MARK = 4;

  private InputStream source;
  private final String name;
  private final Consumer<String> warnings;
  private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER).flip();
  private final CharBuffer chars = CharBuffer.allocate(BUFFER).flip();
  private CharsetDecoder decoder;
  private boolean undecided;
  private boolean guessed;
  private boolean choosable = true;
  private boolean started;
  private boolean ended;
  private long line = 1;
  private char previous;

  TextFileReader(
      InputStream source, String name, @Nullable Charset encoding, Consumer<String> warnings) {
    this.source = source;
    this.name = name;
    this.warnings = warnings;
    this.decoder = (encoding == null ? UTF_8 : encoding).newDecoder();
    this.undecided = encoding == null;
  }

  /** For a file whose encoding no flag can name. */
  TextFileReader withoutFlag() {
    choosable = false;
    return this;
  }

  @Override
  public int read(char[] target, int offset, int length) throws IOException {
    if (!started) {
      started = true;
      source = FileKind.unpack(source, name);
      detect();
    }
    if (length > 0 && !chars.hasRemaining() && !decodeMore()) {
      return -1;
    }
    int count = Math.min(length, chars.remaining());
    chars.get(target, offset, count);
    return count;
  }

  @Override
  public void close() throws IOException {
    source.close();
  }

  private void detect() throws IOException {
    while (bytes.remaining() < LONGEST_MARK && !ended) {
      fill();
    }
    // Telling unmarked UTF-16 takes more bytes, but a short line from a pipe must not wait.
    if (!ended && bytes.get(bytes.limit() - 1) != '\n') {
      fill();
    }
    if (skipMark(0xEF, 0xBB, 0xBF)) {
      use(UTF_8);
    } else if (skipMark(0xFF, 0xFE, 0, 0)) {
      use(Charset.forName("UTF-32LE"));
    } else if (skipMark(0, 0, 0xFE, 0xFF)) {
      use(Charset.forName("UTF-32BE"));
    } else if (skipMark(0xFF, 0xFE)) {
      use(UTF_16LE);
    } else if (skipMark(0xFE, 0xFF)) {
      use(UTF_16BE);
    } else if (undecided) {
      detectUnmarkedUtf16();
      followDeclaration();
    }
  }

  /** Western files often declare one of these wrongly, so for them the bytes decide. */
  private void followDeclaration() {
    Matcher declared = DECLARATION.matcher(new String(ahead(true), ISO_8859_1));
    if (declared.lookingAt()
        && !declared.group(1).matches("(?i)utf.*|(us-)?ascii|iso-8859-1|windows-1252")) {
      if (!Charset.isSupported(declared.group(1))) {
        throw new BadInputException(
            place(),
            "Java does not know the encoding "
                + declared.group(1)
                + "; save the file as UTF-8, and declare that");
      }
      use(Charset.forName(declared.group(1)));
    }
  }

  /** In UTF-16 every space, digit and Latin letter has a zero byte, always on the same side. */
  private void detectUnmarkedUtf16() {
    int[] zeros = new int[2];
    for (int i = 0; i < bytes.limit(); i++) {
      zeros[i % 2] += bytes.get(i) == 0 ? 1 : 0;
    }
    int side = zeros[0] > zeros[1] ? 0 : 1;
    if (zeros[side] > Math.max(1, bytes.limit() / 20) && zeros[side] > 4 * zeros[1 - side]) {
      use(side == 0 ? UTF_16BE : UTF_16LE);
    }
  }

  private boolean skipMark(int... mark) {
    for (int i = 0; i < mark.length; i++) {
      if (i >= bytes.limit() || Byte.toUnsignedInt(bytes.get(i)) != mark[i]) {
        return false;
      }
    }
    bytes.position(mark.length);
    return true;
  }

  private void use(Charset charset) {
    decoder = charset.newDecoder();
    undecided = false;
  }

  private boolean decodeMore() throws IOException {
    while (true) {
      if (guessed) {
        refuseForeign();
      }
      CoderResult result = decoder.decode(bytes, chars.clear(), ended);
      if (chars.flip().hasRemaining()) {
        note();
        return true;
      } else if (result.isError()) {
        fallBack();
      } else if (ended) {
        return false;
      } else {
        fill();
      }
    }
  }

  private void note() {
    for (int i = 0; i < chars.limit(); i++) {
      char c = chars.get(i);
      if (c == '\r' || (c == '\n' && previous != '\r')) {
        line++;
      } else if (c > 0x7F) {
        undecided = false;
        if (guessed && isGarbledUtf8(previous, c)) {
          throw notText();
        }
      }
      previous = c;
    }
  }

  /**
   * UTF-8's accented small letters and typographic marks, as Windows-1252 shows them. They give
   * away a UTF-8 file in which a stray byte came first. Other pairs also occur in honest text:
   * „groß“.
   */
  private static boolean isGarbledUtf8(char first, char second) {
    return (first == 'Ã' && second > 0xA0 && second <= 0xBF) || (first == 'â' && second == '€');
  }

  private void fallBack() {
    if (!undecided) {
      throw notText();
    }
    refuseForeign();
    use(WINDOWS_1252);
    guessed = true;
    warnings.accept(place() + ": this is not UTF-8, so the file is read as Windows-1252");
  }

  private void refuseForeign() {
    String likely = CodePages.foreign(ahead(false)).orElse(null);
    if (likely != null) {
      throw likely.equals("UTF-8")
          ? notText()
          : new BadInputException(
              place(),
              "this looks like "
                  + likely
                  + " text, not UTF-8; "
                  + (choosable ? "give --encoding " + likely + ", or " : "")
                  + "save the file as UTF-8");
    }
  }

  /** The bytes that are read but not yet decoded. */
  private byte[] ahead(boolean oneLine) {
    int end = bytes.position();
    while (end < bytes.limit()
        && !(oneLine && (bytes.get(end) == '\n' || bytes.get(end) == '\r'))) {
      end++;
    }
    return Arrays.copyOfRange(bytes.array(), bytes.position(), end);
  }

  private BadInputException notText() {
    String tried = guessed ? "UTF-8 or Windows-1252" : decoder.charset().name();
    String other = CodePages.foreign(ahead(true)).orElse("windows-1252");
    boolean helps = choosable && decoder.charset().equals(UTF_8) && !other.equals("UTF-8");
    return new BadInputException(
        place(),
        "this is not "
            + tried
            + " text; the file mixes encodings or has another; save it as UTF-8"
            + (helps ? " (--encoding " + other + " would read this line)" : ""));
  }

  private String place() {
    return name + ", line " + line;
  }

  private void fill() throws IOException {
    bytes.compact();
    byte[] chunk = new byte[bytes.remaining()];
    int count = source.read(chunk);
    ended = count < 0;
    bytes.put(chunk, 0, Math.max(count, 0)).flip();
  }
}
