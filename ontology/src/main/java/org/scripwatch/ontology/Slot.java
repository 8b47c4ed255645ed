package org.scripwatch.ontology;

import static org.scripwatch.ontology.ScripwatchOntology.TEXT_PREFIX;

import jade.content.abs.AbsAggregate;
import jade.content.abs.AbsObject;
import jade.content.abs.AbsPrimitive;
import jade.content.abs.AbsTerm;
import jade.content.onto.BasicOntology;
import jade.content.onto.Ontology;
import jade.content.onto.OntologyException;
import jade.content.schema.ObjectSchema;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.scripwatch.ontology.internal.PercentEncoding;

/** A record's component as a slot of the element {@code owner}: how its value travels in SL. */
record Slot(String owner, Method accessor, boolean optional) {

  String name() {
    return accessor.getName();
  }

  ObjectSchema schema(Ontology ontology) throws OntologyException {
    Class<?> type = accessor.getReturnType();
    return type == List.class ? ontology.getSchema(BasicOntology.SEQUENCE) : schema(type, ontology);
  }

  private static ObjectSchema schema(Class<?> type, Ontology ontology) throws OntologyException {
    if (type.isRecord()) {
      return ontology.getSchema(type);
    } else if (type == String.class || type.isEnum()) {
      return ontology.getSchema(BasicOntology.STRING);
    } else if (type == boolean.class) {
      return ontology.getSchema(BasicOntology.BOOLEAN);
    }
    return ontology.getSchema(type == double.class ? BasicOntology.FLOAT : BasicOntology.INTEGER);
  }

  @Nullable AbsObject write(Object element, Ontology ontology) throws OntologyException {
    Object value;
    try {
      value = accessor.invoke(element);
    } catch (ReflectiveOperationException e) {
      throw new OntologyException("cannot get :" + name() + " of " + owner, e);
    }
    if (value == null) {
      requireOptional();
      return null;
    } else if (value instanceof List<?> items) {
      AbsAggregate sequence = new AbsAggregate(BasicOntology.SEQUENCE);
      for (Object item : items) {
        sequence.add((AbsTerm) describe(item, ontology));
      }
      return sequence;
    }
    return describe(value, ontology);
  }

  private AbsObject describe(Object value, Ontology ontology) throws OntologyException {
    if (value instanceof String text) {
      return AbsPrimitive.wrap(TEXT_PREFIX + PercentEncoding.encode(text));
    } else if (value instanceof Enum<?> constant) {
      return AbsPrimitive.wrap(word(constant));
    } else if (value instanceof Double real) {
      return AbsPrimitive.wrap(finite(real));
    } else if (value instanceof Number whole) {
      return AbsPrimitive.wrap(whole.longValue());
    } else if (value instanceof Boolean truth) {
      return AbsPrimitive.wrap(truth.booleanValue());
    }
    return ontology.fromObject(value);
  }

  @Nullable Object read(AbsObject element, Ontology ontology) throws OntologyException {
    AbsObject abs = element.getAbsObject(name());
    if (abs == null) {
      requireOptional();
      return null;
    } else if (!(accessor.getGenericReturnType() instanceof ParameterizedType list)) {
      return value(accessor.getReturnType(), abs, ontology);
    } else if (abs instanceof AbsAggregate sequence) {
      List<Object> items = new ArrayList<>();
      for (AbsTerm item : sequence.toArray()) {
        items.add(value((Class<?>) list.getActualTypeArguments()[0], item, ontology));
      }
      return List.copyOf(items);
    }
    throw wrong("must be (sequence ...)");
  }

  private Object value(Class<?> type, AbsObject abs, Ontology ontology) throws OntologyException {
    if (type.isRecord()) {
      Object value = ontology.toObject(abs);
      if (!type.isInstance(value)) {
        throw wrong("must be (" + schema(type, ontology).getTypeName() + " ...)");
      }
      return value;
    }
    if (abs instanceof AbsPrimitive primitive) {
      return constant(type, primitive.getObject());
    }
    throw wrong("must be a constant");
  }

  private Object constant(Class<?> type, Object value) throws OntologyException {
    boolean whole = value instanceof Long || value instanceof Integer;
    if (type == String.class) {
      return text(value);
    } else if (type.isEnum()) {
      for (Object constant : type.getEnumConstants()) {
        if (word((Enum<?>) constant).equals(value)) {
          return constant;
        }
      }
      throw wrong("is no known word");
    } else if (type == boolean.class && value instanceof Boolean) {
      return value;
    } else if (value instanceof Number number) {
      if (type == double.class) {
        return finite(number.doubleValue());
      } else if (whole && type == int.class && number.longValue() == number.intValue()) {
        return number.intValue();
      } else if (whole && (type == long.class || type == Long.class)) {
        return number.longValue();
      }
    }
    throw wrong("must be of type " + type.getSimpleName().toLowerCase(Locale.ROOT));
  }

  private String text(Object value) throws OntologyException {
    if (!(value instanceof String text && text.startsWith(TEXT_PREFIX))) {
      throw wrong("must be a text that starts with " + TEXT_PREFIX);
    }
    try {
      return PercentEncoding.decode(text.substring(TEXT_PREFIX.length()));
    } catch (IllegalArgumentException e) {
      throw wrong("is not percent-encoded: " + e.getMessage());
    }
  }

  private double finite(double value) throws OntologyException {
    if (!Double.isFinite(value)) {
      throw wrong("must be finite");
    }
    return value;
  }

  private void requireOptional() throws OntologyException {
    if (!optional) {
      throw wrong("is missing");
    }
  }

  private OntologyException wrong(String fault) {
    return new OntologyException(":" + name() + " of " + owner + " " + fault);
  }

  private static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
