package org.scripwatch.launch.internal.batch.results;

import static java.util.Objects.requireNonNull;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.scripwatch.conversation.Ruling.Status;

/** Counts what each norm said of a log's messages. */
public final class NormCounts {
  /** A {@code forbid} or {@code require} counts messages, and an {@code expect} obligations. */
  public record Counts(
      long applied, long violated, long fulfilled, long released, long breached, long pending) {
    /** Violations and breaches. */
    public long broken() {
      return violated + breached;
    }
  }

  private final Map<String, Map<Status, Long>> byStatus = new LinkedHashMap<>();

  /** Starts every norm at zero. */
  public NormCounts(List<String> norms) {
    norms.forEach(norm -> byStatus.put(norm, new EnumMap<>(Status.class)));
  }

  /** Counts a ruling. */
  public void add(String norm, Status status) {
    requireNonNull(byStatus.get(norm)).merge(status, 1L, Long::sum);
  }

  /** The counts, in the order of the norms' file. */
  public Map<String, Counts> byNorm() {
    Map<String, Counts> counts = new LinkedHashMap<>();
    byStatus.forEach(
        (norm, count) ->
            counts.put(
                norm,
                new Counts(
                    count.values().stream().mapToLong(Long::longValue).sum(),
                    count.getOrDefault(Status.VIOLATED, 0L),
                    count.getOrDefault(Status.FULFILLED, 0L),
                    count.getOrDefault(Status.RELEASED, 0L),
                    count.getOrDefault(Status.BREACHED, 0L),
                    count.getOrDefault(Status.PENDING, 0L))));
    return counts;
  }
}
