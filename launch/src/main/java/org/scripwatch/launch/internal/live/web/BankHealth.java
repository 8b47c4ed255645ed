package org.scripwatch.launch.internal.live.web;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.scripwatch.bank.internal.replica.Health;
import org.scripwatch.bank.internal.state.certificate.Council;
import org.scripwatch.input.internal.Words;

/**
 * How the current bankers are doing, as far as this node can hear them.
 *
 * @param ofNode what is stuck on this node itself
 */
record BankHealth(List<Banker> all, int quorum, List<String> ofNode) {

  /** One banker. A silent one has height 0. */
  record Banker(
      int seat, String name, String condition, boolean working, String reason, long height) {}

  static BankHealth of(Council council, Map<Integer, Health> heard, List<String> ofNode) {
    List<Banker> all = new ArrayList<>();
    for (int seat : council.seats().keySet()) {
      String name = council.nameOf(seat);
      Health health = heard.get(seat);
      // One banker's accusation may be a lie.
      long accusers = heard.values().stream().filter(h -> h.expelled().contains(seat)).count();
      if (accusers > council.seats().size() - council.quorum()) {
        all.add(new Banker(seat, name, "expelled", false, "it was proved to have lied", 0));
      } else if (health == null) {
        all.add(new Banker(seat, name, "silent", false, "it does not answer this node", 0));
      } else {
        all.add(
            new Banker(
                seat,
                name,
                Words.of(health.state()),
                health.isWorking(),
                health.reason(),
                health.height()));
      }
    }
    return new BankHealth(all, council.quorum(), ofNode);
  }

  /** For a node that is off its platform, and so can say nothing of any banker. */
  static BankHealth unseen(Council council, String why) {
    return new BankHealth(List.of(), council.quorum(), List.of(why));
  }

  /** Why the bank cannot settle this node's posts, if it cannot. */
  Optional<String> trouble() {
    long working = all.stream().filter(Banker::working).count();
    if (working >= quorum || all.isEmpty()) {
      return ofNode.stream().findFirst();
    }
    String reasons = String.join("; ", outOfWork());
    return Optional.of(
        "bankers at work: " + working + " of the " + quorum + " needed (" + reasons + ")");
  }

  /** All that is wrong, the worst first, even if the bank can do without those bankers. */
  List<String> notices() {
    long spare = all.stream().filter(Banker::working).count() - quorum;
    List<String> notices = new ArrayList<>();
    trouble().ifPresent(why -> notices.add("Posts cannot be settled; " + why));
    if (spare >= 0 && !outOfWork().isEmpty()) {
      notices.add(
          String.join("; ", outOfWork())
              + ". The bank can lose "
              + (spare == 0 ? "no further banker" : spare + " more"));
    }
    ofNode.stream()
        .filter(why -> !trouble().equals(Optional.of(why)))
        .forEach(why -> notices.add("On this node, " + why));
    return notices;
  }

  private List<String> outOfWork() {
    return all.stream()
        .filter(banker -> !banker.working())
        .map(banker -> banker.name() + " is " + banker.condition() + ": " + banker.reason())
        .toList();
  }

  /** Those who may have an overview, the best informed first. */
  List<Banker> byKnowledge() {
    return all.stream()
        .filter(banker -> banker.working() || banker.height() > 0)
        .sorted(Comparator.comparing(Banker::working).thenComparingLong(Banker::height).reversed())
        .toList();
  }
}
