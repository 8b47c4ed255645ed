package org.scripwatch.agents.internal.hosting.service;

import static java.nio.charset.StandardCharsets.US_ASCII;

import jade.lang.acl.ACLMessage;
import java.util.Base64;
import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.outbox.Stamp;
import org.scripwatch.bank.internal.state.certificate.Founding;
import org.scripwatch.bank.internal.state.protocol.Base64Url;
import org.scripwatch.bank.internal.state.protocol.Hash;

/**
 * A {@link Stamp} as a parameter of a message, which is taken off before an agent sees it.
 *
 * @param prefix keeps the stamps of two communities on one platform apart
 */
record StampParameter(String prefix) {
  private static final String NAME = "scripwatch";

  /** It goes by the operator's key, which a restore keeps. */
  static StampParameter of(Founding founding) {
    return new StampParameter(
        "_"
            + Hash.of(founding.governance().orElseThrow().operator().toString())
                .toString()
                .substring(0, 8)
            + "-");
  }

  void put(Stamp stamp, ACLMessage message) {
    message.addUserDefinedParameter(
        NAME, prefix + Base64Url.encode(stamp.line().getBytes(US_ASCII)));
  }

  /** Null if the message has none of this community that can be read. */
  @Nullable Stamp takeFrom(ACLMessage message) {
    try {
      return message.clearUserDefinedParameter(NAME) instanceof String text
              && text.startsWith(prefix)
          ? Stamp.parse(
                  new String(
                      Base64.getUrlDecoder().decode(text.substring(prefix.length())), US_ASCII))
              .orElse(null)
          : null;
    } catch (IllegalArgumentException malformed) {
      return null;
    }
  }
}
