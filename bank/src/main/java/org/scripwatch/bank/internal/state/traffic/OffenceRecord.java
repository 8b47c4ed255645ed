package org.scripwatch.bank.internal.state.traffic;

import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.SetMultimap;
import com.google.common.math.LongMath;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.scripwatch.bank.internal.state.certificate.Founding;
import org.scripwatch.bank.internal.state.image.Rows;
import org.scripwatch.bank.internal.state.protocol.Hash;
import org.scripwatch.bank.internal.state.protocol.Line;
import org.scripwatch.bank.internal.state.protocol.Surroundings;
import org.scripwatch.norms.internal.message.OffenceSearch;
import org.scripwatch.norms.internal.rule.Rule;

/**
 * The violations and breaches that a {@code broke} can count. They hold no text, so an erasure
 * leaves them.
 */
final class OffenceRecord {
  static final String KIND = "offence";

  /** A live bank keeps so many, whatever its {@code memory}. */
  static final int MOST_KEPT = 40_000;

  private static final Comparator<Entry> BY_TIME =
      Comparator.comparingLong((Entry one) -> one.offence.time())
          .thenComparingLong(one -> one.number);

  private record Key(String norm, String agent, boolean isByBankersClock) {}

  /** One of them, with its place among all. */
  static final class Entry extends Rows.Stored {
    final long number;
    final Surroundings.Recorded offence;
    final boolean isByBankersClock;

    /** That of its message. */
    final Hash fingerprint;

    Entry(long number, Surroundings.Recorded offence, boolean isByBankersClock, Hash fingerprint) {
      this.fingerprint = fingerprint;
      this.number = number;
      this.offence = offence;
      this.isByBankersClock = isByBankersClock;
    }

    /** All but its number. */
    List<Object> fields() {
      return List.of(
          offence.post(),
          offence.norm(),
          offence.agent(),
          offence.time(),
          offence.isBreach(),
          isByBankersClock,
          fingerprint);
    }

    private Key key() {
      return new Key(offence.norm(), offence.agent(), isByBankersClock);
    }

    @Override
    protected Rows.Row row() {
      List<Object> values = new ArrayList<>(List.of(KIND, number));
      values.addAll(fields());
      return new Rows.Row(values, null);
    }
  }

  private final Rows rows;
  private final MessageStore store;
  private final Founding founding;
  private final SetMultimap<Hash, Entry> inherited = LinkedHashMultimap.create();
  private final NavigableMap<Long, Entry> all = new TreeMap<>();
  private final Map<Key, NavigableSet<Entry>> byKey = new HashMap<>();

  OffenceRecord(Rows rows, MessageStore store, Founding founding) {
    this.rows = rows;
    this.store = store;
    this.founding = founding;
  }

  Collection<Entry> all() {
    return all.values();
  }

  /**
   * Notes a finding, if the norms of its message or of today have a {@code broke} that names it.
   */
  void note(Task task, Rule rule) {
    KeptMessage message = task.subject();
    if (message.norms.isSanctioned(rule) || store.normsFor(Long.MAX_VALUE).isSanctioned(rule)) {
      String receiver = task instanceof Obligation due ? due.receiver : "";
      long time = task instanceof Obligation due ? due.deadline : message.time;
      rule.culprit(message.sender(), receiver)
          .ifPresent(
              agent ->
                  add(
                      new Entry(
                          store.nextOrder(),
                          new Surroundings.Recorded(
                              message.post, rule.id(), agent, time, rule.isObligation()),
                          task.source().state == Source.State.MEMBERS,
                          message.fingerprint)));
    }
  }

  /**
   * The latest that a search can count against an agent, by the subject's own kind of clock or the
   * other.
   */
  Stream<Entry> against(
      String agent, OffenceSearch search, KeptMessage subject, long cut, boolean isSameClock) {
    boolean isByBankersClock = (subject.source.state == Source.State.MEMBERS) == isSameClock;
    long until = isSameClock ? subject.time : Long.MAX_VALUE;
    long since =
        isSameClock
            ? LongMath.saturatedSubtract(subject.time, search.reachMillis())
            : Long.MIN_VALUE;
    List<Entry> found = new ArrayList<>();
    for (String norm : search.norms()) {
      NavigableSet<Entry> own =
          byKey.getOrDefault(new Key(norm, agent, isByBankersClock), new TreeSet<>(BY_TIME));
      own
          .headSet(
              new Entry(
                  Long.MAX_VALUE,
                  new Surroundings.Recorded(0, "", "", until, false),
                  false,
                  Hash.ZERO),
              true)
          .descendingSet()
          .stream()
          .takeWhile(one -> one.offence.time() >= since)
          .filter(one -> one.number <= cut)
          .filter(
              one ->
                  one.offence.post() < subject.post
                      && !(one.offence.isBreach() && one.offence.time() == until))
          .limit(search.atLeast())
          .forEach(found::add);
    }
    return found.stream();
  }

  /** Reads a row, after its kind. */
  void read(Line in) {
    take(in.number(), in);
  }

  /** Reads the fields of an entry. */
  void take(long number, Line in) {
    add(
        new Entry(
            number,
            new Surroundings.Recorded(in.number(), in.text(), in.text(), in.number(), in.flag()),
            in.flag(),
            in.hash()));
  }

  /** A message that is submitted again after a restore is judged anew, and must not count twice. */
  void dropTwinsOf(KeptMessage message) {
    if (inherited.containsKey(message.fingerprint)) {
      List.copyOf(inherited.get(message.fingerprint)).forEach(this::remove);
      store.noteDropped(false);
    }
  }

  private void remove(Entry entry) {
    all.remove(entry.number);
    inherited.remove(entry.fingerprint, entry);
    byKey.computeIfPresent(
        entry.key(), (key, own) -> own.remove(entry) && own.isEmpty() ? null : own);
    rows.remove(entry);
  }

  private void add(Entry entry) {
    if (entry.offence.post() <= founding.inheritedPosts()) {
      inherited.put(entry.fingerprint, entry);
    }
    all.put(entry.number, entry);
    byKey.computeIfAbsent(entry.key(), none -> new TreeSet<>(BY_TIME)).add(entry);
    rows.add(entry);
    if (founding.isLive() && all.size() > MOST_KEPT) {
      Entry oldest = all.firstEntry().getValue();
      remove(oldest);
      long age =
          entry.isByBankersClock == oldest.isByBankersClock
              ? entry.offence.time() - oldest.offence.time()
              : 0;
      store.noteDropped(
          store.normsFor(Long.MAX_VALUE).all().stream()
              .flatMap(rule -> rule.reach().offenceSearches().stream())
              .anyMatch(
                  search ->
                      search.norms().contains(oldest.offence.norm())
                          && age <= search.reachMillis()));
    }
  }
}
