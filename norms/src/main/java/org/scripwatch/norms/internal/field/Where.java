package org.scripwatch.norms.internal.field;

import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.scripwatch.input.internal.Yaml;

/** An expression over the fields of {@code this} and {@code that}. Immutable. */
public sealed interface Where permits CelWhere, ExactWhere {
  /** What an expression says of two messages. */
  enum Fit {
    YES,
    /** Also if a field is missing, which is usual. */
    NO,
    /** It cannot be worked out, as when a text is compared with a number. */
    MISFIT
  }

  /** Reads one as version 2 does, and warns of a comparison that can never hold there. */
  static Where ofVersion2(Yaml node, Consumer<String> warnings) {
    return new CelWhere(node, warnings);
  }

  /** Reads one whose values keep their meaning. */
  static Where of(Yaml node, FieldTypes types) {
    return new ExactWhere(node, types);
  }

  /** Where it stands in its file. */
  String place();

  /** The names of all the fields that it can read. */
  Set<String> fields();

  /**
   * Those of them for which it asks with {@code has}, and so expects to be missing at times.
   * Version 2 names none.
   */
  default Set<String> optionalFields() {
    return Set.of();
  }

  /** For each field that it compares with constants, those as they would be written in a log. */
  Map<String, Set<String>> constants();

  /** Whether the judged message matters to it. */
  boolean readsThis();

  /** Works it out. */
  Fit test(Fields judged, Fields other);

  /** Whether it is of version 2, and version 3 would differ on whether these two fit. */
  boolean differsInVersion3(Fields judged, Fields other, Fit found);
}
