package org.scripwatch.agents.internal.hosting.service;

import static java.nio.charset.StandardCharsets.US_ASCII;

import jade.lang.acl.ACLMessage;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.outbox.Stamp;
import org.scripwatch.bank.internal.state.certificate.Founding;
import org.scripwatch.bank.internal.state.protocol.Base64Url;
import org.scripwatch.bank.internal.state.protocol.Hash;
import org.scripwatch.bank.internal.state.protocol.Line;

/**
 * A {@link Stamp} as a parameter of a message, which is taken off before an agent sees it.
 *
 * @param prefix keeps the stamps of two communities on one platform apart
 */
record StampParameter(String prefix) {
  private static final String NAME = "scripwatch";
  private static final String SENDING = "scripwatch-sending";

  /** JADE's transport takes no longer parameter than 64 KB. */
  private static final int LONGEST = 60_000;

  /**
   * What a receiver's container cannot tell from a message, but needs to check its seal.
   *
   * @param time from when its {@code reply-by} counts
   * @param receivers who they really were; empty if the message spells just those
   */
  record Sending(long time, List<String> receivers) {}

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
    message.addUserDefinedParameter(NAME, encode(stamp.line()));
  }

  /**
   * One that is too long is left out. The receiver's container then has the message judged again.
   */
  void put(Sending sending, ACLMessage message) {
    String text =
        encode(
            Line.of(
                Stream.concat(Stream.of(sending.time()), sending.receivers().stream()).toArray()));
    if (text.length() <= LONGEST) {
      message.addUserDefinedParameter(SENDING, text);
    }
  }

  static boolean isOn(ACLMessage message) {
    return message.getUserDefinedParameter(NAME) != null;
  }

  /** Null if the message has none of this community that can be read. */
  @Nullable Stamp takeFrom(ACLMessage message) {
    return take(message, NAME, Stamp::parse).orElse(null);
  }

  Optional<Sending> takeSending(ACLMessage message) {
    return take(
        message,
        SENDING,
        text -> {
          Line line = Line.read(text);
          long time = line.number();
          List<String> receivers = new ArrayList<>();
          while (line.hasNext()) {
            receivers.add(line.text());
          }
          return Optional.of(new Sending(time, receivers));
        });
  }

  private String encode(String line) {
    return prefix + Base64Url.encode(line.getBytes(US_ASCII));
  }

  private <T> Optional<T> take(
      ACLMessage message, String name, Function<String, Optional<T>> parser) {
    try {
      return message.clearUserDefinedParameter(name) instanceof String text
              && text.startsWith(prefix)
          ? parser.apply(
              new String(Base64.getUrlDecoder().decode(text.substring(prefix.length())), US_ASCII))
          : Optional.empty();
    } catch (IllegalArgumentException malformed) {
      return Optional.empty();
    }
  }
}
