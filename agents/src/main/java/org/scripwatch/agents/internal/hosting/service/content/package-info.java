/**
 * What the norms see of a message: a reader for each way to write content, and the fields that
 * follow.
 */
@NullMarked
package org.scripwatch.agents.internal.hosting.service.content;

import org.jspecify.annotations.NullMarked;
