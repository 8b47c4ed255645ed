package org.scripwatch.launch.internal.live.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.scripwatch.agents.internal.platform.jvm.LogFile;
import org.scripwatch.bank.internal.storage.LedgerException;
import org.scripwatch.bank.internal.storage.LedgerFolder;
import org.scripwatch.launch.internal.cli.Failure;
import org.scripwatch.launch.internal.live.history.HistoryPages;
import org.scripwatch.launch.internal.live.history.Site;

/** Serves the pages, {@code /health} and {@code /metrics}, on the loopback address only. */
public final class LiveServer {
  private static final String HOST = "127.0.0.1";
  private static final String HTML = "text/html";
  private static final String TEXT = "text/plain";

  private record Response(int status, String type, String body) {}

  private record Shown(
      Figures view,
      Site site,
      LivePage page,
      Optional<HistoryPages> history,
      Optional<PostBox> box) {}

  private final AtomicReference<@Nullable Shown> shown = new AtomicReference<>();
  private final HttpServer server;
  private final SiteGuard guard = new SiteGuard();

  private LiveServer(HttpServer server) {
    this.server = server;
  }

  /** Takes the port, or any free one for 0, so that a taken port shows before a node starts. */
  public static LiveServer bind(int port) {

    try {
      InetAddress host = InetAddress.getByAddress(HOST, new byte[] {127, 0, 0, 1});
      return new LiveServer(HttpServer.create(new InetSocketAddress(host, port), 0));
    } catch (IOException e) {
      throw new Failure(
          "cannot serve the page on "
              + (HOST + ":" + port)
              + (" (" + e.getMessage() + "); choose another --http-port"),
          e);
    }
  }

  /** Answers about this community from now on, until it is given another or the process ends. */
  public void show(Figures view) {
    Optional<Shown> before = Optional.ofNullable(shown.get());
    before.flatMap(Shown::history).ifPresent(HistoryPages::close);
    Optional<LedgerFolder> ledgers = view.ledgers();
    Site site = new Site(view.founding(), ledgers.isPresent());
    Optional<HistoryPages> history =
        ledgers.map(
            folder ->
                new HistoryPages(site, folder, () -> view.recent().map(Figures.Answer::overview)));
    Optional<PostBox> box = view.running().map(PostBox::new);
    shown.set(new Shown(view, site, new LivePage(view, site, history, box), history, box));
    if (before.isEmpty()) {
      server.createContext(
          "/",
          exchange -> {
            try (exchange) {
              send(exchange, respond(exchange, requireNonNull(shown.get())));
            }
          });
      // A thread for each request, so that clients who never finish theirs hold up nobody.
      server.setExecutor(Executors.newCachedThreadPool());
      server.start();
    }
  }

  /** Gives up the port and the threads, which would keep the JVM alive. */
  public void stop() {
    server.stop(0);
    Optional.ofNullable(shown.get()).flatMap(Shown::history).ifPresent(HistoryPages::close);
    if (server.getExecutor() instanceof ExecutorService threads) {
      threads.shutdownNow();
    }
  }

  /** Where a browser finds the page. */
  public String address() {
    return "http://" + HOST + ":" + server.getAddress().getPort() + "/";
  }

  private Response respond(HttpExchange exchange, Shown now) throws IOException {
    Headers headers = exchange.getRequestHeaders();
    String method = isHead(exchange) ? "GET" : exchange.getRequestMethod();
    try {
      guard.admit(headers);
      String path = exchange.getRequestURI().getPath();
      if (method.equals("GET") && HistoryPages.PATHS.contains(path)) {
        HistoryPages.Answer answer =
            now.history()
                .map(pages -> pages.answer(path, exchange.getRequestURI().getRawQuery()))
                .orElseGet(() -> HistoryPages.withoutLedger(now.site()));
        return new Response(answer.status(), HTML, answer.html());
      }
      return switch (method + " " + path) {
        case "GET /" -> new Response(200, HTML, now.page().whole(guard.token()));
        case "GET /parts" -> new Response(200, HTML, now.page().parts(guard.token()));
        case "GET /health" -> health(now.view().bankers().trouble());
        case "GET /metrics" -> new Response(200, Metrics.TYPE, Metrics.of(now.view()));
        case "POST /posts" -> {
          guard.requireToken(headers);
          PostBox box =
              now.box()
                  .orElseThrow(
                      () ->
                          new HttpRefusal(
                              403, "this page only reads a folder, so it takes no post"));
          exchange
              .getResponseHeaders()
              .set("Scripwatch-Sent", Long.toString(box.take(exchange.getRequestBody())));
          yield new Response(202, TEXT, "sent\n");
        }
        default -> throw new HttpRefusal(404, "try /, /health or /metrics");
      };
    } catch (HttpRefusal refusal) {
      return new Response(refusal.status(), TEXT, refusal.getMessage() + "\n");
    } catch (LedgerException e) {
      return new Response(503, TEXT, e.getMessage() + "\n");
    } catch (RuntimeException | Error e) {
      LogFile.failure("the live page has failed", e);
      return new Response(
          500, TEXT, "the node has failed at this request; see " + LogFile.FILE + "\n");
    }
  }

  private static Response health(Optional<String> trouble) {
    return new Response(trouble.isEmpty() ? 200 : 503, TEXT, trouble.orElse("ok") + "\n");
  }

  private static void send(HttpExchange exchange, Response response) throws IOException {
    Headers headers = exchange.getResponseHeaders();
    headers.set("Content-Type", response.type() + "; charset=utf-8");
    headers.set("Cache-Control", "no-store");
    headers.set("X-Content-Type-Options", "nosniff");
    headers.set("Cross-Origin-Resource-Policy", "same-origin");
    // The page carries the rest of its policy, but this part counts only in a header.
    headers.set("Content-Security-Policy", "frame-ancestors 'none'");
    if (isHead(exchange)) {
      exchange.sendResponseHeaders(response.status(), -1);
    } else {
      byte[] body = response.body().getBytes(UTF_8);
      exchange.sendResponseHeaders(response.status(), body.length);
      exchange.getResponseBody().write(body);
    }
  }

  private static boolean isHead(HttpExchange exchange) {
    return exchange.getRequestMethod().equals("HEAD");
  }
}
