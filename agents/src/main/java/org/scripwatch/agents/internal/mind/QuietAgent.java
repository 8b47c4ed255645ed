package org.scripwatch.agents.internal.mind;

import jason.asSemantics.Agent;
import jason.util.Config;

/** A Jason agent without the mind inspector, a web server that would listen on every interface. */
class QuietAgent extends Agent {
  static {
    Config.get().setProperty(Config.START_WEB_MI, "false");
  }
}
