package org.scripwatch.norms.internal.rule;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.scripwatch.conversation.Ruling;
import org.scripwatch.input.internal.Yaml;
import org.scripwatch.norms.internal.condition.Reads;
import org.scripwatch.norms.internal.message.Declarations;
import org.scripwatch.norms.internal.message.Judged;
import org.scripwatch.norms.internal.message.MessagePattern;
import org.scripwatch.norms.internal.message.Search;
import org.scripwatch.norms.internal.source.Items;

/** The later messages that end an obligation, each in its own way. */
record Answers(
    MessagePattern expect,
    Optional<MessagePattern> until,
    Optional<MessagePattern> before,
    Optional<String> due) {
  /** The message that ended an obligation, and how. */
  record End(Ruling.Status status, int index) {}

  static Answers read(Yaml.Mapping keys, Declarations declared) {
    MessagePattern expect =
        MessagePattern.read(keys.get("expect"), declared, "within", "due", "conversation");
    return new Answers(
        expect,
        keys.find("until").map(expect::beside),
        keys.find("before").map(expect::beside),
        expect.keys().find("due").map(Items::field));
  }

  void declare(Reads reads) {
    Stream.concat(Stream.of(expect), until.stream())
        .forEach(answer -> reads.others(Search.later(Search.Kind.ANSWER, answer), List.of(answer)));
    before.ifPresent(
        early -> reads.others(Search.later(Search.Kind.BEFORE, early), List.of(early)));
    due.ifPresent(reads::field);
  }

  /** The first from an index on. One that fits several patterns fulfils, or else releases. */
  Optional<End> first(Judged judged, int from, long deadline) {
    return Stream.of(
            find(Optional.of(expect), Ruling.Status.FULFILLED, judged, from, deadline),
            find(until, Ruling.Status.RELEASED, judged, from, deadline),
            find(before, Ruling.Status.BREACHED, judged, from, deadline))
        .flatMap(Optional::stream)
        .reduce((one, other) -> other.index() < one.index() ? other : one);
  }

  String definition() {
    return ", \"expect\": "
        + expect.definition()
        + Heading.clause("until", until.map(MessagePattern::definition))
        + Heading.clause("before", before.map(MessagePattern::definition));
  }

  private static Optional<End> find(
      Optional<MessagePattern> pattern,
      Ruling.Status status,
      Judged judged,
      int from,
      long deadline) {
    OptionalInt found =
        pattern.isEmpty()
            ? OptionalInt.empty()
            : judged.transcript().later(pattern.get(), judged, from, deadline);
    return found.isEmpty() ? Optional.empty() : Optional.of(new End(status, found.getAsInt()));
  }
}
