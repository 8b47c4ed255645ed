package org.scripwatch.ontology;

import jade.content.AgentAction;
import jade.content.Predicate;
import jade.content.abs.AbsHelper;
import jade.content.abs.AbsObject;
import jade.content.onto.Ontology;
import jade.content.onto.OntologyException;
import jade.content.schema.AgentActionSchema;
import jade.content.schema.ConceptSchema;
import jade.content.schema.ObjectSchema;
import jade.content.schema.PredicateSchema;
import jade.content.schema.TermSchema;
import java.lang.reflect.Constructor;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * A record as an element of the ontology, with a slot for each component. JADE's own introspectors
 * need setters.
 */
record Element(ObjectSchema schema, Constructor<?> constructor, List<Slot> slots) {

  /** Derives the schema; the ontology must already hold the records that this one refers to. */
  static Element of(Class<? extends Record> type, List<String> optional, Ontology ontology)
      throws OntologyException, NoSuchMethodException {
    String name = type.getSimpleName().replaceAll("\\B(?=[A-Z])", "-").toLowerCase(Locale.ROOT);
    ObjectSchema schema =
        Predicate.class.isAssignableFrom(type)
            ? new PredicateSchema(name)
            : AgentAction.class.isAssignableFrom(type)
                ? new AgentActionSchema(name)
                : new ConceptSchema(name);
    RecordComponent[] components = type.getRecordComponents();
    List<Slot> slots = new ArrayList<>();
    for (RecordComponent component : components) {
      Slot slot = new Slot(name, component.getAccessor(), optional.contains(component.getName()));
      int optionality = slot.optional() ? ObjectSchema.OPTIONAL : ObjectSchema.MANDATORY;
      if (schema instanceof ConceptSchema concept) {
        concept.add(slot.name(), (TermSchema) slot.schema(ontology), optionality);
      } else {
        ((PredicateSchema) schema).add(slot.name(), slot.schema(ontology), optionality);
      }
      slots.add(slot);
    }
    Class<?>[] types =
        Arrays.stream(components).map(RecordComponent::getType).toArray(Class[]::new);
    return new Element(schema, type.getConstructor(types), List.copyOf(slots));
  }

  Object read(AbsObject abs, Ontology ontology) throws OntologyException {
    Object[] values = new Object[slots.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = slots.get(i).read(abs, ontology);
    }
    try {
      return constructor.newInstance(values);
    } catch (ReflectiveOperationException e) {
      throw new OntologyException("cannot build " + schema.getTypeName(), e);
    }
  }

  AbsObject write(Object object, Ontology ontology) throws OntologyException {
    AbsObject abs = schema.newInstance();
    for (Slot slot : slots) {
      AbsObject value = slot.write(object, ontology);
      if (value != null) {
        AbsHelper.setAttribute(abs, slot.name(), value);
      }
    }
    return abs;
  }
}
