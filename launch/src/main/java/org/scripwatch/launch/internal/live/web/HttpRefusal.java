package org.scripwatch.launch.internal.live.web;

/** A request that is not served, with its HTTP status and the reason for whoever sent it. */
final class HttpRefusal extends Exception {
  private final int status;

  HttpRefusal(int status, String reason) {
    super(reason);
    this.status = status;
  }

  int status() {
    return status;
  }
}
