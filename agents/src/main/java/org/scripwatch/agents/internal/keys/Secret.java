package org.scripwatch.agents.internal.keys;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bouncycastle.crypto.digests.SHA256Digest;
import org.bouncycastle.crypto.macs.HMac;
import org.bouncycastle.crypto.params.KeyParameter;
import org.scripwatch.agents.internal.protocol.Hash;
import org.scripwatch.agents.internal.protocol.Line;
import org.scripwatch.input.BadInputException;

/** Random bytes from which the keys of everybody that one host runs are derived. */
public final class Secret {
  /** Its file in a community's folder. */
  public static final String FILE = "secret.key";

  private static final String HEADING = "scripwatch-secret";
  private static final String VERSION = "1";
  private static final Pattern FORMAT = Pattern.compile(HEADING + " (\\d+)\\s+(.*?)\\s*");
  private static final int MOST_BYTES = 1024;

  private final Hash bytes;

  Secret(Hash bytes) {
    this.bytes = bytes;
  }

  /** A new secret. */
  public static Secret random() {
    byte[] bytes = new byte[Hash.BYTES];
    new SecureRandom().nextBytes(bytes);
    return new Secret(Hash.wrap(bytes));
  }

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
    return new Secret(Hash.wrap(HexFormat.of().parseHex(parts.group(2))));
  }

  /** Writes it, whole or not at all, to a file that only its owner can read. */
  public void save(Path file) throws IOException {
    String hex = HexFormat.of().formatHex(bytes.bytes());
    PrivateFile.write(file, HEADING + " " + VERSION + "\n" + hex + "\n");
  }

  /** Reads what {@link #text} wrote, or throws {@link IllegalArgumentException}. */
  public static Secret parse(String text) {
    return new Secret(Hash.parse(text));
  }

  /** The secret itself, for a file that only its owner can read. */
  public String text() {
    return bytes.toString();
  }

  /** The keys of a live community's operator. */
  public Identity operator() {
    return new Identity("operator", new Secret(derive("operator")));
  }

  /** A member's keys. */
  public Identity member(String name) {
    return new Identity(name, new Secret(derive(Line.of("member", name))));
  }

  /** A banker's keys. */
  public Identity banker(String name) {
    return new Identity(name, new Secret(derive(Line.of("banker", name))));
  }

  /** Another secret, which tells nothing of this one or of that for any other label. */
  public Secret under(Hash label) {
    return new Secret(derive(Line.of("under", label)));
  }

  /** HMAC-SHA-256 of the label: it tells nothing of the secret, or of any other label's value. */
  Hash derive(String label) {
    HMac mac = new HMac(new SHA256Digest());
    mac.init(new KeyParameter(bytes.bytes()));
    byte[] message = label.getBytes(UTF_8);
    mac.update(message, 0, message.length);
    byte[] derived = new byte[Hash.BYTES];
    mac.doFinal(derived, 0);
    return Hash.wrap(derived);
  }
}
