package org.scripwatch.scrip.internal.rules;

import static org.scripwatch.scrip.internal.rules.Rulebook.NOBODY;

import java.util.BitSet;
import org.scripwatch.scrip.internal.settings.Money;
import org.scripwatch.scrip.internal.settings.Payout;

/** Who pays whom. The members are each other's bank (section 2.1 of the paper). */
final class Payments {
  private final Money money;
  private final Payout payout;
  private final Accounts accounts;
  private final Incident.Counts incidents;

  Payments(Money money, Payout payout, Accounts accounts, Incident.Counts incidents) {
    this.money = money;
    this.payout = payout;
    this.accounts = accounts;
    this.incidents = incidents;
  }

  /** Pays a fee if it is held. */
  void payHeld(Fee fee, Chance chance) {
    if (returnHeld(fee)) {
      payFee(fee.payer, chance);
    }
  }

  /** Pays a fee that a member holds for its owner. */
  void payHeld(int payer, Chance chance) {
    accounts.releaseFee(payer);
    payFee(payer, chance);
  }

  /** Lets go of a fee, and says whether it was held. */
  boolean returnHeld(Fee fee) {
    if (!fee.isHeld) {
      return false;
    }
    fee.isHeld = false;
    accounts.releaseFee(fee.payer);
    return true;
  }

  /**
   * Charges each member who has not posted as though it had. The payers are fixed first: otherwise
   * a waiting poster would hand its new token straight back.
   */
  void payIdleFees(BitSet posted, Chance chance) {
    int[] payers =
        accounts.members().filter(m -> !posted.get(m) && accounts.canPayFee(m)).toArray();
    for (int payer : payers) {
      if (payFee(payer, chance)) {
        incidents.add(Incident.IDLE_FEES);
      }
    }
  }

  /** Pays a monitor the reward that was reserved for it. */
  void payReward(int monitor, Chance chance) {
    accounts.releaseReward(monitor);
    if (payout == Payout.SINGLE) {
      int payer = drawPayer(monitor, money.reward(), new BitSet(), chance);
      if (payer != NOBODY) {
        accounts.transfer(payer, monitor, money.reward());
        return;
      }
      incidents.add(Incident.SPLIT_FALLBACKS);
    }
    int owed = collect(monitor, money.reward(), money.fee(), chance);
    // With fractional rewards, members may still hold parts of a token.
    if (collect(monitor, owed, 1, chance) > 0) {
      incidents.add(Incident.SHORT_REWARDS);
    }
  }

  private boolean payFee(int payer, Chance chance) {
    int recipient = accounts.draw(chance, m -> m != payer && accounts.hasRoomForFee(m));
    if (recipient == NOBODY) {
      return false;
    }
    accounts.transfer(payer, recipient, money.fee());
    return true;
  }

  /** Takes one share each from distinct members, going round as needed; returns what is unpaid. */
  private int collect(int monitor, int amount, int fullShare, Chance chance) {
    BitSet paid = new BitSet();
    int owed = amount;
    while (owed > 0) {
      int share = Math.min(fullShare, owed);
      int payer = drawPayer(monitor, share, paid, chance);
      if (payer != NOBODY) {
        accounts.transfer(payer, monitor, share);
        paid.set(payer);
        owed -= share;
      } else if (paid.isEmpty()) {
        break;
      } else {
        paid.clear();
      }
    }
    return owed;
  }

  private int drawPayer(int monitor, int units, BitSet paid, Chance chance) {
    return accounts.draw(
        chance, m -> m != monitor && !paid.get(m) && accounts.spendable(m) >= units);
  }
}
