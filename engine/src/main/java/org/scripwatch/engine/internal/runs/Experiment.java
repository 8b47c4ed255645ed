package org.scripwatch.engine.internal.runs;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.scripwatch.engine.internal.kernel.Kernel;
import org.scripwatch.engine.internal.kernel.Model;
import org.scripwatch.engine.internal.kernel.Policy;
import org.scripwatch.engine.internal.kernel.Posting;
import org.scripwatch.engine.internal.kernel.RulebookKernel;
import org.scripwatch.engine.internal.kernel.fast.CohortKernel;
import org.scripwatch.engine.internal.kernel.fast.CountingKernel;
import org.scripwatch.engine.internal.kernel.fast.MixedKernel;
import org.scripwatch.engine.internal.kernel.fast.SamplingKernel;
import org.scripwatch.engine.internal.theory.Mixture;
import org.scripwatch.input.BadInputException;
import org.scripwatch.input.internal.Words;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.Key.Group;
import org.scripwatch.scrip.internal.settings.MemberType;
import org.scripwatch.scrip.internal.settings.NoVolunteer;
import org.scripwatch.scrip.internal.settings.Scenario;
import org.scripwatch.scrip.internal.settings.Settings;
import org.scripwatch.scrip.internal.settings.Types;

/**
 * The validated settings of a simulation.
 *
 * @param rounds in each repetition, the warm-up included
 */
public record Experiment(
    Model model,
    Starts start,
    long rounds,
    long warmUp,
    long seed,
    boolean lockstep,
    int repetitions) {
  /** The settings that a simulation takes. */
  public static final Set<Key> KEYS = keys();

  private static final long MOST_ROUNDS = 1_000_000_000_000_000L;

  /** Reads a scenario. Without a seed it picks one. */
  public static Experiment read(Scenario scenario, Consumer<String> warnings) {
    Settings settings = Settings.readModel(scenario, warnings);
    long rounds =
        scenario
            .whole(Key.ROUNDS, 1, MOST_ROUNDS)
            .orElse(Math.max(1_000_000, 100L * settings.agents()));
    Model model =
        new Model(
            settings,
            scenario.word(Key.POSTING, Posting.class).orElse(Posting.BETA_STAR),
            scenario.chance(Key.JOIN_RATE).orElse(0.0),
            scenario.chance(Key.LEAVE_RATE).orElse(0.0),
            Mixture.policies(settings, Types.readOrImply(scenario, settings)));
    boolean lockstep = scenario.flag(Key.LOCKSTEP).orElse(false);
    // Agents start equal, and lockstep must end as they do.
    Experiment experiment =
        new Experiment(
            model,
            scenario.word(Key.START, Starts.class).orElse(lockstep ? Starts.EQUAL : Starts.STEADY),
            rounds,
            scenario.whole(Key.WARM_UP, 0, rounds - 1).orElse(rounds / 10),
            Seeds.read(scenario),
            lockstep,
            scenario.count(Key.REPETITIONS, 1, 100_000).orElse(1));
    if (experiment.model.isOpen() && experiment.needsRulebook()) {
      throw new BadInputException(
          scenario.place(scenario.has(Key.JOIN_RATE) ? Key.JOIN_RATE : Key.LEAVE_RATE),
          "members cannot join or leave in lockstep, or when posts are held for a volunteer");
    }
    if (settings.modelsConversations()) {
      experiment.checkConversations(scenario);
    }
    experiment.model.types().forEach(experiment::check);
    return experiment;
  }

  private void checkConversations(Scenario scenario) {
    if (needsRulebook()) {
      throw scenario.refusal(
          Key.CHECKS_PER_FEE,
          "1 in lockstep or with when-no-volunteer hold, which play single posts");
    }
    if (settings().agents() > Types.MOST_AGENTS) {
      throw scenario.refusal(Key.AGENTS, "at most 1,000,000 with checks-per-fee above 1");
    }
  }

  private void check(Policy policy) {
    MemberType type = policy.type();
    if (needsRulebook()) {
      throw type.refusal(
          "the engine cannot play types in lockstep or with when-no-volunteer hold; use run");
    }
    if (model.isOpen() && (type.names() > 1 || type.coalition() > 1 || policy.responds())) {
      throw type.refusal(
          "names, coalition and monitoring best-response need a join-rate and leave-rate of 0");
    }
  }

  /** The kinds of member; none if all are alike. */
  public List<MemberType> types() {
    return model.types().stream().map(Policy::type).toList();
  }

  /** The mechanism's parameters. */
  public Settings settings() {
    return model.settings();
  }

  /** Every setting under its flag's name: a scenario that repeats this experiment. */
  public Map<String, String> toMap() {
    Map<String, String> map = new LinkedHashMap<>(settings().toMap());
    map.put(Key.POSTING.word(), Words.of(model.posting()));
    if (!model.types().isEmpty()) {
      map.put(Key.TYPES.word(), Types.spell(types()));
    }
    map.put(Key.JOIN_RATE.word(), Double.toString(model.joinRate()));
    map.put(Key.LEAVE_RATE.word(), Double.toString(model.leaveRate()));
    map.put(Key.START.word(), Words.of(start));
    map.put(Key.ROUNDS.word(), Long.toString(rounds));
    map.put(Key.WARM_UP.word(), Long.toString(warmUp));
    map.put(Key.SEED.word(), Long.toString(seed));
    map.put(Key.LOCKSTEP.word(), Boolean.toString(lockstep));
    map.put(Key.REPETITIONS.word(), Integer.toString(repetitions));
    return map;
  }

  /** The first repetition takes the seed itself, as {@code run} does. */
  Kernel kernel(int repetition) {
    long own = repetition == 0 ? seed : Seeds.of(seed, repetition);
    int[] holders = start.holders(settings());
    if (!model.types().isEmpty() || settings().modelsConversations()) {
      return CohortKernel.plays(model)
          ? new CohortKernel(model, holders, own)
          : new MixedKernel(model, holders, own);
    }
    return needsRulebook()
        ? new RulebookKernel(settings(), model.posting(), Starts.balances(holders), own)
        : fastest(model, holders, own);
  }

  /** The fastest kernel for members who are all alike. The choice depends on the settings alone. */
  public static Kernel fastest(Model model, int[] holders, long seed) {
    return SamplingKernel.plays(model)
            && SamplingKernel.suits(model, Starts.steady(model.settings()))
        ? new SamplingKernel(model, holders, seed)
        : new CountingKernel(model, holders, seed);
  }

  private boolean needsRulebook() {
    return lockstep || settings().whenNoVolunteer() == NoVolunteer.HOLD;
  }

  private static Set<Key> keys() {
    Set<Key> keys = Key.in(Group.PARAMETER, Group.PLAY, Group.PLANS, Group.SIMULATION);
    return Collections.unmodifiableSet(keys);
  }
}
