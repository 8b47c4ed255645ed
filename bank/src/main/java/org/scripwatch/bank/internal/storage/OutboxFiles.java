package org.scripwatch.bank.internal.storage;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.logging.Logger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.outbox.OutboxLog;
import org.scripwatch.bank.internal.state.protocol.Line;
import org.scripwatch.bank.internal.state.protocol.OutboxEntry;
import org.scripwatch.bank.internal.state.protocol.SentMessage;
import org.scripwatch.input.BadInputException;

/**
 * An outbox's entries in a node's folder, for one container at a time. They stand in files of about
 * half a second each, so that cutting is deleting. Each line has a checksum.
 */
public final class OutboxFiles implements OutboxLog, AutoCloseable {
  private static final String FOLDER = "outbox-";
  private static final String HEADER = "scripwatch outbox 1";
  private static final String SUFFIX = ".entries";

  /**
   * Says how the last container left the files: closed, or open since some start of the machine.
   */
  private static final String STATE = "state";

  private static final String CLOSED = "closed";
  private static final Path BOOT_ID = Path.of("/proc/sys/kernel/random/boot_id");

  private final int slot;
  private final Path folder;
  private final FolderLock lock;

  /** The first and the last sequence number of each file. */
  private final NavigableMap<Long, Long> files = new TreeMap<>();

  private boolean mayLackEntries;
  private @Nullable FileOutputStream out;
  private long last;
  private boolean isClosed;
  private volatile String trouble = "";

  private OutboxFiles(int slot, Path folder, FolderLock lock) throws IOException {
    this.slot = slot;
    this.folder = folder;
    this.lock = lock;
    try (Stream<Path> all = Files.list(folder)) {
      all.map(file -> file.getFileName().toString())
          .filter(name -> name.matches("\\d{1,18}\\" + SUFFIX))
          .forEach(name -> files.put(Long.valueOf(name.substring(0, name.indexOf('.'))), 0L));
    }
    String state = stateOf(folder);
    // A process that is killed loses nothing that it has written, but a machine that goes down may.
    String boot =
        Files.isReadable(BOOT_ID)
            ? Files.readString(BOOT_ID).strip()
            : UUID.randomUUID().toString();
    mayLackEntries = !files.isEmpty() && !state.equals(CLOSED) && !state.equals(boot);
    AtomicFile.writePrivate(folder.resolve(STATE), boot);
  }

  /** Takes the first outbox of a node that no other container has. */
  public static OutboxFiles openFree(Path nodeFolder) {
    return IntStream.iterate(0, slot -> slot + 1)
        .mapToObj(slot -> open(nodeFolder, slot))
        .flatMap(Optional::stream)
        .findFirst()
        .orElseThrow();
  }

  /** Takes an outbox whose container has ended before all was settled, if there is one. */
  public static Optional<OutboxFiles> openLeftOver(Path nodeFolder) {
    for (int slot = 0; Files.isDirectory(nodeFolder.resolve(FOLDER + slot)); slot++) {
      Optional<OutboxFiles> found =
          isAtRest(nodeFolder.resolve(FOLDER + slot)) ? Optional.empty() : open(nodeFolder, slot);
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  /**
   * How many messages a node's outboxes still hold. Some may have been judged just before their
   * container was killed.
   */
  public static long messagesIn(Path nodeFolder) throws IOException {
    long messages = 0;
    for (int slot = 0; Files.isDirectory(nodeFolder.resolve(FOLDER + slot)); slot++) {
      for (Path file : entryFilesIn(nodeFolder.resolve(FOLDER + slot))) {
        Map<Long, OutboxEntry> entries = new HashMap<>();
        read(file, entries);
        messages += entries.values().stream().filter(SentMessage.class::isInstance).count();
      }
    }
    return messages;
  }

  /** Copies the entries of a node's outboxes to its restored folder. */
  public static void copy(Path from, Path to) throws IOException {
    for (int slot = 0; Files.isDirectory(from.resolve(FOLDER + slot)); slot++) {
      Path target = Files.createDirectories(to.resolve(FOLDER + slot));
      for (Path file : entryFilesIn(from.resolve(FOLDER + slot))) {
        Files.copy(file, target.resolve(file.getFileName()), StandardCopyOption.COPY_ATTRIBUTES);
      }
    }
  }

  private static Optional<OutboxFiles> open(Path nodeFolder, int slot) {
    Path folder = nodeFolder.resolve(FOLDER + slot);
    try {
      Optional<FolderLock> lock = FolderLock.tryTake(Files.createDirectories(folder));
      return lock.isEmpty()
          ? Optional.empty()
          : Optional.of(new OutboxFiles(slot, folder, lock.get()));
    } catch (IOException e) {
      throw new BadInputException(folder.toString(), "cannot write to this folder (" + e + ")");
    }
  }

  private static boolean isAtRest(Path folder) {
    try {
      return stateOf(folder).equals(CLOSED)
          && entryFilesIn(folder).stream().allMatch(file -> file.toFile().length() == 0);
    } catch (IOException changing) {
      return true;
    }
  }

  private static List<Path> entryFilesIn(Path folder) throws IOException {
    try (Stream<Path> all = Files.list(folder)) {
      return all.filter(file -> file.toString().endsWith(SUFFIX)).toList();
    }
  }

  private static String stateOf(Path folder) throws IOException {
    return Files.exists(folder.resolve(STATE))
        ? Files.readString(folder.resolve(STATE), ISO_8859_1)
        : "";
  }

  /** Tells it from the other outboxes of its node. */
  public int slot() {
    return slot;
  }

  /** Why entries could not be written, if so. From any thread. */
  public Optional<String> trouble() {
    return Optional.of(trouble).filter(text -> !text.isEmpty());
  }

  @Override
  public Stored read() {
    NavigableMap<Long, OutboxEntry> entries = new TreeMap<>();
    for (Map.Entry<Long, Long> file : files.entrySet()) {
      mayLackEntries |= !read(fileOf(file.getKey()), entries);
      file.setValue(Math.max(file.getKey(), entries.isEmpty() ? 0 : entries.lastKey()));
      last = Math.max(last, file.getValue());
    }
    return new Stored(entries, last, mayLackEntries);
  }

  /** Says whether every line was sound. */
  private static boolean read(Path file, Map<Long, OutboxEntry> entries) {
    boolean isSound = true;
    try {
      String[] lines = Files.readString(file, ISO_8859_1).split("\n", -1);
      if (lines.length > 1
          && !lines[0].equals(HEADER)
          && lines[0].matches("scripwatch outbox \\d+")) {
        throw new BadInputException(
            file + ", line 1", "it is of a later format; use a newer Scripwatch");
      }
      // What follows the last line break was never written in full, so its message never went on.
      for (int i = 1; i < lines.length - 1; i++) {
        String rest = lines[i].substring(lines[i].indexOf('\t') + 1);
        if (lines[i].startsWith(checksumOf(rest) + "\t") && !rest.isEmpty()) {
          Line line = Line.read(rest);
          entries.put(line.number(), OutboxEntry.read(line));
        } else {
          isSound = false;
          Logger.getLogger("org.scripwatch")
              .warning(file + ", line " + (i + 1) + ": it is damaged, and counts as a gap");
        }
      }
      return isSound;
    } catch (IOException e) {
      throw new BadInputException(file.toString(), "cannot read this file (" + e + ")");
    }
  }

  @Override
  public void append(long sequence, OutboxEntry entry) {
    if (isClosed) {
      return;
    }
    String rest = sequence + "\t" + entry.line();
    String line = checksumOf(rest) + "\t" + rest + "\n";
    last = sequence;
    try {
      // A stream, since an agent that is interrupted would close a channel for all.
      if (out == null) {
        files.put(sequence, sequence);
        out = create(sequence);
        line = HEADER + "\n" + line;
      }
      files.put(files.lastKey(), sequence);
      out.write(line.getBytes(ISO_8859_1));
      trouble = "";
    } catch (IOException e) {
      fail(e);
    }
  }

  @Override
  public void cut(Need need) {
    if (isClosed) {
      return;
    }
    try {
      closeFile();
      for (Map.Entry<Long, Long> file : new TreeMap<>(files).entrySet()) {
        if (need.covers(file.getKey(), file.getValue())) {
          continue;
        }
        if (file.getValue() < last) {
          Files.deleteIfExists(fileOf(file.getKey()));
          files.remove(file.getKey());
        } else if (fileOf(file.getKey()).toFile().length() > 0) {
          // An empty file keeps the last number, for a start at which the clock is behind.
          new FileOutputStream(fileOf(file.getKey()).toFile()).close();
          Files.move(fileOf(file.getKey()), fileOf(last));
          files.remove(file.getKey());
          files.put(last, last);
        }
      }
    } catch (IOException e) {
      fail(e);
    }
  }

  /** Frees the outbox for the next container. It takes no more entries. */
  @Override
  public void close() {
    sync();
    isClosed = true;
    lock.close();
  }

  /** Makes what is left last through a power cut, for a container that is ending. */
  public void sync() {
    try {
      closeFile();
      for (Path file : entryFilesIn(folder)) {
        try (FileOutputStream written = new FileOutputStream(file.toFile(), true)) {
          written.getFD().sync();
        }
      }
      if (Files.exists(folder.resolve(STATE))) {
        AtomicFile.writePrivate(folder.resolve(STATE), CLOSED);
      }
    } catch (IOException e) {
      fail(e);
    }
  }

  private FileOutputStream create(long sequence) throws IOException {
    File file = fileOf(sequence).toFile();
    FileOutputStream created = new FileOutputStream(file);
    if (folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      Files.setPosixFilePermissions(file.toPath(), PosixFilePermissions.fromString("rw-------"));
    }
    return created;
  }

  private void closeFile() throws IOException {
    FileOutputStream open = out;
    out = null;
    if (open != null) {
      open.close();
    }
  }

  /** Deleting takes no space, so even a full disk lets it say that entries are missing. */
  private void fail(IOException cause) {
    trouble =
        "cannot write to "
            + folder
            + " ("
            + cause.getMessage()
            + "), so a crash would lose its backlog";
    try {
      Files.deleteIfExists(folder.resolve(STATE));
      closeFile();
    } catch (IOException alsoFailed) {
      // The trouble is reported already.
    }
  }

  private Path fileOf(long first) {
    return folder.resolve(first + SUFFIX);
  }

  private static String checksumOf(String text) {
    CRC32C checksum = new CRC32C();
    checksum.update(text.getBytes(ISO_8859_1));
    return Long.toHexString(checksum.getValue());
  }
}
