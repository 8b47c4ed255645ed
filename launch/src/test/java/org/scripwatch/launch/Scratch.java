package org.scripwatch.launch;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;

/**
 * What the tests of one JVM share, and all that their processes leave: a process that is killed
 * cannot remove its temporary files, and a test that times out may not end its processes.
 */
public final class Scratch {
  /** The temporary folder of every process that a test starts. */
  public static final Path FOLDER = create();

  private static final List<Runnable> ENDINGS = new CopyOnWriteArrayList<>();

  private Scratch() {}

  /** Has something done when this JVM ends, before its processes and the folder go. */
  public static void atExit(Runnable ending) {
    ENDINGS.add(ending);
  }

  private static Path create() {
    try {
      Path folder = Files.createTempDirectory("scripwatch-tests");
      Runtime.getRuntime().addShutdownHook(new Thread(Scratch::clear));
      return folder;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void clear() {
    try {
      ENDINGS.forEach(Runnable::run);
    } finally {
      ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
      try (Stream<Path> files = Files.walk(FOLDER)) {
        files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
