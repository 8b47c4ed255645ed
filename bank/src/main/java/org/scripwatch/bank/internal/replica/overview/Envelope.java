package org.scripwatch.bank.internal.replica.overview;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.scripwatch.bank.internal.state.protocol.Line;
import org.scripwatch.bank.internal.storage.PastPost;

/**
 * What makes a settled post a message.
 *
 * @param to the first of its receivers
 * @param moreReceivers how many are left out
 * @param hasText whether the message has a text, without which the feed quotes its fields
 * @param fields the first few that are not empty, and before them those that a norm which it broke
 *     reads
 */
public record Envelope(
    String conversation,
    String act,
    List<String> to,
    int moreReceivers,
    boolean hasText,
    List<Field> fields) {
  /** A field, cut down. */
  public record Field(String name, String value, boolean offending) {
    /**
     * Those worth showing of a message's fields. None is empty, or only repeats the text or a
     * longer path.
     */
    public static List<Field> of(PastPost message, Set<String> offending, int most, int length) {
      Set<Map.Entry<String, String>> repeats =
          new HashSet<>(Set.of(Map.entry("content", message.text())));
      message
          .fields()
          .forEach(
              (name, value) -> {
                if (name.contains(".")) {
                  repeats.add(Map.entry(name.substring(name.lastIndexOf('.') + 1), value));
                }
              });
      return message.fields().entrySet().stream()
          .filter(
              field ->
                  offending.contains(field.getKey())
                      || !(field.getValue().isEmpty() || repeats.contains(field)))
          .sorted(
              Comparator.comparing(
                      (Map.Entry<String, String> field) -> !offending.contains(field.getKey()))
                  .thenComparing(Map.Entry::getKey))
          .limit(most)
          .map(
              field ->
                  new Field(
                      Snippet.head(field.getKey(), length),
                      Snippet.head(field.getValue(), length),
                      offending.contains(field.getKey())))
          .toList();
    }
  }

  private static final int MOST_FIELDS = 8;
  private static final int MOST_NAMES = 10;
  private static final int NAME_LENGTH = 200;

  static Envelope of(PastPost message, Set<String> offending) {
    List<String> to = firstOf(message.to());
    return new Envelope(
        message.conversation(),
        message.act(),
        to,
        message.to().size() - to.size(),
        !message.text().isEmpty(),
        Field.of(message, offending, MOST_FIELDS, NAME_LENGTH));
  }

  /** A receiver need not be a member, so its name may be very long. */
  static List<String> firstOf(List<String> names) {
    return names.stream().limit(MOST_NAMES).map(name -> Snippet.head(name, NAME_LENGTH)).toList();
  }

  /** Whether any receiver is left out. */
  public boolean hasMoreReceivers() {
    return moreReceivers > 0;
  }

  static Envelope read(Line in) {
    return new Envelope(
        in.text(),
        in.text(),
        in.list(in::text),
        in.count(),
        in.flag(),
        in.list(() -> new Field(in.text(), in.text(), in.flag())));
  }

  String line() {
    List<Object> all = new ArrayList<>(List.of(conversation, act));
    all.addAll(Line.counted(to));
    Collections.addAll(all, moreReceivers, hasText, fields.size());
    fields.forEach(
        field -> Collections.addAll(all, field.name(), field.value(), field.offending()));
    return Line.of(all.toArray());
  }
}
