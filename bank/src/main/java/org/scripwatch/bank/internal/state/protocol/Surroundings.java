package org.scripwatch.bank.internal.state.protocol;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * What a check sees beyond its subject's conversation.
 *
 * @param elsewhere the indices of those of its messages that belong to other conversations, rising
 */
public record Surroundings(List<Integer> elsewhere, List<Recorded> offences) {
  /** For norms that see one conversation. */
  public static final Surroundings NONE = new Surroundings(List.of(), List.of());

  /**
   * A violation or a breach that is on record against an agent.
   *
   * @param post the bad message, or the one that opened the obligation
   * @param time that of the bad message, or the missed deadline
   */
  public record Recorded(long post, String norm, String agent, long time, boolean isBreach) {}

  static Surroundings read(Line in) {
    return new Surroundings(
        in.list(in::count),
        in.list(() -> new Recorded(in.number(), in.text(), in.text(), in.number(), in.flag())));
  }

  List<Object> fields() {
    List<Object> fields = new ArrayList<>(Line.counted(elsewhere));
    fields.add(offences.size());
    offences.forEach(
        one ->
            Collections.addAll(
                fields, one.post(), one.norm(), one.agent(), one.time(), one.isBreach()));
    return fields;
  }
}
