package org.scripwatch.launch.internal.batch.input.rows;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.scripwatch.input.BadInputException;
import org.scripwatch.input.internal.TextFile;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.Scenario;

/**
 * Where the bytes of a file come from.
 *
 * @param name what messages call it
 * @param bytes opens it
 * @param file the regular file that holds them, if one does
 * @param temporary whether that is a copy to remove afterwards
 */
public record InputSource(
    String name, Supplier<InputStream> bytes, @Nullable Path file, boolean temporary) {

  /** Reads the bytes as they arrive, so a pipe can be opened only once. */
  public static InputSource direct(Path path) {
    return isStandardInput(path)
        ? new InputSource("standard input", () -> System.in, null, false)
        : new InputSource(
            path.toString(),
            () -> TextFile.bytes(path),
            Files.isRegularFile(path) ? path : null,
            false);
  }

  public static InputSource repeatable(Path path) {
    InputSource direct = direct(path);
    return direct.file != null ? direct : direct.spooled();
  }

  public static InputSource resource(String resource) {
    String name = resource.substring(resource.lastIndexOf('/') + 1);
    return new InputSource(
        name,
        () -> {
          InputStream bytes = InputSource.class.getClassLoader().getResourceAsStream(resource);
          if (bytes == null) {
            throw new BadInputException(resource, "not on the class path; rebuild Scripwatch");
          }
          return bytes;
        },
        null,
        false);
  }

  /** The encoding that the scenario names, if it does. */
  public static @Nullable Charset encoding(Scenario scenario) {
    try {
      return scenario.text(Key.ENCODING).map(Charset::forName).orElse(null);
    } catch (IllegalArgumentException e) {
      throw scenario.refusal(Key.ENCODING, "a name such as UTF-8, windows-1252 or Shift_JIS");
    }
  }

  private static boolean isStandardInput(Path path) {
    return path.toString().equals("-");
  }

  public InputSource spooled() {
    try (InputStream in = bytes.get()) {
      Path copy = Files.createTempFile("scripwatch-posts", null);
      copy.toFile().deleteOnExit(); // Covers Ctrl-C, and a copy that fails half-way.
      try (var out = Files.newOutputStream(copy)) {
        in.transferTo(out);
      }
      return new InputSource(name, () -> TextFile.bytes(copy), copy, true);
    } catch (IOException e) {
      throw new BadInputException(
          name, "cannot keep a temporary copy (" + e.getMessage() + "); give the posts as a file");
    }
  }
}
