package org.scripwatch.agents.internal.hosting.service.messages;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import jade.lang.acl.ACLMessage;
import java.io.IOException;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MessageContentTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{\"price\": 1, \"lot\": {\"size\": 2}, \"price\": 4.5, \"new\": true}|{new=true, price=4.5}",
        "{\"price\": 3, oops|{price=3}",
        "((action (agent-identifier :name a@b) (sell :price 5 :book (book :title \"A (b)\" :price 1))))|{price=5, title=A (b)}",
        "((order :price 2))|{price=2}",
        "(order :price 2 :item (tea :grade a))|{grade=a, price=2}",
        "((order :price 2) (note :price 3))|{price=2}",
        "((sells a 5))|{}",
        "((not SL|{}",
        "{\"protocol\": \"mine\"}|{}"
      })
  void theKeysOfJsonAndTheNamedSlotsOfSlAreFields(String content, String parts) {
    ACLMessage message = new ACLMessage(ACLMessage.ACCEPT_PROPOSAL);
    message.setContent(content);
    message.setProtocol("p");

    MessageContent seen = MessageContent.of(message);

    Map<String, String> fields = new TreeMap<>(seen.fields());
    assertThat(Stream.of("content", "protocol", "ontology", "language").map(fields::remove))
        .containsExactly(content, "p", "", "");
    assertThat(fields).hasToString(parts);
    assertThat(seen.act()).isEqualTo("accept-proposal");
  }

  @Test
  void bytesAreTextIfTheyReadAsSuchAndAnObjectStaysClosed() throws IOException {
    ACLMessage message = new ACLMessage(ACLMessage.INFORM);
    message.setByteSequenceContent("spam".getBytes(UTF_8));
    assertThat(MessageContent.of(message).text()).isEqualTo("spam");

    message.setContentObject("spam");

    assertThat(MessageContent.of(message).text()).isEmpty();
    assertThat(MessageContent.of(message).fields().get("content")).startsWith("sha256-");
  }

  @Test
  void deepBracketsAreOnlyAText() {
    ACLMessage message = new ACLMessage(ACLMessage.INFORM);
    message.setContent("((f ".repeat(50_000));

    assertThat(MessageContent.of(message).fields()).hasSize(4);
  }
}
