package org.scripwatch.norms;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import org.scripwatch.conversation.Message;
import org.scripwatch.conversation.Ruling;
import org.scripwatch.conversation.Ruling.Status;
import org.scripwatch.norms.NaiveChecker.Fit;
import org.scripwatch.norms.NaiveChecker.Look;
import org.scripwatch.norms.NaiveChecker.Owed;
import org.scripwatch.norms.NaiveChecker.Twin;
import org.scripwatch.norms.internal.Rules;
import org.scripwatch.norms.internal.message.Remarks;
import org.scripwatch.norms.internal.message.Transcript;

/** Holds the indexed checker to the {@link NaiveChecker}. */
class NaiveTwinTest {
  private static final List<String> ACTS = List.of("cfp", "propose", "inform");
  private static final List<String> NAMES = List.of("ann", "anna", "bo");

  @Property(tries = 1500, seed = "1")
  void theIndexGivesWhatRescanningGives(@ForAll Random random) {
    Twin norm =
        random.nextInt(3) == 0
            ? new Twin(
                "n",
                "expect",
                fit(random, true, false),
                null,
                new Owed(
                    fit(random, false, false),
                    fit(random, true, false),
                    null,
                    false,
                    within(random),
                    false,
                    null))
            : new Twin(
                "n",
                pick(random, "forbid", "require"),
                fit(random, true, false),
                new Look(
                    "earlier",
                    fit(random, false, false),
                    null,
                    false,
                    within(random),
                    1 + random.nextInt(3),
                    null,
                    null),
                null);

    compare(2, List.of(norm), random).forEach(ruling -> Statistics.collect(ruling.status()));

    Statistics.coverage(
        seen ->
            Stream.of(Status.values())
                .forEach(status -> seen.check(status).count(count -> count >= 50)));
  }

  @Property(tries = 2000, seed = "1")
  void soItDoesWithTheKeysOfVersion3(@ForAll Random random) {
    String debtor = pick(random, "sender", "receiver");
    Fit answer =
        new Fit(List.of("inform"), false, false, debtor, null, random.nextInt(4) == 0, null);
    List<Twin> norms =
        List.of(
            looking(random, "earlier"),
            looking(random, "total"),
            looking(random, "previous"),
            new Twin(
                "owed",
                "expect",
                fit(random, random.nextBoolean(), true),
                null,
                owed(random, answer, null)),
            new Twin("repair", "expect", null, null, owed(random, answer, "owed")),
            new Twin(
                "broke",
                pick(random, "forbid", "require"),
                fit(random, false, true),
                new Look(
                    "broke",
                    null,
                    null,
                    false,
                    within(random),
                    1 + random.nextInt(2),
                    pick(random, "earlier", "total", "owed", "repair"),
                    pick(random, "sender", "receiver")),
                null));

    compare(3, norms, random)
        .forEach(ruling -> Statistics.collect(ruling.norm() + " " + ruling.status()));

    Statistics.coverage(
        seen ->
            norms.forEach(
                norm ->
                    Stream.of(Status.values())
                        .filter(
                            status ->
                                (norm.look() != null)
                                    == (status == Status.KEPT || status == Status.VIOLATED))
                        .forEach(
                            status ->
                                seen.check(norm.id() + " " + status).count(count -> count >= 50))));
  }

  private static List<Ruling> compare(int version, List<Twin> norms, Random random) {
    String yaml =
        "{version: %d, roles: {annas: ['ann*']}, norms: %s}"
            .formatted(version, norms.stream().map(Twin::yaml).toList());
    List<Message> messages = messages(random);
    List<Integer> conversations = random.ints(messages.size(), 0, version - 1).boxed().toList();
    long now = messages.get(messages.size() - 1).time().toEpochMilli();
    List<Ruling> found = new ArrayList<>();

    Rules.of(Norms.parse(Norms.parse(yaml, "n").definition(), "its definition"))
        .check(
            new Transcript(messages, conversations::get, Remarks.NONE, index -> false),
            now,
            found::add);

    assertThat(found)
        .as(yaml)
        .isEqualTo(new NaiveChecker(messages, conversations, now).check(norms));
    return found;
  }

  private static Twin looking(Random random, String key) {
    boolean isFar = !key.equals("previous");
    return new Twin(
        key,
        pick(random, "forbid", "require"),
        fit(random, false, true),
        new Look(
            key,
            fit(random, false, true),
            isFar && random.nextBoolean() ? fit(random, false, true) : null,
            isFar && random.nextBoolean(),
            isFar ? within(random) : null,
            1 + random.nextInt(key.equals("total") ? 6 : 2),
            null,
            null),
        null);
  }

  private static Owed owed(Random random, Fit answer, String breachOf) {
    return new Owed(
        answer,
        fit(random, true, true),
        random.nextBoolean() ? fit(random, false, true) : null,
        random.nextBoolean(),
        pick(random, 1, 2, 5),
        breachOf == null && random.nextBoolean(),
        breachOf);
  }

  private static Integer within(Random random) {
    return pick(random, null, 1, 3, 6);
  }

  private static Fit fit(Random random, boolean namesActs, boolean mayHaveToRole) {
    String where =
        random.nextInt(4) == 0
            ? pick(random, NaiveChecker.WHERE.keySet().toArray(String[]::new))
            : null;
    return new Fit(
        ACTS.stream()
            .filter(act -> random.nextBoolean() || (namesActs && act.equals("cfp")))
            .toList(),
        random.nextInt(5) == 0,
        mayHaveToRole && random.nextInt(5) == 0,
        pick(random, null, null, "sender", "receiver"),
        pick(random, null, null, null, "sender", "receiver"),
        random.nextInt(4) == 0,
        where);
  }

  private static List<Message> messages(Random random) {
    List<Message> messages = new ArrayList<>();
    long time = -10;
    for (int left = 1 + random.nextInt(25); left > 0; left--) {
      time += random.nextInt(3);
      String price = pick(random, null, "1", "2", "2.0", "3e0");
      messages.add(
          new Message(
              pick(random, "cfp", "CFP", "propose", "inform"),
              NAMES.get(random.nextInt(3)),
              NAMES.stream().filter(name -> random.nextBoolean()).toList(),
              Instant.ofEpochMilli(time),
              "",
              price == null ? Map.of() : Map.of("price", price)));
    }
    return messages;
  }

  @SafeVarargs
  private static <T> T pick(Random random, T... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
