package org.scripwatch.agents.internal.platform.acl;

import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.bank.internal.state.protocol.Seal;

/** A notice as it arrived, with the seal that is still to be verified. */
public record Sealed(Notice notice, Seal seal) {}
