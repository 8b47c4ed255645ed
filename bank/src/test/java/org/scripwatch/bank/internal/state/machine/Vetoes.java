package org.scripwatch.bank.internal.state.machine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.TreeMap;
import java.util.function.LongFunction;
import org.scripwatch.bank.internal.state.certificate.Council;
import org.scripwatch.bank.internal.state.certificate.Founding;
import org.scripwatch.bank.internal.state.keys.PublicKey;
import org.scripwatch.bank.internal.state.keys.SeededSecret;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Hash;
import org.scripwatch.scrip.internal.rules.StateReader;
import org.scripwatch.scrip.internal.rules.StateWriter;

/**
 * Rolls a die with four bankers' draws. The last banker sees the others' shares first, and keeps
 * silent whenever the roll would be low.
 */
public final class Vetoes implements LongFunction<Double> {
  private static final int FACES = 8;

  private static final int DRAWS = 300_000;
  private static final int VETOER = 3;

  /** Pearson's statistic of the rolls against a fair die. */
  @Override
  public Double apply(long seed) {
    TreeMap<Integer, Founding.Seat> seats = new TreeMap<>();
    PublicKey key = SeededSecret.of(seed).banker("any").publicKey();
    for (int seat = 0; seat <= VETOER; seat++) {
      seats.put(seat, new Founding.Seat("banker-" + seat, key, commitment(seed, seat, 1)));
    }
    Council council = new Council(Hash.ZERO, 0, seats);
    Beacon beacon = new Beacon(council, Founding.LATEST_FORMAT);
    long[] rolls = new long[FACES];
    int vetoes = 0;
    for (int block = 1; block - vetoes <= DRAWS; block++) {
      beacon
          .commitmentAllowed(VETOER)
          .ifPresent(
              link ->
                  beacon.commit(VETOER, new Command.Commit(link, commitment(seed, VETOER, link))));
      beacon.want();
      beacon.openIfWanted(block);
      for (int seat = 0; seat < VETOER; seat++) {
        reveal(beacon, seed, seat);
      }
      if (beacon.shareAwaited(VETOER).isPresent() && foresee(beacon, council, seed) < FACES / 2) {
        beacon.redraw();
        vetoes++;
      } else {
        reveal(beacon, seed, VETOER);
        rolls[Math.floorMod(beacon.seed(), FACES)]++;
      }
    }
    double fair = (double) DRAWS / FACES;
    assertThat(vetoes).isPositive();
    return Arrays.stream(rolls).mapToDouble(n -> (n - fair) * (n - fair) / fair).sum();
  }

  private static int foresee(Beacon beacon, Council council, long seed) {
    StateWriter out = new StateWriter();
    beacon.writeTo(out);
    Beacon copy = new Beacon(council, Founding.LATEST_FORMAT);
    copy.readFrom(new StateReader(out.toBytes()));
    reveal(copy, seed, VETOER);
    return Math.floorMod(copy.seed(), FACES);
  }

  private static void reveal(Beacon beacon, long seed, int seat) {
    beacon
        .shareAwaited(seat)
        .ifPresent(
            link ->
                beacon.reveal(
                    seat,
                    new Command.Reveal(
                        beacon.openDraw().orElseThrow().draw(),
                        share(seed, seat, link),
                        commitment(seed, seat, link + 1))));
  }

  private static Hash share(long seed, int seat, long link) {
    return Hash.of(seed + " " + seat + " " + link);
  }

  private static Hash commitment(long seed, int seat, long link) {
    return Hash.of(share(seed, seat, link).bytes());
  }
}
