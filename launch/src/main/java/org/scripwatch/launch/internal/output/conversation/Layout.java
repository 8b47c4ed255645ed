package org.scripwatch.launch.internal.output.conversation;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.scripwatch.bank.internal.replica.overview.Snippet;
import org.scripwatch.bank.internal.storage.PastFinding;
import org.scripwatch.bank.internal.storage.PastPost;
import org.scripwatch.conversation.Message;
import org.scripwatch.conversation.Ruling;
import org.scripwatch.input.BadInputException;
import org.scripwatch.input.internal.Words;
import org.scripwatch.launch.internal.output.page.Durations;
import org.scripwatch.launch.internal.output.page.Numbers;
import org.scripwatch.norms.internal.message.Judged;
import org.scripwatch.norms.internal.message.Remarks;
import org.scripwatch.norms.internal.message.Transcript;
import org.scripwatch.norms.internal.rule.Expectation;
import org.scripwatch.scrip.Outcome;

/** Works out a {@link Diagram}. Indices count the conversation's messages. */
final class Layout {
  private static final int MOST_FINDINGS = 20;
  private static final int NEIGHBOURS = 2;

  private final List<PastPost> messages;
  private final Reading reading;
  private final Transcript transcript;
  private final Map<Long, Integer> indices = new HashMap<>();
  private final NavigableMap<Integer, List<PastFinding>> findings = new TreeMap<>();
  private final Map<PastFinding, Integer> lateAnswers = new HashMap<>();
  private final Map<Integer, Set<String>> marks = new HashMap<>();
  private final Map<Integer, Set<String>> remarks = new HashMap<>();
  private final NavigableSet<Integer> shown = new TreeSet<>();
  private final Queue<PastFinding> deadlines =
      new PriorityQueue<>(Comparator.comparingLong(breach -> breach.time().orElseThrow()));

  Layout(List<PastPost> messages, List<PastFinding> found, Reading reading, int most) {
    this.messages = messages;
    this.reading = reading;
    List<Message> timed = new ArrayList<>();
    long time = Long.MIN_VALUE;
    for (PastPost message : messages) {
      indices.put(message.post(), timed.size());
      // Hosts' clocks may differ, and a transcript's times never fall.
      time = Math.max(time, message.time().orElse(0));
      timed.add(reading.read(message).asMessageAt(time));
    }
    transcript =
        new Transcript(
            timed,
            index -> 0,
            Remarks.NONE,
            index ->
                messages.get(index).outcome() == Outcome.DISCARDED
                    || messages.get(index).outcome() == Outcome.EXPIRED);
    found.forEach(
        finding ->
            findings
                .computeIfAbsent(
                    requireNonNull(indices.get(finding.post())), none -> new ArrayList<>())
                .add(finding));
    findings.forEach(
        (index, all) -> all.stream().limit(MOST_FINDINGS).forEach(finding -> mark(index, finding)));
    choose(most);
  }

  Diagram draw() {
    Lifelines lifelines =
        new Lifelines(
            shown.stream().map(messages::get).toList(),
            findings.entrySet().stream()
                .flatMap(
                    on ->
                        on.getValue().stream()
                            .flatMap(
                                finding ->
                                    Stream.of(finding.by(), messages.get(on.getKey()).from()))));
    List<Diagram.Step> steps = new ArrayList<>();
    int next = 0;
    for (int index : shown) {
      PastPost message = messages.get(index);
      List<PastFinding> own = findings.getOrDefault(index, List.of());
      List<PastFinding> told = own.stream().limit(MOST_FINDINGS).toList();
      steps.add(
          new Diagram.Step(
              notesBetween(next, index),
              String.join(" ", marks.getOrDefault(index, Set.of())),
              List.copyOf(remarks.getOrDefault(index, Set.of())),
              offsetOf(message.time()),
              lifelines.draw(message),
              reading.briefly(message),
              told.stream()
                  .map(
                      finding ->
                          reading.found(finding, message, this::addressOf, lateness(finding)))
                  .toList(),
              own.size() > told.size() ? Numbers.count(own.size() - told.size()) : ""));
      told.stream().filter(this::hasDeadline).forEach(deadlines::add);
      next = index + 1;
    }
    return new Diagram(
        lifelines.all(reading.addresses()), steps, notesBetween(next, messages.size()));
  }

  private void mark(int index, PastFinding finding) {
    marks.computeIfAbsent(index, none -> new TreeSet<>()).add(Words.of(finding.outcome()));
    String subject = reading.noun().toLowerCase(Locale.ROOT) + " " + finding.post();
    finding.witnesses().stream()
        .map(indices::get)
        .filter(Objects::nonNull)
        .forEach(witness -> remark(witness, "witness", "a witness for " + subject));
    if (finding.outcome() == PastFinding.Kind.BREACHED) {
      lateAnswerTo(index, finding)
          .ifPresent(
              answer -> {
                lateAnswers.put(finding, answer);
                remark(answer, "late", "too late for " + subject);
              });
    }
  }

  private void remark(int index, String mark, String words) {
    marks.computeIfAbsent(index, none -> new TreeSet<>()).add(mark);
    Set<String> own = remarks.computeIfAbsent(index, none -> new LinkedHashSet<>());
    if (own.size() < MOST_FINDINGS / 4) {
      own.add(words);
    }
  }

  /** The message that would have fulfilled the obligation, had it no deadline. */
  private Optional<Integer> lateAnswerTo(int index, PastFinding breach) {
    try {
      Expectation rule = (Expectation) reading.ruleOf(breach);
      long opens = rule.repairs().isEmpty() ? Long.MIN_VALUE : breach.time().orElse(Long.MIN_VALUE);
      return rule.judge(
              new Judged(transcript, index, breach.receiver()),
              Math.max(index + 1, transcript.firstAt(opens)),
              Long.MAX_VALUE,
              0)
          .filter(found -> found.status() == Ruling.Status.FULFILLED)
          .map(found -> Collections.max(found.witnesses()));
    } catch (BadInputException customConditionFailed) {
      return Optional.empty();
    }
  }

  private void choose(int most) {
    for (int distance = 0; distance <= NEIGHBOURS && messages.size() > most; distance++) {
      shown.add(0);
      for (int marked : new TreeSet<>(marks.keySet())) {
        IntStream.of(marked - distance, marked + distance)
            .filter(index -> index >= 0 && index < messages.size() && shown.size() < most)
            .forEach(shown::add);
      }
    }
    if (messages.size() <= most) {
      IntStream.range(0, messages.size()).forEach(shown::add);
    }
  }

  private boolean hasDeadline(PastFinding finding) {
    return finding.outcome() == PastFinding.Kind.BREACHED
        && finding.time().isPresent()
        && reading.ruleOf(finding) instanceof Expectation rule
        && (rule.withinMillis().isPresent()
            || (rule.hasDue()
                && !finding
                    .time()
                    .equals(messages.get(requireNonNull(indices.get(finding.post()))).time())));
  }

  /** The messages that are left out before an index, with the deadlines that passed among them. */
  private List<Diagram.Note> notesBetween(int from, int to) {
    List<Diagram.Note> notes = new ArrayList<>();
    int start = from;
    for (int index = from; index <= to; index++) {
      long time =
          index < messages.size()
              ? messages.get(index).time().orElse(Long.MIN_VALUE)
              : Long.MAX_VALUE;
      while (!deadlines.isEmpty() && deadlines.element().time().orElseThrow() < time) {
        addGap(notes, index - start);
        start = index;
        PastFinding breach = deadlines.remove();
        notes.add(
            new Diagram.Note(
                "deadline",
                offsetOf(breach.time()),
                "deadline of "
                    + Snippet.head(breach.norm(), 60)
                    + (breach.by().isEmpty() ? "" : " for " + Snippet.head(breach.by(), 60))));
      }
    }
    addGap(notes, to - start);
    return notes;
  }

  private static void addGap(List<Diagram.Note> notes, int messages) {
    if (messages > 0) {
      notes.add(new Diagram.Note("gap", "", Numbers.count(messages, "message") + " not shown"));
    }
  }

  private String lateness(PastFinding finding) {
    Integer answer = lateAnswers.get(finding);
    if (answer == null) {
      return "";
    }
    PastPost late = messages.get(answer);
    long delay =
        late.time().isPresent() && finding.time().isPresent()
            ? late.time().getAsLong() - finding.time().getAsLong()
            : 0;
    return reading.noun()
        + " "
        + late.post()
        + " came "
        + (delay > 0 ? Durations.words(delay) + " late." : "too late.");
  }

  private String addressOf(long post) {
    return shown.contains(indices.getOrDefault(post, -1))
        ? "#post-" + post
        : reading.addresses().post(post);
  }

  private String offsetOf(OptionalLong time) {
    OptionalLong first = messages.get(0).time();
    return time.isPresent() && first.isPresent()
        ? Durations.offset(time.getAsLong() - first.getAsLong())
        : "";
  }
}
