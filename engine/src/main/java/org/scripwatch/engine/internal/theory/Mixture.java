package org.scripwatch.engine.internal.theory;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.scripwatch.engine.internal.kernel.Policy;
import org.scripwatch.engine.internal.kernel.Posting;
import org.scripwatch.scrip.internal.settings.MemberType;
import org.scripwatch.scrip.internal.settings.Settings;

/**
 * A large, closed community of several types in its steady state.
 *
 * @param types how each fares, in the scenario's order
 */
public record Mixture(Settings settings, List<Standing> types) {
  private static final int MOST_PASSES = 50;

  /**
   * How one type fares.
   *
   * @param utility a member's mean in a time unit
   * @param unfundedShare of the posts that it wants to make
   * @param response one member's best plan while everybody else keeps to theirs
   */
  public record Standing(Policy policy, double utility, double unfundedShare, BitSet response) {
    /** Whether its plan is a best response. */
    public boolean content() {
      return response.equals(policy.volunteersAt());
    }
  }

  /** The steady state of these plans. Refuses a type that the theory does not cover. */
  public static Mixture of(Settings settings, List<Policy> policies) {
    for (Policy policy : policies) {
      MemberType type = policy.type();
      type.requirePlain("the theory of best responses");
      if (!type.looks() || policy.posting() != Posting.BETA_STAR) {
        String plan = type.looks() ? "posting " + type.posting() : "monitoring lazy";
        throw type.refusal("the theory of best responses cannot handle " + plan);
      }
    }
    return new Mixture(settings, new MixedField(settings, policies).solve());
  }

  /** The types' policies, in which those that ask for a best response have it. */
  public static List<Policy> policies(Settings settings, List<MemberType> types) {
    List<Policy> written = types.stream().map(type -> Policy.of(type, settings)).toList();
    if (written.stream().noneMatch(Policy::responds)) {
      return written;
    }
    Mixture end = of(settings, written).iterate(Policy::responds);
    for (Standing standing : end.types) {
      if (standing.policy.responds() && !standing.content()) {
        throw standing.policy.type().refusal("its best response never settles; give it a plan");
      }
    }
    return end.policies();
  }

  /** Each type's plan. */
  public List<Policy> policies() {
    return types.stream().map(Standing::policy).toList();
  }

  /** Whether no member of any type gains by another plan. */
  public boolean equilibrium() {
    return types.stream().allMatch(Standing::content);
  }

  /**
   * Iterated best response: the types that adapt take turns to adopt their best plan, until none
   * changes or the plans come round again.
   */
  public Mixture iterate(Predicate<Policy> adapts) {
    Set<List<Policy>> seen = new HashSet<>();
    Mixture now = this;
    while (seen.size() < MOST_PASSES && seen.add(now.policies())) {
      for (int turn = 0; turn < types.size(); turn++) {
        Standing standing = now.types.get(turn);
        if (adapts.test(standing.policy) && !standing.content()) {
          List<Policy> next = new ArrayList<>(now.policies());
          next.set(turn, standing.policy.volunteeringAt(standing.response));
          now = of(settings, next);
        }
      }
    }
    return now;
  }
}
