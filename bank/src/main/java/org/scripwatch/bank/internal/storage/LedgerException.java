package org.scripwatch.bank.internal.storage;

/** A banker's file cannot be read or written. What it held before is intact. */
public final class LedgerException extends RuntimeException {
  LedgerException(String message) {
    super(message);
  }

  LedgerException(String message, Throwable cause) {
    super(message, cause);
  }
}
