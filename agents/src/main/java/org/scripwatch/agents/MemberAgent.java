package org.scripwatch.agents;

import jade.core.Agent;
import org.scripwatch.agents.internal.hosting.guest.GuestMember;

/**
 * An agent that is a member under its local name, and does nothing else. Its first argument is a
 * scenario file; if that says {@code gateway: true}, it posts the text of any REQUEST. After a bad
 * scenario it logs the reason and ends.
 */
public final class MemberAgent extends Agent {
  @Override
  protected void setup() {
    GuestMember.filling(this);
  }
}
