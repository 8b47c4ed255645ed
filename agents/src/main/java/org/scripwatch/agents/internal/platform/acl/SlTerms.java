package org.scripwatch.agents.internal.platform.acl;

import jade.content.AgentAction;
import jade.content.Predicate;
import jade.content.onto.basic.Action;
import jade.content.onto.basic.TrueProposition;
import jade.core.AID;
import org.jspecify.annotations.Nullable;
import org.scripwatch.norms.Violation;
import org.scripwatch.ontology.Evidence;
import org.scripwatch.ontology.ScripwatchOntology;
import org.scripwatch.ontology.internal.PercentEncoding;

/** The parts that several messages share. */
final class SlTerms {
  /** The condition of an agreement or a proposal that has none. */
  static final Predicate TRUE = new TrueProposition();

  private SlTerms() {}

  /** Only the actor's name is given, and as SL can carry it: no reader relies on it. */
  static Action action(AID actor, AgentAction act) {
    String name = PercentEncoding.encode(actor.getName()).replace("?", "%3F").replace("+", "%2B");
    return new Action(new AID(name, AID.ISGUID), act);
  }

  static <T> T readAct(@Nullable Object action, Class<T> type) throws NotUnderstood {
    return Content.expect(Content.expect(action, Action.class).getAction(), type);
  }

  /** Reads an action that is alone, or followed by the condition {@code true}. */
  static <T> T readUnconditionalAct(Content content, Class<T> type) throws NotUnderstood {
    if (content.atMost(2).size() == 2) {
      content.get(1, TrueProposition.class);
    }
    return readAct(content.get(0, Action.class), type);
  }

  static org.scripwatch.ontology.Violation violation(Violation violation) {
    return new org.scripwatch.ontology.Violation(
        violation.norm(), new Evidence(violation.start(), violation.end(), violation.excerpt()));
  }

  static Violation readViolation(@Nullable Object term) throws NotUnderstood {
    var violation = Content.expect(term, org.scripwatch.ontology.Violation.class);
    Evidence evidence = violation.evidence();
    return new Violation(violation.norm(), evidence.start(), evidence.end(), evidence.excerpt());
  }

  /** A text outside the ontology's records, in the same form as inside them. */
  static String text(String text) {
    return ScripwatchOntology.TEXT_PREFIX + PercentEncoding.encode(text);
  }

  static String readText(@Nullable Object value, String what) throws NotUnderstood {
    String prefix = ScripwatchOntology.TEXT_PREFIX;
    if (!(value instanceof String text && text.startsWith(prefix))) {
      throw new NotUnderstood(what + " must be a text that starts with " + prefix);
    }
    try {
      return PercentEncoding.decode(text.substring(prefix.length()));
    } catch (IllegalArgumentException e) {
      throw new NotUnderstood(what + " is not percent-encoded: " + e.getMessage());
    }
  }
}
