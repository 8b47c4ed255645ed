package org.scripwatch.launch.internal.batch.input.posts;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import org.scripwatch.norms.Norms;

/** The example of {@code examples/comments}, as bundled with the jar. */
public final class Example {
  /** The resource of its posts. */
  public static final String POSTS = "org/scripwatch/launch/example/posts.csv";

  private Example() {}

  /** Its norms. */
  public static Norms norms() {
    return Norms.parse(normsFile(), "the example norms");
  }

  /** Its norms as release 0.1.0 had them, for a run that it began. */
  public static Norms normsOfVersion1() {
    return Norms.parse(normsFile().replace("version: 2", ""), "the example norms");
  }

  private static String normsFile() {
    try (InputStream in =
        Example.class.getResourceAsStream("/org/scripwatch/launch/example/norms.yaml")) {
      return new String(requireNonNull(in).readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
