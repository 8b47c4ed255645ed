package org.scripwatch.bank.internal.faults;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.scripwatch.norms.Norms;

/**
 * Scripted agents who hold contract nets. Some dump, accept what nobody offered, award twice, or
 * answer late or never.
 */
final class Traders {
  static final long WITHIN_MILLIS = 3000;

  private static final Norms NORMS =
      Norms.parse(
          """
          version: 2
          norms:
            - {id: no-dumping, forbid: {message: {act: propose, where: 'this.price < 5'}}}
            - {id: real-offers, when: {message: {act: accept}}, require: {earlier: {act: propose, same: [price]}}}
            - {id: one-award, when: {message: {act: accept}}, forbid: {earlier: {act: accept}}}
            - {id: answer, when: {message: {act: cfp}}, expect: {act: propose, from: receiver, within: 3s}}
            - {id: deliver, when: {message: {act: accept}}, expect: {act: inform, from: receiver, within: 3s}}
          """,
          "the test's norms");

  /** The same rules in the keys that see every conversation, with a repair and a sanction. */
  private static final Norms SCATTERED =
      Norms.parse(
          """
          version: 3
          norms:
            - {id: no-dumping, forbid: {message: {act: propose, where: 'this.price < 5'}}}
            - id: real-offers
              when: {message: {act: accept}}
              require: {earlier: {act: propose, same: [deal, price], conversation: any, since: {act: cfp, same: [deal]}}}
            - {id: one-award, when: {message: {act: accept}}, forbid: {total: {of: one, over: 1, act: accept, same: [deal], conversation: any}}}
            - {id: answer, when: {message: {act: cfp}}, expect: {act: propose, from: receiver, same: [deal], conversation: any, due: allowed, within: 9s}}
            - {id: deliver, when: {message: {act: accept}}, expect: {act: inform, from: receiver, same: [deal], conversation: any, within: 3s}}
            - {id: amends, when: {breach-of: deliver}, expect: {act: inform, from: receiver, same: [deal], conversation: any, within: 1s}}
            - {id: barred, on-violation: flag, when: {message: {act: propose}}, forbid: {broke: {norm: [no-dumping, amends], at-least: 2}}}
          """,
          "the test's norms");

  final Norms norms;

  /** All that agents have meant to send, by number. */
  final List<Letter> letters = new ArrayList<>();

  private final boolean scatters;
  private final Random random;
  private final Network network;
  private final Map<String, SimulatedContainer> homes = new LinkedHashMap<>();
  private final Set<String> awarded = new HashSet<>();
  private final Map<String, Integer> lastArrival = new HashMap<>();
  private int deals;
  private int sent;

  Traders(Random random, Network network, boolean scatters) {
    this.scatters = scatters;
    norms = normsOf(scatters);
    this.random = random;
    this.network = network;
  }

  static Norms normsOf(boolean scatters) {
    return scatters ? SCATTERED : NORMS;
  }

  void settle(String agent, SimulatedContainer home) {
    homes.put(agent, home);
  }

  SimulatedContainer homeOf(String agent) {
    return homes.get(agent);
  }

  /** Some agent calls one or two others for proposals. */
  void openDeal(int padding) {
    List<String> agents = new ArrayList<>(homes.keySet());
    Collections.shuffle(agents, random);
    plan("deal-" + ++deals, "cfp", agents.get(0), agents.subList(1, 2 + random.nextInt(2)), 0, 0)
            .padding =
        padding;
  }

  void sent(Letter letter) {
    letter.place = sent++;
  }

  /** An agent finds a letter in its queue, and answers. */
  void receive(Letter letter, String agent, long time) {
    Letter.Fate fate = letter.fates.get(agent);
    require(fate.arrivedAt < 0, "a message arrived twice", letter);
    require(
        fate.rejection == null,
        "a message arrived though its sender was told that it would not",
        letter);
    Integer before = lastArrival.put(letter.sender + " " + agent, letter.place);
    require(before == null || before < letter.place, "a message was overtaken", letter);
    fate.arrivedAt = time;
    List<String> back = List.of(letter.sender);
    switch (letter.act) {
      case "cfp" ->
          answer(letter, "propose", agent, random.nextInt(8) == 0 ? 1 : 10 + random.nextInt(90));
      case "accept" -> answer(letter, "inform", agent, letter.price);
      case "propose" -> {
        if (awarded.add(letter.conversation) || random.nextInt(4) == 0) {
          plan(
              letter.conversation,
              "accept",
              agent,
              back,
              random.nextInt(8) == 0 ? 999 : letter.price,
              random.nextInt(50));
        }
      }
      default -> {}
    }
  }

  void require(boolean holds, String breach, Object detail) {
    if (!holds) {
      throw new AssertionError(breach + " at " + network.now + " ms: " + detail);
    }
  }

  /** Most answers come at once, some just before or after the deadline, and some never. */
  private void answer(Letter question, String act, String agent, int price) {
    int tenth = random.nextInt(10);
    long delay = tenth < 2 ? WITHIN_MILLIS - 30 + random.nextInt(60) : random.nextInt(100);
    if (tenth < 9) {
      plan(question.conversation, act, agent, List.of(question.sender), price, delay);
    }
    if (random.nextInt(3) == 0) {
      plan(question.conversation, Letter.CHAT, agent, List.of(question.sender), 0, delay);
    }
  }

  private Letter plan(
      String conversation,
      String act,
      String sender,
      List<String> receivers,
      int price,
      long delay) {
    Letter letter =
        new Letter(
            letters.size(), conversation, act, sender, receivers, price, network.now + delay);
    letter.isScattered = scatters;
    letters.add(letter);
    homeOf(sender).plan(letter);
    return letter;
  }
}
