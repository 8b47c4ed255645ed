/**
 * Decrees: how the operator sends them to the bank, and how anybody learns the epochs that they
 * start.
 */
@NullMarked
package org.scripwatch.agents.internal.roles.operator;

import org.jspecify.annotations.NullMarked;
