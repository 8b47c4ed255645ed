package org.scripwatch.agents.internal.roles.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import jade.lang.acl.ACLMessage;
import jason.asSemantics.Unifier;
import jason.asSyntax.ASSyntax;
import jason.asSyntax.Literal;
import jason.asSyntax.StringTerm;
import jason.asSyntax.parser.ParseException;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.scripwatch.bank.internal.state.protocol.Notice.Decided;
import org.scripwatch.norms.Violation;
import org.scripwatch.ontology.internal.PercentEncoding;
import org.scripwatch.scrip.Outcome;

/** What Jason's own parser makes of the gateway's answer. */
class RequestTest {
  private static final Decided PUBLISHED = new Decided("ann", 1, 8, Outcome.PUBLISHED, "bob", null);
  private static final Decided DISCARDED =
      new Decided("ann", 2, 9, Outcome.DISCARDED, "bob", new Violation("no-links", 0, 1, "h"));

  @Test
  void aPlanMatchesTheOutcomeOfItsOwnPostOnly() throws Exception {
    assertThat(matches("decided(8, published)[text(\"one\")]", belief("one", PUBLISHED))).isTrue();
    assertThat(matches("decided(8, published)[text(\"one\")]", belief("two", PUBLISHED))).isFalse();
  }

  @Test
  void aPlanNeedNotNameTheText() throws Exception {
    assertThat(matches("decided(Post, Outcome)", belief("one", PUBLISHED))).isTrue();
    assertThat(matches("decided(9, discarded)[norm(\"no-links\")]", belief("one", DISCARDED)))
        .isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "Alice",
        "50% of 日本語 😀",
        "two\\nlines",
        "a\\tb, C:\\\\temp\\\\",
        "\\\"),norm(\\\"mine",
        "// /* */"
      })
  void aStringFromAPlanComesBackEqual(String source) throws Exception {
    StringTerm sent = (StringTerm) ASSyntax.parseTerm('"' + source + '"');

    assertThat(belief(sent.getString(), PUBLISHED).getAnnots().getAsList())
        .containsExactly(ASSyntax.createLiteral("text", sent));
  }

  @Test
  void everyCharacterStaysText() throws Exception {
    StringBuilder all = new StringBuilder();
    for (int next = 0; next <= Character.MAX_VALUE; next++) {
      all.append(next == '\\' || next == '\r' ? ' ' : (char) next);
    }
    assertStaysText(all.toString());
  }

  @Test
  void everyMixOfQuotesAndEscapesStaysText() throws Exception {
    List<String> pieces = List.of("", "\\", "\"", "\n", "\r", "n", "t", "7", "u0022");
    for (List<String> mix : Lists.cartesianProduct(Collections.nCopies(4, pieces))) {
      assertStaysText(String.join("", mix));
    }
  }

  private static void assertStaysText(String sent) throws ParseException {
    assertThat(belief(sent, PUBLISHED).getAnnots().getAsList())
        .singleElement()
        .isIn(
            ASSyntax.createLiteral("text", ASSyntax.createString(sent)),
            ASSyntax.createLiteral(
                "encoded_text", ASSyntax.createString(PercentEncoding.encode(sent))));
  }

  private static boolean matches(String trigger, Literal belief) throws ParseException {
    return new Unifier().unifies(ASSyntax.parseLiteral(trigger), belief);
  }

  /** As Jason's JADE architecture writes a request and reads its answer. */
  private static Literal belief(String sent, Decided decided) throws ParseException {
    ACLMessage request = new ACLMessage(ACLMessage.REQUEST);
    request.setLanguage("AgentSpeak");
    request.setContent(ASSyntax.createString(sent).toString());
    return (Literal) ASSyntax.parseTerm(new Request(request).inform(decided).getContent());
  }
}
