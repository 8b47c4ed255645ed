/** Turns the protocol's records into FIPA ACL messages and back. Every method is thread-safe. */
@NullMarked
package org.scripwatch.agents.internal.platform.acl;

import org.jspecify.annotations.NullMarked;
