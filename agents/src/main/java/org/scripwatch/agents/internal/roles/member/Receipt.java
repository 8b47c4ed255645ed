package org.scripwatch.agents.internal.roles.member;

import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.bank.internal.state.protocol.Seal;

/** A submission with its certified outcome: all that somebody else needs to verify that outcome. */
public record Receipt(Command.Submit submit, Notice.Decided decided, Seal seal) {}
