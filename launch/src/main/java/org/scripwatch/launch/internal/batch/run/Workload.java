package org.scripwatch.launch.internal.batch.run;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.scripwatch.agents.internal.hosting.batch.Community;
import org.scripwatch.agents.internal.hosting.batch.Resumption;
import org.scripwatch.engine.internal.runs.TypeUtility;
import org.scripwatch.launch.internal.batch.results.DecidedPost;
import org.scripwatch.launch.internal.batch.results.LogResults;
import org.scripwatch.norms.Norms;
import org.scripwatch.scrip.internal.settings.MessageRules;
import org.scripwatch.scrip.internal.settings.Settings;

/** The posts of a run, and the members who post them. All of it is validated when it is made. */
interface Workload extends AutoCloseable {
  /** The members of a run that does not say how many. */
  int DEFAULT_MEMBERS = 100;

  /** Where the posts come from, for a person. */
  String source();

  Settings settings();

  Norms norms();

  List<String> members();

  long size();

  /** Changes when any post does. */
  String digest();

  /** Hands the next post to its member, unless it is on record already; null after the last. */
  @Nullable CompletableFuture<DecidedPost> next(Community community, Resumption earlier);

  /** How messages are treated; empty for plain posts. */
  default Optional<MessageRules> messageRules() {
    return Optional.empty();
  }

  /** What only the results of an event log have. */
  default Optional<LogResults> logResults() {
    return Optional.empty();
  }

  /** How many posts to keep in flight, if about so many checks should be. */
  default int window(int checks) {
    return checks;
  }

  /** Takes note of a decision, in the order of the input. */
  default void decided(DecidedPost post) {}

  /** How each type has fared; empty if there are no types. */
  default List<TypeUtility> byType() {
    return List.of();
  }

  @Override
  void close();
}
