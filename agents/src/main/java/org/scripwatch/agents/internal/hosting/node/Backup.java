package org.scripwatch.agents.internal.hosting.node;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.jspecify.annotations.Nullable;
import org.scripwatch.agents.internal.platform.CommunityException;
import org.scripwatch.bank.internal.storage.AtomicFile;
import org.scripwatch.bank.internal.storage.BankerFiles;
import org.scripwatch.bank.internal.storage.Copies;
import org.scripwatch.bank.internal.storage.Ledger;
import org.scripwatch.bank.internal.storage.LedgerException;
import org.scripwatch.bank.internal.storage.SecretFile;
import org.scripwatch.bank.internal.storage.audit.ValidPrefix;
import org.scripwatch.input.BadInputException;

/** One private ZIP file with a node's record, its secret, and the longest of its ledgers. */
public final class Backup {
  private static final String TITLE = "scripwatch backup";
  private static final String MANIFEST = "backup.txt";
  private static final List<String> ENTRIES =
      List.of(MANIFEST, NodeFolder.FILE, SecretFile.NAME, Ledger.FILE);

  private Backup() {}

  /** Backs up a node, which may be running, and gives what an audit finds in the copy. */
  public static ValidPrefix write(NodeFolder nodeFolder, Path out) throws IOException {
    if (Files.exists(out)) {
      throw new BadInputException(out.toString(), "this file exists; name another with --out");
    }
    try (WorkFolder work =
        WorkFolder.in(Files.createDirectories(out.toAbsolutePath().resolveSibling("")))) {
      Map<Path, Path> originals = new LinkedHashMap<>();
      Map<Path, String> faults = new LinkedHashMap<>();
      for (int seat : nodeFolder.seats()) {
        Path ledger = BankerFiles.ledgerFile(nodeFolder.folder(), seat);
        Path copy = BankerFiles.ledgerFile(work.path(), seat);
        try {
          Copies.take(ledger, copy);
          originals.put(copy, ledger);
        } catch (NoSuchFileException e) {
          faults.put(ledger, "it is missing");
        } catch (LedgerException e) {
          faults.put(ledger, "" + e.getMessage());
        }
      }
      ValidPrefix copied =
          ValidPrefix.ofBest(List.copyOf(originals.keySet()), nodeFolder.founding());
      copied.faults().forEach((copy, fault) -> faults.put(originals.get(copy), fault));
      if (copied.file() == null && !faults.isEmpty()) {
        throw new CommunityException("no ledger can be backed up: " + describe(faults));
      }
      AtomicFile.writePrivate(out, stream -> pack(nodeFolder.folder(), copied.file(), stream));
      return new ValidPrefix(originals.get(copied.file()), copied.bank(), copied.settled(), faults);
    }
  }

  /** Each file with its fault. */
  public static String describe(Map<Path, String> faults) {
    return faults.entrySet().stream()
        .map(fault -> fault.getKey().getFileName() + ": " + fault.getValue())
        .collect(joining("; "));
  }

  /**
   * The record is read after the ledger, so that it has every member and pass that the ledger has.
   */
  private static void pack(Path folder, @Nullable Path ledger, OutputStream stream)
      throws IOException {
    ZipOutputStream zip = new ZipOutputStream(stream);
    zip.setLevel(Deflater.BEST_SPEED);
    RowFile manifest = new RowFile(TITLE);
    manifest.put(NodeFolder.FACT, "time", Instant.now().truncatedTo(ChronoUnit.SECONDS).toString());
    zip.putNextEntry(new ZipEntry(MANIFEST));
    zip.write(manifest.text().getBytes(UTF_8));
    for (String name : List.of(NodeFolder.FILE, SecretFile.NAME)) {
      zip.putNextEntry(new ZipEntry(name));
      Files.copy(folder.resolve(name), zip);
    }
    if (ledger != null) {
      zip.putNextEntry(new ZipEntry(Ledger.FILE));
      Files.copy(ledger, zip);
    }
    zip.close();
  }

  /**
   * Unpacks a backup as a node's folder without journals, and gives the time at which it was taken.
   */
  static String unpack(Path file, Path folder) throws IOException {
    try (ZipFile zip = new ZipFile(file.toFile())) {
      if (zip.getEntry(MANIFEST) == null) {
        throw new BadInputException(file.toString(), "this is no " + TITLE);
      }
      for (String name : ENTRIES) {
        ZipEntry entry = zip.getEntry(name);
        if (entry != null) {
          try (CheckedInputStream in =
              new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
            Files.copy(in, folder.resolve(name));
            if (in.getChecksum().getValue() != entry.getCrc()) {
              throw new ZipException(name + " has a wrong checksum");
            }
          }
        }
      }
      return RowFile.read(folder.resolve(MANIFEST), TITLE, file + ", " + MANIFEST)
          .get(NodeFolder.FACT, "time")
          .orElse("");
    } catch (ZipException | EOFException e) {
      throw new BadInputException(
          file.toString(),
          "this is no " + TITLE + ", or it is damaged or cut short (" + e.getMessage() + ")");
    }
  }
}
