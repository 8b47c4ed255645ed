package org.scripwatch.bank.internal.state.check;

import org.scripwatch.scrip.internal.rules.Wait;

/** A post that cannot move. */
public record WaitingPost(long post, String poster, Wait reason) {}
