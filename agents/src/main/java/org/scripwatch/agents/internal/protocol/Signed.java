package org.scripwatch.agents.internal.protocol;

import org.scripwatch.scrip.internal.rules.StateReader;
import org.scripwatch.scrip.internal.rules.StateWriter;

/**
 * A command as it travels and is stored. Nothing about it is trusted until its signature has been
 * verified against the signer's key.
 *
 * @param community the hash of the founding record, so that a command is void anywhere else
 * @param signer the name of a member or a banker
 * @param signature Ed25519 over {@link #line}, in unpadded base64url
 */
public record Signed(Hash community, String signer, Command command, String signature) {

  /** Reads what {@link #line} wrote, or throws {@link IllegalArgumentException}. */
  public static Signed parse(String text, String signature) {
    Line line = Line.read(text);
    Signed signed = new Signed(line.hash(), line.text(), Command.read(line), signature);
    if (!signed.line().equals(text)) {
      throw new IllegalArgumentException("the command is not in canonical form");
    }
    return signed;
  }

  /** Reads what {@link #writeTo} wrote, or throws {@link IllegalArgumentException}. */
  public static Signed read(StateReader in) {
    return parse(in.text(), in.text());
  }

  /** Writes the line and the signature. */
  public void writeTo(StateWriter out) {
    out.text(line()).text(signature);
  }

  /** The text that is signed. */
  public String line() {
    return line(community, signer, command);
  }

  /** The text that the signer must sign to issue this command. */
  public static String line(Hash community, String signer, Command command) {
    return Line.of(community, signer) + Line.SEPARATOR + Line.of(command.fields().toArray());
  }
}
