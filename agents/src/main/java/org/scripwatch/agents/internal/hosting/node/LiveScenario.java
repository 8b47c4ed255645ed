package org.scripwatch.agents.internal.hosting.node;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.scripwatch.bank.internal.replica.seat.BankerConfig;
import org.scripwatch.bank.internal.replica.seat.BankerConfig.OnDisagreement;
import org.scripwatch.bank.internal.state.certificate.Founding;
import org.scripwatch.bank.internal.state.certificate.Founding.Charter;
import org.scripwatch.bank.internal.state.conversation.Conversations;
import org.scripwatch.bank.internal.storage.CommunitySpec;
import org.scripwatch.input.internal.Words;
import org.scripwatch.norms.Norms;
import org.scripwatch.norms.internal.Rules;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.MessageRules;
import org.scripwatch.scrip.internal.settings.Scenario;
import org.scripwatch.scrip.internal.settings.Settings;

/** Reads a scenario with a live community's defaults. */
public final class LiveScenario {
  private static final int FOUNDERS = 10;

  private LiveScenario() {}

  /** What to found, with founders called {@code member-1} and so on. */
  public static CommunitySpec spec(Scenario given, Norms norms, Consumer<String> warnings) {
    boolean takesMessages =
        Rules.of(norms).firstAboutMessages().isPresent()
            || given.has(Key.ON_VIOLATION)
            || given.has(Key.MEMORY)
            || given.has(Key.MESSAGES_PER_FEE);
    Conversations.requireUsable(norms, takesMessages, true);
    Scenario scenario = takesMessages ? MessageRules.withDefaults(given) : given;
    Settings settings =
        Settings.read(scenario.withDefault(Key.SPOT_CHECK_RATE, "0.1"), FOUNDERS, true, warnings);
    if (settings.agents() > CommunitySpec.MOST_MEMBERS) {
      throw scenario.refusal(Key.AGENTS, "at most 10,000, which is what one JVM hosts");
    }
    List<String> names =
        IntStream.rangeClosed(1, settings.agents()).mapToObj(n -> "member-" + n).toList();
    return new CommunitySpec(
        new Charter(
            "scripwatch",
            settings,
            norms,
            OptionalLong.empty(),
            takesMessages ? Optional.of(MessageRules.read(scenario, settings)) : Optional.empty()),
        names,
        scenario.count(Key.BANKERS, 1, CommunitySpec.MOST_BANKERS).orElse(1));
  }

  /** How this node's bankers behave. */
  public static BankerConfig config(Scenario scenario, boolean takesMessages) {
    return BankerConfig.of(
            Optional.of(scenario.duration(Key.TIME_OUT).orElse(Duration.ofSeconds(10))),
            scenario.word(Key.ON_DISAGREEMENT, OnDisagreement.class).orElse(OnDisagreement.OUTVOTE))
        .with(
            new BankerConfig.Live(
                scenario
                    .duration(Key.TIME_UNIT)
                    .orElse(Duration.ofMillis(takesMessages ? 100 : 10_000)),
                scenario.duration(Key.LEAVE_AFTER).orElse(Duration.ofDays(7)),
                scenario.duration(Key.DEADLINE).orElse(Duration.ofDays(1)),
                scenario.count(Key.RATE_LIMIT, 1, 10_000_000).orElse(600)));
  }

  /** The ledger fixes these, so a scenario that says otherwise would be silently ignored. */
  public static void requireAsFounded(Scenario scenario, Founding founding) {
    Map<String, String> founded = founding.settings().toMap();
    Scenario merged = scenario;
    for (Key key : Key.PARAMETERS) {
      merged = merged.withDefault(key, founded.getOrDefault(key.word(), ""));
    }
    Map<String, String> given = Settings.read(merged, 0, true, saidAtTheFounding -> {}).toMap();
    for (Key key : Key.PARAMETERS) {
      if (!founded.getOrDefault(key.word(), "").equals(given.get(key.word()))) {
        throw scenario.refusal(
            key, founded.get(key.word()) + ", as when this community was founded");
      }
    }
    Optional<MessageRules> rules = founding.charter().messages();
    if (scenario.has(Key.ON_VIOLATION)
        && !scenario
            .word(Key.ON_VIOLATION, MessageRules.OnViolation.class)
            .equals(rules.map(MessageRules::onViolation))) {
      throw scenario.refusal(
          Key.ON_VIOLATION,
          rules.map(own -> Words.of(own.onViolation())).orElse("left out")
              + ", as when this community was founded");
    }
    if (scenario.has(Key.MEMORY)
        && !scenario
            .duration(Key.MEMORY)
            .map(Duration::toMillis)
            .equals(rules.map(MessageRules::memoryMillis))) {
      throw scenario.refusal(
          Key.MEMORY,
          rules.map(own -> own.memoryMillis() + "ms").orElse("left out")
              + ", as when this community was founded");
    }
    if (scenario.has(Key.MESSAGES_PER_FEE)
        && !MessageRules.messagesPerFee(scenario).equals(rules.map(MessageRules::messagesPerFee))) {
      throw scenario.refusal(
          Key.MESSAGES_PER_FEE,
          rules.map(own -> "" + own.messagesPerFee()).orElse("left out")
              + ", as when this community was founded");
    }
    boolean open = founding.governance().orElseThrow().open();
    if (scenario.flag(Key.OPEN).orElse(open) != open) {
      throw scenario.refusal(Key.OPEN, open + ", as when this community was founded");
    }
  }
}
