package org.scripwatch.agents.internal.roles.banker;

import static java.util.Objects.requireNonNullElse;

import jade.core.AID;
import jade.domain.FIPANames.InteractionProtocol;
import jade.lang.acl.ACLMessage;
import jade.lang.acl.MessageTemplate;
import java.io.IOException;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.scripwatch.agents.internal.platform.acl.NewsPosition;
import org.scripwatch.agents.internal.platform.acl.NotUnderstood;
import org.scripwatch.agents.internal.platform.acl.Replies;
import org.scripwatch.agents.internal.platform.acl.SubscriptionMessages;
import org.scripwatch.agents.internal.platform.acl.SubscriptionMessages.Topic;
import org.scripwatch.agents.internal.platform.behaviours.Delivery;
import org.scripwatch.agents.internal.platform.behaviours.Role;
import org.scripwatch.bank.internal.replica.Banker;
import org.scripwatch.bank.internal.replica.news.News;
import org.scripwatch.bank.internal.state.certificate.Certificate;
import org.scripwatch.bank.internal.state.machine.Block;
import org.scripwatch.bank.internal.state.machine.Limits;
import org.scripwatch.bank.internal.storage.Ledger;

/**
 * Sends published posts, breaches or findings to whoever asks, as the responder in FIPA-Subscribe.
 * JADE's own responder tells subscribers apart by conversation id, so one could cancel or replace
 * another.
 */
final class SubscribeResponder extends Role {
  static final int MOST_SUBSCRIPTIONS = 1000;
  private static final int BEATS_IN_PATIENCE = 10;

  private static final long BOUNCE_MILLIS = 200;
  private static final Logger LOG = Logger.getLogger("org.scripwatch");
  private static final MessageTemplate FAILURES =
      MessageTemplate.MatchPerformative(ACLMessage.FAILURE);

  private final Banker banker;
  private final Fitness fitness;
  private final SubscriptionFile file;
  private final long patienceMillis;
  private final List<Subscription> subscriptions = new ArrayList<>();
  private final Endings endings;
  private final Colleagues colleagues;
  private final Backfill backfill;
  private final FindingNews findings;
  private final Random ids = new SecureRandom();

  /** New subscriptions with their content, whose AGREE waits until they are on disk. */
  private final Map<Subscription, String> unconfirmed = new LinkedHashMap<>();

  private long height;
  private long beatAt = now();
  private boolean listChanged;
  private boolean unsaved;
  private boolean cannotSave;

  SubscribeResponder(
      BankerContext context, Ledger ledger, Path path, Consumer<RuntimeException> failures) {
    super(
        MessageTemplate.or(
            MessageTemplate.or(SubscriptionMessages.TEMPLATE, Colleagues.TEMPLATE),
            MessageTemplate.or(MessageTemplate.MatchPerformative(ACLMessage.CANCEL), FAILURES)),
        failures);
    file = new SubscriptionFile(path, context.holder().founding().community());
    banker = context.banker();
    fitness = context.fitness();
    patienceMillis = context.patienceMillis();
    height = banker.health().height();
    endings = new Endings(context.agent(), patienceMillis);
    colleagues =
        new Colleagues(
            context.agent(),
            context.holder(),
            banker,
            context.directory(),
            subscriptions,
            patienceMillis);
    findings = new FindingNews(ledger, () -> context.banker().bank().epochs());
    backfill = new Backfill(banker.archive(), findings, Role::now);
    file.load(
        in -> {
          subscriptions.addAll(in.list(() -> Subscription.read(in)));
          endings.readFrom(in);
          colleagues.readFrom(in);
        });
    colleagues.ask(now());
    listChanged = !subscriptions.isEmpty();
  }

  @Override
  protected void handle(ACLMessage message) throws NotUnderstood {
    switch (message.getPerformative()) {
      case ACLMessage.SUBSCRIBE -> subscribe(message);
      case ACLMessage.CANCEL -> cancel(message);
      case ACLMessage.FAILURE ->
          Endings.unreachable(myAgent, message).ifPresent(agent -> bounced(agent, message));
      default -> unsaved |= colleagues.hear(message, now());
    }
  }

  /** Takes the ledger's next block. */
  void publish(Block block, Certificate certificate) {
    height = block.number();
    if (!subscriptions.isEmpty() && !colleagues.awaitsAnswer()) {
      News news = News.of(block, certificate);
      subscriptions.forEach(
          next -> next.take(news, myAgent.getAID(), findings).forEach(this::send));
    }
  }

  @Override
  protected void afterMessages() {
    long beatMillis = patienceMillis / BEATS_IN_PATIENCE;
    if (listChanged) {
      confirm();
    }
    if (!subscriptions.isEmpty()) {
      fitness.trouble().ifPresent(reason -> end(subscription -> true, reason));
    }
    if (now() - beatAt >= beatMillis) {
      beat();
    }
    long pause = colleagues.awaitsAnswer() ? beatMillis : catchUp().orElse(beatMillis);
    block(listChanged ? 0 : Math.min(pause, beatMillis));
  }

  /** Ends the subscriptions. Those that may not have heard of it go on at the next start. */
  void stop() {
    if (subscriptions.isEmpty() && !unsaved) {
      return;
    }
    // JADE ends an agent by interrupting it, which would cut the waits and the saving short.
    Thread.interrupted();
    List<Subscription> all = List.copyOf(subscriptions);
    List<ACLMessage> failures =
        all.stream().map(one -> Endings.failure(one.asker, CommandResponder.STOPPING)).toList();
    Set<Subscription> told = new HashSet<>(all.subList(0, Delivery.sendLast(myAgent, failures)));
    long until = now() + BOUNCE_MILLIS;
    for (long left = BOUNCE_MILLIS; left > 0 && !told.isEmpty(); left = until - now()) {
      ACLMessage bounce = myAgent.blockingReceive(FAILURES, left);
      if (bounce != null) {
        Endings.unreachable(myAgent, bounce)
            .ifPresent(agent -> told.removeIf(missed -> missed.asker.agent().equals(agent)));
      }
    }
    subscriptions.removeIf(told::contains);
    save();
    colleagues.tellLastChange();
  }

  private void subscribe(ACLMessage message) throws NotUnderstood {
    Topic topic = SubscriptionMessages.check(message);
    String party = topic == Topic.CONCERNS ? SubscriptionMessages.agentIn(message) : "";
    long firstPost = SubscriptionMessages.firstPost(message);
    NewsPosition end = NewsPosition.before(file.community(), height + 1);
    NewsPosition start =
        SubscriptionMessages.after(message)
            .orElse(firstPost == 0 ? end : end.at(banker.archive().firstBlockFor(firstPost), 0));
    Asker asker = Asker.of(message);
    Predicate<Subscription> replaced =
        old -> old.topic == topic && old.asker.isIn(asker.agent(), asker.ids().id());
    long inherited = banker.bank().founding().inheritedPosts();
    Optional<String> objection = fitness.trouble();
    if (asker.isTooLong()) {
      objection = Optional.of(Asker.TOO_LONG);
    } else if (topic == Topic.CONCERNS && !Limits.isName(party)) {
      objection = Optional.of("no agent can have that name");
    } else if (!start.community().equals(end.community())) {
      objection = Optional.of("the position is from another community, or from before a restore");
    } else if (firstPost > 0 && firstPost <= inherited) {
      objection =
          Optional.of(
              "the community was restored, and its news starts with post " + (inherited + 1));
    } else if (subscriptions.stream().filter(replaced.negate()).count() >= MOST_SUBSCRIPTIONS) {
      objection = Optional.of("this banker has all the subscribers it can take");
    }
    if (objection.isPresent()) {
      send(Replies.refuse(message, objection.get()));
      return;
    }
    remove(replaced);
    endings.forget(asker.agent(), asker.ids().id());
    Subscription subscription =
        new Subscription(ids.nextLong(), asker, topic, party, firstPost, start);
    subscriptions.add(subscription);
    unconfirmed.put(subscription, message.getContent());
    listChanged = true;
  }

  /** One write serves all the changes that came together. */
  private void confirm() {
    listChanged = false;
    if (!save()) {
      subscriptions.removeIf(unconfirmed::containsKey);
    }
    colleagues.tellChange();
    unconfirmed.forEach(
        (subscription, content) -> {
          ACLMessage reply =
              cannotSave
                  ? Replies.because(ACLMessage.REFUSE, "this banker cannot write to its folder")
                  : SubscriptionMessages.agree(content, subscription.next());
          send(subscription.asker.address(reply, InteractionProtocol.FIPA_SUBSCRIBE));
        });
    unconfirmed.clear();
  }

  /** A CANCEL that names no conversation, and fits no subscription without one, is for all. */
  private void cancel(ACLMessage message) {
    Asker asker = Asker.of(message);
    if (!unconfirmed.isEmpty()) {
      confirm();
    }
    boolean found =
        remove(old -> old.asker.equals(asker))
            || remove(old -> old.asker.isIn(asker.agent(), asker.ids().id()))
            || (asker.ids().id() == null && remove(old -> old.asker.agent().equals(asker.agent())));
    if (found) {
      confirm();
    }
    ACLMessage reply =
        found
            ? Replies.cancelled(asker.agent())
            : Replies.because(
                ACLMessage.FAILURE,
                "you have no subscription in this conversation, and nothing else can be cancelled");
    send(
        asker.address(
            reply, requireNonNullElse(message.getProtocol(), InteractionProtocol.FIPA_SUBSCRIBE)));
  }

  private void bounced(AID subscriber, ACLMessage bounce) {
    String conversation = bounce.getConversationId();
    unsaved |= endings.bounced(subscriber, conversation);
    for (Subscription subscription : subscriptions) {
      if (subscription.asker.isIn(subscriber, conversation)) {
        endings.tell(
            subscription.asker,
            "the platform could not deliver a message",
            subscription.before(bounce),
            now());
      }
    }
    remove(old -> old.asker.isIn(subscriber, conversation));
  }

  private void beat() {
    long now = now();
    if (now - beatAt >= patienceMillis / 2) {
      colleagues.restartClocks();
    }
    beatAt = now;
    for (Subscription subscription : subscriptions) {
      unsaved |= subscription.beat();
    }
    unsaved |= endings.beat(now);
    unsaved |= colleagues.beat(endings, now);
    if (unsaved) {
      save();
    }
  }

  private OptionalLong catchUp() {
    try {
      return backfill.work(subscriptions, height, myAgent.getAID(), this::send);
    } catch (RuntimeException e) {
      LOG.log(Level.WARNING, "cannot replay the ledger for a subscriber: " + e.getMessage(), e);
      end(behind -> behind.next().block() <= height, "this banker cannot read its ledger");
      return OptionalLong.empty();
    }
  }

  private void end(Predicate<Subscription> which, String reason) {
    subscriptions.stream()
        .filter(which)
        .forEach(ending -> endings.tell(ending.asker, reason, Optional.empty(), now()));
    remove(which);
  }

  private boolean remove(Predicate<Subscription> which) {
    boolean any = subscriptions.removeIf(which);
    listChanged |= any;
    return any;
  }

  private boolean save() {
    try {
      file.save(
          out -> {
            out.each(subscriptions, subscription -> subscription.writeTo(out));
            endings.writeTo(out);
            colleagues.writeTo(out);
          });
      unsaved = false;
      cannotSave = false;
    } catch (IOException e) {
      if (!cannotSave) {
        LOG.warning(
            "cannot write " + file.file() + " (" + e + "), so new subscriptions are refused");
      }
      unsaved = true;
      cannotSave = true;
    }
    return !cannotSave;
  }

  private void send(ACLMessage message) {
    Delivery.send(myAgent, message);
  }
}
