package org.scripwatch.agents.internal.roles.gateway;

import jade.lang.acl.ACLMessage;
import java.util.Locale;
import java.util.regex.Pattern;
import org.scripwatch.agents.internal.platform.acl.NotUnderstood;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.input.internal.Words;
import org.scripwatch.norms.Violation;
import org.scripwatch.ontology.internal.PercentEncoding;

/** A request to the gateway, and the replies in its sender's language. */
record Request(ACLMessage message) {
  /** What Jason's parser accepts in a string and leaves as it is, backslash and all. */
  private static final Pattern KEPT_ESCAPE = Pattern.compile("\\\\([tbrf'0-7]|\\\\(?!n))");

  /** The text to post. */
  String text() throws NotUnderstood {
    if (message.hasByteSequenceContent() || message.getContent() == null) {
      throw new NotUnderstood("the content must be the text of a post");
    }
    String text = fromJason() ? unquoted(message.getContent()) : message.getContent();
    try {
      return "percent".equalsIgnoreCase(message.getEncoding())
          ? PercentEncoding.decode(text)
          : text;
    } catch (IllegalArgumentException e) {
      throw new NotUnderstood("the content is not percent-encoded UTF-8");
    }
  }

  ACLMessage reply(int performative, String content) {
    ACLMessage reply = message.createReply();
    reply.setPerformative(performative);
    reply.setContent(content);
    return reply;
  }

  ACLMessage inform(Notice.Decided decided) {
    String outcome = Words.of(decided.outcome());
    ACLMessage inform = reply(ACLMessage.INFORM, fromJason() ? belief(decided) : outcome);
    inform.addUserDefinedParameter("post", "_" + decided.post());
    Violation violation = decided.violation();
    if (violation != null) {
      inform.addUserDefinedParameter("norm", "_" + PercentEncoding.encode(violation.norm()));
      inform.addUserDefinedParameter("excerpt", "_" + PercentEncoding.encode(violation.excerpt()));
    }
    return inform;
  }

  private boolean fromJason() {
    return "AgentSpeak".equalsIgnoreCase(message.getLanguage());
  }

  /** Jason puts quotes round a string, and escapes nothing inside it. */
  private static String unquoted(String term) throws NotUnderstood {
    if (term.length() < 2 || !term.startsWith("\"") || !term.endsWith("\"")) {
      throw new NotUnderstood("in AgentSpeak the content must be a string");
    }
    return term.substring(1, term.length() - 1);
  }

  /** Its annotations come in any order, so a plan names only those that it needs. */
  private String belief(Notice.Decided decided) {
    Violation violation = decided.violation();
    String content = message.getContent();
    return "decided("
        + decided.post()
        + ","
        + decided.outcome().name().toLowerCase(Locale.ROOT)
        + ")["
        + (violation == null ? "" : "norm(\"" + PercentEncoding.encode(violation.norm()) + "\"),")
        + annotation(content.substring(1, content.length() - 1))
        + "]";
  }

  /**
   * The string that Jason sent, as a term that its parser reads as an equal one. The parser undoes
   * only the escapes of a quote and a line feed, so some strings have no such term.
   */
  private static String annotation(String sent) {
    String rest = KEPT_ESCAPE.matcher(sent).replaceAll("");
    return rest.contains("\\") || rest.contains("\r")
        ? "encoded_text(\"" + PercentEncoding.encode(sent) + "\")"
        : "text(\"" + sent.replace("\"", "\\\"").replace("\n", "\\n") + "\")";
  }
}
