package org.scripwatch.launch.internal.research.sweep;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.scripwatch.input.BadInputException;
import org.scripwatch.launch.internal.output.Json;

/**
 * A shard's finished runs in their order, a line of JSON each, after a line that says whose they
 * are. It ends before the first line that is cut or out of place: runs repeat exactly, so whatever
 * lies beyond is played again.
 */
final class SweepJournal implements Closeable {
  static final String FILE = "journal.jsonl";

  private static final ObjectReader JSON =
      new ObjectMapper().reader().with(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);
  private static final int BUFFER = 8192;

  private final FileChannel channel;
  private final Shard shard;
  private final String heading;
  private InputStream in = InputStream.nullInputStream();
  private long end;
  private int runs;

  private SweepJournal(FileChannel channel, String digest, Shard shard) {
    this.channel = channel;
    this.shard = shard;
    heading = Json.line(new Heading(1, digest, shard.toString()));
  }

  record Heading(int version, String digest, String shard) {}

  /** Opens a journal for reading alone. */
  static SweepJournal read(Path folder, String digest, Shard shard) throws IOException {
    if (!Files.isRegularFile(folder.resolve(FILE))) {
      throw new BadInputException(folder.toString(), FILE + " is missing; run this shard again");
    }
    return open(
        folder, new SweepJournal(FileChannel.open(folder.resolve(FILE)), digest, shard), false);
  }

  /** Opens a journal, or starts one, and keeps other sweeps out until it is closed. */
  static SweepJournal write(Path folder, String digest, Shard shard) throws IOException {
    FileChannel channel =
        FileChannel.open(
            folder.resolve(FILE),
            StandardOpenOption.CREATE,
            StandardOpenOption.READ,
            StandardOpenOption.WRITE);
    return open(folder, new SweepJournal(channel, digest, shard), true);
  }

  private static SweepJournal open(Path folder, SweepJournal journal, boolean toWrite)
      throws IOException {
    try {
      if (toWrite && !journal.lock()) {
        throw new BadInputException(folder.toString(), "another sweep is at work in this folder");
      }
      if (!journal.rewind()) {
        throw new BadInputException(
            folder.resolve(FILE) + ", line 1", "these runs are of another experiment or shard");
      }
      return journal;
    } catch (IOException | RuntimeException e) {
      journal.close();
      throw e;
    }
  }

  private boolean lock() {
    try {
      return channel.tryLock() != null;
    } catch (OverlappingFileLockException heldInThisJvm) {
      return false;
    } catch (IOException noLocks) {
      // Some clusters' file systems have no locks, and a sweep has to work there too.
      return true;
    }
  }

  /** Goes back to the first run, and says whether the heading, if there is one, is this one's. */
  boolean rewind() throws IOException {
    in = new BufferedInputStream(Channels.newInputStream(channel.position(0)), BUFFER);
    runs = 0;
    byte[] first = line();
    end = first == null ? 0 : first.length + 1;
    return first == null || heading.equals(new String(first, StandardCharsets.UTF_8));
  }

  /** The next run, or null at the end. */
  @Nullable PlayedRun next() throws IOException {
    byte[] line = line();
    if (line == null) {
      return null;
    }
    JsonNode run;
    try {
      run = JSON.readTree(new String(line, StandardCharsets.UTF_8));
    } catch (JacksonException damaged) {
      return null;
    }
    if (run.path("place").asInt(-1) != shard.place(runs) || !run.path("figures").isObject()) {
      return null;
    }
    Map<String, Double> figures = new LinkedHashMap<>();
    for (Map.Entry<String, JsonNode> figure : run.path("figures").properties()) {
      JsonNode value = figure.getValue();
      figures.put(figure.getKey(), value.isNumber() ? value.doubleValue() : Double.NaN);
    }
    end += line.length + 1;
    return new PlayedRun(shard.place(runs++), run.path("seed").asLong(), figures);
  }

  /** Reads to the end, or to so many runs, and returns how many it has passed. */
  int skip(int most) throws IOException {
    boolean more = true;
    while (more && runs < most) {
      more = next() != null;
    }
    return runs;
  }

  /** Drops all that follows the runs which were read. */
  void cut() throws IOException {
    channel.truncate(end).position(end);
    if (end == 0) {
      writeLine(heading);
    }
  }

  /** Hands the run to the operating system at once, so that a kill cannot lose it. */
  void append(PlayedRun run) {
    try {
      writeLine(Json.line(run));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void writeLine(String line) throws IOException {
    ByteBuffer bytes = ByteBuffer.wrap((line + "\n").getBytes(StandardCharsets.UTF_8));
    while (bytes.hasRemaining()) {
      channel.write(bytes);
    }
  }

  private byte @Nullable [] line() throws IOException {
    ByteArrayOutputStream line = new ByteArrayOutputStream(256);
    for (int next = in.read(); next != '\n'; next = in.read()) {
      if (next < 0) {
        return null;
      }
      line.write(next);
    }
    return line.toByteArray();
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
