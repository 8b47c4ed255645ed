package org.scripwatch.agents.internal.member;

import jade.core.AID;
import jade.core.Agent;
import jade.lang.acl.ACLMessage;
import java.util.List;
import java.util.Optional;
import org.scripwatch.agents.internal.acl.CommandMessages;
import org.scripwatch.agents.internal.acl.NotUnderstood;
import org.scripwatch.agents.internal.acl.NoticeMessages;
import org.scripwatch.agents.internal.acl.Sealed;
import org.scripwatch.agents.internal.keys.Identity;
import org.scripwatch.agents.internal.protocol.Command;
import org.scripwatch.agents.internal.protocol.Notice;

/** A member's line to the bank: all that goes out is signed, and all that comes in is verified. */
record BankLink(Agent agent, Identity identity, Host host) {
  /** With no banker in the DF, the command is lost, like any that the network drops. */
  void send(Command command) {
    List<AID> bankers = host.directory().bankers(agent);
    if (!bankers.isEmpty()) {
      agent.send(
          CommandMessages.write(
              identity.sign(host.founding().community(), command), agent.getAID(), bankers));
    }
  }

  /** The message's notice, if the bankers certified it for this member. */
  Optional<Notice> certified(ACLMessage message) throws NotUnderstood {
    Sealed sealed = NoticeMessages.read(message);
    Notice notice = sealed.notice();
    if (!notice.member().equals(identity.name()) || !host.seals().holds(notice, sealed.seal())) {
      return Optional.empty();
    }
    host.directory().heardFrom(message.getSender());
    return Optional.of(notice);
  }
}
