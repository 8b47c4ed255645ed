package org.scripwatch.engine.internal.kernel;

import java.util.Arrays;
import java.util.List;
import java.util.function.LongFunction;
import org.scripwatch.engine.internal.kernel.fast.CountingKernel;
import org.scripwatch.engine.internal.kernel.fast.MixedKernel;
import org.scripwatch.engine.internal.theory.Mixture;
import org.scripwatch.input.internal.Words;
import org.scripwatch.scrip.internal.rules.Start;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.Scenario;
import org.scripwatch.scrip.internal.settings.Settings;
import org.scripwatch.scrip.internal.settings.Types;

/**
 * A model written as {@code key=value} pairs, with an equal start, and the kernels that play it.
 */
public record Game(Model model) {
  public static Game of(String pairs) {
    return of(pairs, Posting.BETA_STAR, 0, 0);
  }

  public static Game of(String pairs, Posting posting, double joinRate, double leaveRate) {
    Scenario scenario = Scenario.empty();
    for (String pair : pairs.split(" ")) {
      String[] parts = pair.split("=");
      scenario = scenario.with(Words.parse(Key.class, parts[0]).orElseThrow(), parts[1]);
    }
    Settings settings = Settings.readModel(scenario, warning -> {});
    return new Game(new Model(settings, posting, joinRate, leaveRate));
  }

  public Settings settings() {
    return model.settings();
  }

  public int[] start() {
    return holders(Start.equal(settings()));
  }

  public int[] holders(int[] balances) {
    int[] holders = new int[settings().money().cap() + 1];
    Arrays.stream(balances).forEach(balance -> holders[balance]++);
    return holders;
  }

  public LongFunction<Kernel> rulebook() {
    return seed -> new RulebookKernel(settings(), model.posting(), Start.equal(settings()), seed);
  }

  public CountingKernel counting(long seed) {
    return new CountingKernel(model, start(), seed);
  }

  /** The same members under two names. */
  public Model inTwoTypes() {
    return withTypes(
        "[{name: a, share: 1/2, posting: %1$s}, {name: b, posting: %1$s}]"
            .formatted(Words.of(model.posting())));
  }

  public Model withTypes(String types) {
    return new Model(
        settings(),
        model.posting(),
        0,
        0,
        Mixture.policies(
            settings(), Types.read(Scenario.empty().with(Key.TYPES, types), settings())));
  }

  /** With one type, which follows the model's own plans. */
  public MixedKernel mixed(long seed) {
    Scenario one =
        Scenario.empty()
            .with(Key.TYPES, "[{name: all, posting: " + Words.of(model.posting()) + "}]");
    Policy all = Policy.of(Types.read(one, settings()).get(0), settings());
    return new MixedKernel(
        new Model(settings(), model.posting(), model.joinRate(), model.leaveRate(), List.of(all)),
        start(),
        seed);
  }
}
