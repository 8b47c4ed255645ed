package org.scripwatch.agents.internal.roles.mind;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.scripwatch.input.internal.TextFile;

/**
 * The text of one {@code .asl} file.
 *
 * @param file its name in messages
 * @param identity the same however the file was reached
 * @param folder where the files that it includes are looked for
 * @param text its content, with plain line feeds
 */
record PlanFile(String file, String identity, Path folder, String text) {
  private static final long MAX_BYTES = 1 << 20;

  /** Finds one of the shipped plans by name, or else a file. */
  static Optional<PlanFile> find(String nameOrPath, Path base, List<String> shipped) {
    if (shipped.contains(nameOrPath)) {
      return Optional.of(new PlanFile(nameOrPath + ".asl", nameOrPath, base, resource(nameOrPath)));
    }
    try {
      Path path = base.resolve(nameOrPath);
      if (!Files.isRegularFile(path)) {
        return Optional.empty();
      }
      String text = TextFile.readAll(path, MAX_BYTES, System.err::println);
      return Optional.of(
          new PlanFile(
              path.toString(),
              path.toRealPath().toString(),
              path.resolveSibling(""),
              text.replaceAll("\r\n?", "\n")));
    } catch (InvalidPathException | IOException e) {
      return Optional.empty();
    }
  }

  /** Names the line that holds the character at this offset. */
  String place(int offset) {
    return SyntaxTree.place(file, line(offset));
  }

  int line(int offset) {
    return 1 + (int) text.chars().limit(offset).filter(c -> c == '\n').count();
  }

  private static String resource(String name) {
    String path = "/org/scripwatch/agents/plans/" + name + ".asl";
    try (InputStream in = Objects.requireNonNull(PlanFile.class.getResourceAsStream(path), path)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
