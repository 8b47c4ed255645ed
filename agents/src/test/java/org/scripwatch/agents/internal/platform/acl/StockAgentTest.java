package org.scripwatch.agents.internal.platform.acl;

import static org.assertj.core.api.Assertions.assertThat;

import jade.content.ContentManager;
import jade.content.lang.sl.SLCodec;
import jade.content.onto.basic.Action;
import jade.lang.acl.ACLMessage;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.scripwatch.agents.internal.platform.acl.Samples.Sample;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.bank.internal.state.protocol.Seal;
import org.scripwatch.ontology.Post;
import org.scripwatch.ontology.Published;
import org.scripwatch.ontology.ScripwatchOntology;
import org.scripwatch.ontology.Submit;

/** An agent that has only JADE and the ontology understands us, and we understand it. */
class StockAgentTest {
  private static final String TEXT = "100% \"naïve\" \\";

  private final ContentManager contents = new ContentManager();

  StockAgentTest() {
    contents.registerLanguage(new SLCodec());
    contents.registerOntology(ScripwatchOntology.getInstance());
  }

  static List<Sample> samples() {
    return Samples.all(TEXT);
  }

  @ParameterizedTest
  @MethodSource("samples")
  void itReadsAndRewritesEveryMessage(Sample sample) throws Exception {
    ACLMessage rewritten = sample.saying("");
    if (sample.message().getContent().contains("?")) {
      // JADE has only abstract descriptors for an expression with variables.
      contents.fillContent(rewritten, contents.extractAbsContent(sample.message()));
    } else {
      contents.fillContent(rewritten, contents.extractContent(sample.message()));
    }
    assertThat(sample.read(rewritten)).isEqualTo(sample.meaning());
  }

  @Test
  void itSubmitsAPost() throws Exception {
    Sample sample = Samples.of(new Command.Submit(1, "row 1", TEXT));
    ACLMessage request = sample.saying("");
    contents.fillContent(
        request, new Action(Samples.BANKER, new Submit(new Post(null, null, 1L, "row 1", TEXT))));
    assertThat(sample.read(request)).isEqualTo(sample.meaning());
  }

  @Test
  void itReadsAPublishedPost() throws Exception {
    Sample sample = Samples.of(new Notice.Published("ann", 7, TEXT, true), new Seal("seal"));
    assertThat(contents.extractContent(sample.message()))
        .isEqualTo(new Published(new Post(7L, "ann", null, null, TEXT), true));
  }
}
