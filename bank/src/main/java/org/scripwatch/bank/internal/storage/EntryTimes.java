package org.scripwatch.bank.internal.storage;

import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.function.LongSupplier;

/**
 * When a banker stored its entries, by its own clock. No hash covers that. A ledger before format 3
 * has no place for it, so there it lasts only until the banker stops.
 */
public final class EntryTimes {
  /** The time of an entry that nobody saw come. */
  public static final long UNKNOWN = 0;

  /** Each time holds from its position until the next. */
  static final String TABLE =
      "CREATE TABLE times (position INTEGER PRIMARY KEY, time INTEGER NOT NULL) STRICT";

  private static final long PRECISION_MILLIS = 100;
  private static final int MOST_IN_MEMORY = 20_000;

  private final Database database;
  private final boolean isStored;
  private final NavigableMap<Long, Long> inMemory = new TreeMap<>();
  private LongSupplier clock = () -> UNKNOWN;
  private long last = -1;

  EntryTimes(Database database, int format) {
    this.database = database;
    isStored = format > 2;
  }

  /** A time that may be {@link #UNKNOWN}. */
  public static OptionalLong known(long time) {
    return time == UNKNOWN ? OptionalLong.empty() : OptionalLong.of(time);
  }

  /** Takes the time of day in epoch milliseconds, which is unknown while the banker catches up. */
  public void setClock(LongSupplier timeOfDay) {
    clock = timeOfDay;
  }

  /** The time of the entry at a position, or {@link #UNKNOWN}. */
  public long at(long position) {
    if (!isStored) {
      Map.Entry<Long, Long> note = inMemory.floorEntry(position);
      return note == null ? UNKNOWN : note.getValue();
    }
    return database
        .select(
            "SELECT time FROM times WHERE position <= ? ORDER BY position DESC LIMIT 1",
            row -> row.getLong(1),
            position)
        .stream()
        .findFirst()
        .orElse(UNKNOWN);
  }

  /** The entries from this position on are being stored now. */
  void note(long position) {
    long now = clock.getAsLong();
    if (last >= 0 && Math.abs(now - last) < PRECISION_MILLIS) {
      return;
    }
    last = now;
    if (isStored) {
      database.update("INSERT INTO times VALUES (?, ?)", position, now);
    } else {
      inMemory.put(position, now);
      if (inMemory.size() > MOST_IN_MEMORY) {
        inMemory.pollFirstEntry();
      }
    }
  }
}
