package org.scripwatch.norms.internal.message;

import java.util.function.Consumer;
import org.scripwatch.input.internal.Yaml;
import org.scripwatch.norms.internal.field.FieldTypes;
import org.scripwatch.norms.internal.field.FieldValues;
import org.scripwatch.norms.internal.field.Where;
import org.scripwatch.norms.internal.source.Version;

/** What the top of a norms file says of the words in its patterns. */
public record Declarations(
    Version version, RoleMembers roles, FieldTypes types, Consumer<String> warnings) {
  /** Whether values keep their meaning, as they do from version 3. */
  boolean isExact() {
    return version.number() > 2;
  }

  Where where(Yaml node) {
    return isExact() ? Where.of(node, types) : Where.ofVersion2(node, warnings);
  }

  Object keyOf(String field, String text) {
    return isExact() ? types.keyOf(field, text) : FieldValues.exact(text);
  }
}
