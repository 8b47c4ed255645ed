package org.scripwatch.scrip.internal.rules;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * What waits for randomness. A draw covers only what was due when it opened, so its seed can be
 * fixed after everything that it decides is on record.
 */
final class Draws {
  /** What one draw decides. */
  static final class Lot {
    /** Checks that have just begun, or have just had a verdict. */
    final List<Check> steps = new ArrayList<>();

    /** Checks whose post's fee has become due, and needs a recipient. */
    final List<Check> fees = new ArrayList<>();

    /** Checks that need further candidates. */
    final List<Check> calls = new ArrayList<>();

    /** The members who hold an owner's fee, which needs a recipient. */
    final List<Integer> payers = new ArrayList<>();

    boolean tick;

    boolean isEmpty() {
      return steps.isEmpty() && fees.isEmpty() && calls.isEmpty() && payers.isEmpty() && !tick;
    }

    boolean covers(Check check) {
      return steps.contains(check) || fees.contains(check) || calls.contains(check);
    }
  }

  private final SeedUse seedUse;
  private Lot due = new Lot();
  private Lot open = new Lot();
  private long ownersFees;

  Draws(SeedUse seedUse) {
    this.seedUse = seedUse;
  }

  /** Whether a check's further calls and a late fee wait for a draw too. */
  boolean usesSeedsOnce() {
    return seedUse == SeedUse.USED_ONCE;
  }

  void addCall(Check check) {
    due.calls.add(check);
  }

  void addFee(Check check) {
    due.fees.add(check);
  }

  void add(Check check) {
    due.steps.add(check);
  }

  void addPayer(int member) {
    due.payers.add(member);
  }

  /**
   * Numbers an owner's fee. Under a fixed seed, nothing else tells its draw from the last one's.
   */
  long nextOwnersFee() {
    return ownersFees++;
  }

  boolean awaitsFeeOf(int member) {
    return due.payers.contains(member) || open.payers.contains(member);
  }

  /** The checks that wait for a draw of their candidates. */
  Stream<Check> calls() {
    return Stream.concat(open.calls.stream(), due.calls.stream());
  }

  void addTick() {
    due.tick = true;
  }

  boolean covers(Check check) {
    return due.covers(check) || open.covers(check);
  }

  boolean hasTick() {
    return due.tick || open.tick;
  }

  /** Opens a draw if something is due and none is open, and says whether it did. */
  boolean open() {
    if (!open.isEmpty() || due.isEmpty()) {
      return false;
    }
    open = due;
    due = new Lot();
    return true;
  }

  /** Closes the open draw, and gives what it covers. */
  Lot close() {
    Lot covered = open;
    open = new Lot();
    return covered;
  }

  void writeTo(StateWriter out) {
    for (Lot lot : List.of(due, open)) {
      out.flag(lot.tick);
      listsOf(lot).forEach(checks -> out.each(checks, check -> out.number(check.id.code())));
    }
  }

  void readFrom(StateReader in, Supplier<Check> nextCheck) {
    for (Lot lot : List.of(due, open)) {
      lot.tick = in.flag();
      listsOf(lot).forEach(checks -> checks.addAll(in.list(nextCheck)));
    }
  }

  /** Only a ledger that has owners stores these. */
  void writePayersTo(StateWriter out) {
    List.of(due, open).forEach(lot -> out.each(lot.payers, member -> out.number(member)));
    out.number(ownersFees);
  }

  void readPayersFrom(StateReader in) {
    List.of(due, open).forEach(lot -> lot.payers.addAll(in.list(in::count)));
    ownersFees = in.number();
  }

  private List<List<Check>> listsOf(Lot lot) {
    return usesSeedsOnce() ? List.of(lot.steps, lot.fees, lot.calls) : List.of(lot.steps);
  }
}
