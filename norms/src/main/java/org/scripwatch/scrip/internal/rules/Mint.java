package org.scripwatch.scrip.internal.rules;

import java.util.Arrays;
import org.scripwatch.scrip.internal.settings.Settings;

/** Makes and records every change in the supply: a leaver's tokens going, and rescales. */
final class Mint {
  private final Rescale rescale;
  private final int fee;
  private final Accounts accounts;
  private final History history;
  private long roundsAtRescale;
  private long withdrawn;
  private long rescaled;
  private long rescales;

  Mint(Settings settings, Accounts accounts, History history) {
    rescale = new Rescale(settings);
    fee = settings.money().fee();
    this.accounts = accounts;
    this.history = history;
  }

  void closeAccount(int member) {
    withdrawn += accounts.close(member);
  }

  boolean isRescaleDue() {
    return rescale.isDue(
        accounts.size() - accounts.closed().cardinality(),
        accounts.supply(),
        history.rounds - roundsAtRescale,
        accounts.members().anyMatch(member -> accounts.balance(member) >= fee));
  }

  /** Only while no reward is reserved: the new balances leave no room for one. */
  void rescale() {
    int[] members = accounts.members().toArray();
    int[] scaled = rescale.apply(Arrays.stream(members).map(accounts::balance).toArray());
    long before = accounts.supply();
    for (int i = 0; i < members.length; i++) {
      accounts.restate(members[i], scaled[i]);
    }
    rescaled += accounts.supply() - before;
    rescales++;
    roundsAtRescale = history.rounds;
  }

  Supply supply() {
    return new Supply(accounts.supply(), withdrawn, rescaled, rescales);
  }

  void writeTo(StateWriter out) {
    out.number(roundsAtRescale).number(withdrawn).number(rescaled).number(rescales);
  }

  void readFrom(StateReader in) {
    roundsAtRescale = in.number();
    withdrawn = in.number();
    rescaled = in.number();
    rescales = in.number();
  }
}
