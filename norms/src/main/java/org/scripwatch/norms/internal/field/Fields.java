package org.scripwatch.norms.internal.field;

import com.google.common.collect.Maps;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One message's fields, for one thread to compare. */
public final class Fields {
  private final Map<String, String> written;
  private @Nullable Map<String, Object> guessed;

  /** Takes them as they are written. */
  public Fields(Map<String, String> written) {
    this.written = written;
  }

  @Nullable String get(String name) {
    return written.get(name);
  }

  /** With the types that version 2 gives them. */
  Map<String, Object> guessed() {
    if (guessed == null) {
      guessed = Map.copyOf(Maps.transformValues(written, FieldValues::typed));
    }
    return guessed;
  }
}
