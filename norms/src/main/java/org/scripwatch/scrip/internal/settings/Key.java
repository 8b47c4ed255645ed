package org.scripwatch.scrip.internal.settings;

import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;
import org.scripwatch.input.internal.Words;

/** Every setting. A constant here is a flag, a key of scenario files and a line of help. */
public enum Key {
  SETTING("WORD", "Why posts are bad: inadvertent (default) or strategic."),
  AGENTS("N", "Members at the start (default 1,000; in run, 100; in serve, 10)."),
  TOKENS_PER_AGENT("A", "The average balance, in tokens (default 2)."),
  THRESHOLD("K", "A member may monitor while it holds fewer tokens than this (default 5)."),
  BAD_RATE("B", "The expected or tolerated share of bad posts, as 0.2 or 1/5 (default 1/5)."),
  DETECTION_RATE("P", "The chance that a monitor catches a bad post (default 1)."),
  PAYOUT("WORD", "Who pays a reward: single (default), one member; or split, a token each."),
  VIOLATION_GAIN("X", "A strategic poster's utility for a published bad post (default 2)."),
  MONITOR_COST("X", "A monitor's disutility for a check (default 0.05)."),
  DISCOUNT("X", "The discount for each time unit of one round a member (default 0.99)."),
  VIOLATION_COST("X", "The system's loss for a published violation (default 10)."),
  WHEN_NO_VOLUNTEER("WORD", "publish (default for generated posts) or hold (for real ones)."),
  MIN_CHECK_RATE(
      "P",
      "The floor under the strategic check probability (default 0.05; for real posts, the rate at"
          + " which a bad post gains nothing)."),
  SPOT_CHECK_RATE(
      "P", "The chance that an approved post goes to a second monitor (default 0; in serve, 0.1)."),

  ROUNDS("N", "How many rounds of generated posts to play."),
  SEED("N", "Seeds the draws, which makes them predictable: for experiments only."),
  LOCKSTEP("", "Takes one post at a time, with no time-outs, so that a seed repeats exactly."),
  POSTS("FILE", "The posts: CSV, TSV, JSON Lines or one a line; - is standard input."),
  NORMS("FILE", "The norms, in YAML."),
  TEXT_COLUMN("COLUMN", "The column of the text, by name or by number from 1."),
  ID_COLUMN("COLUMN", "The column of a post's id (default: one named id)."),
  AUTHOR_COLUMN("COLUMN", "The column of a post's author; each author is a member."),
  LABEL_COLUMN("COLUMN", "The column that says which posts are bad."),
  NO_HEADER("", "The first row of the posts is a post, not the columns' names."),
  ENCODING("NAME", "The encoding of the posts (default: detected)."),
  POSTING("PLAN", "How members post: a plan's name or an .asl file (default beta-star)."),
  MONITORING("PLAN", "How members monitor: a plan's name or an .asl file (default threshold)."),
  DEVIATORS("N", "How many members follow another monitoring plan."),
  DEVIATION("PLAN", "The deviators' monitoring plan: a name or an .asl file."),
  TYPES(
      "LIST",
      "Kinds of member, as a YAML list such as [{name: a, share: 0.1, threshold: 2}, {name: b}]."),
  TIME_OUT("DURATION", "How long a call waits for its answer (default 10s)."),
  IN_FLIGHT("N", "The most posts in flight at once."),
  BANKERS("N", "How many bankers run the bank, from 1 (default) to 10; 4 survive one fault."),
  BANKER_JVMS("", "Gives each banker a JVM of its own, and starts it again if it dies."),
  ON_DISAGREEMENT("WORD", "When bankers disagree: outvote (default) the odd one, or halt."),
  FOLLOWERS("N", "How many members replay the ledger live and raise the alarm (default 0)."),
  OUT("DIR", "The folder for the results."),

  START("WORD", "How tokens lie at the start: equal (default), steady or extreme."),
  WARM_UP("N", "How many of the rounds are left out of the means (default a tenth)."),
  JOIN_RATE("P", "The chance that a newcomer joins before a round (default 0)."),
  LEAVE_RATE("P", "The chance that a given member leaves within a time unit (default 0)."),
  REPETITIONS("N", "How many independent runs to play (default 1)."),
  THREADS("N", "How many runs to play at once (default: one for each core)."),

  DIR("DIR", "The folder of a live community's node."),
  PORT("N", "The port of the node's JADE container (default: a free one, kept from then on)."),
  HTTP_PORT("N", "Serves the live page, /health and /metrics on this loopback port."),
  ADDRESS("HOST", "This host's address for other hosts, with TLS (default: loopback only)."),
  PLATFORM("HOST:PORT", "Joins a JADE platform that is running already."),
  BACKUP("HOST:PORT", "The node that becomes the main container while this one is down."),
  OPEN("", "Lets members join without an invitation."),
  TIME_UNIT("DURATION", "The time between two ticks while a post waits (default 10s)."),
  LEAVE_AFTER("DURATION", "How long a member may be away before it has left (default 7d)."),
  DEADLINE("DURATION", "How long a post may wait before it expires (default 1d)."),
  RATE_LIMIT("N", "The most posts that one member may submit in a minute (default 600)."),
  GATEWAY("", "Lets any agent on the platform post through a member, in plain text."),

  MECHANISM("NAME", "The one mechanism to play, such as scrip or fines (default in compare: all)."),
  CONDITION("WORD", "closed, churn, whitewashing, collusion or lazy (default in compare: all)."),
  CHURN_RATE("P", "Under churn, the share of members replaced in a time unit (default 0.02)."),
  CHEAT_SHARE("P", "The share of members who whitewash, collude or are lazy (default 0.2)."),
  CHECK_SHARE("P", "The share of posts that a rival mechanism checks."),
  FINE("X", "What a caught violator owes under enforcers and fines."),
  REPUTATION_BAR("P", "The reputation that a member needs to post."),
  GOSSIP("P", "Under ostracism, the chance that a neighbour hears of a violation."),
  BAN_LENGTH("X", "Under ostracism, the time units for which a neighbour shuns a violator."),
  WITNESSES("X", "Under metanorms, how many members read a post, on average."),
  PUNISHMENT("X", "Under metanorms, what a punished member loses."),
  OWN_PARAMETER("X", "A number for a mechanism of your own.");

  /** The keys that make up {@link Settings}, in their fixed order. */
  public static final Set<Key> PARAMETERS =
      Collections.unmodifiableSet(EnumSet.range(SETTING, SPOT_CHECK_RATE));

  private final String label;
  private final String help;

  Key(String label, String help) {
    this.label = label;
    this.help = help;
  }

  /** The name in a scenario: {@code bad-rate}. */
  public String word() {
    return Words.of(this);
  }

  /** The name on the command line: {@code --bad-rate}. */
  public String flag() {
    return "--" + word();
  }

  /** What help calls the value; empty for a switch. */
  public String label() {
    return label;
  }

  /** Whether the flag stands alone, with no value. */
  public boolean isSwitch() {
    return label.isEmpty();
  }

  /** What the setting means, and its default. */
  public String help() {
    return help;
  }
}
