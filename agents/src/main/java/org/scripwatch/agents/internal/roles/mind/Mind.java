package org.scripwatch.agents.internal.roles.mind;

import jason.asSyntax.Literal;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.scripwatch.input.BadInputException;
import org.scripwatch.scrip.internal.settings.MemberType;
import org.scripwatch.scrip.internal.settings.Settings;

/**
 * A member's own Jason interpreter, for one thread at a time. Every coin is uniform in [0, 1). A
 * plan that fails to decide throws {@link BadInputException}, and the mind then starts afresh.
 */
public final class Mind {

  /** What a monitor says of a post. */
  public enum Judgement {
    /** It may be published. */
    APPROVE,
    /** It violates a norm, by the evidence that the inspection found. */
    REPORT,
    /** It violates a norm, the monitor claims, without real evidence. */
    ACCUSE
  }

  private final String memberName;
  private final List<Program> programs;
  private final Supplier<List<Literal>> beliefs;
  private final long seed;
  private @Nullable Interpreter interpreter;

  /**
   * Makes a mind whose interpreter is built at its first decision.
   *
   * @throws BadInputException if both plans have a plan for the same goal
   */
  public Mind(String memberName, Plan posting, Plan monitoring, Settings settings, long seed) {
    this(memberName, posting, monitoring, () -> StandingBelief.of(settings), seed);
  }

  /** The same for a member of a type, who believes the type's threshold, cost and discount. */
  public Mind(
      String memberName,
      Plan posting,
      Plan monitoring,
      Settings settings,
      MemberType type,
      long seed) {
    this(memberName, posting, monitoring, () -> StandingBelief.of(settings, type), seed);
  }

  private Mind(
      String memberName,
      Plan posting,
      Plan monitoring,
      Supplier<List<Literal>> beliefs,
      long seed) {
    this.memberName = memberName;
    this.programs = Plan.combine(posting, monitoring);
    this.beliefs = beliefs;
    this.seed = seed;
  }

  /** Whether the next generated post is bad, given the announced chance of a check. */
  public boolean postsBad(double checkRate, double coin) {
    return decide(DecisionKind.POST, () -> false, checkRate, coin).equals("submit(bad)");
  }

  /** Whether to answer a call for monitors. */
  public boolean volunteers(double balanceInTokens, double coin) {
    return decide(DecisionKind.CALL, () -> false, balanceInTokens, coin).equals("volunteer");
  }

  /**
   * Judges an assigned post, whose text the plan never sees.
   *
   * @param inspect runs the checker and says whether it found a violation; called at most once, and
   *     only if the plan asks
   */
  public Judgement judge(BooleanSupplier inspect, double coin) {
    return Judgement.valueOf(decide(DecisionKind.JUDGE, inspect, coin).toUpperCase(Locale.ROOT));
  }

  private String decide(DecisionKind kind, BooleanSupplier inspect, double... arguments) {
    Interpreter running = interpreter != null ? interpreter : start();
    // Kept only on success: a failure leaves intentions half done.
    interpreter = null;
    String answer = Deliberation.take(running, kind, inspect, arguments);
    interpreter = running;
    return answer;
  }

  private Interpreter start() {
    // Seeds that are close would give java.util.Random nearly the same first draw.
    long scrambled = new SplittableRandom(seed).nextLong();
    return new Interpreter(memberName, programs, beliefs.get(), scrambled, this::print);
  }

  private void print(String line) {
    // A member's name comes from a file of posts, and must not steer the terminal.
    System.err.println("[" + memberName.replaceAll("\\p{Cc}", "?") + "] " + line);
  }
}
