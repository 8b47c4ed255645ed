package org.scripwatch.agents.internal.platform.acl;

import jade.content.abs.AbsAggregate;
import jade.content.abs.AbsIRE;
import jade.content.abs.AbsObject;
import jade.content.abs.AbsPredicate;
import jade.content.abs.AbsPrimitive;
import jade.content.abs.AbsTerm;
import jade.content.lang.sl.SLVocabulary;
import jade.content.onto.BasicOntology;
import jade.core.AID;
import jade.domain.FIPANames.InteractionProtocol;
import jade.lang.acl.ACLMessage;
import jade.lang.acl.MessageTemplate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.scripwatch.norms.Violation;
import org.scripwatch.ontology.Norm;
import org.scripwatch.ontology.Post;

/** Questions to a banker and its answers, by FIPA-Query. */
public final class QueryMessages {
  /** Matches the messages that claim to be questions. */
  public static final MessageTemplate TEMPLATE =
      Header.template(InteractionProtocol.FIPA_QUERY, ACLMessage.QUERY_REF);

  /** Matches the messages that claim to be answers. */
  public static final MessageTemplate ANSWER_TEMPLATE =
      Header.template(InteractionProtocol.FIPA_QUERY, ACLMessage.INFORM);

  private static final String MEMBER = "member";
  private static final String POST = "post";
  private static final Reference BALANCE = Reference.iota("has-balance", "units");
  private static final Reference BALANCES = Reference.all("has-balance", MEMBER, "units");
  private static final Reference RATE = Reference.iota("check-rate", "probability");
  private static final Reference NORMS = Reference.all("in-force", "norm");

  private static final Reference VIOLATIONS = Reference.all("violates", "violation");

  private QueryMessages() {}

  /** Addresses a question. The caller chooses the conversation. */
  public static ACLMessage ask(Question question, AID banker) {
    ACLMessage query = new ACLMessage(ACLMessage.QUERY_REF);
    query.setProtocol(InteractionProtocol.FIPA_QUERY);
    query.addReceiver(banker);
    return Content.fill(query, expression(question));
  }

  /**
   * Replies that the query's expression equals the answer to its question, or refuses if there is
   * none.
   *
   * @throws IllegalArgumentException if the answer is to another question
   */
  public static ACLMessage answer(ACLMessage query, Function<Question, Optional<Answer>> bank)
      throws NotUnderstood {
    AbsIRE expression = expressionIn(query);
    Question question = question(expression);
    Answer answer = bank.apply(question).orElse(null);
    if (answer == null) {
      boolean ofPost = question instanceof Question.ViolationsOf;
      return Replies.refuse(
          query, ofPost ? "no post of that number is settled" : "there is no such member");
    }
    AbsPredicate equation = new AbsPredicate(SLVocabulary.EQUALS);
    equation.set(SLVocabulary.EQUALS_LEFT, expression);
    equation.set(SLVocabulary.EQUALS_RIGHT, value(question, answer));
    return Replies.reply(query, ACLMessage.INFORM, equation);
  }

  /** Reads an answer. */
  public static Answer readAnswer(ACLMessage reply) throws NotUnderstood {
    Header.require(ANSWER_TEMPLATE, reply, "an answer");
    AbsObject equation = Content.of(reply).atMost(1).descriptor(0);
    if (!SLVocabulary.EQUALS.equals(equation.getTypeName())) {
      throw new NotUnderstood("an answer must be (= question value)");
    }
    Question question =
        question(Content.expect(equation.getAbsObject(SLVocabulary.EQUALS_LEFT), AbsIRE.class));
    AbsObject value = equation.getAbsObject(SLVocabulary.EQUALS_RIGHT);
    if (question instanceof Question.BalanceOf) {
      return new Answer.Balance(units(value));
    } else if (question instanceof Question.CheckRate) {
      return rate(Content.expect(constant(value), Number.class).doubleValue());
    }
    AbsTerm[] set = Content.expect(value, AbsAggregate.class).toArray();
    if (question instanceof Question.ViolationsOf) {
      return violations(set);
    }
    return question instanceof Question.AllBalances ? balances(set) : norms(set);
  }

  private static AbsIRE expression(Question question) {
    if (question instanceof Question.BalanceOf balance) {
      AbsIRE expression = BALANCE.write();
      expression.getProposition().set(MEMBER, SlTerms.text(balance.member()));
      return expression;
    } else if (question instanceof Question.AllBalances) {
      return BALANCES.write();
    } else if (question instanceof Question.CheckRate) {
      return RATE.write();
    } else if (question instanceof Question.NormsInForce) {
      return NORMS.write();
    } else if (question instanceof Question.ViolationsOf of) {
      AbsIRE expression = VIOLATIONS.write();
      expression
          .getProposition()
          .set(POST, Content.describe(new Post(of.post(), null, null, null, null)));
      return expression;
    }
    throw new IllegalArgumentException("no expression asks " + question);
  }

  private static AbsIRE expressionIn(ACLMessage query) throws NotUnderstood {
    Header.require(TEMPLATE, query, "a question");
    return Content.expect(Content.of(query).atMost(1).descriptor(0), AbsIRE.class);
  }

  private static Question question(AbsIRE expression) throws NotUnderstood {
    if (BALANCE.matches(expression)) {
      return new Question.BalanceOf(member(expression.getProposition().getAbsObject(MEMBER)));
    } else if (BALANCES.matches(expression)) {
      return new Question.AllBalances();
    } else if (RATE.matches(expression)) {
      return new Question.CheckRate();
    } else if (NORMS.matches(expression)) {
      return new Question.NormsInForce();
    } else if (VIOLATIONS.matches(expression)) {
      AbsObject post = Content.required(expression.getProposition().getAbsObject(POST), POST);
      return new Question.ViolationsOf(
          Content.required(Content.object(post, Post.class).number(), "number"));
    }
    throw new NotUnderstood("the bank knows no such question");
  }

  private static AbsTerm value(Question question, Answer answer) {
    AbsAggregate set = new AbsAggregate(BasicOntology.SET);
    if (question instanceof Question.BalanceOf && answer instanceof Answer.Balance balance) {
      return AbsPrimitive.wrap(balance.units());
    } else if (question instanceof Question.CheckRate
        && answer instanceof Answer.Rate rate
        && Double.isFinite(rate.probability())) {
      return AbsPrimitive.wrap(rate.probability());
    } else if (question instanceof Question.AllBalances
        && answer instanceof Answer.Balances balances) {
      balances.units().forEach((member, units) -> set.add(pair(member, units)));
      return set;
    } else if (question instanceof Question.NormsInForce
        && answer instanceof Answer.InForce inForce) {
      inForce.norms().forEach(norm -> set.add((AbsTerm) Content.describe(norm)));
      return set;
    } else if (question instanceof Question.ViolationsOf
        && answer instanceof Answer.Violations found) {
      found
          .violations()
          .forEach(one -> set.add((AbsTerm) Content.describe(SlTerms.violation(one))));
      return set;
    }
    throw new IllegalArgumentException(answer + " does not answer " + question);
  }

  private static AbsTerm pair(String member, int units) {
    AbsAggregate pair = new AbsAggregate(BasicOntology.SEQUENCE);
    pair.add(AbsPrimitive.wrap(SlTerms.text(member)));
    pair.add(AbsPrimitive.wrap(units));
    return pair;
  }

  private static Answer rate(double probability) throws NotUnderstood {
    if (!Double.isFinite(probability)) {
      throw new NotUnderstood("a probability must be finite");
    }
    return new Answer.Rate(probability);
  }

  private static Answer balances(AbsTerm[] set) throws NotUnderstood {
    Map<String, Integer> balances = new LinkedHashMap<>();
    for (AbsTerm element : set) {
      if (!(element instanceof AbsAggregate pair && pair.size() == 2)) {
        throw new NotUnderstood("a balance must be (sequence member units)");
      }
      if (balances.put(member(pair.get(0)), units(pair.get(1))) != null) {
        throw new NotUnderstood("a member has two balances");
      }
    }
    return new Answer.Balances(balances);
  }

  private static Answer norms(AbsTerm[] set) throws NotUnderstood {
    List<Norm> norms = new ArrayList<>();
    for (AbsTerm element : set) {
      norms.add(Content.object(element, Norm.class));
    }
    return new Answer.InForce(norms);
  }

  private static Answer violations(AbsTerm[] set) throws NotUnderstood {
    List<Violation> violations = new ArrayList<>();
    for (AbsTerm element : set) {
      violations.add(SlTerms.readViolation(Content.object(element, Object.class)));
    }
    return new Answer.Violations(violations);
  }

  private static String member(@Nullable AbsObject term) throws NotUnderstood {
    return SlTerms.readText(constant(term), "a member");
  }

  private static int units(@Nullable AbsObject term) throws NotUnderstood {
    if (constant(term) instanceof Long units && units.longValue() == units.intValue()) {
      return units.intValue();
    }
    throw new NotUnderstood("units must be a 32-bit integer");
  }

  private static Object constant(@Nullable AbsObject term) throws NotUnderstood {
    return Content.expect(term, AbsPrimitive.class).getObject();
  }
}
