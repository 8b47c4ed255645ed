package org.scripwatch.launch.internal.batch.suggest;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.scripwatch.conversation.Message;
import org.scripwatch.norms.internal.message.Acts;
import org.scripwatch.norms.internal.source.YamlText;

/** What happens once in a conversation, or once between two of its agents. */
final class Repeats implements Miner {
  /** Of FIPA's acts, the one whose count does not just follow from how many agents take part. */
  private static final String AWARD = "accept-proposal";

  private final Inventory inventory;
  private final Multiset<String> repeated = HashMultiset.create();
  private final Multiset<String> repeatedInPair = HashMultiset.create();

  Repeats(Inventory inventory) {
    this.inventory = inventory;
  }

  @Override
  public void add(List<Message> conversation) {
    Set<String> acts = new HashSet<>();
    Set<List<String>> inPairs = new HashSet<>();
    for (Message message : conversation) {
      if (!acts.add(message.act())) {
        repeated.add(message.act());
      }
      boolean isNew = true;
      for (String receiver : message.receivers()) {
        isNew &= inPairs.add(List.of(message.act(), message.sender(), receiver));
      }
      if (!isNew) {
        repeatedInPair.add(message.act());
      }
    }
  }

  @Override
  public List<List<Candidate>> candidates(double support) {
    List<Candidate> found = new ArrayList<>();
    for (String act : inventory.commonActs()) {
      int count = inventory.count(act);
      boolean isAddressed = inventory.isAddressed(act);
      String when = Candidate.when(List.of(act));
      if (count - repeated.count(act) >= support * count
          && (!isAddressed || act.equals(AWARD) || !Acts.isOfFipa(act))) {
        // A double award matters more than its count suggests.
        found.add(
            new Candidate(
                act + " once",
                "A conversation has at most one " + act + ".",
                act.equals(AWARD) ? Long.MAX_VALUE : count,
                when,
                "forbid: {earlier: {act: " + YamlText.of(act) + "}}"));
      } else if (isAddressed && count - repeatedInPair.count(act) >= support * count) {
        found.add(
            new Candidate(
                    act + " once each",
                    "In a conversation, an agent sends another at most one " + act + ".",
                    count,
                    when,
                    "forbid: {earlier: {act: "
                        + YamlText.of(act)
                        + ", from: sender, to: receiver}}")
                .impliedByProtocolsOf(Set.of(act)));
      }
    }
    return List.of(found);
  }
}
