package org.scripwatch.bank.internal.state.protocol;

/**
 * The proof that the bankers certified a notice: their certificate, and the notice's path in the
 * hash tree whose root they signed.
 *
 * @param text both, as one token of printable ASCII without spaces, quotes or brackets
 */
public record Seal(String text) {}
