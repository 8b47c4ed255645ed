package org.scripwatch.launch.internal.batch.run;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.scripwatch.agents.internal.roles.member.GeneratedPosts;
import org.scripwatch.engine.internal.kernel.TypeTally;
import org.scripwatch.engine.internal.runs.TypeUtility;
import org.scripwatch.launch.internal.batch.results.DecidedPost;
import org.scripwatch.scrip.Outcome;
import org.scripwatch.scrip.internal.rules.Chance;
import org.scripwatch.scrip.internal.settings.MemberType;
import org.scripwatch.scrip.internal.settings.Settings;

/** Generated rounds among types: whose turn it is to post, and what each type gets out of it. */
final class TypedRounds {
  private static final int BATCHES = 20;

  private final Settings settings;
  private final List<MemberType> types;
  private final long rounds;
  private final double demand;
  private final Map<String, Integer> typeOf = new HashMap<>();
  private final Counts[][] batches;

  private static final class Counts {
    long rounds;
    long good;
    long bad;
    long verdicts;
  }

  TypedRounds(Settings settings, List<MemberType> types, List<String> members, long rounds) {
    this.settings = settings;
    this.types = types;
    this.rounds = rounds;
    demand = types.stream().mapToDouble(type -> type.members() * type.postingRate()).sum();
    batches = new Counts[(int) Math.min(BATCHES, rounds)][types.size()];
    for (int type = 0; type < types.size(); type++) {
      for (int member = 0; member < types.get(type).members(); member++) {
        typeOf.put(members.get(typeOf.size()), type);
      }
      for (Counts[] batch : batches) {
        batch[type] = new Counts();
      }
    }
  }

  /** A member, with a chance in proportion to its posting rate. */
  int poster(Chance turn) {
    double rest = turn.coin() * demand;
    int first = 0;
    int poster = 0;
    for (MemberType type : types) {
      if (rest >= 0 && type.postingRate() > 0) {
        poster = first + (int) Math.min(type.members() - 1, rest / type.postingRate());
      }
      rest -= type.members() * type.postingRate();
      first += type.members();
    }
    return poster;
  }

  void add(DecidedPost post) {
    Counts[] batch = batches[(int) ((post.row() - 1) * batches.length / rounds)];
    for (Counts counts : batch) {
      counts.rounds++;
    }
    if (post.outcome() == Outcome.PUBLISHED || post.outcome() == Outcome.PUBLISHED_UNCHECKED) {
      Counts author = batch[requireNonNull(typeOf.get(post.author()))];
      boolean bad = post.text().equals(GeneratedPosts.text(post.row(), true));
      author.bad += bad ? 1 : 0;
      author.good += bad ? 0 : 1;
    }
    if (post.monitor() != null) {
      batch[requireNonNull(typeOf.get(post.monitor()))].verdicts++;
    }
  }

  List<TypeUtility> utilities() {
    List<List<TypeTally>> samples = new ArrayList<>();
    for (Counts[] batch : batches) {
      List<TypeTally> sample = new ArrayList<>();
      for (Counts counts : batch) {
        double time = counts.rounds / demand * types.get(sample.size()).members();
        sample.add(new TypeTally(time, counts.good, counts.bad, counts.verdicts));
      }
      samples.add(sample);
    }
    return TypeUtility.over(settings, types, samples);
  }
}
