package org.scripwatch.launch.internal.run;

import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.scripwatch.agents.internal.community.Community;
import org.scripwatch.agents.internal.community.Resumption;
import org.scripwatch.agents.internal.member.GeneratedPosts;
import org.scripwatch.input.BadInputException;
import org.scripwatch.launch.internal.posts.PostFile;
import org.scripwatch.launch.internal.results.Decision;
import org.scripwatch.norms.Norms;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.Scenario;
import org.scripwatch.scrip.internal.settings.Settings;

/** The paper's model: in each round a random member wants to post, and its plan says what. */
final class GeneratedRounds implements Workload {
  private final Settings settings;
  private final long rounds;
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
  public @Nullable CompletableFuture<Decision> next(Community community, Resumption earlier) {
    if (round == rounds) {
      return null;
    }
    long row = ++round;
    return earlier
        .outcomeOf(Long.toString(row))
        .orElseGet(
            () ->
                community.member(community.coins().posters(row).below(settings.agents())).play(row))
        .thenApply(posted -> Decision.of(row, null, posted.text(), posted.decided(), null));
  }

  @Override
  public void close() {}
}
