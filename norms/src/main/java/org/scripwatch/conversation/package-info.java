/**
 * The messages of a conversation, and what the norms say of each. {@code Norms.check} leads from
 * the one to the other.
 */
@NullMarked
package org.scripwatch.conversation;

import org.jspecify.annotations.NullMarked;
