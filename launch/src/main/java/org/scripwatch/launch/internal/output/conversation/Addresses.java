package org.scripwatch.launch.internal.output.conversation;

/** Where a page's links lead. By default, nowhere. */
public interface Addresses {
  /** For a page that stands alone. */
  Addresses NONE = new Addresses() {};

  /** An agent's page. */
  default Link agent(String name) {
    return new Link(name, "");
  }

  /** A norm's page. */
  default Link norm(String id) {
    return new Link(id, "");
  }

  /** The page of one post, whole. */
  default String post(long number) {
    return "";
  }
}
