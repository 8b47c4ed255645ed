package org.scripwatch.benchmarks;

import java.util.Arrays;
import sim.engine.SimState;
import sim.engine.Steppable;

/**
 * The paper's inadvertent round with its default parameters, as a MASON model: an object for each
 * member, MASON's schedule and generator, rejection sampling and no scans. It counts on a community
 * large enough always to have a volunteer and room for a fee.
 */
final class MasonCommunity extends SimState {
  private static final int THRESHOLD = 5;
  private static final int REWARD = 5;
  private static final int CAP = THRESHOLD + REWARD - 1;
  private static final double BAD_RATE = 0.2;

  long unfunded;
  long caught;

  private final int[] founders;
  private final Member[] members;
  private final int roundsPerStep;

  /** How many can pay a whole reward, so that nobody searches for a payer in vain. */
  private int rich;

  private static final class Member {
    int tokens;

    /** The number of the latest violation for whose reward it paid a share. */
    long paidFor;
  }

  /** Starts with so many holders of each balance. A step of the schedule is so many rounds. */
  MasonCommunity(int[] founders, int roundsPerStep, long seed) {
    super(seed);
    this.roundsPerStep = roundsPerStep;
    this.founders = founders.clone();
    members = new Member[Arrays.stream(founders).sum()];
  }

  @Override
  public void start() {
    super.start();
    int next = 0;
    for (int tokens = 0; tokens < founders.length; tokens++) {
      for (int i = 0; i < founders[tokens]; i++) {
        members[next] = new Member();
        members[next++].tokens = tokens;
        rich += tokens / REWARD;
      }
    }
    Steppable rounds =
        state -> {
          for (int round = 0; round < roundsPerStep; round++) {
            playRound();
          }
        };
    schedule.scheduleRepeating(rounds);
  }

  void play(int rounds) {
    for (int step = rounds / roundsPerStep; step > 0; step--) {
      schedule.step(this);
    }
  }

  int[] holders() {
    int[] holders = new int[CAP + 1];
    for (Member member : members) {
      holders[member.tokens]++;
    }
    return holders;
  }

  private void playRound() {
    Member poster = members[random.nextInt(members.length)];
    if (poster.tokens == 0) {
      unfunded++;
      return;
    }
    transfer(poster, draw(0, CAP, poster), 1);
    // As in the counting kernel, it does not matter who approves a good post.
    if (random.nextBoolean(BAD_RATE)) {
      caught++;
      reward(draw(0, THRESHOLD, poster));
    }
  }

  private void reward(Member monitor) {
    if (rich > 0) {
      transfer(draw(REWARD, CAP + 1, monitor), monitor, REWARD);
      return;
    }
    for (int owed = REWARD; owed > 0; ) {
      Member payer = draw(1, CAP + 1, monitor);
      if (payer.paidFor != caught) {
        payer.paidFor = caught;
        transfer(payer, monitor, 1);
        owed--;
      }
    }
  }

  private Member draw(int atLeast, int lessThan, Member other) {
    while (true) {
      Member member = members[random.nextInt(members.length)];
      if (member.tokens >= atLeast && member.tokens < lessThan && member != other) {
        return member;
      }
    }
  }

  private void transfer(Member from, Member to, int tokens) {
    rich -= from.tokens / REWARD + to.tokens / REWARD;
    from.tokens -= tokens;
    to.tokens += tokens;
    rich += from.tokens / REWARD + to.tokens / REWARD;
  }
}
