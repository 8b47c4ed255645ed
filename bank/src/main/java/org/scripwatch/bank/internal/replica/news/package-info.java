/** What members and subscribers are told of certified blocks. */
@NullMarked
package org.scripwatch.bank.internal.replica.news;

import org.jspecify.annotations.NullMarked;
