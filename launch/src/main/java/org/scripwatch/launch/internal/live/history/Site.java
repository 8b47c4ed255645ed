package org.scripwatch.launch.internal.live.history;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.scripwatch.bank.internal.state.certificate.Founding;
import org.scripwatch.launch.internal.output.conversation.Addresses;
import org.scripwatch.launch.internal.output.conversation.Link;
import org.scripwatch.launch.internal.output.conversation.Times;

/**
 * The addresses of one community's pages. Each names the community, since another may take the
 * port.
 *
 * @param hasHistory whether the folder has a ledger, without which there is only the overview
 */
public record Site(Founding founding, boolean hasHistory) implements Addresses {
  static final String COMMUNITY = "in";
  private static final int DIGITS = 8;

  /** A page in the bar at the top. */
  public record Tab(String label, String href, boolean current) {}

  /** The start of the community's hash. */
  public String tag() {
    return founding.community().toString().substring(0, DIGITS);
  }

  /** A log's times belong to no host. */
  public Times times() {
    return founding.takesMessages() && !founding.isLive() ? Times.UTC : Times.local();
  }

  /** The bar, for the page at a path. */
  public List<Tab> tabs(String path) {
    List<Tab> tabs = new ArrayList<>(List.of(new Tab("Overview", "/", path.equals("/"))));
    BiConsumer<String, String> add =
        (label, own) -> tabs.add(new Tab(label, address(own, Query.empty()), own.equals(path)));
    if (hasHistory) {
      add.accept("Findings", "/findings");
      if (founding.takesMessages()) {
        add.accept("Conversations", "/conversations");
      }
      add.accept(founding.takesMessages() ? "Messages" : "Posts", "/posts");
      add.accept("Agents", "/agents");
    }
    return tabs;
  }

  @Override
  public Link agent(String name) {
    return new Link(name, address("/agent", Query.empty().with("name", name)));
  }

  @Override
  public Link norm(String id) {
    return new Link(id, address("/norm", Query.empty().with("id", id)));
  }

  @Override
  public String post(long number) {
    return address("/post", Query.empty().with("number", number));
  }

  /** A conversation, from its start. */
  public Link conversation(String id) {
    return new Link(id, address("/conversation", Query.empty().with("id", id)));
  }

  /** A conversation, at one of its messages. */
  public Link conversation(String id, long post) {
    return new Link(
        id,
        hasHistory
            ? address("/conversation", Query.empty().with("id", id).with("at", post))
                + "#post-"
                + post
            : "");
  }

  String address(String path, Query query) {
    return hasHistory ? path + "?" + query.with(COMMUNITY, tag()) : "";
  }

  /** Whether an address was made for this community, or for none. */
  boolean owns(Query query) {
    return query.text(COMMUNITY).isEmpty() || query.text(COMMUNITY).equals(tag());
  }
}
