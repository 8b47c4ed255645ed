package org.scripwatch.launch.internal.output.conversation;

import static java.util.stream.Collectors.toSet;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.scripwatch.bank.internal.replica.overview.Snippet;
import org.scripwatch.bank.internal.storage.PastPost;
import org.scripwatch.launch.internal.output.page.Numbers;

/**
 * Where a diagram's parties stand, in percent of its width. Where there are too many, those who
 * matter least share the last line.
 */
final class Lifelines {
  private static final int MOST = 6;

  private final List<String> named;
  private final int count;

  /**
   * Takes the messages, and the parties who must have a line of their own, the most important
   * first.
   */
  Lifelines(List<PastPost> messages, Stream<String> important) {
    List<String> all =
        messages.stream()
            .flatMap(message -> Stream.concat(Stream.of(message.from()), message.to().stream()))
            .distinct()
            .toList();
    count = Math.max(1, Math.min(all.size(), MOST));
    Set<String> parties = Set.copyOf(all);
    Set<String> kept =
        Stream.concat(important.filter(parties::contains), all.stream())
            .distinct()
            .limit(all.size() > MOST ? MOST - 1 : MOST)
            .collect(toSet());
    named = all.stream().filter(kept::contains).toList();
  }

  List<Diagram.Lifeline> all(Addresses addresses) {
    return IntStream.range(0, count)
        .mapToObj(
            line ->
                new Diagram.Lifeline(
                    percent(line),
                    line < named.size()
                        ? addresses.agent(named.get(line))
                        : new Link("(others)", "")))
        .toList();
  }

  /** A message without a receiver is a dot on its sender's line. */
  Diagram.Drawing draw(PastPost message) {
    int from = lineOf(message.from());
    List<Integer> to =
        message.to().stream().map(this::lineOf).distinct().filter(line -> line != from).toList();
    // A caption runs the way of a long arrow, and otherwise to where there is more room.
    boolean isLong = !to.isEmpty() && Math.abs(to.get(0) - from) >= count / 3;
    boolean rightwards = isLong ? to.get(0) > from : 2 * from + 1 <= count;
    return new Diagram.Drawing(
        percent(from),
        to.stream().map(line -> new Diagram.Arrow(percent(line), line > from ? -9 : 9)).toList(),
        Snippet.head(message.act(), message.act().matches("[a-z -]*") ? 18 : 9),
        rightwards ? "start" : "end",
        rightwards ? 8 : -8);
  }

  private int lineOf(String party) {
    return named.contains(party) ? named.indexOf(party) : named.size();
  }

  private String percent(int line) {
    return Numbers.place((line + 0.5) / count);
  }
}
