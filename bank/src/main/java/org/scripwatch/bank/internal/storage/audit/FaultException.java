package org.scripwatch.bank.internal.storage.audit;

/** Ends a replay at the first position that is wrong. */
final class FaultException extends Exception {
  private final long position;

  FaultException(long position, String cause) {
    super(cause);
    this.position = position;
  }

  AuditReport.Fault fault() {
    return new AuditReport.Fault(position, String.valueOf(getMessage()));
  }
}
