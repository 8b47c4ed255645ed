package org.scripwatch.agents;

import jade.core.Agent;

/** An agent that posts and monitors, and does nothing else. */
public final class MemberAgent extends Agent {}
