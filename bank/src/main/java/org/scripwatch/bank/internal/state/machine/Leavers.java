package org.scripwatch.bank.internal.state.machine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.state.image.HashedText;
import org.scripwatch.bank.internal.state.keys.PublicKey;
import org.scripwatch.bank.internal.state.protocol.Line;

/**
 * The used tickets and the latest leavers, so that no old command works twice. Of earlier leavers
 * only a <em>horizon</em> remains: the highest number that any of them used.
 */
final class Leavers {
  static final int REMEMBERED = 1024;

  /** What a member takes up again if it returns with the same key. */
  record Leaver(Roster.Member member, long lastSequence, boolean suspended) {}

  private final SortedSet<Long> serials = new TreeSet<>();
  private final List<Leaver> leavers = new ArrayList<>();
  private long horizon;
  private @Nullable HashedText written;

  boolean isUsed(long serial) {
    return serials.contains(serial);
  }

  void use(long serial) {
    serials.add(serial);
    written = null;
  }

  long horizon() {
    return horizon;
  }

  Optional<Leaver> find(PublicKey key) {
    return leavers.stream().filter(leaver -> leaver.member().key().equals(key)).findFirst();
  }

  Optional<Roster.Member> lastCalled(String name) {
    return leavers.stream()
        .map(Leaver::member)
        .filter(member -> member.name().equals(name))
        .reduce((earlier, later) -> later);
  }

  void add(Leaver leaver) {
    find(leaver.member().key()).ifPresent(leavers::remove);
    leavers.add(leaver);
    if (leavers.size() > REMEMBERED) {
      // The lowest goes, so that a few clocks that run ahead do not move the horizon.
      Leaver lowest = Collections.min(leavers, Comparator.comparingLong(l -> l.member().number()));
      leavers.remove(lowest);
      horizon = Math.max(horizon, lowest.member().number());
    }
    written = null;
  }

  HashedText bulk() {
    if (written == null) {
      List<Object> fields = new ArrayList<>(List.of(horizon, serials.size()));
      fields.addAll(serials);
      for (Leaver leaver : leavers) {
        fields.addAll(leaver.member().fields());
        fields.addAll(List.of(leaver.lastSequence(), leaver.suspended()));
      }
      written = HashedText.of(Line.of(fields.toArray()));
    }
    return written;
  }

  void readFrom(HashedText bulk) {
    Line line = Line.read(bulk.text());
    horizon = line.number();
    for (int left = line.count(); left > 0; left--) {
      serials.add(line.number());
    }
    while (line.hasNext()) {
      leavers.add(new Leaver(Roster.Member.read(line), line.number(), line.flag()));
    }
    written = bulk;
  }
}
