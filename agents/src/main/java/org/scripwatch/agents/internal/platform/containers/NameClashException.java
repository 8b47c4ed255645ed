package org.scripwatch.agents.internal.platform.containers;

import org.scripwatch.agents.internal.platform.CommunityException;

/** An agent cannot start, since another on the platform has its name. */
public final class NameClashException extends CommunityException {
  private final String name;

  NameClashException(String name) {
    super("the name " + name + " is taken by another agent on the platform");
    this.name = name;
  }

  /** The local name. */
  public String name() {
    return name;
  }
}
