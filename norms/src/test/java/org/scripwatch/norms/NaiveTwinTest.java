package org.scripwatch.norms;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import org.scripwatch.conversation.Message;
import org.scripwatch.conversation.Ruling;
import org.scripwatch.conversation.Ruling.Status;

/** Holds the indexed checker to one that rescans the conversation for every question. */
class NaiveTwinTest {
  private static final List<String> ACTS = List.of("cfp", "propose", "inform");
  private static final List<String> NAMES = List.of("ann", "anna", "bo");

  /** What each {@code where} means, given the prices of this and that. */
  private static final Map<String, BiPredicate<Double, Double>> WHERE =
      new TreeMap<>(
          Map.of(
              "that.price < this.price",
                  (own, other) -> own != null && other != null && other < own,
              "that.price * 2 >= 4", (own, other) -> other != null && other >= 2,
              "!has(this.price)", (own, other) -> own == null));

  private record Fit(
      List<String> acts,
      boolean role,
      String from,
      String to,
      boolean same,
      String where,
      Integer within,
      int atLeast) {
    String yaml() {
      StringJoiner keys = new StringJoiner(", ", "{", "}");
      BiConsumer<String, Object> add =
          (key, value) ->
              Optional.ofNullable(value).ifPresent(given -> keys.add(key + ": " + given));
      add.accept("act", acts.isEmpty() ? null : acts);
      add.accept("role", role ? "annas" : null);
      add.accept("from", from);
      add.accept("to", to);
      add.accept("same", same ? "[price]" : null);
      add.accept("where", where == null ? null : "'" + where + "'");
      add.accept("within", within == null ? null : within + "ms");
      add.accept("at-least", atLeast > 1 ? atLeast : null);
      return keys.toString();
    }

    boolean fits(Message own, String receiver, Message other) {
      Map<String, String> party = Map.of("sender", own.sender(), "receiver", receiver);
      return (acts.isEmpty() || acts.contains(other.act().toLowerCase(Locale.ROOT)))
          && (!role || other.sender().startsWith("ann"))
          && (from == null || other.sender().equals(party.get(from)))
          && (to == null || other.receivers().contains(party.get(to)))
          && (!same || (price(own) != null && price(own).equals(price(other))))
          && (where == null || WHERE.get(where).test(price(own), price(other)))
          && (within == null || Math.abs(time(own) - time(other)) <= within);
    }

    boolean mentionsReceiver() {
      return "receiver".equals(from) || "receiver".equals(to);
    }
  }

  private record Twin(String verb, Fit when, Fit main, Fit until) {
    String yaml() {
      String rest =
          verb.equals("expect")
              ? main.yaml() + ", until: " + until.yaml()
              : "{earlier: " + main.yaml() + "}";
      return "version: 2\nroles: {annas: ['ann*']}\nnorms: [{id: n, when: {message: %s}, %s: %s}]"
          .formatted(when.yaml(), verb, rest);
    }

    List<Ruling> check(List<Message> all, long now) {
      boolean each =
          when.mentionsReceiver()
              || main.mentionsReceiver()
              || (verb.equals("expect") && until.mentionsReceiver());
      List<Ruling> rulings = new ArrayList<>();
      for (int i = 0; i < all.size(); i++) {
        List<Ruling> own = new ArrayList<>();
        for (String receiver : each ? all.get(i).receivers() : List.of("")) {
          if (when.fits(all.get(i), receiver, all.get(i))) {
            own.add(
                verb.equals("expect")
                    ? obligation(all, i, receiver, now)
                    : condition(all, i, receiver));
          }
        }
        if (!verb.equals("expect")) {
          own.sort(Comparator.comparing(ruling -> ruling.status() == Status.KEPT));
          own = own.stream().limit(1).toList();
        }
        rulings.addAll(own);
      }
      return rulings;
    }

    private Ruling condition(List<Message> all, int i, String receiver) {
      List<Integer> fit =
          IntStream.range(0, i)
              .filter(j -> main.fits(all.get(i), receiver, all.get(j)))
              .boxed()
              .toList();
      boolean holds = fit.size() >= main.atLeast();
      return holds == verb.equals("forbid")
          ? ruling(
              i,
              receiver,
              Status.VIOLATED,
              holds ? fit.subList(fit.size() - main.atLeast(), fit.size()) : List.of())
          : ruling(i, "", Status.KEPT, List.of());
    }

    private Ruling obligation(List<Message> all, int i, String receiver, long now) {
      long deadline = main.within() == null ? Long.MAX_VALUE : time(all.get(i)) + main.within();
      for (int j = i + 1; j < all.size() && time(all.get(j)) <= deadline; j++) {
        if (main.fits(all.get(i), receiver, all.get(j))) {
          return ruling(i, receiver, Status.FULFILLED, List.of(j));
        } else if (until.fits(all.get(i), receiver, all.get(j))) {
          return ruling(i, receiver, Status.RELEASED, List.of(j));
        }
      }
      return ruling(i, receiver, now > deadline ? Status.BREACHED : Status.PENDING, List.of());
    }

    private static Ruling ruling(int i, String receiver, Status status, List<Integer> witnesses) {
      return new Ruling(
          i, "n", Optional.of(receiver).filter(name -> !name.isEmpty()), status, witnesses);
    }
  }

  @Property(tries = 1500, seed = "1")
  void theIndexGivesWhatRescanningGives(@ForAll Random random) {
    String verb = pick(random, "forbid", "require", "expect");
    boolean expects = verb.equals("expect");
    Twin twin =
        new Twin(
            verb,
            fit(random, true, null, 1),
            fit(random, false, pick(random, null, 1, 3, 6), expects ? 1 : 1 + random.nextInt(3)),
            fit(random, true, null, 1));
    List<Message> conversation = conversation(random);
    long now = time(conversation.get(conversation.size() - 1));
    Norms stored = Norms.parse(Norms.parse(twin.yaml(), "n").definition(), "its definition");

    List<Ruling> found = stored.check(conversation, Instant.ofEpochMilli(now));

    assertThat(found).as(twin.yaml()).isEqualTo(twin.check(conversation, now));
    found.forEach(ruling -> Statistics.collect(ruling.status()));
    Statistics.coverage(
        seen ->
            Stream.of(Status.values())
                .forEach(status -> seen.check(status).count(count -> count >= 50)));
  }

  private static Fit fit(Random random, boolean namesActs, Integer within, int atLeast) {
    String where =
        random.nextInt(4) == 0 ? pick(random, WHERE.keySet().toArray(String[]::new)) : null;
    return new Fit(
        ACTS.stream()
            .filter(act -> random.nextBoolean() || (namesActs && act.equals("cfp")))
            .toList(),
        random.nextInt(5) == 0,
        pick(random, null, null, "sender", "receiver"),
        pick(random, null, null, null, "sender", "receiver"),
        random.nextInt(4) == 0,
        where,
        within,
        atLeast);
  }

  private static List<Message> conversation(Random random) {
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

  private static Double price(Message message) {
    return message.fields().containsKey("price")
        ? Double.valueOf(message.fields().get("price"))
        : null;
  }

  private static long time(Message message) {
    return message.time().toEpochMilli();
  }
}
