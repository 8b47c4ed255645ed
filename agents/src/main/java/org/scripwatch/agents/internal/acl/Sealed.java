package org.scripwatch.agents.internal.acl;

import org.scripwatch.agents.internal.protocol.Notice;
import org.scripwatch.agents.internal.protocol.Seal;

/** A notice as it arrived, with the seal that is still to be verified. */
public record Sealed(Notice notice, Seal seal) {}
