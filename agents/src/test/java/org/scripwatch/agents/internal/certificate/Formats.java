package org.scripwatch.agents.internal.certificate;

/** Founding records as earlier releases wrote them. */
public final class Formats {
  private Formats() {}

  /** The same community in format 1. */
  public static Founding first(Founding latest) {
    return Founding.parse(latest.line().replaceFirst("^found-2\t\t", "found\t"));
  }
}
