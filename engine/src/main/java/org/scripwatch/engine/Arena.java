package org.scripwatch.engine;

import java.util.Map;
import java.util.random.RandomGenerator;

/**
 * One run of the posting game as a {@link Mechanism} sees it. The arena picks the posters, knows
 * which posts are bad and who cheats, and keeps the accounts. Use it, but do not implement it: it
 * may gain methods.
 */
public interface Arena {
  /** Stands for the organisation as a monitor. It reads the post at its own cost, if it can pay. */
  int ORGANISATION = -1;

  /**
   * How many members there are, at all times. Strictly these are names, and one person may be
   * behind several.
   */
  int members();

  /** The rounds before this one. As many rounds as there are members make a time unit. */
  long round();

  /** The game's settings under their flags' names, such as {@code bad-rate}. */
  Map<String, String> settings();

  /** What a check costs its monitor. */
  double monitorCost();

  /** The value in this run of one of {@link Mechanism#parameters}. */
  double parameter(String name);

  /** The only randomness that a mechanism may use. Drawing from it never changes the workload. */
  RandomGenerator random();

  /**
   * Has a member or the organisation check this round's post, and says whether a violation was
   * reported. A member who cheats or is selfish approves without reading, and bears no cost.
   */
  boolean check(int monitor);

  /**
   * The same for a member whom reading pays. A selfish one reads only if that covers its cost.
   *
   * @param gain the utility that it expects from reading, beyond that of approving unread
   */
  boolean check(int monitor, double gain);

  /** Whether members do only what you say pays them, as under the condition {@code open}. */
  boolean selfish();

  /**
   * Up to what share of your threshold this member volunteers: 1, 0.5 or 0. One that never does
   * approves unread whatever it is asked to check.
   */
  double volunteering(int member);

  /**
   * The share of recent posts that were really bad. Work out what reading earns from this, and not
   * from the rate that your design assumes.
   */
  double badShare();

  /**
   * Has a check repeated, to verify an accusation. Under {@code open} the members share its cost,
   * and otherwise it is free.
   */
  void verify();

  /** Tells the user that this run could not be played as the mechanism intends. */
  void warn(String warning);

  /**
   * The share of its plans that the organisation can pay for now; 1 unless it must break even. The
   * arena applies this to the organisation's own checks. Apply it yourself to work for wages.
   */
  double solvency();

  /** The chance that a check by a member reads this member's post, going by recent checks. */
  double diligence(int poster);

  /**
   * The chance of a bad post from a member who maximises its expected utility: 0, 1, or the
   * tolerated rate when it is indifferent. One who can take a new name fears no more than that
   * costs.
   *
   * @param readChance the chance that the post is read; the arena applies the detection rate, and
   *     the organisation's solvency
   * @param fine what it would owe if caught, besides losing the post
   * @param turnsBarred for how many time units it could then not post
   */
  double bestResponse(int poster, double readChance, double fine, double turnsBarred);

  /** Moves utility from the organisation to a member, as far as it can pay. */
  void payWage(int member, double amount);

  /** Moves utility from a member to the organisation. A whitewasher leaves instead. */
  void fine(int member, double amount);

  /** Destroys utility of both. A whitewasher leaves instead of taking the loss. */
  void punish(int punisher, double cost, int member, double loss);

  /** All that the members with this number have gained and lost so far, undiscounted. */
  double utility(int member);
}
