package org.scripwatch.ontology;

import jade.content.abs.AbsObject;
import jade.content.onto.BasicOntology;
import jade.content.onto.Ontology;
import jade.content.onto.OntologyException;
import jade.content.schema.ObjectSchema;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.scripwatch.ontology.internal.PercentEncoding;

/**
 * The content ontology of Scripwatch. Register it and a stock {@code SLCodec} with an agent's
 * content manager, and fill and extract the records of this package.
 *
 * <p>Any string survives in them. SL does not carry free text safely, so a text travels as {@link
 * #TEXT_PREFIX} followed by its {@link PercentEncoding}. Only those who use abstract descriptors
 * see that form.
 */
public final class ScripwatchOntology extends Ontology {
  /** The value of a message's {@code :ontology}. */
  public static final String NAME = "scripwatch";

  /** Starts every text, so that SL never takes it for a number, a keyword or a variable. */
  public static final String TEXT_PREFIX = "_";

  private static final long serialVersionUID = 1L;
  private static final ScripwatchOntology INSTANCE = new ScripwatchOntology();

  private final transient Map<String, Element> byName = new HashMap<>();
  private final transient Map<Class<?>, Element> byType = new HashMap<>();

  private ScripwatchOntology() {
    super(NAME, BasicOntology.getInstance(), null);
    try {
      define(Post.class, "number", "author", "sequence", "reference", "text");
      define(Norm.class);
      define(Evidence.class);
      define(Violation.class);
      define(Submit.class);
      define(Check.class, "monitor", "post");
      define(Join.class);
      define(Announce.class);
      define(Leave.class);
      define(Violates.class);
      define(HasBalance.class);
      define(CheckRate.class);
      define(InForce.class);
      define(Waiting.class);
      define(Decided.class, "monitor");
      define(Published.class);
      define(Welcomed.class);
      define(Absent.class);
      define(Because.class);
      define(Field.class);
      define(Message.class, "conversation", "time");
      define(Send.class, "after");
      define(Obligation.class, "deadline");
      define(Examine.class, "obligation");
      define(Accusation.class);
      define(Breach.class);
      define(Breached.class);
      define(Finding.class, "by", "conversation");
      define(Concerns.class);
    } catch (OntologyException | NoSuchMethodException e) {
      throw new IllegalStateException("the vocabulary is inconsistent", e);
    }
  }

  /** The one instance, which any number of agents may share. */
  public static Ontology getInstance() {
    return INSTANCE;
  }

  /** Spares the codec the inherited table, whose lock all agents share. */
  @Override
  public @Nullable ObjectSchema getSchema(String name) throws OntologyException {
    Element element = byName.get(name);
    return element == null ? super.getSchema(name) : element.schema();
  }

  @Override
  protected Object toObject(AbsObject abs, String lowerCaseType, Ontology whole)
      throws OntologyException {
    Element element = byName.get(lowerCaseType);
    return element == null ? super.toObject(abs, lowerCaseType, whole) : element.read(abs, whole);
  }

  @Override
  protected AbsObject fromObject(Object object, Ontology whole) throws OntologyException {
    Element element = byType.get(object.getClass());
    return element == null ? super.fromObject(object, whole) : element.write(object, whole);
  }

  private void define(Class<? extends Record> type, String... optionalSlots)
      throws OntologyException, NoSuchMethodException {
    Element element = Element.of(type, List.of(optionalSlots), this);
    add(element.schema(), type);
    byName.put(element.schema().getTypeName(), element);
    byType.put(type, element);
  }

  /** An agent that moves takes its ontologies along, serialised. */
  private Object readResolve() {
    return INSTANCE;
  }
}
