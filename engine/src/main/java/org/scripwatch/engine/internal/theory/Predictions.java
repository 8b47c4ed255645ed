package org.scripwatch.engine.internal.theory;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import java.util.List;
import java.util.Optional;
import org.scripwatch.engine.internal.kernel.Model;
import org.scripwatch.engine.internal.kernel.Policy;
import org.scripwatch.input.BadInputException;
import org.scripwatch.scrip.internal.settings.Settings;

/** Remembers recent predictions, since many runs of one setting each start from the same. */
public final class Predictions {
  private static final Cache<List<Object>, Optional<Prediction>> RECENT =
      CacheBuilder.newBuilder().maximumSize(256).build();

  private static final Cache<Settings, Optional<Policy>> SETTLED =
      CacheBuilder.newBuilder().maximumSize(64).build();

  private Predictions() {}

  /**
   * The plan at which members who are all alike arrive by iterated best response; empty if they
   * arrive at none.
   */
  public static Optional<Policy> settledResponse(Settings settings) {
    return SETTLED
        .asMap()
        .computeIfAbsent(
            settings,
            key -> {
              try {
                return Optional.of(
                        Mixture.of(settings, List.of(Policy.everybody(Model.closed(settings))))
                            .iterate(policy -> true))
                    .filter(Mixture::equilibrium)
                    .map(end -> end.policies().get(0));
              } catch (BadInputException noSteadyState) {
                return Optional.empty();
              }
            });
  }

  /** The prediction where the poorest of a sample is hired; empty where the theory has none. */
  public static Optional<Prediction> of(Settings settings, int sample) {
    return RECENT
        .asMap()
        .computeIfAbsent(
            List.of(settings, sample),
            key -> {
              try {
                return Optional.of(Prediction.of(settings, sample));
              } catch (BadInputException beyondTheTheory) {
                return Optional.empty();
              }
            });
  }
}
