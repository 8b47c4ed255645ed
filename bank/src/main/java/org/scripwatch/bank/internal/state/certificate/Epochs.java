package org.scripwatch.bank.internal.state.certificate;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.CopyOnWriteArrayList;
import org.scripwatch.bank.internal.state.protocol.Hash;
import org.scripwatch.bank.internal.state.protocol.Signed;
import org.scripwatch.norms.Norms;

/** A community's councils and norms, from the founding on. Any thread may read them. */
public final class Epochs {
  private final List<Epoch> all = new CopyOnWriteArrayList<>();
  private final NavigableSet<Integer> changesOfSeats = new ConcurrentSkipListSet<>();
  private final Map<Integer, Norms> parsed = new ConcurrentHashMap<>();
  private final Map<Integer, Founding.Seat> everSeated = new ConcurrentHashMap<>();

  /** Knows the first epoch only. */
  public Epochs(Founding founding) {
    Norms norms = founding.charter().norms();
    add(new Epoch(founding.council(), founding.community(), 0, norms.definition()));
    parsed.put(0, norms);
  }

  /** Takes the next epoch, which the caller has reason to trust. */
  public void add(Epoch next) {
    everSeated.putAll(next.council().seats());
    if (all.isEmpty() || !council().seats().equals(next.council().seats())) {
      changesOfSeats.add(all.size());
    }
    all.add(next);
  }

  /** The latest council. */
  public Council council() {
    return all.get(all.size() - 1).council();
  }

  /** The epoch in which the seats last changed, as of this one; 0 if they never have. */
  public int lastChangeOfSeats(int epoch) {
    return requireNonNull(changesOfSeats.floor(epoch));
  }

  /** The epoch that began with this seat's removal, if one did. */
  public OptionalInt removalOf(int seat) {
    return changesOfSeats.stream()
        .mapToInt(Integer::intValue)
        .filter(epoch -> epoch > 0 && epoch < all.size())
        .filter(epoch -> seatsIn(epoch - 1).contains(seat) && !seatsIn(epoch).contains(seat))
        .findFirst();
  }

  /** All who have or had a seat, to verify their messages. It can certify nothing. */
  public Council everSeated() {
    return new Council(council().community(), -1, new TreeMap<>(everSeated));
  }

  private Set<Integer> seatsIn(int epoch) {
    return all.get(epoch).council().seats().keySet();
  }

  /** The council of an epoch, if that is known. */
  public Optional<Council> council(int epoch) {
    return epoch >= 0 && epoch < all.size()
        ? Optional.of(all.get(epoch).council())
        : Optional.empty();
  }

  /** Whether a quorum of its own epoch signed a certificate. */
  public boolean certify(Certificate certificate) {
    return council(certificate.checkpoint().epoch()).filter(certificate::holdsIn).isPresent();
  }

  /** Who has or had a seat, if anybody. */
  public Optional<Founding.Seat> holderOf(int seat) {
    return Optional.ofNullable(everSeated.get(seat));
  }

  /** Whether this decree started an epoch. */
  public boolean followFrom(Signed decree) {
    Hash cause = Hash.of(decree.line());
    return all.stream().anyMatch(epoch -> epoch.cause().equals(cause));
  }

  /** The norms for a post that is submitted now. */
  public Norms norms() {
    return normsFor(Long.MAX_VALUE);
  }

  /** The norms that were in force when a post was recorded, by which it is judged to the end. */
  public Norms normsFor(long post) {
    int epoch = all.size() - 1;
    while (epoch > 0 && (all.get(epoch).firstPost() > post || all.get(epoch).norms().isEmpty())) {
      epoch--;
    }
    return parsed.computeIfAbsent(
        epoch, e -> Norms.parse(all.get(e).norms(), "the norms of epoch " + e));
  }
}
