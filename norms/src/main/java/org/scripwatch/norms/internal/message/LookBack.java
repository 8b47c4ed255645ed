package org.scripwatch.norms.internal.message;

import com.google.common.math.LongMath;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scripwatch.input.internal.Yaml;

/** The pattern of an {@code earlier} or a {@code total}, with how far it looks. */
public record LookBack(MessagePattern pattern, @Nullable MessagePattern since) {
  /** Reads one that may also have the further keys. */
  public static LookBack read(Yaml node, Declarations declared, String... further) {
    MessagePattern pattern =
        MessagePattern.read(
            node,
            declared,
            Stream.concat(Stream.of("within", "since", "conversation"), Stream.of(further))
                .toArray(String[]::new));
    return new LookBack(pattern, pattern.keys().find("since").map(pattern::beside).orElse(null));
  }

  /** The index of the first message that it can see. */
  public int first(Judged judged) {
    List<Integer> start = start(judged);
    return start.isEmpty() ? firstInReach(judged) : start.get(0);
  }

  /** The latest message within reach that fits its {@code since}; none if there is no such. */
  public List<Integer> start(Judged judged) {
    return since == null
        ? List.of()
        : judged.transcript().earlier(since, judged, firstInReach(judged), 1);
  }

  /** Its pattern, and that of its {@code since}. */
  public List<MessagePattern> patterns() {
    return since == null ? List.of(pattern) : List.of(pattern, since);
  }

  long reachMillis() {
    return pattern.withinMillis().orElse(Long.MAX_VALUE);
  }

  private int firstInReach(Judged judged) {
    return pattern.withinMillis().isEmpty()
        ? 0
        : judged.transcript().firstAt(LongMath.saturatedSubtract(judged.time(), reachMillis()));
  }
}
