package org.scripwatch.launch.internal.batch.run;

import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.scripwatch.agents.internal.hosting.batch.Community;
import org.scripwatch.agents.internal.hosting.batch.Resumption;
import org.scripwatch.agents.internal.roles.member.GeneratedPosts;
import org.scripwatch.engine.internal.runs.Starts;
import org.scripwatch.engine.internal.runs.TypeUtility;
import org.scripwatch.input.BadInputException;
import org.scripwatch.launch.internal.batch.input.posts.PostFile;
import org.scripwatch.launch.internal.batch.results.DecidedPost;
import org.scripwatch.norms.Norms;
import org.scripwatch.scrip.internal.rules.Chance;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.MemberType;
import org.scripwatch.scrip.internal.settings.Scenario;
import org.scripwatch.scrip.internal.settings.Settings;
import org.scripwatch.scrip.internal.settings.Types;

/** The paper's model: in each round a random member wants to post, and its plan says what. */
final class GeneratedRounds implements Workload {
  private final Settings settings;
  private final long rounds;
  private final @Nullable TypedRounds typed;
  private long round;

  GeneratedRounds(Scenario scenario, Consumer<String> warnings) {
    for (Key key : Key.values()) {
      if (scenario.has(key) && (key == Key.NORMS || PostFile.KEYS.contains(key))) {
        throw new BadInputException(
            scenario.place(key),
            key.word() + " is for real posts and rounds for generated ones; leave one out");
      }
    }
    rounds = scenario.whole(Key.ROUNDS, 1, Integer.MAX_VALUE).orElseThrow();
    settings = Settings.read(scenario, DEFAULT_MEMBERS, false, warnings);
    for (Key churn : List.of(Key.JOIN_RATE, Key.LEAVE_RATE)) {
      if (scenario.number(churn, "from 0 to 1", x -> x >= 0 && x <= 1).orElse(0.0) > 0) {
        throw scenario.refusal(churn, "0 for run, whose members stay (simulate plays churn)");
      }
    }
    List<MemberType> types = Types.read(scenario, settings);
    if (!types.isEmpty()) {
      checkForTypes(scenario, types, warnings);
    }
    typed = types.isEmpty() ? null : new TypedRounds(settings, types, members(), rounds);
  }

  private void checkForTypes(Scenario scenario, List<MemberType> types, Consumer<String> warnings) {
    types.forEach(type -> type.requirePlain("run"));
    if (settings.spotCheckRate() > 0) {
      // An outcome names one monitor, so the other's cost would go uncounted.
      throw scenario.refusal(Key.SPOT_CHECK_RATE, "0 for run with types (simulate plays it)");
    }
    if (scenario.word(Key.START, Starts.class).orElse(Starts.EQUAL) != Starts.EQUAL) {
      throw scenario.refusal(Key.START, "equal for run");
    }
    for (Key key : List.of(Key.WARM_UP, Key.REPETITIONS)) {
      if (scenario.has(key)) {
        warnings.accept(
            scenario.place(key)
                + ": "
                + key.word()
                + " is for simulate; run plays once and counts every round");
      }
    }
  }

  @Override
  public String source() {
    return "generated posts";
  }

  @Override
  public Settings settings() {
    return settings;
  }

  @Override
  public Norms norms() {
    return GeneratedPosts.norms();
  }

  @Override
  public List<String> members() {
    return Names.fill(Set.of(), settings.agents());
  }

  @Override
  public long size() {
    return rounds;
  }

  @Override
  public String digest() {
    return source();
  }

  @Override
  public @Nullable CompletableFuture<DecidedPost> next(Community community, Resumption earlier) {
    if (round == rounds) {
      return null;
    }
    long row = ++round;
    return earlier
        .outcomeOf(Long.toString(row))
        .orElseGet(() -> community.member(poster(community.coins().posters(row))).play(row))
        .thenApply(posted -> DecidedPost.of(row, null, posted.text(), posted.decided(), null));
  }

  private int poster(Chance turn) {
    return typed == null ? turn.below(settings.agents()) : typed.poster(turn);
  }

  @Override
  public void decided(DecidedPost post) {
    if (typed != null) {
      typed.add(post);
    }
  }

  @Override
  public List<TypeUtility> byType() {
    return typed == null ? List.of() : typed.utilities();
  }

  @Override
  public void close() {}
}
