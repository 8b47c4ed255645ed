package org.scripwatch.launch.internal.live.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.util.RawValue;
import com.google.common.base.Suppliers;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.scripwatch.agents.internal.hosting.node.FolderIdentity;
import org.scripwatch.agents.internal.platform.jvm.LogFile;
import org.scripwatch.bank.internal.storage.AtomicFile;
import org.scripwatch.input.BadInputException;
import org.scripwatch.launch.internal.cli.Failure;
import org.scripwatch.launch.internal.output.Json;

/**
 * How commands talk to the node that runs from a folder: lines of JSON on a loopback port. The port
 * and a token stand in a private file, so whoever can read the folder's keys may control the node.
 * The file also identifies its folder, so that commands on a copy of the folder do not reach this
 * node.
 */
public final class ControlPort implements AutoCloseable {
  private static final String FILE = "control.txt";
  private static final int GREETING_MILLIS = 10_000;

  /**
   * Made at the first request, since that would add a quarter of a second to a container's start.
   */
  private static final Supplier<ObjectMapper> JSON = Suppliers.memoize(ObjectMapper::new);

  /** No node runs from the folder that a request was for. */
  static final class NoNode extends Failure {
    private NoNode(String message, Throwable cause) {
      super(message, cause);
    }
  }

  /** Serves one kind of request, in a thread of its own. */
  public interface Handler {
    /** Gives the answer; {@code progress} takes sentences for a person, from any thread. */
    Object answer(JsonNode request, Consumer<String> progress)
        throws InterruptedException, ExecutionException, TimeoutException;
  }

  private final Map<String, Handler> handlers;
  private final String token = UUID.randomUUID().toString();
  private final Path file;
  private final ServerSocket server;

  ControlPort(Path folder, Map<String, Handler> handlers) throws IOException {
    this.handlers = Map.copyOf(handlers);
    file = folder.resolve(FILE);
    server = new ServerSocket(0, 256, InetAddress.getLoopbackAddress());
    AtomicFile.writePrivate(
        file,
        server.getLocalPort() + " " + token + "\n" + FolderIdentity.whileMounted(folder) + "\n");
    daemon(this::accept);
  }

  /** Sends a request to a folder's node, and waits for its answer. */
  public static JsonNode ask(
      Path folder, String kind, Map<String, ?> request, Consumer<String> progress) {
    String absent = "no node is running from " + folder + "; start one with serve or join";
    try {
      String[] lines = Files.readString(folder.resolve(FILE)).strip().split("\n", 2);
      // A node of release 0.1.0 does not name its folder.
      if (lines.length > 1 && !lines[1].equals(FolderIdentity.whileMounted(folder))) {
        throw new Failure(
            "no node is running from %s: its %s was copied from another folder; give that one as --dir"
                .formatted(folder, FILE));
      }
      String[] address = lines[0].split(" ", 2);
      try (Socket socket =
          new Socket(InetAddress.getLoopbackAddress(), Integer.parseInt(address[0]))) {
        socket
            .getOutputStream()
            .write(
                (address[address.length - 1] + kind + "\n" + Json.line(request) + "\n")
                    .getBytes(UTF_8));
        return awaitAnswer(
            new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8)), progress);
      }
    } catch (IOException | IllegalArgumentException e) {
      throw new NoNode(absent, e);
    }
  }

  private static JsonNode awaitAnswer(BufferedReader in, Consumer<String> progress)
      throws IOException {
    for (String line = in.readLine(); line != null; line = in.readLine()) {
      JsonNode reply = JSON.get().readTree(line);
      if (reply.has("answer")) {
        return reply.get("answer");
      } else if (reply.has("badInput")) {
        throw new BadInputException(reply.get("badInput").asText());
      } else if (reply.has("failure")) {
        throw new Failure(reply.get("failure").asText());
      }
      progress.accept(reply.path("progress").asText());
    }
    throw new Failure(
        "the node stopped before it answered; what the bank had recorded still goes on");
  }

  @Override
  public void close() throws IOException {
    Files.deleteIfExists(file);
    server.close();
  }

  private void accept() {
    while (!server.isClosed()) {
      try {
        Socket socket = server.accept();
        daemon(() -> serve(socket));
      } catch (IOException closedOrOutOfSockets) {
        // Either the port was closed or one connection failed; the loop's condition tells which.
      }
    }
  }

  private void serve(Socket socket) {
    try (socket) {
      socket.setSoTimeout(GREETING_MILLIS);
      byte[] expected = token.getBytes(UTF_8);
      if (MessageDigest.isEqual(expected, socket.getInputStream().readNBytes(expected.length))) {
        BufferedReader in =
            new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));
        PrintStream out = new PrintStream(socket.getOutputStream(), true, UTF_8);
        String kind = String.valueOf(in.readLine());
        JsonNode request = JSON.get().readTree(String.valueOf(in.readLine()));
        out.println(
            Json.line(
                reply(kind, request, text -> out.println(Json.line(Map.of("progress", text))))));
      }
    } catch (IOException callerIsGone) {
      // The other side has gone, so the error cannot be reported.
    }
  }

  private Map<String, Object> reply(String kind, JsonNode request, Consumer<String> progress) {
    Handler handler = handlers.get(kind);
    try {
      return handler == null
          ? Map.of("failure", "this node does not know the request " + kind)
          : Map.of("answer", new RawValue(Json.line(handler.answer(request, progress))));
    } catch (BadInputException e) {
      return Map.of("badInput", "" + e.getMessage());
    } catch (TimeoutException e) {
      return Map.of("failure", "the bank does not answer; see status");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof BadInputException bad) {
        return Map.of("badInput", "" + bad.getMessage());
      } else if (e.getCause() instanceof TimeoutException) {
        return Map.of("failure", "the bank does not answer; see status");
      }
      return failure(Objects.requireNonNullElse(e.getCause(), e));
    } catch (InterruptedException | RuntimeException | Error e) {
      return failure(e);
    }
  }

  private static Map<String, Object> failure(Throwable cause) {
    LogFile.failure("a request to the control port has failed", cause);
    return Map.of(
        "failure", Objects.requireNonNullElse(cause.getMessage(), cause + "; see " + LogFile.FILE));
  }

  private static void daemon(Runnable work) {
    Thread thread = new Thread(work, "control");
    thread.setDaemon(true);
    thread.start();
  }
}
