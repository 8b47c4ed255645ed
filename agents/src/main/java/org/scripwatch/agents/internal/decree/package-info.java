/** Decrees on JADE: how they reach the bank, and how anybody learns the epochs that they start. */
@NullMarked
package org.scripwatch.agents.internal.decree;

import org.jspecify.annotations.NullMarked;
