package org.scripwatch.engine.internal.kernel.accounts;

import java.util.ArrayList;
import java.util.List;
import org.scripwatch.engine.internal.kernel.Policy;
import org.scripwatch.engine.internal.kernel.TypeTally;
import org.scripwatch.scrip.internal.settings.MemberType;

/** The present members of one type, and the type's counts so far. */
public final class Cohort {
  public final Policy policy;
  public final MemberType type;

  /** Each member, as the accounts that it holds. */
  public final List<Account[]> members = new ArrayList<>();

  public final boolean looks;
  public double time;
  public long publishedGood;
  public long publishedBad;
  public long verdicts;

  Cohort(Policy policy) {
    this.policy = policy;
    type = policy.type();
    looks = type.looks();
  }

  /** The posts that its members want to make in a time unit. */
  public double demand() {
    return members.size() * type.postingRate();
  }

  Account[] remove(int place) {
    Account[] member = members.get(place);
    members.set(place, members.get(members.size() - 1));
    members.remove(members.size() - 1);
    return member;
  }

  public TypeTally tally() {
    return new TypeTally(time, publishedGood, publishedBad, verdicts);
  }
}
