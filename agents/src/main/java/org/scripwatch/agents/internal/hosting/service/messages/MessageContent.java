package org.scripwatch.agents.internal.hosting.service.messages;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import com.google.common.base.Utf8;
import jade.content.abs.AbsAggregate;
import jade.content.abs.AbsContentElementList;
import jade.content.abs.AbsObject;
import jade.content.abs.AbsPrimitive;
import jade.content.lang.Codec;
import jade.content.lang.sl.SLCodec;
import jade.content.onto.BasicOntology;
import jade.lang.acl.ACLMessage;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Date;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.scripwatch.bank.internal.state.protocol.Hash;

/** What the norms see of an ACL message. Sender and receiver both work it out, and must agree. */
public record MessageContent(String act, String text, Map<String, String> fields) {
  private static final JsonFactory JSON = new JsonFactory();
  private static final ThreadLocal<SLCodec> SL = ThreadLocal.withInitial(SLCodec::new);

  /**
   * JADE's parser recurses, and whether its stack suffices must not differ between two containers.
   */
  private static final int DEEPEST = 100;

  /** Reads a message's content as far as it can be read. */
  public static MessageContent of(ACLMessage message) {
    Map<String, String> fields = new HashMap<>();
    Optional<String> text = textOf(message);
    text.ifPresent(content -> addParts(content.strip(), fields));
    // Bytes are never opened. Their hash lets a seal bind them.
    fields.put(
        "content", text.orElseGet(() -> "sha256-" + Hash.of(message.getByteSequenceContent())));
    fields.put("protocol", requireNonNullElse(message.getProtocol(), ""));
    fields.put("ontology", requireNonNullElse(message.getOntology(), ""));
    fields.put("language", requireNonNullElse(message.getLanguage(), ""));
    return new MessageContent(actOf(message), text.orElse(""), fields);
  }

  /** FIPA's name for the performative, or the number of one that FIPA lacks. */
  public static String actOf(ACLMessage message) {
    String[] names = ACLMessage.getAllPerformativeNames();
    int number = message.getPerformative();
    return number >= 0 && number < names.length
        ? names[number].toLowerCase(Locale.ROOT)
        : Integer.toString(number);
  }

  /** A receiver can read bytes as a text, so those that are one count as one. */
  private static Optional<String> textOf(ACLMessage message) {
    if (!message.hasByteSequenceContent()) {
      return Optional.of(requireNonNullElse(message.getContent(), ""));
    }
    byte[] bytes = message.getByteSequenceContent();
    return Utf8.isWellFormed(bytes) ? Optional.of(new String(bytes, UTF_8)) : Optional.empty();
  }

  private static void addParts(String content, Map<String, String> fields) {
    if (content.startsWith("{")) {
      fields.putAll(keysOf(content));
    } else if (content.startsWith("(") && depthOf(content) <= DEEPEST) {
      decode(content).ifPresent(whole -> addSlots(whole, fields));
    }
  }

  /**
   * SL wants a proposition, but agents also send bare terms, with or without the list's brackets.
   */
  private static Optional<AbsObject> decode(String content) {
    for (String reading :
        List.of(content, "((term " + content + "))", "((term " + content.substring(1) + ")")) {
      try {
        return Optional.of(SL.get().decode(reading));
      } catch (Codec.CodecException | RuntimeException notSl) {
        // If no reading fits, the content is only a text.
      }
    }
    return Optional.empty();
  }

  /** Of two equal keys the last counts, as it does for most receivers. */
  private static Map<String, String> keysOf(String content) {
    Map<String, String> keys = new HashMap<>();
    try (JsonParser json = JSON.createParser(content)) {
      for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
        JsonStreamContext place = json.getParsingContext();
        if (token.isScalarValue() && place.inObject() && place.getParent().inRoot()) {
          keys.put(json.currentName(), token == JsonToken.VALUE_NULL ? "" : json.getText());
        }
      }
    } catch (IOException notJson) {
      // A lenient receiver may still read the keys so far, so those stay.
    }
    return keys;
  }

  /** The slots at any depth, the outer ones first. Those of an agent's identifier are left out. */
  private static void addSlots(AbsObject whole, Map<String, String> fields) {
    Deque<AbsObject> terms = new ArrayDeque<>(List.of(whole));
    while (!terms.isEmpty()) {
      AbsObject term = terms.remove();
      if (term instanceof AbsAggregate list) {
        terms.addAll(Arrays.asList(list.toArray()));
      } else if (term instanceof AbsContentElementList list) {
        terms.addAll(Arrays.asList(list.toArray()));
      } else if (!(term instanceof AbsPrimitive)
          && !BasicOntology.AID.equalsIgnoreCase(term.getTypeName())) {
        for (String slot : Stream.of(term.getNames()).sorted().toList()) {
          AbsObject value = term.getAbsObject(slot);
          if (!(value instanceof AbsPrimitive primitive)) {
            terms.add(value);
          } else if (!slot.startsWith(Codec.UNNAMEDPREFIX)) {
            fields.putIfAbsent(
                slot,
                primitive.getObject() instanceof Date date
                    ? date.toInstant().toString()
                    : String.valueOf(primitive.getObject()));
          }
        }
      }
    }
  }

  private static int depthOf(String content) {
    int deepest = 0;
    int depth = 0;
    boolean quoted = false;
    for (int i = 0; i < content.length(); i++) {
      char next = content.charAt(i);
      quoted ^= next == '"' && (i == 0 || content.charAt(i - 1) != '\\');
      depth += quoted ? 0 : next == '(' ? 1 : next == ')' ? -1 : 0;
      deepest = Math.max(deepest, depth);
    }
    return deepest;
  }
}
