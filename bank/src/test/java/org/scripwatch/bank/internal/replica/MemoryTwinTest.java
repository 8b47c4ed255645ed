package org.scripwatch.bank.internal.replica;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.conversation.Message;
import org.scripwatch.conversation.Ruling;
import org.scripwatch.norms.Norms;
import org.scripwatch.norms.internal.Rules;
import org.scripwatch.norms.internal.message.Remarks;
import org.scripwatch.norms.internal.message.Transcript;
import org.scripwatch.norms.internal.rule.RuleSet;
import org.scripwatch.scrip.Outcome;

/** Holds the bank to the plain checker, on random traffic under every key of version 3. */
class MemoryTwinTest {
  private static final List<String> ACTS =
      List.of("bid", "bid", "permit", "ban", "buy", "send", "pay", "drop");
  private static final List<String> AGENTS = List.of("a", "b", "c");
  private static final String NORMS =
      """
      version: 3
      roles: {small: [a, b]}
      norms:
        - {id: turns, on-violation: flag, when: {message: {act: bid}}, forbid: {previous: {from: sender}}}
        - id: permitted
          when: {message: {act: bid, to-role: small}}
          require: {earlier: {act: permit, to: sender, conversation: any, since: {act: ban, to: sender, same: [price]}}}
        - {id: one-lock, when: {message: {act: permit}}, forbid: {earlier: {act: permit, to: receiver, since: {act: ban}, at-least: 2}}}
        - {id: purse, when: {message: {act: buy}}, forbid: {total: {of: price, over: 5000, act: buy, from: sender, conversation: any, within: 9s}}}
        - {id: barred, when: {message: {act: [pay, bid]}}, forbid: {broke: {norm: [refund, purse], at-least: 2, within: 12s}}}
        - {id: shunned, when: {message: {act: drop}}, forbid: {broke: {norm: [turns, settle], who: receiver, within: 4s}}}
        - id: deliver
          when: {message: {act: buy}}
          expect: {act: send, from: receiver, conversation: any, due: price, within: 2500ms}
          until: {act: drop, from: sender}
        - {id: refund, when: {breach-of: deliver}, expect: {act: pay, from: receiver, conversation: any, within: 3s}}
        - {id: last-call, when: {breach-of: refund}, expect: {from: receiver, within: 2s}, before: {act: buy}}
        - {id: settle, when: {message: {act: send}}, expect: {act: pay, from: receiver, within: 20s}, before: {act: [buy, bid], from: receiver}}
      """;
  private static final RuleSet RULES = Rules.of(Norms.parse(NORMS, "norms"));

  @TempDir Path folder;

  private final List<Message> messages = new ArrayList<>();
  private final List<Integer> conversations = new ArrayList<>();

  static Stream<Arguments> cases() {
    return IntStream.rangeClosed(1, Integer.getInteger("twin.seeds", 2))
        .boxed()
        .flatMap(seed -> Stream.of("flag", "discard").map(mode -> Arguments.of(seed, mode)));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void aFileGivesTheCheckersFindingsHoweverManyMessagesAreInFlight(int seed, String mode) {
    Random random = new Random(seed);
    try (Market market =
        Market.under(
            NORMS,
            false,
            folder,
            "on-violation",
            mode,
            "bad-rate",
            "1/2",
            "threshold",
            "1000",
            "tokens-per-agent",
            "300")) {
      market.community.answer = call -> Optional.of(new Command.Propose(call, seed % 2 == 0));
      for (int i = 0; i < 120; i++) {
        market.fileTime += 500L * random.nextInt(3);
        Message message = next(random, market.fileTime, 2);
        market.submit(
            message.sender(),
            "k" + conversations.get(i),
            message.act(),
            String.join(" ", message.receivers()),
            message.fields().get("price"));
        if (random.nextInt(15) == 0) {
          market.community.play();
        }
      }
      market.community.play();

      assertThat(market.outcomes()).hasSize(120);
      assertThat(recorded(market.outcomes(), market)).isEqualTo(expected(mode, market.fileTime));
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void soDoesAnOutboxHoweverLongItsBatches(int seed, String mode) {
    Random random = new Random(seed);
    try (Nodes nodes =
        new Nodes(
            NORMS,
            folder,
            "on-violation",
            mode,
            "bad-rate",
            "1/2",
            "threshold",
            "1000",
            "tokens-per-agent",
            "300")) {
      Nodes.Container container = nodes.north;
      for (int i = 0; i < 120; i++) {
        container.time += 500L * random.nextInt(3);
        Message message = next(random, container.time, 1);
        String receiver = message.receivers().get(0);
        long sequence =
            container.send(
                message.sender(),
                "k" + conversations.get(i),
                message.act(),
                receiver,
                Integer.parseInt(message.fields().get("price")));
        if (mode.equals("discard") || random.nextInt(15) == 0) {
          container.submit();
        }
        container.deliver(container, sequence, receiver);
      }
      container.time += 100_000;
      container.submit();

      // Live, a breach that comes early is known only at its deadline, which is also when it
      // counts.
      assertThat(recorded(nodes.decided(), nodes.market)).isEqualTo(expected(mode, container.time));
      assertThat(nodes.coverage().undecided()).isEmpty();
    }
  }

  private Message next(Random random, long time, int mostReceivers) {
    List<String> agents = new ArrayList<>(AGENTS);
    Collections.shuffle(agents, random);
    conversations.add(random.nextInt(3));
    messages.add(
        new Message(
            ACTS.get(random.nextInt(ACTS.size())),
            agents.get(0),
            agents.subList(1, 2 + random.nextInt(mostReceivers)),
            Instant.ofEpochMilli(time),
            "",
            Map.of("price", "" + 1000 * (1 + random.nextInt(3)))));
    return messages.get(messages.size() - 1);
  }

  private static Set<String> recorded(List<Notice.Decided> outcomes, Market market) {
    Set<String> findings = new TreeSet<>();
    outcomes.stream()
        .filter(one -> one.violation() != null)
        .forEach(
            one -> findings.add(one.post() + " " + one.violation().norm() + " " + one.outcome()));
    market
        .breaches()
        .forEach(one -> findings.add(one.post() + " " + one.norm() + " " + one.receivers()));
    return findings;
  }

  /** Whether a message is discarded depends on those before it, so they are found one at a time. */
  private Set<String> expected(String mode, long now) {
    BitSet discarded = new BitSet();
    while (true) {
      List<Ruling> rulings = new ArrayList<>();
      RULES.check(
          new Transcript(messages, conversations::get, Remarks.NONE, discarded::get),
          now,
          rulings::add);
      Map<Integer, String> violations = new TreeMap<>();
      rulings.stream()
          .filter(one -> one.status() == Ruling.Status.VIOLATED)
          .forEach(
              one ->
                  violations.merge(
                      one.message(),
                      one.norm(),
                      (first, later) -> first.equals("turns") ? later : first));
      OptionalInt next =
          violations.keySet().stream()
              .filter(index -> !discarded.get(index) && !violations.get(index).equals("turns"))
              .mapToInt(index -> index)
              .min();
      if (mode.equals("discard") && next.isPresent()) {
        discarded.set(next.getAsInt());
        continue;
      }
      Set<String> findings = new TreeSet<>();
      violations.forEach(
          (index, norm) ->
              findings.add(
                  index
                      + 1
                      + " "
                      + norm
                      + " "
                      + (discarded.get(index) ? Outcome.DISCARDED : Outcome.FLAGGED)));
      rulings.stream()
          .filter(one -> one.status() == Ruling.Status.BREACHED)
          .forEach(
              one ->
                  findings.add(
                      one.message()
                          + 1
                          + " "
                          + one.norm()
                          + " "
                          + one.receiver().stream().toList()));
      assertThat(findings.stream().map(one -> one.split(" ")[1]).distinct())
          .as("the norms that the traffic breaks")
          .hasSizeGreaterThan(5);
      return findings;
    }
  }
}
