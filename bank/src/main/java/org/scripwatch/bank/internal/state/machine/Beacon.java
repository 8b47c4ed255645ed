package org.scripwatch.bank.internal.state.machine;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.state.certificate.Council;
import org.scripwatch.bank.internal.state.protocol.Command.Commit;
import org.scripwatch.bank.internal.state.protocol.Command.Reveal;
import org.scripwatch.bank.internal.state.protocol.Hash;
import org.scripwatch.bank.internal.state.protocol.Line;
import org.scripwatch.scrip.internal.rules.StateReader;
import org.scripwatch.scrip.internal.rules.StateWriter;

/**
 * The bankers' shared randomness: the paper's leader election (section 2.4), by commit and reveal.
 * Each banker is bound to its share before a draw opens, and the shares together make the seed.
 *
 * <p>The last to reveal can still veto a draw by keeping silent. So it then sits out twice as many
 * draws each time, and of n draws it can veto only about log n. When too few are left to draw, an
 * <em>amnesty</em> lets all commit again. It lasts until a quorum has, so that the liars' next
 * vetoes leave enough honest bankers, and only an honest banker's lapse can bring another amnesty.
 */
public final class Beacon {
  private static final long FIRST_BAN = 64;
  private static final int MOST_DOUBLINGS = 30;

  /**
   * A draw that waits for shares.
   *
   * @param block the block that opened it, which must be certified before anybody reveals
   */
  public record OpenDraw(long draw, long block) {}

  /** A seat's shares, numbered from 1. With no commitment, the seat is left out. */
  private static final class Chain {
    long link = 1;
    @Nullable Hash commitment;
    int lapses;
    long bannedUntil;
  }

  private final SortedMap<Integer, Chain> chains = new TreeMap<>();
  private final SortedMap<Integer, Hash> shares = new TreeMap<>();

  /**
   * In format 1 an amnesty ends as soon as a draw is possible, so that each veto brings another.
   */
  private final boolean briefAmnesty;

  private BitSet awaited = new BitSet();
  private boolean amnesty;
  private boolean wanted;
  private long draw;
  private long openedIn;

  Beacon(Council council, int format) {
    briefAmnesty = format == 1;
    reseat(council);
  }

  /** The draw that waits for shares, if one does. */
  public Optional<OpenDraw> openDraw() {
    return awaited.isEmpty() ? Optional.empty() : Optional.of(new OpenDraw(draw, openedIn));
  }

  /** Whether something waits for a seed: from its draw's opening, and through any redraws. */
  public boolean isWanted() {
    return wanted;
  }

  /** Whether these seats are all that the open draw still waits for. */
  public boolean awaitsOnly(Set<Integer> seats) {
    return !awaited.isEmpty() && awaited.stream().allMatch(seats::contains);
  }

  /** The number of the share that the open draw still needs from a seat. */
  public OptionalLong shareAwaited(int seat) {
    return awaited.get(seat) ? OptionalLong.of(chain(seat).link) : OptionalLong.empty();
  }

  /** The number of the share to which a seat that was left out may now commit. */
  public OptionalLong commitmentAllowed(int seat) {
    Chain chain = chains.get(seat);
    return chain != null && chain.commitment == null && (draw >= chain.bannedUntil || isAmnesty())
        ? OptionalLong.of(chain.link)
        : OptionalLong.empty();
  }

  /** Whether this is the share that the open draw needs from a seat. */
  public boolean accepts(int seat, Reveal reveal) {
    return awaited.get(seat)
        && reveal.draw() == draw
        && Objects.equals(Hash.of(reveal.share().bytes()), chain(seat).commitment);
  }

  /** A new seat contributes from the next draw on. */
  void reseat(Council council) {
    for (int seat : List.copyOf(chains.keySet())) {
      if (!council.seats().containsKey(seat)) {
        bar(seat);
        chains.remove(seat);
      }
    }
    for (var seat : council.seats().entrySet()) {
      Chain chain = new Chain();
      chain.commitment = seat.getValue().commitment();
      chains.putIfAbsent(seat.getKey(), chain);
    }
  }

  void want() {
    wanted = true;
  }

  /** Ends a block: a draw that is wanted opens, if enough seats can contribute. */
  void openIfWanted(long block) {
    amnesty = isAmnesty();
    if (wanted && awaited.isEmpty() && !amnesty) {
      draw++;
      openedIn = block;
      shares.clear();
      chains.forEach((seat, chain) -> awaited.set(seat, chain.commitment != null));
    }
  }

  boolean reveal(int seat, Reveal reveal) {
    if (!accepts(seat, reveal)) {
      return false;
    }
    awaited.clear(seat);
    shares.put(seat, reveal.share());
    chain(seat).link++;
    chain(seat).commitment = reveal.nextCommitment();
    wanted = !awaited.isEmpty();
    return true;
  }

  boolean commit(int seat, Commit commit) {
    if (!commitmentAllowed(seat).equals(OptionalLong.of(commit.link()))) {
      return false;
    }
    chain(seat).commitment = commit.commitment();
    return true;
  }

  /** Gives up the open draw, and leaves out whoever kept it waiting. */
  void redraw() {
    awaited.stream().mapToObj(this::chain).forEach(this::leaveOut);
    awaited.clear();
  }

  /** Leaves a seat out for good. A draw that waited for it is drawn again. */
  void bar(int seat) {
    chain(seat).commitment = null;
    if (awaited.get(seat)) {
      // Whoever had not revealed yet may have sent its share already, so that share is spent.
      awaited.clear(seat);
      awaited.stream().mapToObj(this::chain).forEach(this::spend);
      awaited.clear();
    }
  }

  /** Not the bare hash of the shares: for a lone banker, that is its public commitment. */
  long seed() {
    List<Object> fields = new ArrayList<>(List.of("draw", draw));
    fields.addAll(shares.values());
    return Hash.of(Line.of(fields.toArray())).asLong();
  }

  private void leaveOut(Chain chain) {
    spend(chain);
    chain.bannedUntil = draw + (FIRST_BAN << Math.min(chain.lapses++, MOST_DOUBLINGS));
  }

  /** A share that came too late may be known, so the next commitment is to another. */
  private void spend(Chain chain) {
    chain.commitment = null;
    chain.link++;
  }

  /** A draw needs more than a third: they include an honest banker, whose share nobody knows. */
  private boolean isAmnesty() {
    long committed = chains.values().stream().filter(chain -> chain.commitment != null).count();
    int thirds = amnesty && !briefAmnesty ? 2 : 1;
    return 3 * committed <= (long) thirds * chains.size();
  }

  private Chain chain(int seat) {
    return Objects.requireNonNull(chains.get(seat));
  }

  void writeTo(StateWriter out) {
    out.flag(wanted).number(draw).number(openedIn).bits(awaited);
    if (!briefAmnesty) {
      out.flag(amnesty);
    }
    out.each(shares.entrySet(), s -> out.number(s.getKey()).bytes(s.getValue().bytes()));
    out.each(
        chains.entrySet(),
        seat -> {
          Chain chain = seat.getValue();
          out.number(seat.getKey()).number(chain.link).number(chain.lapses);
          out.number(chain.bannedUntil);
          out.bytes(chain.commitment == null ? new byte[0] : chain.commitment.bytes());
        });
  }

  void readFrom(StateReader in) {
    wanted = in.flag();
    draw = in.number();
    openedIn = in.number();
    awaited = in.bits();
    amnesty = !briefAmnesty && in.flag();
    in.each(() -> shares.put(in.count(), Hash.wrap(in.bytes())));
    chains.clear();
    in.each(
        () -> {
          Chain chain = new Chain();
          chains.put(in.count(), chain);
          chain.link = in.number();
          chain.lapses = in.count();
          chain.bannedUntil = in.number();
          byte[] commitment = in.bytes();
          chain.commitment = commitment.length == 0 ? null : Hash.wrap(commitment);
        });
  }
}
