package org.scripwatch.ontology;

import jade.content.AgentAction;

/** The bank notes a member's address, and the sequence number after which its posts go on. */
public record Announce(long number, String address, long sequence) implements AgentAction {}
