package org.scripwatch.launch.internal.batch.run;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.scripwatch.agents.internal.hosting.Population;
import org.scripwatch.agents.internal.hosting.batch.Bankers;
import org.scripwatch.agents.internal.hosting.batch.Community;
import org.scripwatch.agents.internal.hosting.batch.Resumption;
import org.scripwatch.agents.internal.platform.containers.Platform;
import org.scripwatch.agents.internal.platform.jvm.OwnJvm;
import org.scripwatch.bank.internal.replica.chain.StoppedBank;
import org.scripwatch.bank.internal.replica.seat.BankerConfig;
import org.scripwatch.bank.internal.replica.seat.BankerConfig.OnDisagreement;
import org.scripwatch.bank.internal.state.certificate.Founding;
import org.scripwatch.bank.internal.state.certificate.Founding.Charter;
import org.scripwatch.bank.internal.state.keys.Secret;
import org.scripwatch.bank.internal.state.machine.Standing;
import org.scripwatch.bank.internal.state.protocol.Hash;
import org.scripwatch.bank.internal.storage.BankerFiles;
import org.scripwatch.bank.internal.storage.CommunitySpec;
import org.scripwatch.input.internal.Words;
import org.scripwatch.launch.internal.batch.results.Results;
import org.scripwatch.launch.internal.batch.results.RunFacts;
import org.scripwatch.launch.internal.batch.results.Summary;
import org.scripwatch.launch.internal.output.Progress;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.Scenario;
import org.scripwatch.scrip.internal.settings.Settings;
import org.scripwatch.scrip.internal.settings.Types;

/** One run, from its checked input to its files. */
final class Run {
  private static final Duration TIME_OUT = Duration.ofSeconds(10);

  private final Workload workload;
  private final Settings settings;
  private final CommunitySpec spec;
  private final Population population;
  private final BankerConfig config;
  private final boolean lockstep;
  private final boolean bankerJvms;
  private final int window;

  /** Checks all that is left to check; nothing is started or written. */
  Run(Workload workload, Scenario scenario) {
    this.workload = workload;
    settings = workload.settings();
    if (settings.agents() > CommunitySpec.MOST_MEMBERS) {
      throw scenario.refusal(Key.AGENTS, "at most 10,000, which is what one JVM hosts");
    }
    bankerJvms = scenario.flag(Key.BANKER_JVMS).orElse(false);
    lockstep = scenario.flag(Key.LOCKSTEP).orElse(false);
    // Posts in flight hold fees and reserve monitors, so they stay a small share of the members.
    int usual = workload.window(Math.max(4, Math.min(256, settings.agents() / 4)));
    int wanted = scenario.count(Key.IN_FLIGHT, 1, 4096).orElse(usual);
    window = lockstep ? 1 : wanted;
    Duration timeOut = scenario.duration(Key.TIME_OUT).orElse(TIME_OUT);
    OptionalLong seed =
        scenario.whole(Key.SEED, Long.MIN_VALUE, Long.MAX_VALUE).stream()
            .mapToLong(Long::longValue)
            .findFirst();
    spec =
        new CommunitySpec(
            new Charter("scripwatch", settings, workload.norms(), seed, workload.messageRules()),
            workload.members(),
            scenario.count(Key.BANKERS, 1, CommunitySpec.MOST_BANKERS).orElse(1));
    population = Population.read(scenario, settings);
    config =
        BankerConfig.of(
            lockstep ? Optional.empty() : Optional.of(timeOut),
            scenario
                .word(Key.ON_DISAGREEMENT, OnDisagreement.class)
                .orElse(OnDisagreement.OUTVOTE));
  }

  /** All that a resumed run must keep, by flag name. Plans may change, to end a stall. */
  Map<String, String> terms() {
    Map<String, String> terms = settingsByFlag();
    Stream.of(Key.POSTING, Key.MONITORING, Key.DEVIATORS, Key.DEVIATION)
        .forEach(plan -> terms.remove(plan.word()));
    terms.put((takesMessages() ? Key.MESSAGES : Key.POSTS).word(), workload.digest());
    terms.put(Key.NORMS.word(), Hash.of(workload.norms().definition()).toString());
    terms.put(Key.ON_DISAGREEMENT.word(), Words.of(config.onDisagreement()));
    config.timeOut().ifPresent(time -> terms.put(Key.TIME_OUT.word(), time.toMillis() + "ms"));
    spec.charter().seed().ifPresent(seed -> terms.put(Key.SEED.word(), Long.toString(seed)));
    return terms;
  }

  /** Gets the remaining posts decided, and writes the results of all. */
  Summary play(RunFolder out, Supplier<Platform> platform, Consumer<String> warnings)
      throws IOException, InterruptedException {
    Path folder = out.path();
    Secret secret = out.found(spec);
    Founding founding = spec.founding(secret).inFormat(BankerFiles.formatIn(folder));
    Bankers bankers = new Bankers(founding, secret, folder, config).inOwnJvms(bankerJvms);
    try (Community community = new Community(founding, secret, population, bankers, warnings);
        Interruption interruption = new Interruption(out, community)) {
      int leader;
      try (Progress progress = interruption.show("Starting members", settings.agents())) {
        OwnJvm.claim();

        leader = community.start(platform.get(), progress::step);
      }
      Stopwatch stopwatch = new Stopwatch(out);
      // The outcomes start afresh only once the ledger is known to give them all again.
      try (Resumption earlier = new Resumption(community, BankerFiles.ledgerFile(folder, leader));
          Results results = interruption.startResults(folder, workload)) {
        try (Progress progress =
            interruption.show(
                takesMessages() ? "Deciding messages" : "Deciding posts", workload.size())) {
          new PostWindow(workload, community, earlier, stopwatch)
              .run(window, progress::step, results::add);
          if (takesMessages()) {
            community.awaitChecksThrough(workload.size());
          }
        }
        double seconds = stopwatch.note();
        community.letBankersCatchUp();
        community.letFollowersCatchUp();
        bankers.close();
        StoppedBank stopped = StoppedBank.read(folder, founding.council().seats().keySet());
        stopped
            .bank()
            .conversations()
            .ifPresent(all -> results.addBreaches(stopped.breaches(), all.deadlineChecks()));
        return results.finish(runFacts(stopped.bank().standing(), seconds), workload.byType());
      }
    }
  }

  private boolean takesMessages() {
    return workload.messageRules().isPresent();
  }

  private RunFacts runFacts(Standing standing, double seconds) {
    Map<String, String> descriptions = new LinkedHashMap<>();
    workload.norms().all().forEach(norm -> descriptions.put(norm.id(), norm.description()));
    Map<String, Long> events = new LinkedHashMap<>();
    standing.incidents().forEach((incident, count) -> events.put(Words.camel(incident), count));
    OptionalLong seed = spec.charter().seed();
    return new RunFacts(
        workload.source(),
        settings,
        settingsByFlag(),
        descriptions,
        standing.balances(),
        settings.supply(),
        events,
        seconds,
        standing.digest().toString(),
        seed.isPresent() ? seed.getAsLong() : null);
  }

  private Map<String, String> settingsByFlag() {
    Map<String, String> flags = new LinkedHashMap<>(settings.toMap());
    if (!settings.realPosts()) {
      flags.put(Key.ROUNDS.word(), Long.toString(workload.size()));
      flags.put(Key.POSTING.word(), population.posting().name());
    }
    workload
        .messageRules()
        .ifPresent(rules -> flags.put(Key.ON_VIOLATION.word(), Words.of(rules.onViolation())));
    flags.put(Key.MONITORING.word(), population.monitoring().name());
    if (population.deviators() > 0) {
      flags.put(Key.DEVIATORS.word(), Integer.toString(population.deviators()));
      flags.put(Key.DEVIATION.word(), population.deviation().name());
    }
    if (!population.kinds().isEmpty()) {
      flags.put(
          Key.TYPES.word(),
          Types.spell(population.kinds().stream().map(Population.Kind::type).toList()));
    }
    flags.put(Key.BANKERS.word(), Integer.toString(spec.bankers()));
    flags.put(Key.LOCKSTEP.word(), Boolean.toString(lockstep));
    flags.put(Key.IN_FLIGHT.word(), Integer.toString(window));
    return flags;
  }
}
