package org.scripwatch.norms.internal.source;

import org.scripwatch.input.internal.Yaml;

/** The version that a norms file states. */
public record Version(int number) {
  /** The latest that this release reads. */
  public static final int LATEST = 3;

  /** Refuses those of these keys that a mapping has, unless the file is of at least a version. */
  public void require(int least, Yaml.Mapping keys, String... later) {
    for (String key : later) {
      Yaml.Entry entry = keys.entries().get(key);
      if (entry != null && number < least) {
        throw entry
            .key()
            .error(
                "%s needs version %d; write version: %d at the top of the file"
                    .formatted(key, least, least));
      }
    }
  }
}
