package org.scripwatch.norms.internal.source;

import java.util.function.Consumer;

/**
 * Takes the warnings about a norms file from which a community was founded earlier. Given to {@code
 * Norms.read}, it waives the limits that only new norms must keep.
 */
public record AlreadyInForce(Consumer<String> warnings) implements Consumer<String> {
  @Override
  public void accept(String warning) {
    warnings.accept(warning);
  }
}
