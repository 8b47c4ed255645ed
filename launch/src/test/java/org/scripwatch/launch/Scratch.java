package org.scripwatch.launch;

import java.io.File;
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
  public static final Path FOLDER = create(Path.of(System.getProperty("java.io.tmpdir")));

  /** For ledgers that no test crashes: waiting for a disk takes half of a run in lockstep. */
  public static final Path IN_MEMORY = inMemory();

  private static final List<Runnable> ENDINGS = new CopyOnWriteArrayList<>();

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(Scratch::clear));
  }

  private Scratch() {}

  /** Has something done when this JVM ends, before its processes and the folders go. */
  public static void atExit(Runnable ending) {
    ENDINGS.add(ending);
  }

  private static Path inMemory() {
    File memory = new File("/dev/shm");
    return create(
        memory.canWrite() && memory.getUsableSpace() > 1L << 30 ? memory.toPath() : FOLDER);
  }

  private static Path create(Path parent) {
    try {
      return Files.createTempDirectory(parent, "scripwatch-tests");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void clear() {
    try {
      ENDINGS.forEach(Runnable::run);
    } finally {
      ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
      remove(IN_MEMORY);
      remove(FOLDER);
    }
  }

  private static void remove(Path folder) {
    try (Stream<Path> files = Files.walk(folder)) {
      files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
