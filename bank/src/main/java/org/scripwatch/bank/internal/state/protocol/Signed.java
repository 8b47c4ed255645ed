package org.scripwatch.bank.internal.state.protocol;

import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.scripwatch.scrip.internal.rules.StateReader;
import org.scripwatch.scrip.internal.rules.StateWriter;

/**
 * A command as it travels and is stored. Nothing about it is trusted until its signature has been
 * verified against the signer's key. It is no record only so that its line is written once.
 */
public final class Signed {
  private final Hash community;
  private final String signer;
  private final Command command;
  private final String signature;
  private final String line;
  private final String signedText;
  private @Nullable Hash fingerprint;

  /**
   * A command with the signature that it claims.
   *
   * @param community the hash of the founding record, so that a command is void anywhere else
   * @param signer the name of a member or a banker
   * @param signature Ed25519 over {@link #signedText}, in unpadded base64url
   */
  public Signed(Hash community, String signer, Command command, String signature) {
    this(community, signer, command, line -> signature);
  }

  /** A command that this function signs, given its line. */
  public Signed(Hash community, String signer, Command command, UnaryOperator<String> sign) {
    this.community = community;
    this.signer = signer;
    this.command = command;
    line = Line.of(community, signer) + Line.SEPARATOR + Line.of(command.fields().toArray());
    signedText =
        command instanceof OutboxBatch batch
            ? Line.of(community, signer) + Line.SEPARATOR + Line.of(batch.signedFields().toArray())
            : line;
    signature = sign.apply(signedText);
  }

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
    out.text(line).text(signature);
  }

  /** The community that it is meant for. */
  public Hash community() {
    return community;
  }

  /** Who claims to have signed it. */
  public String signer() {
    return signer;
  }

  /** What is asked. */
  public Command command() {
    return command;
  }

  /** The signature, which may be wrong. */
  public String signature() {
    return signature;
  }

  /** The text that travels and is stored. */
  public String line() {
    return line;
  }

  /** The text that is signed: the line, but with a hash in place of a batch's entries. */
  public String signedText() {
    return signedText;
  }

  /** Whether an erasure has taken any of it. It is then no command, and good only for a replay. */
  public boolean isErased() {
    return command instanceof Erased
        || (command instanceof OutboxBatch batch && batch.hasErasures());
  }

  /**
   * Stands for the line and the signature. Nobody but the signer can work the signature out, so
   * once both are erased, this does not confirm a guess at the line.
   */
  public Hash fingerprint() {
    if (command instanceof Erased erased) {
      return erased.fingerprint();
    }
    Hash known = fingerprint;
    if (known == null) {
      known = Hash.of(signedText + "\n" + signature);
      fingerprint = known;
    }
    return known;
  }

  /** The salt for the notices that quote this entry; null once it is erased. */
  public @Nullable Hash salt() {
    return command instanceof Erased ? null : Hash.of(Line.of("salt", signature));
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Signed that
        && signature.equals(that.signature)
        && line.equals(that.line);
  }

  @Override
  public int hashCode() {
    return signature.hashCode();
  }

  @Override
  public String toString() {
    return line + Line.SEPARATOR + signature;
  }
}
