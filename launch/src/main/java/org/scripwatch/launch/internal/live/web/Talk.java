package org.scripwatch.launch.internal.live.web;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.scripwatch.bank.internal.replica.overview.Envelope;
import org.scripwatch.bank.internal.replica.overview.SettledPost;
import org.scripwatch.input.internal.Words;
import org.scripwatch.scrip.Outcome;

/**
 * A conversation, as far as the feed shows it.
 *
 * @param acts those of its last messages, the earliest first
 * @param time that of its last message
 */
record Talk(String id, List<String> parties, List<Act> acts, boolean cut, String time) {
  private static final int MOST_CONVERSATIONS = 10;
  private static final int MOST_ACTS = 12;

  record Act(String act, String sender, String word, boolean mishap) {}

  /** The latest conversations first. */
  static List<Talk> in(List<SettledPost> feed) {
    Map<String, List<SettledPost>> byId = new LinkedHashMap<>();
    for (SettledPost post : feed) {
      Envelope message = post.message();
      if (message != null) {
        byId.computeIfAbsent(message.conversation(), id -> new ArrayList<>()).add(post);
      }
    }
    return byId.entrySet().stream()
        .limit(MOST_CONVERSATIONS)
        .map(one -> of(one.getKey(), one.getValue()))
        .toList();
  }

  private static Talk of(String id, List<SettledPost> latestFirst) {
    Set<String> parties = new LinkedHashSet<>();
    List<Act> acts = new ArrayList<>();
    for (SettledPost post :
        latestFirst.stream()
            .limit(MOST_ACTS)
            .sorted(Comparator.comparingLong(SettledPost::post))
            .toList()) {
      Envelope message = requireNonNull(post.message());
      parties.add(post.poster());
      parties.addAll(message.to());
      acts.add(
          new Act(
              message.act(),
              post.poster(),
              Words.of(post.outcome()),
              post.outcome() != Outcome.PUBLISHED));
    }
    return new Talk(
        id,
        List.copyOf(parties),
        acts,
        latestFirst.size() > MOST_ACTS,
        Phrases.time(latestFirst.get(0).time()));
  }
}
