package org.scripwatch.agents.internal.hosting.service.content;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.google.common.base.Utf8;
import jade.content.lang.leap.LEAPCodec;
import jade.lang.acl.ACLMessage;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.scripwatch.bank.internal.state.protocol.Hash;

/**
 * What the norms see of an ACL message. The sender's and the receiver's container both work it out,
 * and must agree.
 *
 * @param limits why they do not see all of it; empty if they do
 */
public record MessageContent(
    String act, String text, Map<String, String> fields, Set<Limit> limits) {
  private static final int LONGEST_HEADER_BYTES = 3000;
  private static final int LONGEST_PARSED = 16 << 20;

  /**
   * Reads a message as far as it can be read. Without the time of its sending, it has no {@code
   * reply-by}.
   */
  public static MessageContent of(ACLMessage message, OptionalLong sentAt) {
    Set<Limit> limits = EnumSet.noneOf(Limit.class);
    byte[] bytes = message.hasByteSequenceContent() ? message.getByteSequenceContent() : null;
    ObjectStream object =
        bytes != null && ObjectStream.begins(bytes) ? new ObjectStream(bytes) : null;
    String whole;
    Part parts;
    if (bytes == null) {
      whole = requireNonNullElse(message.getContent(), "");
      parts = partsOf(whole, limits);
    } else if (object != null) {
      object.limit().ifPresent(limits::add);
      whole = object.root() instanceof String string ? string : null;
      parts = whole == null ? ObjectParts.of(object, limits) : partsOf(whole, limits);
    } else {
      // A receiver can read bytes as a text, so those that are one count as one.
      whole = Utf8.isWellFormed(bytes) ? new String(bytes, UTF_8) : null;
      parts =
          LEAPCodec.NAME.equalsIgnoreCase(message.getLanguage())
              ? LeapParts.read(bytes, limits)
              : whole == null ? Part.NOTHING : partsOf(whole, limits);
    }
    String text = whole == null ? "" : Utf8Length.cut(whole, Limit.TEXT_BYTES);
    FieldCollector fields = headersOf(message, sentAt, limits);
    // With a hash, a seal binds even what the norms do not see.
    fields.put("content", whole == null ? "sha256-" + Hash.of(requireNonNull(bytes)) : text);
    if (whole != null && text.length() < whole.length()) {
      limits.add(Limit.TEXT);
      fields.put("content-sha256", Hash.of(whole).toString());
    }
    fields.putAll(parts, parametersOf(message));
    return new MessageContent(actOf(message), text, fields.toMap(), limits);
  }

  /** FIPA's name for the performative, or the number of one that FIPA lacks. */
  public static String actOf(ACLMessage message) {
    String[] names = ACLMessage.getAllPerformativeNames();
    int number = message.getPerformative();
    return number >= 0 && number < names.length
        ? names[number].toLowerCase(Locale.ROOT)
        : Integer.toString(number);
  }

  private static Part partsOf(String whole, Set<Limit> limits) {
    if (whole.length() > LONGEST_PARSED) {
      limits.add(Limit.SIZE);
    }
    String content = whole.substring(0, Math.min(whole.length(), LONGEST_PARSED)).strip();
    Optional<Part> parts =
        content.startsWith("{") || content.startsWith("[")
            ? JsonParts.read(content, limits)
            : content.startsWith("(")
                ? SlParts.read(content, limits)
                : TermParts.read(content, limits);
    return parts.orElseGet(() -> PairParts.read(content, limits));
  }

  private static FieldCollector headersOf(
      ACLMessage message, OptionalLong sentAt, Set<Limit> limits) {
    FieldCollector fields = new FieldCollector(limits);
    BiConsumer<String, String> header =
        (name, value) -> fields.put(name, Utf8Length.cut(value, LONGEST_HEADER_BYTES));
    header.accept("protocol", requireNonNullElse(message.getProtocol(), ""));
    header.accept("ontology", requireNonNullElse(message.getOntology(), ""));
    header.accept("language", requireNonNullElse(message.getLanguage(), ""));
    Optional.ofNullable(message.getReplyWith())
        .ifPresent(value -> header.accept("reply-with", value));
    Optional.ofNullable(message.getInReplyTo())
        .ifPresent(value -> header.accept("in-reply-to", value));
    if (message.getReplyByDate() != null && sentAt.isPresent()) {
      fields.put(
          "reply-by",
          Long.toString(message.getReplyByDate().toInstant().toEpochMilli() - sentAt.getAsLong()));
    }
    return fields;
  }

  /** Leaves out JADE's and ours, which change on the way. */
  private static Map<String, String> parametersOf(ACLMessage message) {
    Map<String, String> parameters = new TreeMap<>();
    ((Map<?, ?>) message.getAllUserDefinedParameters())
        .forEach(
            (key, value) -> {
              if (key instanceof String name
                  && value instanceof String text
                  && !name.startsWith("JADE-")
                  && !name.startsWith("scripwatch")) {
                parameters.put(name, text);
              }
            });
    return parameters;
  }
}
