package org.scripwatch.bank.internal.state.protocol;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.scripwatch.conversation.Message;
import org.scripwatch.norms.Norms;

/**
 * The checks for which one monitor is hired, all under the same norms. Each takes those before it
 * as approved.
 */
public final class Assignment {
  /** The most checks in one. */
  public static final int MOST_CHECKS = 64;

  private record Shown(long post, Message message) {}

  private final List<CheckRequest> checks;

  /** Its fields, which are written once, since the hash tree and the monitor both need them. */
  private @Nullable String encoded;

  /** Takes the checks in their order. */
  public Assignment(List<CheckRequest> checks) {
    this.checks = checks;
  }

  /** Its checks, in their order. */
  public List<CheckRequest> checks() {
    return checks;
  }

  /**
   * Checks, and gives the verdict of an honest monitor: it approves up to the first violation.
   *
   * @param notices whether the monitor would notice a violation in the check at an index
   */
  public Command.Verdict judge(long call, Norms norms, IntPredicate notices) {
    for (int index = 0; index < checks.size(); index++) {
      Command.Verdict verdict = checks.get(index).judge(call, norms);
      if (verdict.violation() != null && notices.test(index)) {
        return verdict.at(index);
      }
    }
    return new Command.Verdict(call, null);
  }

  static Assignment read(Line line) {
    int start = line.place();
    List<Shown> shown = line.list(() -> new Shown(line.number(), readMessage(line)));
    List<CheckRequest> checks =
        new ArrayList<>(
            line.list(
                () -> {
                  List<Shown> own = line.list(() -> shown.get(line.count()));
                  return new CheckRequest(
                      own.stream().map(Shown::post).toList(),
                      own.stream().map(Shown::message).toList(),
                      line.count(),
                      line.flag()
                          ? new CheckRequest.Due(line.text(), line.text(), line.number())
                          : null);
                }));
    if (line.hasNext()) {
      checks.replaceAll(
          check ->
              new CheckRequest(
                  check.posts(),
                  check.messages(),
                  check.subject(),
                  check.due(),
                  Surroundings.read(line)));
    }
    Assignment assignment = new Assignment(checks);
    assignment.encoded = line.since(start);
    return assignment;
  }

  Line.Encoded line() {
    String known = encoded;
    if (known == null) {
      known = Line.of(fields().toArray());
      encoded = known;
    }
    return new Line.Encoded(known);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Assignment that && checks.equals(that.checks);
  }

  @Override
  public int hashCode() {
    return checks.hashCode();
  }

  @Override
  public String toString() {
    return checks.toString();
  }

  private static Message readMessage(Line line) {
    String act = line.text();
    String sender = line.text();
    Instant time = Instant.ofEpochMilli(line.number());
    String text = line.text();
    return new Message(act, sender, line.list(line::text), time, text, line.map());
  }

  /** A message that several checks see is written once. */
  private List<Object> fields() {
    Map<Long, Integer> lastPlace = new HashMap<>();
    List<Message> written = new ArrayList<>();
    List<Object> messages = new ArrayList<>();
    List<Object> rest = new ArrayList<>(List.of(checks.size()));
    for (CheckRequest check : checks) {
      rest.add(check.messages().size());
      for (int i = 0; i < check.messages().size(); i++) {
        Integer place = lastPlace.get(check.posts().get(i));
        if (place == null || !written.get(place).equals(check.messages().get(i))) {
          place = written.size();
          lastPlace.put(check.posts().get(i), place);
          written.add(check.messages().get(i));
          check.addMessage(i, messages);
        }
        rest.add((long) place);
      }
      CheckRequest.Due due = check.due();
      Collections.addAll(rest, (long) check.subject(), due != null);
      if (due != null) {
        Collections.addAll(rest, due.norm(), due.receiver(), due.deadline());
      }
    }
    if (checks.stream().anyMatch(check -> !check.surroundings().equals(Surroundings.NONE))) {
      checks.forEach(check -> rest.addAll(check.surroundings().fields()));
    }
    messages.add(0, written.size());
    messages.addAll(rest);
    return messages;
  }
}
