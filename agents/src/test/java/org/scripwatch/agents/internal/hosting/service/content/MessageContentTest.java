package org.scripwatch.agents.internal.hosting.service.content;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import jade.content.abs.AbsAggregate;
import jade.content.abs.AbsConcept;
import jade.content.abs.AbsPredicate;
import jade.content.abs.AbsPrimitive;
import jade.content.lang.leap.LEAPCodec;
import jade.lang.acl.ACLMessage;
import jade.lang.acl.LEAPACLCodec;
import java.io.IOException;
import java.io.Serializable;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.scripwatch.bank.internal.outbox.MessageDraft;

class MessageContentTest {
  private record Order(String item, double price) implements Serializable {}

  private record Parcel(byte[] picture, Order order) implements Serializable {}

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      {"price": 1, "price": 4.5, "new": true, "note": null}   | {new=true, note=, price=4.5}
      {"order": {"price": 2, "lot": {"price": 3}}}            | {order.lot.price=3, order.price=2, price=2}
      {"order": {"price": 2}, "price": 3}                     | {order.price=2, price=3}
      [{"price": 1}, {"price": 2}, 7]                         | {0.price=1, 1.price=2, 2=7, price=1}
      {"price": 3, oops                                       | {price=3}
      {'price': 3, item: "tea"}                               | {item=tea, price=3}
      {"protocol": "mine"}                                    | {}
      item=tea;price=1                                        | {item=tea, price=1}
      price:1                                                 | {price=1}
      item = green tea, price: 1,500                          | {item=green tea, price=1,500}
      item="a;price=9" price=1&lot=2                          | {item=a;price=9, lot=2, price=1}
      Bid{item='tea', lot=Lot(size=2), price=1}               | {item=tea, price=1, size=2}
      Bid(price=1)                                            | {price=1}
      {price=1}                                               | {price=1}
      see http://a/b at 12:30                                 | {}
      ABC,1200                                                | {}
      ((order :price 2))                                      | {functor=order, price=2}
      (order :price 2 :item (tea :grade a))                   | {functor=order, grade=a, item.functor=tea, item.grade=a, price=2}
      ((order :price 2) (note :price 3))                      | {0.functor=order, 0.price=2, 1.functor=note, 1.price=3, price=2}
      ((action (agent-identifier :name a@b) (sell :price 5))) | {functor=sell, price=5}
      ((owns (agent-identifier :name a@b) (book :title T)))   | {arg1=a@b, arg2.functor=book, arg2.title=T, functor=owns, title=T}
      ((Bid tea 1))                                           | {arg1=tea, arg2=1, functor=Bid}
      (Bid tea)                                               | {arg1=tea, functor=Bid}
      ((not SL                                                | {}
      bid(tea,1)                                              | {arg1=tea, arg2=1, functor=bid}
      bid("a,b)", [x, -2.5], at(3))[source(self)]             | {arg1=a,b), arg2.0=x, arg2.1=-2.5, arg3.arg1=3, arg3.functor=at, functor=bid}
      bid(tea) and more                                       | {}
      """)
  void everyNamedValueIsAFieldUnderItsPathAndItsName(String content, String fields)
      throws IOException {
    ACLMessage message = new ACLMessage(ACLMessage.ACCEPT_PROPOSAL);
    message.setContent(content);
    message.setProtocol("p");

    MessageContent seen = seen(message);

    assertThat(partsOf(message)).hasToString(fields);
    assertThat(seen.fields())
        .containsAllEntriesOf(
            Map.of("content", content, "protocol", "p", "ontology", "", "language", ""));
    assertThat(seen.act()).isEqualTo("accept-proposal");
    assertThat(seen.limits()).isEmpty();
    message.setByteSequenceContent(content.getBytes(UTF_8));
    assertThat(seen(message)).as("as bytes").isEqualTo(seen);
    message.setContentObject(content);
    assertThat(seen(message)).as("as a serialised string").isEqualTo(seen);
  }

  @Test
  void leapHasTheFieldsOfItsSlots() throws Exception {
    AbsConcept order = new AbsConcept("order");
    order.set("price", 1.5);
    order.set("item", "tea");
    order.set("due", new Date(0));
    order.set("picture", new byte[3]);
    AbsConcept buyer = new AbsConcept("agent-identifier");
    buyer.set("name", "a@b");
    AbsAggregate extras = new AbsAggregate("sequence");
    List.of(AbsPrimitive.wrap("tea"), AbsPrimitive.wrap(true), AbsPrimitive.wrap(7L))
        .forEach(extras::add);
    AbsPredicate wants = new AbsPredicate("wants");
    wants.set("buyer", buyer);
    wants.set("order", order);
    wants.set("extras", extras);
    ACLMessage message = new ACLMessage(ACLMessage.INFORM);
    message.setLanguage("LEAP");
    message.setByteSequenceContent(new LEAPCodec().encode(wants));

    assertThat(partsOf(message))
        .hasToString(
            "{buyer=a@b, due=1970-01-01T00:00:00Z, extras.0=tea, extras.1=true, extras.2=7, functor=wants, item=tea, order.due=1970-01-01T00:00:00Z, order.functor=order, order.item=tea, order.price=1.5, price=1.5}");
    assertThat(seen(message).limits()).isEmpty();
  }

  @Test
  void parametersAreFieldsAndAnotherContainerSeesTheSame() throws Exception {
    ACLMessage message = new ACLMessage(ACLMessage.REQUEST);
    message.setContent("{\"order\": {\"price\": 1, \"rush\": false}}");
    message.setReplyWith("r1");
    message.setInReplyTo("r0");
    message.setReplyByDate(new Date(1500));
    message.addUserDefinedParameter("rush", "true");
    message.addUserDefinedParameter(ACLMessage.IGNORE_FAILURE, "true");
    LEAPACLCodec transport = new LEAPACLCodec();

    assertThat(partsOf(message))
        .hasToString(
            "{in-reply-to=r0, order.price=1, order.rush=false, price=1, reply-by=500, reply-with=r1, rush=true}");
    assertThat(seen(transport.decode(transport.encode(message, "UTF-8"), "UTF-8")))
        .isEqualTo(seen(message));
  }

  @Test
  void anObjectOfSeveralMegabytesHasItsFields() throws IOException {
    ACLMessage message = new ACLMessage(ACLMessage.INFORM);
    message.setContentObject(new Parcel(new byte[8 << 20], new Order("tea", 1)));

    assertThat(partsOf(message))
        .containsEntry("order.price", "1.0")
        .containsEntry("class", Parcel.class.getName());
    assertThat(seen(message).text()).isEmpty();
    assertThat(seen(message).fields().get("content")).startsWith("sha256-");
    assertThat(seen(message).limits()).isEmpty();
  }

  static Stream<Arguments> pastALimit() {
    String keys =
        IntStream.range(0, 300).mapToObj(n -> ", \"k" + n + "\": 0").collect(Collectors.joining());
    return Stream.of(
        Arguments.of(
            Limit.TEXT, "{\"note\": \"" + "é".repeat(1 << 20) + "\", \"order\": {\"price\": 1}}"),
        Arguments.of(Limit.FIELDS, "{\"price\": 1" + keys + "}"),
        Arguments.of(
            Limit.ITEMS,
            "{\"lots\": ["
                + "[0, 0, 0], ".repeat(5000)
                + "0], \"order\": {\"lot\": {\"price\": 1}}}"),
        Arguments.of(
            Limit.DEPTH, "{\"deep\": " + "[".repeat(500) + "]".repeat(500) + ", \"price\": 1}"),
        Arguments.of(Limit.DEPTH, "((f ".repeat(50_000) + "price=1"),
        Arguments.of(Limit.DEPTH, "f(".repeat(50_000) + "price=1"),
        Arguments.of(Limit.SIZE, "price=1;" + " ".repeat(17 << 20)));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource
  void pastALimit(Limit limit, String content) {
    ACLMessage message = new ACLMessage(ACLMessage.INFORM);
    message.setContent(content);

    MessageContent seen = seen(message);

    assertThat(seen.limits()).contains(limit);
    assertThat(seen.fields().get("price")).isEqualTo("1");
    assertThat(objectionTo(seen)).isEmpty();
  }

  @Test
  void aSealBindsTheTextBeyondTheLimit() {
    ACLMessage message = new ACLMessage(ACLMessage.INFORM);
    message.setContent("x".repeat(1 << 21) + "a");
    MessageContent first = seen(message);
    message.setContent("x".repeat(1 << 21) + "b");

    assertThat(seen(message).equals(first)).isFalse();
  }

  @Property(tries = 3000, seed = "1")
  void anyTextGivesFieldsThatTheBankTakes(
      @ForAll @Size(max = 20) List<@IntRange(max = 19) Integer> pieces) {
    List<String> words =
        List.of(
            "(", ")", "((", "[", "]", "{", "}", "\"", "'", ",", ":", "=", ";", " ", "a", ":b ", "1",
            "\\", "f(", "#1\"");
    ACLMessage message = new ACLMessage(ACLMessage.INFORM);
    message.setContent(pieces.stream().map(words::get).collect(Collectors.joining()));

    assertThat(objectionTo(seen(message))).isEmpty();
    assertThat(seen(message)).isEqualTo(seen(message));
  }

  static MessageContent seen(ACLMessage message) {
    return MessageContent.of(message, OptionalLong.of(1000));
  }

  /** The fields but those that every message has. */
  static Map<String, String> partsOf(ACLMessage message) {
    Map<String, String> fields = new TreeMap<>(seen(message).fields());
    fields.keySet().removeAll(List.of("content", "protocol", "ontology", "language"));
    return fields;
  }

  static String objectionTo(MessageContent seen) {
    return MessageDraft.of(
            "a",
            List.of("b"),
            false,
            "k",
            new MessageDraft.Content(seen.act(), seen.text(), seen.fields()),
            "salt")
        .objection();
  }
}
