package org.scripwatch.agents.internal.platform.acl;

import jade.domain.FIPANames.InteractionProtocol;
import jade.lang.acl.ACLMessage;
import jade.lang.acl.MessageTemplate;
import org.scripwatch.ontology.ScripwatchOntology;

/** The parameters of a message other than its content. */
final class Header {
  private Header() {}

  static ACLMessage message(int performative, String protocol, String conversation) {
    ACLMessage message = new ACLMessage(performative);
    message.setProtocol(protocol);
    message.setConversationId(conversation);
    return message;
  }

  /** A message of the Contract Net that hires a monitor. */
  static ACLMessage inCall(int performative, long call) {
    return message(performative, InteractionProtocol.FIPA_CONTRACT_NET, "call-" + call);
  }

  /** The language is left open, so that a wrong one gets an answer. */
  static MessageTemplate template(String protocol, int... performatives) {
    return new MessageTemplate(
        (MessageTemplate.MatchExpression)
            message -> {
              for (int performative : performatives) {
                if (message.getPerformative() == performative) {
                  return protocol.equalsIgnoreCase(message.getProtocol())
                      && ScripwatchOntology.NAME.equalsIgnoreCase(message.getOntology());
                }
              }
              return false;
            });
  }

  static void require(MessageTemplate template, ACLMessage message, String what)
      throws NotUnderstood {
    if (!template.match(message)) {
      throw new NotUnderstood("the performative, protocol and ontology are not those of " + what);
    }
  }

  static void put(ACLMessage message, String parameter, String text) {
    message.addUserDefinedParameter(parameter, SlTerms.text(text));
  }

  static boolean has(ACLMessage message, String parameter) {
    return message.getAllUserDefinedParameters().get(parameter) != null;
  }

  static String get(ACLMessage message, String parameter) throws NotUnderstood {
    Object value = message.getAllUserDefinedParameters().get(parameter);
    return SlTerms.readText(value, "the parameter " + parameter);
  }
}
