package org.scripwatch.launch.internal.batch.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MINUTES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class LimitsIT {
  @TempDir Path folder;

  static Stream<Arguments> runaways() {
    return Stream.of(
        arguments("", "a", "line 1: this row is far over the limit"),
        arguments("id,text\n1,\"", "да, no\n", "line 2: this row is far over the limit"),
        arguments("id,text\n", "a,", "line 2: this row is over the limit of 16,384 columns"),
        arguments("[{\"text\":", "[", "line 1: this JSON is nested over 1,000 deep"),
        arguments("[{\"text\":[", "1,", "line 1: this row is far over the limit"));
  }

  @ParameterizedTest
  @MethodSource("runaways")
  void twoGigabytesAreRefusedUnreadInASmallHeap(String start, String piece, String message)
      throws IOException, InterruptedException {
    Path errors = folder.resolve("errors");
    Process check =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx256m",
                "-cp",
                System.getProperty("java.class.path"),
                "org.scripwatch.launch.Main",
                "check",
                "--norms",
                System.getProperty("scripwatch.root") + "/examples/comments/norms.yaml",
                "--posts",
                "-")
            .redirectError(errors.toFile())
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start();
    try {
      assertThatIOException().isThrownBy(() -> feed(check, start, piece));
      assertThat(check.waitFor(1, MINUTES)).isTrue();
      assertThat(Files.readString(errors)).contains(message).doesNotContain("\tat ");
      assertThat(check.exitValue()).isEqualTo(2);
    } finally {
      check.destroyForcibly();
    }
  }

  private static void feed(Process check, String start, String piece) throws IOException {
    byte[] block = piece.repeat(1 << 16).getBytes(UTF_8);
    try (OutputStream in = check.getOutputStream()) {
      in.write(start.getBytes(UTF_8));
      for (long sent = 0; sent < 1L << 31; sent += block.length) {
        in.write(block);
      }
    }
  }
}
