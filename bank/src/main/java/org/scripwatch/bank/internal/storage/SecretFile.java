package org.scripwatch.bank.internal.storage;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.scripwatch.bank.internal.state.keys.Secret;
import org.scripwatch.bank.internal.state.protocol.Hash;
import org.scripwatch.input.BadInputException;

/** The file in which a node keeps its {@link Secret}. */
public final class SecretFile {
  /** Its name in a community's folder. */
  public static final String NAME = "secret.key";

  private static final String HEADING = "scripwatch-secret";
  private static final String VERSION = "1";
  private static final Pattern FORMAT = Pattern.compile(HEADING + " (\\d+)\\s+(.*?)\\s*");
  private static final int MOST_BYTES = 1024;

  private SecretFile() {}

  /** The secret that {@link #save} wrote. Any other file is bad input. */
  public static Secret read(Path file) {
    String text;
    try (InputStream in = Files.newInputStream(file)) {
      text = new String(in.readNBytes(MOST_BYTES), UTF_8);
    } catch (NoSuchFileException e) {
      throw new BadInputException(file.toString(), "this file of secret keys is missing");
    } catch (IOException e) {
      throw new BadInputException(file.toString(), "cannot be read (" + e + ")");
    }
    Matcher parts = FORMAT.matcher(text);
    if (!parts.matches()) {
      throw new BadInputException(file.toString(), "this is not a Scripwatch secret");
    } else if (!parts.group(1).equals(VERSION)) {
      throw new BadInputException(
          file.toString(), "another release of Scripwatch wrote it; use a newer one");
    } else if (!parts.group(2).matches("[0-9a-f]{" + 2 * Hash.BYTES + "}")) {
      throw new BadInputException(file.toString(), "the secret is damaged");
    }
    return Secret.parse(parts.group(2));
  }

  /** Writes it, whole or not at all, to a file that only its owner can read. */
  public static void save(Secret secret, Path file) throws IOException {
    AtomicFile.writePrivate(file, HEADING + " " + VERSION + "\n" + secret.text() + "\n");
  }
}
