package org.scripwatch.launch.internal.live.history;

import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.replica.overview.Overview;
import org.scripwatch.bank.internal.replica.overview.Snippet;
import org.scripwatch.bank.internal.storage.LedgerException;
import org.scripwatch.bank.internal.storage.LedgerFolder;
import org.scripwatch.bank.internal.storage.PastPost;
import org.scripwatch.bank.internal.storage.history.Filter;
import org.scripwatch.bank.internal.storage.history.History;
import org.scripwatch.bank.internal.storage.history.Queries;
import org.scripwatch.input.BadInputException;
import org.scripwatch.launch.internal.output.page.Numbers;
import org.scripwatch.launch.internal.output.page.Page;
import org.scripwatch.norms.internal.Rules;

/**
 * Answers the addresses of the history, and gives the overview its parts. All text is escaped by
 * the templates.
 */
public final class HistoryPages implements AutoCloseable {
  /** The addresses that it answers. */
  public static final Set<String> PATHS =
      Set.of(
          "/findings",
          "/conversations",
          "/posts",
          "/conversation",
          "/post",
          "/agents",
          "/agent",
          "/norm");

  private static final int LATEST = 5;
  private static final int FINDINGS_OF_A_POST = 1000;

  /** A page with its HTTP status. */
  public record Answer(int status, String html) {}

  /**
   * What the overview shows of the history.
   *
   * @param findings filled in already, as are the next two
   * @param notices what the reader must know of the history itself
   */
  public record Summary(
      String findings,
      String timeline,
      String conversations,
      Map<String, NormUse> norms,
      List<String> notices) {
    /** For a history that cannot be shown. */
    public static Summary without(List<String> notices) {
      return new Summary("", "", "", Map.of(), notices);
    }
  }

  private record Content(String title, String template, Map<String, Object> model) {}

  private final Site site;
  private final History history;
  private final Indexing indexing;
  private final Supplier<Optional<Overview>> figures;

  /** Starts to index the folder's ledger. */
  public HistoryPages(Site site, LedgerFolder folder, Supplier<Optional<Overview>> figures) {
    this.site = site;
    this.figures = figures;
    history = new History(folder);
    indexing = new Indexing(history);
  }

  /** The page at one of the {@link #PATHS}. */
  public Answer answer(String path, @Nullable String rawQuery) {
    List<String> notices = new ArrayList<>();
    try {
      Query query = Query.parse(rawQuery);
      if (!site.owns(query)) {
        throw new Missing(
            "This link was made for another community, or before a restore. Serve that folder with 'scripwatch browse' to follow it");
      }
      Optional<Overview> overview = path.equals("/agent") ? figures.get() : Optional.empty();
      Content content =
          history.ask(
              moment -> {
                notices.clear();
                notices.addAll(noticesOf(moment));
                return content(new Lists(moment, site), path, query, overview);
              });
      return new Answer(200, render(site, path, content, notices));
    } catch (Missing e) {
      return failure(site, 404, "" + e.getMessage(), notices);
    } catch (BadInputException e) {
      return failure(site, 400, "" + e.getMessage(), notices);
    } catch (LedgerException | UncheckedIOException | CancellationException e) {
      return failure(site, 503, unreadable(e), List.of());
    }
  }

  /** The answer of a node that has no ledger. */
  public static Answer withoutLedger(Site site) {
    return failure(
        site,
        404,
        "This node has no banker, and so no history. Open the page of a node that has one",
        List.of());
  }

  /** Its parts for the overview. */
  public Summary summary() {
    try {
      return history.ask(
          moment -> {
            Lists lists = new Lists(moment, site);
            Queries queries = moment.queries();
            Map<String, NormUse> norms = new HashMap<>();
            Rules.of(moment.epochs().norms())
                .all()
                .forEach(rule -> norms.put(rule.id(), NormUse.of(rule, queries)));
            return new Summary(
                part(
                    "latest-findings",
                    Map.of(
                        "found",
                        lists.latest(Filter.NONE, LATEST),
                        "href",
                        site.address("/findings", Query.empty()))),
                part(
                    "timeline",
                    Map.of(
                        "timelines",
                        Timeline.of(queries.traffic(), site),
                        "isOld",
                        site.founding().format() < 3)),
                part(
                    "latest-conversations",
                    Map.of(
                        "conversationRows",
                        lists.conversations(
                            queries.conversations(Filter.NONE, Queries.NEWEST, LATEST).items(),
                            false),
                        "href",
                        site.address("/conversations", Query.empty()))),
                norms,
                noticesOf(moment));
          });
    } catch (LedgerException | BadInputException | UncheckedIOException | CancellationException e) {
      return Summary.without(List.of(unreadable(e)));
    }
  }

  @Override
  public void close() {
    indexing.close();
  }

  private Content content(Lists lists, String path, Query query, Optional<Overview> overview) {
    return switch (path) {
      case "/conversation" ->
          new Content(
              "Conversation " + query.text("id"),
              "conversation",
              ConversationPage.model(lists, query));
      case "/post" -> post(lists, query.number("number", 0));
      case "/agents" -> new Content("Agents", "agents", new AgentPage(lists).all());
      case "/agent" ->
          new Content(
              query.text("name"), "agent", new AgentPage(lists).one(query.text("name"), overview));
      case "/norm" ->
          new Content(query.text("id"), "norm", NormPage.model(lists, query.text("id")));
      default ->
          new Content(
              site.tabs(path).stream()
                  .filter(Site.Tab::current)
                  .map(Site.Tab::label)
                  .findFirst()
                  .orElse("Conversations"),
              "search",
              new SearchPage(lists, path, query).model());
    };
  }

  private static Content post(Lists lists, long number) {
    PastPost post =
        lists
            .queries
            .post(number)
            .orElseThrow(() -> new Missing("No settled post has the number " + number));
    return new Content(
        "Post " + number,
        "whole-post",
        Map.of("posted", List.of(lists.post(post, lists.reading.whole(post), FINDINGS_OF_A_POST))));
  }

  private List<String> noticesOf(History.Moment moment) {
    List<String> notices = new ArrayList<>();
    if (moment.progress().lacking() > 0) {
      notices.add(
          "The index is catching up, so lists and counts still lack the last "
              + Numbers.count(moment.progress().lacking())
              + " of "
              + Numbers.count(moment.progress().newest(), "post"));
    }
    if (site.founding().inheritedPosts() > 0) {
      notices.add(
          "The community was restored after post "
              + site.founding().inheritedPosts()
              + ". Its earlier history is in the old folder");
    }
    return notices;
  }

  private static String unreadable(RuntimeException cause) {
    return "The history cannot be read: " + cause.getMessage();
  }

  private static Answer failure(Site site, int status, String reason, List<String> notices) {
    return new Answer(
        status,
        render(
            site,
            "",
            new Content(
                status == 404 ? "Not found" : "Not shown", "failure", Map.of("reason", reason)),
            notices));
  }

  private static String part(String template, Map<String, Object> model) {
    return Page.fill(HistoryPages.class, template, model);
  }

  private static String render(Site site, String path, Content content, List<String> notices) {
    String title = Snippet.head(content.title(), 200);
    Map<String, Object> model = new HashMap<>(content.model());
    model.putAll(
        Map.of(
            "title",
            title,
            "tabs",
            site.tabs(path),
            "notices",
            notices,
            "community",
            site.tag(),
            "takesMessages",
            site.founding().takesMessages()));
    return Page.served(
        title + " · " + site.founding().charter().name() + " · Scripwatch",
        part(content.template(), model),
        "");
  }
}
