package org.scripwatch.norms;

import com.google.common.collect.ObjectArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedSet;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.scripwatch.conversation.Message;
import org.scripwatch.conversation.Ruling;
import org.scripwatch.conversation.Ruling.Status;

/** The norms' language as its manual states it. It rescans all messages for every question. */
record NaiveChecker(List<Message> all, List<Integer> conversations, long now) {
  /** What each {@code where} means, given the prices of this and that. */
  static final Map<String, BiPredicate<Double, Double>> WHERE =
      new TreeMap<>(
          Map.of(
              "that.price < this.price",
                  (own, other) -> own != null && other != null && other < own,
              "that.price * 2 >= 4", (own, other) -> other != null && other >= 2,
              "!has(this.price)", (own, other) -> own == null));

  /** A pattern. Its role is that of the names that start with ann. */
  record Fit(
      List<String> acts,
      boolean role,
      boolean toRole,
      String from,
      String to,
      boolean same,
      String where) {
    String yaml(Object... more) {
      List<Object> keys =
          new ArrayList<>(
              Arrays.asList(
                  "act",
                  acts.isEmpty() ? null : acts,
                  "role",
                  role ? "annas" : null,
                  "to-role",
                  toRole ? "annas" : null,
                  "from",
                  from,
                  "to",
                  to,
                  "same",
                  same ? "[price]" : null,
                  "where",
                  where == null ? null : "'" + where + "'"));
      keys.addAll(Arrays.asList(more));
      return mapping(keys.toArray());
    }

    boolean fits(Message own, String receiver, Message other) {
      Map<String, String> party = Map.of("sender", own.sender(), "receiver", receiver);
      return (acts.isEmpty() || acts.contains(other.act().toLowerCase(Locale.ROOT)))
          && (!role || other.sender().startsWith("ann"))
          && (!toRole || other.receivers().stream().anyMatch(name -> name.startsWith("ann")))
          && (from == null || other.sender().equals(party.get(from)))
          && (to == null || other.receivers().contains(party.get(to)))
          && (!same || (price(own) != null && price(own).equals(price(other))))
          && (where == null || WHERE.get(where).test(price(own), price(other)));
    }
  }

  /**
   * An {@code earlier}, a {@code previous}, a {@code total} or a {@code broke}. Its number is the
   * {@code at-least} or the {@code over}.
   */
  record Look(
      String key,
      Fit fit,
      Fit since,
      boolean any,
      Integer within,
      int number,
      String norm,
      String who) {
    String yaml() {
      Object[] far = {
        "within",
        millis(within),
        "since",
        since == null ? null : since.yaml(),
        "conversation",
        any ? "any" : null
      };
      return mapping(
          key,
          switch (key) {
            case "earlier" ->
                fit.yaml(ObjectArrays.concat(far, new Object[] {"at-least", number}, Object.class));
            case "total" ->
                fit.yaml(
                    ObjectArrays.concat(
                        far, new Object[] {"of", "price", "over", number}, Object.class));
            case "previous" -> fit.yaml();
            default ->
                mapping("norm", norm, "who", who, "at-least", number, "within", millis(within));
          });
    }
  }

  /** An {@code expect}, with what stands beside it. */
  record Owed(
      Fit expect,
      Fit until,
      Fit before,
      boolean any,
      Integer within,
      boolean due,
      String breachOf) {}

  /** A norm, which has a look or else is an obligation. */
  record Twin(String id, String verb, Fit when, Look look, Owed owed) {
    String yaml() {
      String opening =
          when == null ? mapping("breach-of", owed.breachOf) : mapping("message", when.yaml());
      return look != null
          ? mapping("id", id, "when", opening, verb, look.yaml())
          : mapping(
              "id",
              id,
              "when",
              opening,
              verb,
              owed.expect.yaml(
                  "within",
                  millis(owed.within),
                  "due",
                  owed.due ? "price" : null,
                  "conversation",
                  owed.any ? "any" : null),
              "until",
              owed.until.yaml(),
              "before",
              owed.before == null ? null : owed.before.yaml());
    }

    boolean mentionsReceiver() {
      return yaml().contains("receiver") || (when != null && when.toRole);
    }
  }

  private record Found(Ruling ruling, String culprit, long time) {}

  /** A norm may name only those before it. */
  List<Ruling> check(List<Twin> norms) {
    List<Found> found = new ArrayList<>();
    for (int i = 0; i < all.size(); i++) {
      for (Twin norm : norms) {
        found.addAll(norm.look == null ? obligations(norm, i, found) : condition(norm, i, found));
      }
    }
    return found.stream().map(Found::ruling).toList();
  }

  private List<String> appliesFor(Twin norm, int i) {
    return (norm.mentionsReceiver() ? all.get(i).receivers() : List.of(""))
        .stream()
            .filter(
                receiver ->
                    norm.when == null
                        || (norm.when.fits(all.get(i), receiver, all.get(i))
                            && (!norm.when.toRole || receiver.startsWith("ann"))))
            .toList();
  }

  private List<Found> condition(Twin norm, int i, List<Found> past) {
    List<Found> kept = List.of();
    for (String receiver : appliesFor(norm, i)) {
      SortedSet<Integer> witnesses = new TreeSet<>();
      boolean holds =
          norm.look.key.equals("broke")
              ? broke(norm.look, i, receiver, past, witnesses)
              : holds(norm.look, i, receiver, witnesses);
      if (holds == norm.verb.equals("forbid")) {
        return List.of(
            new Found(
                ruling(norm, i, receiver, Status.VIOLATED, List.copyOf(witnesses)),
                all.get(i).sender(),
                time(i)));
      }
      kept = List.of(new Found(ruling(norm, i, "", Status.KEPT, List.of()), "", 0));
    }
    return kept;
  }

  private boolean holds(Look look, int i, String receiver, SortedSet<Integer> witnesses) {
    List<Integer> fit = new ArrayList<>();
    Integer start = null;
    for (int j = i - 1;
        j >= 0 && start == null && (look.within == null || time(i) - time(j) <= look.within);
        j--) {
      if (!look.any && !conversations.get(j).equals(conversations.get(i))) {
        continue;
      } else if (look.key.equals("previous")) {
        witnesses.add(j);
        return look.fit.fits(all.get(i), receiver, all.get(j));
      } else if (look.fit.fits(all.get(i), receiver, all.get(j))) {
        fit.add(j);
      }
      start = look.since != null && look.since.fits(all.get(i), receiver, all.get(j)) ? j : null;
    }
    if (look.key.equals("total")) {
      witnesses.addAll(fit);
      return Stream.concat(fit.stream(), Stream.of(i))
              .map(j -> price(all.get(j)))
              .filter(Objects::nonNull)
              .mapToDouble(price -> price)
              .sum()
          > look.number;
    }
    witnesses.addAll(
        fit.size() >= look.number
            ? fit.subList(0, look.number)
            : Stream.ofNullable(start).toList());
    return fit.size() >= look.number;
  }

  private boolean broke(
      Look look, int i, String receiver, List<Found> past, SortedSet<Integer> witnesses) {
    List<Found> counted =
        past.stream()
            .filter(
                one ->
                    one.ruling.norm().equals(look.norm)
                        && one.culprit.equals(
                            look.who.equals("sender") ? all.get(i).sender() : receiver))
            .filter(one -> look.within == null || time(i) - one.time <= look.within)
            .filter(
                one ->
                    one.ruling.status() == Status.BREACHED
                        ? one.time < time(i)
                        : one.ruling.message() < i
                            && one.equals(firstViolation(one.ruling.message(), past)))
            .sorted(Comparator.comparingLong(Found::time))
            .toList();
    if (counted.size() >= look.number) {
      counted
          .subList(counted.size() - look.number, counted.size())
          .forEach(one -> witnesses.add(one.ruling.message()));
    }
    return counted.size() >= look.number;
  }

  private static Found firstViolation(int message, List<Found> past) {
    return past.stream()
        .filter(one -> one.ruling.message() == message && one.ruling.status() == Status.VIOLATED)
        .findFirst()
        .orElse(null);
  }

  private List<Found> obligations(Twin norm, int i, List<Found> past) {
    if (norm.when != null) {
      return appliesFor(norm, i).stream()
          .map(receiver -> obligation(norm, i, receiver, time(i)))
          .toList();
    }
    return past.stream()
        .filter(
            one ->
                one.ruling.message() == i
                    && one.ruling.norm().equals(norm.owed.breachOf)
                    && one.ruling.status() == Status.BREACHED
                    && now > one.time)
        .flatMap(
            one ->
                one.ruling.receiver().map(List::of).orElse(appliesFor(norm, i)).stream()
                    .map(receiver -> obligation(norm, i, receiver, one.time)))
        .toList();
  }

  private Found obligation(Twin norm, int i, String receiver, long start) {
    Owed owed = norm.owed;
    Message own = all.get(i);
    long deadline =
        start
            + Math.min(
                owed.within == null ? Integer.MAX_VALUE : owed.within,
                owed.due && price(own) != null ? price(own).longValue() : Long.MAX_VALUE);
    Status status = now > deadline ? Status.BREACHED : Status.PENDING;
    List<Integer> witnesses = List.of();
    for (int j = i + 1; j < all.size() && time(j) <= deadline && witnesses.isEmpty(); j++) {
      Message other = all.get(j);
      if ((owed.any || conversations.get(j).equals(conversations.get(i)))
          && (norm.when != null || time(j) > start)) {
        Status end =
            owed.expect.fits(own, receiver, other)
                ? Status.FULFILLED
                : owed.until.fits(own, receiver, other)
                    ? Status.RELEASED
                    : owed.before != null && owed.before.fits(own, receiver, other)
                        ? Status.BREACHED
                        : null;
        status = end == null ? status : end;
        witnesses = end == null ? List.of() : List.of(j);
      }
    }
    return new Found(
        ruling(norm, i, receiver, status, witnesses),
        "sender".equals(owed.expect.from) ? own.sender() : receiver,
        deadline);
  }

  private static Ruling ruling(
      Twin norm, int i, String receiver, Status status, List<Integer> witnesses) {
    return new Ruling(
        i, norm.id, Optional.of(receiver).filter(name -> !name.isEmpty()), status, witnesses);
  }

  private long time(int index) {
    return all.get(index).time().toEpochMilli();
  }

  private static Double price(Message message) {
    return message.fields().containsKey("price")
        ? Double.valueOf(message.fields().get("price"))
        : null;
  }

  private static String millis(Integer within) {
    return within == null ? null : within + "ms";
  }

  private static String mapping(Object... keysAndValues) {
    StringJoiner keys = new StringJoiner(", ", "{", "}");
    for (int i = 0; i < keysAndValues.length; i += 2) {
      if (keysAndValues[i + 1] != null) {
        keys.add(keysAndValues[i] + ": " + keysAndValues[i + 1]);
      }
    }
    return keys.toString();
  }
}
