package org.scripwatch.scrip.internal.settings;

import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.scripwatch.input.internal.Words;

/** Every setting. A constant here is a flag, a key of scenario files and a line of help. */
public enum Key {
  SETTING(Group.PARAMETER, "WORD", "Why posts are bad: inadvertent (default) or strategic."),
  AGENTS(Group.PARAMETER, "N", "Members at the start (default 1,000; in run, 100; in serve, 10)."),
  TOKENS_PER_AGENT(Group.PARAMETER, "A", "The average balance, in tokens (default 2)."),
  THRESHOLD(
      Group.PARAMETER,
      "K",
      "A member may monitor while it holds fewer tokens than this (default 5)."),
  BAD_RATE(
      Group.PARAMETER,
      "B",
      "The expected or tolerated share of bad posts, as 0.2 or 1/5 (default 1/5)."),
  DETECTION_RATE(Group.PARAMETER, "P", "The chance that a monitor catches a bad post (default 1)."),
  PAYOUT(
      Group.PARAMETER,
      "WORD",
      "Who pays a reward: single (default), one member; or split, a token each."),
  VIOLATION_GAIN(
      Group.PARAMETER, "X", "A strategic poster's utility for a published bad post (default 2)."),
  MONITOR_COST(Group.PARAMETER, "X", "A monitor's disutility for a check (default 0.05)."),
  DISCOUNT(
      Group.PARAMETER,
      "X",
      "The discount for each time unit of one round a member (default 0.99)."),
  VIOLATION_COST(Group.PARAMETER, "X", "The system's loss for a published violation (default 10)."),
  WHEN_NO_VOLUNTEER(
      Group.PARAMETER, "WORD", "publish (default for generated posts) or hold (for real ones)."),
  MIN_CHECK_RATE(
      Group.PARAMETER,
      "P",
      "The floor under the strategic check probability (default 0.05; for real posts, the rate at"
          + " which a bad post gains nothing)."),
  SPOT_CHECK_RATE(
      Group.PARAMETER,
      "P",
      "The chance that an approved post goes to a second monitor (default 0; in serve, 0.1)."),

  ROUNDS(Group.PLAY, "N", "How many rounds of generated posts to play."),
  SEED(Group.PLAY, "N", "Seeds the draws, which makes them predictable: for experiments only."),
  LOCKSTEP(
      Group.PLAY,
      "",
      "Takes one post at a time, with no time-outs, so that a seed repeats exactly."),
  POSTS(Group.INPUT, "FILE", "The posts: CSV, TSV, JSON Lines or one a line; - is standard input."),
  NORMS(Group.INPUT, "FILE", "The norms, in YAML."),
  MESSAGES(
      Group.LOG,
      "FILE",
      "An event log, in place of posts: CSV, TSV, JSON or XES; - is standard input."),
  CONVERSATION_COLUMN(Group.LOG, "COLUMN", "The column of a message's conversation or case."),
  ACT_COLUMN(Group.LOG, "COLUMN", "The column of a message's act or activity."),
  FROM_COLUMN(Group.LOG, "COLUMN", "The column of a message's sender."),
  TO_COLUMN(Group.LOG, "COLUMN", "The column of a message's receivers."),
  TIME_COLUMN(Group.LOG, "COLUMN", "The column of a message's time."),
  TIME_FORMAT(
      Group.LOG,
      "PATTERN",
      "How times are written, such as 'dd/MM/yyyy HH:mm' (default: detected)."),
  TIME_ZONE(
      Group.LOG,
      "ZONE",
      "The zone of times without an offset, such as Europe/Paris (default UTC)."),
  CLOSED(
      Group.LOG,
      "",
      "The log is complete, so an obligation that is pending at its end is breached."),
  ON_VIOLATION(
      Group.MESSAGES,
      "WORD",
      "What becomes of a bad message: discard (default), or flag, which lets it through."),
  MESSAGES_PER_FEE(Group.MESSAGES, "N", "How many messages one token buys (default 64)."),
  TEXT_COLUMN(Group.INPUT, "COLUMN", "The column of the text, by name or by number from 1."),
  ID_COLUMN(Group.INPUT, "COLUMN", "The column of a post's id (default: one named id)."),
  AUTHOR_COLUMN(Group.INPUT, "COLUMN", "The column of a post's author; each author is a member."),
  LABEL_COLUMN(Group.INPUT, "COLUMN", "The column that says which posts are bad."),
  BAD_LABEL(
      Group.INPUT, "VALUE", "A label of bad posts; repeat it for more. Other labels are good."),
  ROWS(
      Group.INPUT, "PATH", "The list of posts in a JSON file, or their sheet (default: detected)."),
  NO_HEADER(Group.INPUT, "", "The first row of the posts is a post, not the columns' names."),
  ENCODING(Group.INPUT, "NAME", "The encoding of the posts (default: detected)."),
  POSTING(
      Group.PLANS, "PLAN", "How members post: a plan's name or an .asl file (default beta-star)."),
  MONITORING(
      Group.PLANS,
      "PLAN",
      "How members monitor: a plan's name or an .asl file (default threshold)."),
  DEVIATORS(Group.PLANS, "N", "How many members follow another monitoring plan."),
  DEVIATION(Group.PLANS, "PLAN", "The deviators' monitoring plan: a name or an .asl file."),
  TYPES(
      Group.PLANS,
      "LIST",
      "Kinds of member, as a YAML list such as [{name: a, share: 0.1, threshold: 2}, {name: b}]."),
  TIME_OUT(Group.HOSTING, "DURATION", "How long a call waits for its answer (default 10s)."),
  IN_FLIGHT(Group.HOSTING, "N", "The most posts in flight at once."),
  BANKERS(
      Group.HOSTING,
      "N",
      "How many bankers run the bank, from 1 (default) to 10; 4 survive one fault."),
  BANKER_JVMS(
      Group.HOSTING, "", "Gives each banker a JVM of its own, and starts it again if it dies."),
  ON_DISAGREEMENT(
      Group.HOSTING, "WORD", "When bankers disagree: outvote (default) the odd one, or halt."),
  FOLLOWERS(
      Group.HOSTING,
      "N",
      "How many members replay the ledger live and raise the alarm (default 0)."),
  OUT(Group.OUTPUT, "DIR", "The folder for the results."),

  CHECKS_PER_FEE(
      Group.SIMULATION,
      "L",
      "How many checks one fee buys, as when a round is a whole conversation (default 1)."),
  START(
      Group.SIMULATION,
      "WORD",
      "How tokens lie at the start: steady (default; equal in lockstep), equal or extreme."),
  WARM_UP(
      Group.SIMULATION, "N", "How many of the rounds are left out of the means (default a tenth)."),
  JOIN_RATE(Group.SIMULATION, "P", "The chance that a newcomer joins before a round (default 0)."),
  LEAVE_RATE(
      Group.SIMULATION,
      "P",
      "The chance that a given member leaves within a time unit (default 0)."),
  REPETITIONS(Group.SIMULATION, "N", "How many independent runs to play (default 1)."),
  THREADS(Group.PARALLELISM, "N", "How many runs to play at once (default: one for each core)."),

  DIR(Group.LIVE, "DIR", "The folder of a live community's node."),
  PORT(
      Group.LIVE,
      "N",
      "The port of the node's JADE container (default: a free one, kept from then on)."),
  HTTP_PORT(Group.LIVE, "N", "Serves the live page, /health and /metrics on this loopback port."),
  ADDRESS(
      Group.LIVE,
      "HOST",
      "This host's address for other hosts, with TLS (default: loopback only)."),
  PLATFORM(Group.LIVE, "HOST:PORT", "Joins a JADE platform that is running already."),
  MAIN(Group.LIVE, "HOST:PORT", "Tells a joined node where the first node has moved."),
  BACKUP(
      Group.LIVE, "HOST:PORT", "The node that becomes the main container while the first is down."),
  OPEN(Group.LIVE, "", "Lets members join without an invitation."),
  TIME_UNIT(Group.LIVE, "DURATION", "The time between two ticks while a post waits (default 10s)."),
  LEAVE_AFTER(
      Group.LIVE, "DURATION", "How long a member may be away before it has left (default 7d)."),
  DEADLINE(Group.LIVE, "DURATION", "How long a post may wait before it expires (default 1d)."),
  MEMORY(Group.LIVE, "DURATION", "How far back norms can look in a conversation (default 1h)."),
  RATE_LIMIT(
      Group.LIVE, "N", "The most posts that one member may submit in a minute (default 600)."),
  GATEWAY(Group.LIVE, "", "Lets any agent on the platform post through a member, in plain text."),

  INVITATION(
      Group.GUEST, "FILE", "The invitation with which a JADE container on another host joins."),
  GOVERN(
      Group.GUEST,
      "MAPPING",
      "The agents, protocols and ontologies that the norms apply to (default: all)."),
  NEW_CONVERSATION_ON(
      Group.GUEST, "LIST", "The acts that begin a fresh conversation, such as [cfp]."),

  DRAIN(
      Group.GUEST,
      "DURATION",
      "How long a container that stops goes on judging its backlog (default 30s)."),
  MECHANISM(
      Group.CONTEST,
      "NAME",
      "The one mechanism to play, such as scrip or fines (default in compare: all)."),
  CONDITION(
      Group.CONTEST,
      "WORD",
      "closed, churn, whitewashing, collusion, lazy, no-budget, open or adaptive, or several joined by + (default in compare: all but adaptive)."),
  CHURN_RATE(
      Group.CONTEST,
      "P",
      "Under churn, the share of members replaced in a time unit (default 0.02)."),
  CHEAT_SHARE(
      Group.CONTEST, "P", "The share of members who whitewash, collude or are lazy (default 0.2)."),
  NAME_COST(Group.CONTEST, "X", "What a new name costs a member, in posts (default 0)."),
  MOST_NAMES(
      Group.CONTEST,
      "N",
      "How many names a selfish or adapting member can hold at once (default 5)."),
  CHECK_SHARE(Group.RIVAL_PARAMETER, "P", "The share of posts that a rival mechanism checks."),
  FINE(
      Group.RIVAL_PARAMETER,
      "X",
      "What a caught violator owes under enforcers, fines, dues and federation."),
  REPUTATION_BAR(Group.RIVAL_PARAMETER, "P", "The reputation that a member needs to post."),
  GOSSIP(
      Group.RIVAL_PARAMETER,
      "P",
      "Under ostracism and federation, the chance that news of a violation is passed on."),
  BAN_LENGTH(
      Group.RIVAL_PARAMETER,
      "X",
      "Under ostracism, the time units for which a neighbour shuns a violator."),
  WITNESSES(
      Group.RIVAL_PARAMETER,
      "X",
      "Under metanorms and learning, how many members read a post, on average."),
  PUNISHMENT(
      Group.RIVAL_PARAMETER, "X", "Under metanorms and learning, what a punished member loses."),
  FORGIVENESS(
      Group.RIVAL_PARAMETER, "P", "Under contagion, the chance in a time unit that all forgive."),
  SAMPLE_SIZE(
      Group.RIVAL_PARAMETER,
      "N",
      "Under scrip-poorest, the volunteers of whom the poorest is hired."),
  PANEL_SIZE(Group.RIVAL_PARAMETER, "N", "Under scrip-panel, the monitors who read each post."),
  ALTRUIST_SHARE(
      Group.RIVAL_PARAMETER, "P", "Under market, the share of posts that are checked for free."),
  HOARDER_SHARE(
      Group.RIVAL_PARAMETER,
      "P",
      "Under market, the share of members who volunteer at any balance."),
  OWN_PARAMETER(Group.RIVAL_PARAMETER, "X", "A number for a mechanism of your own.");

  /** What a key is about. A command that takes a group takes every key in it. */
  public enum Group {
    /** The rules and the model of a community, which make up {@link Settings}. */
    PARAMETER,
    /** How many rounds are played, and how they are drawn. */
    PLAY,
    /** The files of posts and norms, and how to read them. */
    INPUT,
    /** An event log, and how to read it. */
    LOG,
    /** How a community treats messages. */
    MESSAGES,
    /** How members behave. */
    PLANS,
    /** How the agents and their bank are run. */
    HOSTING,
    /** Where results go. */
    OUTPUT,
    /** What only runs without agents can vary. */
    SIMULATION,
    /** How many cores are used, which never changes a result. */
    PARALLELISM,
    /** A node of a live community. */
    LIVE,
    /** What only a node in somebody else's JADE container reads. */
    GUEST,
    /** Which mechanisms are compared, and in what environment. */
    CONTEST,
    /** The numbers that tune a rival mechanism. */
    RIVAL_PARAMETER
  }

  /** The keys that make up {@link Settings}, in their fixed order. */
  public static final Set<Key> PARAMETERS = Collections.unmodifiableSet(in(Group.PARAMETER));

  private final Group group;
  private final String label;
  private final String help;

  Key(Group group, String label, String help) {
    this.group = group;
    this.label = label;
    this.help = help;
  }

  /** The keys of these groups, as a new set that the caller may add to. */
  public static Set<Key> in(Group... groups) {
    Set<Key> keys = EnumSet.allOf(Key.class);
    keys.removeIf(key -> !List.of(groups).contains(key.group));
    return keys;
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

  /** Whether the flag may be given several times, which makes a list. */
  public boolean isRepeatable() {
    return this == BAD_LABEL;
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
