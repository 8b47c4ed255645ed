package org.scripwatch.agents.internal.hosting.service.messages;

import static org.assertj.core.api.Assertions.assertThat;

import jade.core.AID;
import jade.lang.acl.ACLMessage;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ConversationIdsTest {
  private ConversationIds ids = new ConversationIds(List.of("cfp"), AID::getLocalName);

  @Test
  void aRunOfCallsIsOneConversationUntilItRepeatsAReceiver() {
    String first = send("buyer", ACLMessage.CFP, "trade", "north");

    assertThat(send("buyer", ACLMessage.CFP, "trade", "south")).isEqualTo(first);
    assertThat(send("north", ACLMessage.PROPOSE, "trade", "buyer")).isEqualTo(first);
    String second = send("buyer", ACLMessage.CFP, "trade", "north");
    assertThat(second).isNotEqualTo(first).startsWith("trade#");
    assertThat(send("south", ACLMessage.PROPOSE, "trade", "buyer")).isEqualTo(first);
    assertThat(send("buyer", ACLMessage.ACCEPT_PROPOSAL, "trade", "north")).isEqualTo(second);
  }

  @Test
  void withoutAnIdTheAgentsWhoTalkAreTheConversation() {
    String both = send("b", ACLMessage.QUERY_REF, null, "a", "c");

    assertThat(send("c", ACLMessage.INFORM, null, "b")).isEqualTo(both);
    assertThat(send("c", ACLMessage.INFORM, null, "d")).isEqualTo("c~d");
    assertThat(send("c", ACLMessage.INFORM, "own", "b")).isEqualTo("own");
  }

  @Test
  void withoutAnIdAnAnswerStaysWithItsQuestionWhateverElseTheTwoSay() {
    ids = new ConversationIds(List.of(), AID::getLocalName);
    send("north", ACLMessage.INFORM, null, "buyer");
    String question = send("buyer", ACLMessage.QUERY_IF, null, "south", "north");
    send("buyer", ACLMessage.INFORM, null, "clock", "north");
    send("north", ACLMessage.INFORM, null, "bank", "buyer");

    assertThat(send("north", ACLMessage.AGREE, null, "buyer")).isEqualTo(question);
    send("buyer", ACLMessage.INFORM, null, "clock", "north");
    assertThat(send("north", ACLMessage.INFORM, null, "buyer")).isEqualTo(question);
  }

  @Test
  void anAnswerToAReplyToStaysInItsConversation() {
    ACLMessage request = new ACLMessage(ACLMessage.REQUEST);
    request.addReplyTo(new AID("clerk@p", AID.ISGUID));
    ids.arrives("b", "a", request, ids.conversationOf("a", List.of("b"), request));

    assertThat(send("b", ACLMessage.INFORM, null, "clerk")).isEqualTo("a~b");
  }

  private String send(String sender, int act, String id, String... receivers) {
    ACLMessage message = new ACLMessage(act);
    message.setConversationId(id);
    String conversation = ids.conversationOf(sender, List.of(receivers), message);
    Stream.of(receivers).forEach(receiver -> ids.arrives(receiver, sender, message, conversation));
    return conversation;
  }
}
