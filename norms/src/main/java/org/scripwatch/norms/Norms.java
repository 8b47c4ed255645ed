package org.scripwatch.norms;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.scripwatch.conversation.Message;
import org.scripwatch.conversation.Ruling;
import org.scripwatch.input.BadInputException;
import org.scripwatch.norms.internal.condition.Text;
import org.scripwatch.norms.internal.message.Transcript;
import org.scripwatch.norms.internal.rule.Constraint;
import org.scripwatch.norms.internal.rule.NormsFile;
import org.scripwatch.norms.internal.rule.Rule;
import org.scripwatch.norms.internal.rule.RuleSet;
import org.scripwatch.norms.internal.source.AlreadyInForce;
import org.scripwatch.norms.internal.source.SizeLimit;

/**
 * The norms of a community, and the checker that applies them. Immutable, so any number of agents
 * may share one instance.
 */
public final class Norms {
  private final RuleSet rules;
  private final List<Norm> all;

  private Norms(NormsFile file, String name, Consumer<String> warnings) {
    rules = file.read(Custom::new, warnings);
    SizeLimit.require(rules.definition(), name);
    all = rules.all().stream().map(Norm::new).toList();
  }

  /**
   * Reads a norms file. If there is none, and its name is that of shipped norms such as {@code
   * fipa}, it reads those.
   *
   * @throws BadInputException if the file is missing or wrong
   */
  public static Norms read(Path file) {
    return read(file, warning -> {});
  }

  /**
   * Reads a norms file, and tells {@code warnings} of any guess about its encoding and of what
   * looks like a mistake.
   */
  public static Norms read(Path file, Consumer<String> warnings) {
    return new Norms(NormsFile.open(file, warnings), file.toString(), warnings);
  }

  /**
   * Reads the text of a norms file, or a {@link #definition}. The text may come from anyone, so it
   * opens no file, and refuses {@code terms-file}. So that stored norms keep opening, it accepts a
   * pattern that {@link #read} refuses as a danger to the stack.
   *
   * @param name what error messages call the text
   * @throws BadInputException if the text is wrong; with a {@link ClassNotFoundException} as its
   *     cause if the fault is instead that the class path cannot supply a {@link CustomCondition},
   *     or the right ICU
   */
  public static Norms parse(String yaml, String name) {
    SizeLimit.require(yaml, name);
    return new Norms(NormsFile.parse(yaml, name, null), name, new AlreadyInForce(warning -> {}));
  }

  /**
   * The violation of the first norm that the text breaks, at its earliest span. Norms about
   * messages say nothing of a text alone.
   *
   * @throws BadInputException if a {@link CustomCondition} fails on the text
   */
  public Optional<Violation> check(String text) {
    Text post = new Text(text);
    for (Rule rule : rules.all()) {
      Optional<Violation> violation = violationOf(rule, post);
      if (violation.isPresent()) {
        return violation;
      }
    }
    return Optional.empty();
  }

  /**
   * What the norms say of one conversation: a ruling for each message and each norm that applies to
   * it.
   *
   * @param conversation its messages in any order. They count by time, and ties in this order.
   * @param now the time up to which the conversation is complete; {@link Instant#MAX} if nothing
   *     more will come, so that no obligation stays pending
   * @throws BadInputException if a {@link CustomCondition} fails on a text
   */
  public List<Ruling> check(List<Message> conversation, Instant now) {
    List<Message> given = conversation.stream().map(rules.extracts()::addTo).toList();
    List<Integer> byTime =
        IntStream.range(0, given.size())
            .boxed()
            .sorted(Comparator.comparingLong(index -> Transcript.millis(given.get(index).time())))
            .toList();
    List<Ruling> rulings = new ArrayList<>();
    rules.check(
        new Transcript(byTime.stream().map(given::get).toList()),
        Transcript.millis(now),
        found ->
            rulings.add(
                new Ruling(
                    byTime.get(found.message()),
                    found.norm(),
                    found.receiver(),
                    found.status(),
                    found.witnesses().stream().map(byTime::get).toList())));
    return List.copyOf(rulings);
  }

  private static Optional<Violation> violationOf(Rule rule, Text post) {
    String text = post.original();
    return rule.needsConversation() || !(rule instanceof Constraint constraint)
        ? Optional.empty()
        : constraint
            .violationIn(post)
            .map(
                span ->
                    new Violation(
                        rule.id(),
                        text.codePointCount(0, span.start()),
                        text.codePointCount(0, span.end()),
                        span.of(text)));
  }

  /**
   * Whether the cited norm, run on the whole text, gives exactly this evidence. An excerpt alone
   * proves nothing, since it may be cut out of an innocent word. Never throws, whatever the
   * evidence holds: a {@link CustomCondition} that fails on the text proves nothing.
   */
  public boolean verifies(String text, Violation evidence) {

    try {
      return rules
          .find(evidence.norm())
          .flatMap(cited -> violationOf(cited, new Text(text)))
          .filter(evidence::equals)
          .isPresent();
    } catch (BadInputException customConditionFailed) {
      return false;
    }
  }

  /** The norms, in the order of their file. */
  public List<Norm> all() {
    return all;
  }

  /**
   * All the norms as one line of JSON, from which {@link #parse} rebuilds them. It does not depend
   * on the layout or the comments of their file, and holds the terms of every {@code terms-file}.
   */
  public String definition() {
    return rules.definition();
  }
}
