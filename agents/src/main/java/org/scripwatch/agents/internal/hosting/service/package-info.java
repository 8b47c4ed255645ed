/**
 * The kernel service that puts the messages of an unchanged JADE application under norms. It takes
 * them out of JADE's way, submits them for their senders, and delivers them by their outcomes.
 */
@NullMarked
package org.scripwatch.agents.internal.hosting.service;

import org.jspecify.annotations.NullMarked;
