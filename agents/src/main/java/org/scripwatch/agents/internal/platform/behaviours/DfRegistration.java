package org.scripwatch.agents.internal.platform.behaviours;

import jade.domain.DFService;
import jade.domain.FIPAAgentManagement.DFAgentDescription;
import jade.domain.FIPAAgentManagement.SearchConstraints;
import jade.domain.FIPAException;
import jade.lang.acl.ACLMessage;
import jade.lang.acl.MessageTemplate;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a banker in the DF, which forgets everybody when a backup main container takes over, and
 * learns where its colleagues are. It never waits for the DF, which may be out of reach.
 */
final class DfRegistration extends Role {
  private static final String SEARCH = "scripwatch-listing-search";
  private static final String REGISTER = "scripwatch-listing-register";
  private static final String MODIFY = "scripwatch-listing-modify";
  private static final long PAUSE_MILLIS = 2000;

  private final Directory directory;
  private final int seat;
  private final Countdown nextSearch = new Countdown();

  DfRegistration(Directory directory, int seat, Consumer<RuntimeException> failures) {
    super(
        MessageTemplate.or(
            MessageTemplate.MatchConversationId(SEARCH),
            MessageTemplate.or(
                MessageTemplate.MatchConversationId(REGISTER),
                MessageTemplate.MatchConversationId(MODIFY))),
        failures);
    this.directory = directory;
    this.seat = seat;
  }

  @Override
  public void onStart() {
    register();
  }

  @Override
  protected void handle(ACLMessage reply) {
    if (!myAgent.getDefaultDF().equals(reply.getSender())) {
      return;
    }
    String conversation = reply.getConversationId();
    if (reply.getPerformative() == ACLMessage.INFORM && SEARCH.equals(conversation)) {
      learn(reply);
    } else if (reply.getPerformative() == ACLMessage.FAILURE && REGISTER.equals(conversation)) {
      // The DF still holds the entry of a killed agent with this name.
      request(MODIFY, "modify", directory.entry(myAgent.getAID(), seat), null);
    }
  }

  private void learn(ACLMessage reply) {
    try {
      directory.learn(List.of(DFService.decodeResult(reply.getContent())));
    } catch (FIPAException unreadable) {
      return;
    }
    if (!directory.listedIn(seat).contains(myAgent.getAID())) {
      register();
    }
  }

  @Override
  protected void afterMessages() {
    if (nextSearch.isOver()) {
      SearchConstraints all = new SearchConstraints();
      all.setMaxResults(-1L);
      request(SEARCH, "search", directory.anyBanker(), all);
      nextSearch.start(PAUSE_MILLIS);
    }
    block(nextSearch.millisLeft());
  }

  private void register() {
    request(REGISTER, "register", directory.entry(myAgent.getAID(), seat), null);
  }

  private void request(
      String conversation,
      String action,
      DFAgentDescription description,
      @Nullable SearchConstraints constraints) {
    ACLMessage request =
        DFService.createRequestMessage(
            myAgent, myAgent.getDefaultDF(), action, description, constraints);
    request.setConversationId(conversation);
    myAgent.send(request);
  }
}
