package org.scripwatch.launch.internal.live.history;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import org.scripwatch.bank.internal.storage.history.Queries;
import org.scripwatch.launch.internal.output.page.Durations;
import org.scripwatch.launch.internal.output.page.Numbers;

/**
 * Counts over time, as bars that the browser draws. Each bar leads to what it counts.
 *
 * @param most what the highest bar stands for
 * @param width of a bar, in percent of the chart, as are its other places
 */
record Timeline(String kind, String most, String width, List<Bar> bars, String start, String end) {
  private static final int MOST_BARS = 60;
  private static final long SECOND = 1000;
  private static final long MINUTE = 60 * SECOND;
  private static final long HOUR = 60 * MINUTE;
  private static final long DAY = 24 * HOUR;
  private static final List<Long> STEPS =
      List.of(
          100L,
          200L,
          500L,
          SECOND,
          2 * SECOND,
          5 * SECOND,
          10 * SECOND,
          30 * SECOND,
          MINUTE,
          2 * MINUTE,
          5 * MINUTE,
          10 * MINUTE,
          30 * MINUTE,
          HOUR,
          3 * HOUR,
          6 * HOUR,
          12 * HOUR,
          DAY);

  record Bar(String left, String top, String height, String title, String href) {}

  /** The posts and the findings, on one scale of time; neither if no time is known. */
  static List<Timeline> of(List<Queries.Traffic> spans, Site site) {
    if (spans.isEmpty()) {
      return List.of();
    }
    long length = spans.get(spans.size() - 1).start() - spans.get(0).start();
    long step =
        STEPS.stream()
            .filter(one -> one >= spans.get(0).width() && length / one < MOST_BARS)
            .findFirst()
            .orElse(DAY * (length / DAY / MOST_BARS + 1));
    return List.of(
        of(
            spans,
            step,
            Queries.Traffic::posts,
            site.founding().takesMessages() ? "message" : "post",
            "/posts",
            site),
        of(spans, step, Queries.Traffic::findings, "finding", "/findings", site));
  }

  private static Timeline of(
      List<Queries.Traffic> spans,
      long step,
      ToLongFunction<Queries.Traffic> count,
      String noun,
      String path,
      Site site) {
    long first = Math.floorDiv(spans.get(0).start(), step);
    NavigableMap<Long, Long> sums = new TreeMap<>();
    spans.forEach(
        span -> sums.merge(Math.floorDiv(span.start(), step), count.applyAsLong(span), Long::sum));
    double columns = Math.max(MOST_BARS / 6, sums.lastKey() - first + 1);
    long most = Collections.max(sums.values());
    sums.values().removeIf(sum -> sum == 0);
    List<Bar> bars = new ArrayList<>();
    sums.forEach(
        (column, sum) -> {
          // One among thousands must still show.
          double height = Math.max(0.04, (double) sum / most);
          Query times =
              Query.empty()
                  .with("since", Instant.ofEpochMilli(column * step))
                  .with("until", Instant.ofEpochMilli((column + 1) * step - 1));
          bars.add(
              new Bar(
                  Numbers.place((column - first + 0.1) / columns),
                  Numbers.place(1 - height),
                  Numbers.place(height),
                  Numbers.count(sum, noun)
                      + " from "
                      + site.times().exactly(OptionalLong.of(column * step)),
                  site.address(path, times)));
        });
    return new Timeline(
        noun,
        most == 0
            ? "No " + noun
            : "Up to " + Numbers.count(most, noun) + " in " + Durations.words(step),
        Numbers.place(0.8 / columns),
        bars,
        site.times().of(OptionalLong.of(first * step)),
        site.times().of(OptionalLong.of((first + (long) columns) * step)));
  }
}
