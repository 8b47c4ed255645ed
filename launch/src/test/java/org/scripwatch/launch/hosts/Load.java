package org.scripwatch.launch.hosts;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.locks.LockSupport;
import org.scripwatch.agents.internal.hosting.node.NodeFolder;
import org.scripwatch.launch.internal.cli.Failure;
import org.scripwatch.launch.internal.live.commands.ControlPort;

/**
 * Has every member of the node in a folder post, one post after another, until standard input ends.
 * Prints a line for each: the text's first word, the outcome, and the milliseconds that it took.
 */
final class Load {
  /** In place of an outcome: the bank had recorded the post, and then the node went away. */
  static final String RECORDED = "recorded";

  /** In place of an outcome: nothing was ever heard of the post. */
  static final String UNANSWERED = "unanswered";

  private static volatile boolean stopping;

  private Load() {}

  public static void main(String[] arguments) throws IOException {
    Path folder = Path.of(arguments[0]);
    for (String member : NodeFolder.open(folder).members()) {
      new Thread(() -> keepPosting(folder, member)).start();
    }
    System.in.transferTo(OutputStream.nullOutputStream());
    stopping = true;
  }

  private static void keepPosting(Path folder, String member) {
    for (int count = 1; !stopping; count++) {
      String word = UUID.randomUUID().toString();
      String text = word + (count % 5 == 0 ? " check out my channel" : " what a song");
      String[] fate = {UNANSWERED};
      long start = System.nanoTime();
      try {
        fate[0] =
            ControlPort.ask(
                    folder,
                    "post",
                    Map.of("as", member, "text", text),
                    progress ->
                        fate[0] = progress.startsWith("waiting for a ") ? RECORDED : fate[0])
                .path("outcome")
                .asText();
      } catch (Failure nodeIsDown) {
        LockSupport.parkNanos(Duration.ofSeconds(1).toNanos());
      }
      System.out.println(word + " " + fate[0] + " " + (System.nanoTime() - start) / 1_000_000);
    }
  }
}
