package org.scripwatch.agents.internal.roles.banker;

import static java.util.Map.entry;

import jade.core.Agent;
import jade.lang.acl.ACLMessage;
import jade.lang.acl.MessageTemplate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.scripwatch.agents.internal.platform.acl.SignedMessage;
import org.scripwatch.agents.internal.platform.behaviours.Delivery;
import org.scripwatch.agents.internal.platform.behaviours.Directory;
import org.scripwatch.bank.internal.replica.Banker;
import org.scripwatch.bank.internal.state.certificate.BankerIdentity;
import org.scripwatch.scrip.internal.rules.StateReader;
import org.scripwatch.scrip.internal.rules.StateWriter;

/**
 * Keeps track of the other bankers' subscribers, to tell them if their banker falls silent. It does
 * not take them over: JADE's initiator would send its CANCEL to the banker that is gone.
 *
 * <p>A banker with subscribers sends its colleagues their list at every beat. Whoever ends a
 * subscription tells the others, and tells its banker if that lists it again.
 */
final class Colleagues {
  private static final String PROTOCOL = "scripwatch-subscribers";
  static final MessageTemplate TEMPLATE = SignedMessage.template(PROTOCOL, ACLMessage.INFORM);

  private static final int MOST_ENDED = 10_000;

  /** A list is sent so often after a change, even an empty one, in case a message is lost. */
  private static final int REPEATS = 5;

  private enum Purpose {
    LIST,
    /** The sender has restarted, and holds its subscriptions back until it has an answer. */
    QUESTION,
    ANSWER
  }

  private final Agent agent;
  private final BankerIdentity holder;
  private final Banker banker;
  private final Directory directory;
  private final Collection<Subscription> own;
  private final long patienceMillis;
  private final Map<Integer, Map<Long, Asker>> lists = new TreeMap<>();
  private final Map<Integer, Long> heardAt = new HashMap<>();
  private final Set<Long> ended = new LinkedHashSet<>();
  private int repeats;
  private boolean asking;
  private long askedSince;

  /** The banker's own subscriptions are a view, from which it removes those that others ended. */
  Colleagues(
      Agent agent,
      BankerIdentity holder,
      Banker banker,
      Directory directory,
      Collection<Subscription> own,
      long patienceMillis) {
    this.agent = agent;
    this.holder = holder;
    this.banker = banker;
    this.directory = directory;
    this.own = own;
    this.patienceMillis = patienceMillis;
  }

  /** After a restart, asks which of the banker's subscriptions were ended meanwhile. */
  void ask(long now) {
    asking = !own.isEmpty() && !others().isEmpty();
    askedSince = now;
  }

  boolean awaitsAnswer() {
    return asking;
  }

  /** Tells them that the banker's own list has changed. */
  void tellChange() {
    repeats = REPEATS;
    send(others(), asking ? Purpose.QUESTION : Purpose.LIST, List.of());
  }

  /** Takes a colleague's message, and says whether it changed anything. */
  boolean hear(ACLMessage message, long now) {
    try {
      return SignedMessage.open(message, banker.bank().epochs().everSeated())
          .filter(signed -> signed.seat() != holder.seat())
          .map(signed -> hear(signed.seat(), signed.content(), now))
          .orElse(false);
    } catch (IllegalArgumentException malformed) {
      return false;
    }
  }

  private boolean hear(int seat, StateReader in, long now) {
    Purpose purpose = Purpose.valueOf(in.text());
    Map<Long, Asker> list = readList(in);
    List<Long> endedThere = in.list(in::number);
    if (list.size() > SubscribeResponder.MOST_SUBSCRIPTIONS
        || list.values().stream().anyMatch(Asker::isTooLong)) {
      return false;
    }
    heardAt.put(seat, now);
    asking &= purpose != Purpose.ANSWER;
    List<Long> stale = list.keySet().stream().filter(ended::contains).toList();
    stale.forEach(list::remove);
    boolean changed = !list.equals(lists.put(seat, list)) || !endedThere.isEmpty();
    noteEnded(endedThere);
    if (purpose == Purpose.QUESTION || (purpose == Purpose.LIST && !stale.isEmpty())) {
      send(List.of(seat), Purpose.ANSWER, stale);
    }
    return changed;
  }

  /** For a banker that has not been listening, and so cannot call anybody silent. */
  void restartClocks() {
    heardAt.clear();
  }

  /** Sends the list, ends the subscriptions of the silent, and says whether there were any. */
  boolean beat(Endings endings, long now) {
    asking &= now - askedSince < patienceMillis;
    if (!banker.isSeated()) {
      lists.clear();
    }
    List<Long> orphans = new ArrayList<>();
    lists.forEach(
        (seat, list) -> {
          if (now - heardAt.computeIfAbsent(seat, unheard -> now) >= patienceWith(seat)) {
            String reason =
                BankerIdentity.nameOf(seat) + " has fallen silent; subscribe at another banker";
            list.values().forEach(asker -> endings.tell(asker, reason, Optional.empty(), now));
            orphans.addAll(list.keySet());
          }
        });
    noteEnded(orphans);
    if (!own.isEmpty() || repeats > 0 || !orphans.isEmpty()) {
      repeats = Math.max(0, repeats - 1);
      send(others(), asking ? Purpose.QUESTION : Purpose.LIST, orphans);
    }
    return !orphans.isEmpty();
  }

  void writeTo(StateWriter out) {
    out.each(lists.entrySet(), list -> writeList(out.number(list.getKey()), list.getValue()));
    out.each(ended, out::number);
  }

  void readFrom(StateReader in) {
    in.each(() -> lists.put(in.count(), readList(in)));
    ended.addAll(in.list(in::number));
  }

  /** The lower seats go first, so that one FAILURE comes and not one from each. */
  private long patienceWith(int silent) {
    long ahead = others().stream().filter(seat -> seat != silent && seat < holder.seat()).count();
    return patienceMillis + ahead * patienceMillis / 2;
  }

  private void noteEnded(List<Long> ids) {
    if (ids.isEmpty()) {
      return;
    }
    ended.addAll(ids);
    lists.values().forEach(list -> list.keySet().removeIf(ended::contains));
    if (own.removeIf(subscription -> ended.contains(subscription.id))) {
      repeats = REPEATS;
    }
    while (ended.size() > MOST_ENDED) {
      ended.remove(ended.iterator().next());
    }
  }

  private List<Integer> others() {
    return banker.bank().council().seats().keySet().stream()
        .filter(seat -> seat != holder.seat())
        .toList();
  }

  /** Tells them the list that the banker ends with. */
  void tellLastChange() {
    if (!others().isEmpty()) {
      Delivery.sendLast(agent, List.of(write(others(), Purpose.LIST, List.of())));
    }
  }

  private void send(List<Integer> seats, Purpose purpose, List<Long> endedHere) {
    if (!seats.isEmpty()) {
      Delivery.send(agent, write(seats, purpose, endedHere));
    }
  }

  private ACLMessage write(List<Integer> seats, Purpose purpose, List<Long> endedHere) {
    Map<Long, Asker> list = new LinkedHashMap<>();
    own.forEach(subscription -> list.put(subscription.id, subscription.asker));
    ACLMessage message =
        SignedMessage.sign(
            PROTOCOL,
            holder,
            out -> writeList(out.text(purpose.name()), list).each(endedHere, out::number));
    for (int seat : seats) {
      directory
          .holders(seat, agent.getAID(BankerIdentity.nameOf(seat)))
          .forEach(message::addReceiver);
    }
    return message;
  }

  private static StateWriter writeList(StateWriter out, Map<Long, Asker> list) {
    return out.each(list.entrySet(), entry -> entry.getValue().writeTo(out.number(entry.getKey())));
  }

  private static Map<Long, Asker> readList(StateReader in) {
    Map<Long, Asker> list = new LinkedHashMap<>();
    in.each(() -> list.put(in.number(), Asker.read(in)));
    return list;
  }
}
