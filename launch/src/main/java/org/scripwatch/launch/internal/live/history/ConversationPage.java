package org.scripwatch.launch.internal.live.history;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import org.scripwatch.bank.internal.replica.overview.Snippet;
import org.scripwatch.bank.internal.storage.PastPost;
import org.scripwatch.bank.internal.storage.history.Queries;
import org.scripwatch.launch.internal.output.conversation.Diagram;
import org.scripwatch.launch.internal.output.page.Numbers;

/** One conversation. A long one takes several pages, each of which says which part it shows. */
final class ConversationPage {
  private static final int IN_A_PAGE = 200;

  /** A link to one message of a long conversation also shows so many before it. */
  private static final int LEAD = 20;

  private ConversationPage() {}

  static Map<String, Object> model(Lists lists, Query query) {
    Queries queries = lists.queries;
    String id = query.text("id");
    Queries.Extent all = queries.extentOf(id, Queries.NEWEST);
    long at = query.number("at", 0);
    long from =
        at > 0 && all.messages() > IN_A_PAGE
            ? queries.placesBefore(id, at, LEAD)
            : query.number("from", 0);
    List<PastPost> messages = id.isEmpty() ? List.of() : queries.messagesOf(id, from, IN_A_PAGE);
    if (messages.isEmpty()) {
      throw new Missing(
          "No settled message "
              + (from > 0 ? "from post " + from + " on " : "")
              + "is in a conversation with the id '"
              + Snippet.head(id, 200)
              + "'");
    }
    long first = messages.get(0).post();
    long last = messages.get(messages.size() - 1).post();
    long earlier = first == all.first() ? 0 : queries.extentOf(id, first).messages();
    Query own = Query.empty().with("id", id);
    LongFunction<String> page =
        start -> lists.site.address("/conversation", own.with("from", start));
    long broken = queries.brokenIn(id);
    Map<String, Object> model = new HashMap<>();
    model.put("id", id);
    model.put("size", Numbers.count(all.messages(), "message"));
    model.put("broken", broken == 0 ? "" : Numbers.count(broken, "finding"));
    model.put("findingsHref", lists.site.address("/findings", own));
    model.put(
        "part",
        messages.size() == all.messages()
            ? ""
            : Numbers.count(earlier + 1) + " to " + Numbers.count(earlier + messages.size()));
    model.put("start", earlier == 0 ? "" : lists.site.conversation(id).href());
    model.put(
        "earlier", earlier == 0 ? "" : page.apply(queries.placesBefore(id, first, IN_A_PAGE)));
    model.put("later", last == all.last() ? "" : page.apply(last + 1));
    model.put(
        "end",
        last == all.last() ? "" : page.apply(queries.placesBefore(id, all.last() + 1, IN_A_PAGE)));
    model.put(
        "diagram",
        Diagram.of(
            messages,
            messages.stream()
                .flatMap(message -> queries.findingsOn(message.post()).stream())
                .toList(),
            lists.reading,
            IN_A_PAGE));
    return model;
  }
}
