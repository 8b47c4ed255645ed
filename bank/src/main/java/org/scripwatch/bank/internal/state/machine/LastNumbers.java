package org.scripwatch.bank.internal.state.machine;

/**
 * The last numbers that the bank has on record for somebody.
 *
 * @param member whether that is a member just now
 * @param number of its last join, announcement or leave; for the operator, of its last decree
 * @param sequence of its last post
 */
public record LastNumbers(boolean member, long number, long sequence) {}
