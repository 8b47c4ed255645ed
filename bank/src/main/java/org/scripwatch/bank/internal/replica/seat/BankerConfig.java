package org.scripwatch.bank.internal.replica.seat;

import java.time.Duration;
import java.util.Optional;
import org.scripwatch.bank.internal.state.keys.Verifier;

/**
 * How a banker behaves, beyond the rules that the ledger fixes.
 *
 * @param timeOut how long a call waits; empty for ever
 * @param blocksPerSnapshot bounds what a restart replays, and what the journal holds
 * @param verifier for the commands and endorsements that reach it
 */
public record BankerConfig(
    Optional<Duration> timeOut,
    OnDisagreement onDisagreement,
    int blocksPerSnapshot,
    Optional<Live> live,
    Verifier verifier) {
  /**
   * How time passes in a live community.
   *
   * @param timeUnit between two ticks
   * @param leaveAfter how long a member may be away
   * @param deadline how long a post may wait
   * @param postsPerMinute what one key may submit
   */
  public record Live(
      Duration timeUnit, Duration leaveAfter, Duration deadline, int postsPerMinute) {}

  /** For a closed community, where time passes whenever nothing else can move. */
  public BankerConfig(
      Optional<Duration> timeOut, OnDisagreement onDisagreement, int blocksPerSnapshot) {
    this(timeOut, onDisagreement, blocksPerSnapshot, Optional.empty(), Verifier.ANEW);
  }

  /** The same for a live community. */
  public BankerConfig with(Live pace) {
    return new BankerConfig(
        timeOut, onDisagreement, blocksPerSnapshot, Optional.of(pace), verifier);
  }

  /** What follows when bankers sign different checkpoints. */
  public enum OnDisagreement {
    /** The others go on, and expel a banker who is proved to have lied. */
    OUTVOTE,
    /** The bank stops, as in the paper. */
    HALT
  }

  /** With the usual snapshots. */
  public static BankerConfig of(Optional<Duration> timeOut, OnDisagreement onDisagreement) {
    return new BankerConfig(timeOut, onDisagreement, 256);
  }
}
