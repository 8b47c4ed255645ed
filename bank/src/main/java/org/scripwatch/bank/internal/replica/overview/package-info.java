/**
 * A summary of a live community as one banker sees it, for the status command and the live page.
 */
@NullMarked
package org.scripwatch.bank.internal.replica.overview;

import org.jspecify.annotations.NullMarked;
