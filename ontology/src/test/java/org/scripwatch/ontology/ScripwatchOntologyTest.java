package org.scripwatch.ontology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jade.content.ContentElement;
import jade.content.ContentException;
import jade.content.ContentManager;
import jade.content.lang.sl.SLCodec;
import jade.content.onto.OntologyException;
import jade.content.onto.basic.Action;
import jade.core.AID;
import jade.lang.acl.ACLMessage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The ontology as any JADE agent uses it: through a stock content manager. */
class ScripwatchOntologyTest {
  private static final Post POST = new Post(7L, "ann", 1L, "row 1", "a \"quote\"");

  private final ContentManager contents = new ContentManager();
  private final ACLMessage message = new ACLMessage(ACLMessage.INFORM);

  ScripwatchOntologyTest() {
    contents.registerLanguage(new SLCodec());
    contents.registerOntology(ScripwatchOntology.getInstance());
    message.setLanguage("fipa-sl");
    message.setOntology(ScripwatchOntology.NAME);
  }

  static List<ContentElement> predicates() {
    return List.of(
        new Violates(POST, new Violation("links", new Evidence(0, 1, "a"))),
        new HasBalance("ann", Integer.MAX_VALUE),
        new CheckRate(1e-7 / 3),
        new InForce(new Norm("links", "No links.", "{\"links\": {}}")),
        new Waiting(new Post(null, null, null, null, null), Waiting.Need.VOLUNTEER),
        new Decided(POST, Decided.Outcome.PUBLISHED, "bob"),
        new Decided(POST, Decided.Outcome.PUBLISHED_UNCHECKED, null),
        new Published(POST, true),
        new Because("no"));
  }

  @ParameterizedTest
  @MethodSource("predicates")
  void everyPredicateComesBack(ContentElement predicate) throws ContentException {
    assertThat(sent(predicate)).isEqualTo(predicate);
  }

  @Test
  void everyActionComesBack() throws ContentException {
    for (var act : List.of(new Submit(POST), new Check(3, "bob", POST), new Check(3, null, null))) {
      Action action = (Action) sent(new Action(new AID("bank@town", AID.ISGUID), act));
      assertThat(action.getAction()).isEqualTo(act);
    }
  }

  @Property(seed = "1")
  void anyTextSurvives(@ForAll char[] chars) throws ContentException {
    textSurvives(new String(chars));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "ends in \\", "+5", ".5", "true", "?x", "żółć 🙂", "\uD83D", "#3\"a"})
  void textSurvives(String text) throws ContentException {
    InForce norm = new InForce(new Norm(text, text, text));
    assertThat(sent(norm)).isEqualTo(norm);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "((has-balance ann 1))|:member of has-balance must be a text that starts with _",
        "((has-balance _%zz 1))|:member of has-balance is not percent-encoded",
        "((has-balance _ann 4294967296))|:units of has-balance must be of type int",
        "((waiting (post :number 1) luck))|:need of waiting is no known word"
      })
  void aWrongSlotIsNamed(String content, String fault) {
    message.setContent(content);
    assertThatThrownBy(() -> contents.extractContent(message))
        .isInstanceOf(OntologyException.class)
        .hasMessageContaining(fault);
  }

  @Test
  void aNumberThatSlCannotSayIsNotWritten() {
    assertThatThrownBy(() -> sent(new CheckRate(Double.NaN))).hasMessageContaining("finite");
  }

  @Test
  void itTravelsWithAnAgentThatMoves() throws Exception {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(ScripwatchOntology.getInstance());
    }
    assertThat(new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject())
        .isSameAs(ScripwatchOntology.getInstance());
  }

  private ContentElement sent(ContentElement content) throws ContentException {
    contents.fillContent(message, content);
    return contents.extractContent(message);
  }
}
