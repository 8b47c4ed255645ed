package org.scripwatch.agents.internal.hosting.service.messages;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import com.google.common.cache.CacheBuilder;
import jade.core.AID;
import jade.lang.acl.ACLMessage;
import java.security.SecureRandom;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scripwatch.agents.internal.hosting.service.content.MessageContent;
import org.scripwatch.bank.internal.state.protocol.Hash;
import org.scripwatch.bank.internal.state.protocol.MessageDetails.Placement;

/**
 * Tells which of the bank's conversations a message belongs to, and which message it answers. That
 * is its conversation id, but some applications set none, or one for ever.
 */
public final class ConversationIds {
  private static final int REMEMBERED = 100_000;

  /** A longer id is hashed, to stay within what the bank takes. */
  private static final int LONGEST_ID = 400;

  /** Where a message belongs. */
  public record Place(String conversation, Placement placement) {}

  /**
   * Where an agent stands with a peer, and whether that has asked it something since it last wrote.
   */
  private record Standing(Place place, boolean isAsked) {}

  /** An agent's dealings under one id with one peer, or with any if the peer is empty. */
  private record Dealings(String agent, String peer, String id) {}

  /** The last messages of one agent, all with one opening act and id, and whom they went to. */
  private record Run(String act, String id, String conversation, Set<String> receivers) {}

  private final List<String> openers;
  private final Function<AID, String> nameOf;
  private final String container =
      Long.toString(new SecureRandom().nextLong(Long.MAX_VALUE >> 23), 36);
  private final Map<Dealings, Standing> latest =
      CacheBuilder.newBuilder()
          .concurrencyLevel(1)
          .maximumSize(REMEMBERED)
          .<Dealings, Standing>build()
          .asMap();
  private final Map<String, Run> runs =
      CacheBuilder.newBuilder()
          .concurrencyLevel(1)
          .maximumSize(REMEMBERED / 10)
          .<String, Run>build()
          .asMap();
  private long begun;

  /** With the acts that begin a fresh conversation. */
  public ConversationIds(List<String> openers, Function<AID, String> nameOf) {
    this.nameOf = nameOf;
    this.openers = openers;
  }

  /** The conversation of a message that is sent. An id that no act renews needs no memory. */
  public String conversationOf(String sender, List<String> receivers, ACLMessage message) {
    return goesById(message) ? idOf(message) : sent(sender, receivers, message).conversation();
  }

  /** Notes that an agent gets a message of this conversation. */
  public void arrives(String receiver, String sender, ACLMessage message, String conversation) {
    if (!goesById(message)) {
      received(receiver, sender, message, conversation, 0);
    }
  }

  private boolean goesById(ACLMessage message) {
    return openers.isEmpty() && !idOf(message).isEmpty();
  }

  /** As {@link #conversationOf}, with the message that it answers, which ledger format 2 needs. */
  public synchronized Place sent(String sender, List<String> receivers, ACLMessage message) {
    String id = idOf(message);
    String act = MessageContent.actOf(message);
    Run run = runs.remove(sender);
    Place place;
    if (!openers.contains(act)) {
      place = continued(sender, receivers, id);
    } else {
      if (run == null
          || !run.act().equals(act)
          || !run.id().equals(id)
          || !Collections.disjoint(run.receivers(), receivers)
          || run.receivers().size() > REMEMBERED) {
        run =
            new Run(
                act,
                id,
                (id.isEmpty() ? act : id) + "#" + container + "-" + ++begun,
                new HashSet<>());
      }
      run.receivers().addAll(receivers);
      runs.put(sender, run);
      place = new Place(run.conversation(), Placement.ANYWHERE);
    }
    for (String receiver : receivers) {
      latest.merge(
          new Dealings(sender, receiver, id),
          new Standing(place, false),
          (known, next) ->
              known.place().conversation().equals(next.place().conversation())
                  ? new Standing(known.place(), known.isAsked() && act.equals("agree"))
                  : known.isAsked() && openers.isEmpty() ? known : next);
    }
    return place;
  }

  /** As {@link #arrives}, with the message's number among its sender's submissions, or 0. */
  public synchronized void received(
      String receiver, String sender, ACLMessage message, String conversation, long sequence) {
    String id = idOf(message);
    Place place =
        new Place(
            conversation,
            sequence == 0 ? Placement.ANYWHERE : new Placement(sender, sequence, 0, 0, false));
    Dealings dealings = new Dealings(receiver, sender, id);
    Standing known = latest.get(dealings);
    boolean isSame = known != null && known.place().conversation().equals(conversation);
    int act = message.getPerformative();
    boolean asks =
        ProtocolWaits.asks(act)
            || ProtocolWaits.subscribes(act)
            || act == ACLMessage.PROPOSE
            || act == ACLMessage.ACCEPT_PROPOSAL;
    // A late answer in an old conversation does not take the agent back there. Nor does news take
    // it away from a question.
    if (known == null
        || isSame
        || (openers.isEmpty()
            ? asks || !known.isAsked()
            : openers.contains(MessageContent.actOf(message)))) {
      Standing standing = new Standing(place, asks || (isSame && requireNonNull(known).isAsked()));
      latest.put(dealings, standing);
      latest.put(new Dealings(receiver, "", id), standing);
      // Its answer goes to these in place of the sender.
      for (Iterator<?> others = message.getAllReplyTo(); others.hasNext(); ) {
        latest.put(new Dealings(receiver, nameOf.apply((AID) others.next()), id), standing);
      }
    }
  }

  /** Whether this could be the bank's name for a message's conversation. */
  public static boolean mayName(String conversation, ACLMessage message) {
    String id = idOf(message);
    return id.isEmpty() || conversation.equals(id) || conversation.startsWith(id + "#");
  }

  /** It answers what its receiver last sent, or else what anybody did in the same conversation. */
  private Place continued(String sender, List<String> receivers, String id) {
    Place own = placeOf(new Dealings(sender, receivers.get(0), id));
    if (own == null) {
      String parties =
          Stream.concat(Stream.of(sender), receivers.stream()).sorted().collect(joining("~"));
      own = new Place(id.isEmpty() ? shortened(parties) : id, Placement.ANYWHERE);
    }
    Place any = placeOf(new Dealings(sender, "", id));
    return any != null
            && any.conversation().equals(own.conversation())
            && own.placement().equals(Placement.ANYWHERE)
        ? any
        : own;
  }

  private @Nullable Place placeOf(Dealings dealings) {
    Standing known = latest.get(dealings);
    return known == null ? null : known.place();
  }

  private static String idOf(ACLMessage message) {
    return shortened(requireNonNullElse(message.getConversationId(), ""));
  }

  private static String shortened(String id) {
    return id.length() <= LONGEST_ID ? id : "sha256-" + Hash.of(id);
  }
}
