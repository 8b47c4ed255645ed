package org.scripwatch.bank.internal.state.protocol;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.scripwatch.ontology.internal.PercentEncoding;

/**
 * A message as an outbox holds it: an envelope, and a salted content that can be erased by itself.
 * The content stays encoded until a norm reads it, since most is never read.
 */
public final class SentMessage implements OutboxEntry {
  /** A field that mostly repeats the text, and is then not written again. */
  private static final String CONTENT = "content";

  /**
   * What stays when a message is erased.
   *
   * @param isRepeat whether another container may have recorded it already
   * @param size the length of the encoded content
   */
  public record Envelope(
      long time,
      String sender,
      String conversation,
      String act,
      List<String> receivers,
      boolean isRepeat,
      int size) {
    String line() {
      Object[] fields = new Object[receivers.size() + 8];
      System.arraycopy(
          new Object[] {
            "sent",
            time,
            sender,
            conversation,
            act,
            isRepeat ? 1L : 0L,
            (long) size,
            (long) receivers.size()
          },
          0,
          fields,
          0,
          8);
      System.arraycopy(receivers.toArray(), 0, fields, 8, receivers.size());
      return Line.of(fields);
    }
  }

  /** What stands in for an erased content: its hash, and the operator's decree. */
  public record Erasure(Hash content, Command.Erase decree, String signature) {}

  private final Envelope envelope;
  private final String line;
  private final int contentStart;
  private final @Nullable Erasure erasure;
  private @Nullable Hash fingerprint;
  private boolean isKnownWellFormed;

  private SentMessage(Envelope envelope, String line, int contentStart, @Nullable Erasure erasure) {
    this.envelope = envelope;
    this.line = line;
    this.contentStart = contentStart;
    this.erasure = erasure;
  }

  /** Encodes a content. The salt is random and not empty, so that its hash confirms no guess. */
  public static Line.Encoded content(String salt, String text, Map<String, String> fields) {
    boolean repeatsText = text.equals(fields.get(CONTENT));
    String[] names = fields.keySet().toArray(String[]::new);
    Arrays.sort(names);
    List<Object> parts = new ArrayList<>(2 * names.length + 4);
    Collections.addAll(
        parts, salt, text, repeatsText ? 1L : 0L, names.length - (repeatsText ? 1L : 0L));
    for (String name : names) {
      if (!repeatsText || !name.equals(CONTENT)) {
        parts.add(name);
        parts.add(requireNonNull(fields.get(name)));
      }
    }
    return new Line.Encoded(Line.of(parts.toArray()));
  }

  /** Joins an envelope and the {@link #content} whose size it gives. */
  public static SentMessage of(Envelope envelope, Line.Encoded content) {
    String head = envelope.line();
    return new SentMessage(
        envelope, head + Line.SEPARATOR + content.text(), head.length() + 1, null);
  }

  static SentMessage read(Line in, int start) {
    long time = in.number();
    String sender = in.text();
    String conversation = in.text();
    String act = in.text();
    boolean isRepeat = in.number() != 0;
    int size = in.count();
    Envelope envelope =
        new Envelope(
            time, sender, conversation, act, List.copyOf(in.list(in::text)), isRepeat, size);
    int contentStart = in.skip();
    Erasure erasure = null;
    if (in.place() == contentStart + 1) {
      erasure = new Erasure(in.hash(), new Command.Erase(in.number(), in.number()), in.text());
    } else {
      in.skip();
      in.number();
      for (long left = 2L * in.count(); left > 0; left--) {
        in.skip();
      }
    }
    return new SentMessage(envelope, in.since(start), contentStart - start, erasure);
  }

  /** Whether it is written as {@link #of} would write it, as far as the rules rely on that. */
  public boolean isWellFormed() {
    isKnownWellFormed = isKnownWellFormed || scan();
    return isKnownWellFormed;
  }

  private boolean scan() {
    for (int i = 0; i < line.length(); i++) {
      char next = line.charAt(i);
      if ((next < ' ' && next != '\t') || next > '~') {
        return false;
      }
    }
    try {
      return !PercentEncoding.decode(line).isEmpty()
          && (erasure != null || envelope.size() == line.length() - contentStart);
    } catch (IllegalArgumentException badEscape) {
      return false;
    }
  }

  /** The same with its content erased. */
  public SentMessage erasedBy(Command.Erase decree, String signature) {
    Erasure rest = new Erasure(contentHash(), decree, signature);
    String remains = Line.of("", rest.content(), decree.number(), decree.post(), signature);
    return new SentMessage(envelope, line.substring(0, contentStart) + remains, contentStart, rest);
  }

  /** What stands in for its content, if that is erased. */
  public @Nullable Erasure erasure() {
    return erasure;
  }

  /** All but its content. */
  public Envelope envelope() {
    return envelope;
  }

  @Override
  public long time() {
    return envelope.time();
  }

  @Override
  public String line() {
    return line;
  }

  /** The salt of its content; empty once that is erased. */
  public String salt() {
    return line.substring(contentStart, line.indexOf('\t', contentStart));
  }

  /** Its text; empty once that is erased. */
  public String text() {
    if (erasure != null) {
      return "";
    }
    Line content = Line.read(line.substring(contentStart));
    content.skip();
    return content.text();
  }

  /** Those of its fields whose names are wanted; none once it is erased. */
  public Map<String, String> fields(Predicate<String> isWanted) {
    if (erasure != null) {
      return Map.of();
    }
    Map<String, String> fields = new HashMap<>();
    Line content = Line.read(line.substring(contentStart));
    content.skip();
    content.skip();
    if (content.number() != 0 && isWanted.test(CONTENT)) {
      fields.put(CONTENT, text());
    }
    for (int left = content.count(); left > 0; left--) {
      String name = content.text();
      if (isWanted.test(name)) {
        fields.put(name, content.text());
      } else {
        content.skip();
      }
    }
    return Map.copyOf(fields);
  }

  /** Stands for all of it, and is the same once it is erased. */
  public Hash fingerprint() {
    Hash known = fingerprint;
    if (known == null) {
      known = Hash.of(line.substring(0, contentStart).getBytes(ISO_8859_1), contentHash().bytes());
      fingerprint = known;
    }
    return known;
  }

  private Hash contentHash() {
    return erasure != null
        ? erasure.content()
        : Hash.of(line.substring(contentStart).getBytes(ISO_8859_1));
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof SentMessage that && line.equals(that.line);
  }

  @Override
  public int hashCode() {
    return line.hashCode();
  }

  @Override
  public String toString() {
    return line;
  }
}
