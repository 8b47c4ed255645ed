package org.scripwatch.agents.internal.platform.acl;

import jade.content.abs.AbsAggregate;
import jade.content.abs.AbsIRE;
import jade.content.abs.AbsPredicate;
import jade.content.abs.AbsTerm;
import jade.content.abs.AbsVariable;
import jade.content.lang.sl.SLVocabulary;
import jade.content.onto.BasicOntology;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The shape of a referential expression, such as {@code (iota ?units (has-balance _m1 ?units))}.
 *
 * @param operator {@code iota} or {@code all}
 * @param unknowns the slots of the predicate that are asked for
 */
record Reference(String operator, String predicate, List<String> unknowns) {

  static Reference iota(String predicate, String unknown) {
    return new Reference(SLVocabulary.IOTA, predicate, List.of(unknown));
  }

  static Reference all(String predicate, String... unknowns) {
    return new Reference(SLVocabulary.ALL, predicate, List.of(unknowns));
  }

  /** The expression; the caller sets the slots of its proposition that are known. */
  AbsIRE write() {
    AbsPredicate proposition = new AbsPredicate(predicate);
    AbsAggregate variables = new AbsAggregate(BasicOntology.SEQUENCE);
    for (String unknown : unknowns) {
      AbsVariable variable = new AbsVariable(unknown, null);
      proposition.set(unknown, variable);
      variables.add(variable);
    }
    AbsIRE expression = new AbsIRE(operator);
    expression.setTerm(variables.size() == 1 ? variables.get(0) : variables);
    expression.setProposition(proposition);
    return expression;
  }

  /** Whether an expression has this shape, whatever it calls its variables. */
  boolean matches(AbsIRE expression) {
    AbsPredicate proposition = expression.getProposition();
    if (!operator.equalsIgnoreCase(expression.getTypeName())
        || !predicate.equalsIgnoreCase(proposition.getTypeName())) {
      return false;
    }
    AbsTerm term = expression.getTerm();
    List<AbsTerm> asked =
        unknowns.size() > 1 && term instanceof AbsAggregate tuple
            ? List.of(tuple.toArray())
            : List.of(term);
    if (asked.size() != unknowns.size()) {
      return false;
    }
    Set<String> names = new HashSet<>();
    for (int i = 0; i < asked.size(); i++) {
      if (!(asked.get(i) instanceof AbsVariable variable
          && proposition.getAbsObject(unknowns.get(i)) instanceof AbsVariable slot
          && variable.getName().equals(slot.getName())
          && names.add(variable.getName()))) {
        return false;
      }
    }
    return true;
  }
}
