package org.scripwatch.bank.internal.state.certificate;

import org.scripwatch.bank.internal.state.protocol.Seal;
import org.scripwatch.scrip.internal.rules.StateReader;
import org.scripwatch.scrip.internal.rules.StateWriter;

/** An epoch's {@link Epoch#line}, under the seal of the council before it. */
public record EpochProof(String epoch, Seal seal) {
  /** Reads what {@link #writeTo} wrote. Nothing in it is verified. */
  public static EpochProof read(StateReader in) {
    return new EpochProof(in.text(), new Seal(in.text()));
  }

  /** Writes both. */
  public void writeTo(StateWriter out) {
    out.text(epoch).text(seal.text());
  }
}
