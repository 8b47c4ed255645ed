package org.scripwatch.bank.internal.state.machine;

import org.scripwatch.bank.internal.state.certificate.Certificate;
import org.scripwatch.bank.internal.state.certificate.Checkpoint;
import org.scripwatch.bank.internal.state.image.StateImage;
import org.scripwatch.scrip.internal.rules.StateReader;
import org.scripwatch.scrip.internal.rules.StateWriter;

/** The bank after a block, with the certificate that vouches for it. */
public record Snapshot(Certificate certificate, StateImage image) {
  /** Reads what {@link #writeTo} wrote. Nothing in it is verified. */
  public static Snapshot read(StateReader in) {
    return new Snapshot(Certificate.parse(in.text()), StateImage.read(in));
  }

  /** Writes both. */
  public void writeTo(StateWriter out) {
    image.writeTo(out.text(certificate.text()));
  }

  /** Where the bank stood. */
  public Checkpoint checkpoint() {
    return certificate.checkpoint();
  }
}
