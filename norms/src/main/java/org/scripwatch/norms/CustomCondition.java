package org.scripwatch.norms;

import java.util.Optional;

/**
 * A kind of condition of your own, which a norms file uses as {@code custom: {NAME: ARGUMENT}}.
 * {@link java.util.ServiceLoader} finds it, so it needs a public class, a public constructor
 * without parameters, and a line in {@code META-INF/services/org.scripwatch.norms.CustomCondition}.
 */
public interface CustomCondition {

  /**
   * What a norms file calls this condition: up to 64 ASCII letters, digits, dots, hyphens or
   * underscores.
   */
  String name();

  /**
   * Prepares one use of the condition.
   *
   * @param argument what the norms file gives: a {@code String}, or an unmodifiable {@code List} or
   *     {@code Map} of arguments. Numbers are strings too, and so is nothing: the empty one.
   * @throws IllegalArgumentException if the argument is wrong; its message is shown with the line
   */
  Finder configure(Object argument);

  /**
   * Looks for the condition in posts, from many threads at once. Monitors, bankers and later audits
   * must agree, so the answer may depend on nothing but the argument and the text.
   */
  @FunctionalInterface
  interface Finder {

    /** The earliest place at which the condition holds, if there is one. */
    Optional<Match> find(String text);
  }

  /** A stretch of the text, with the indices that {@link String#substring(int, int)} takes. */
  record Match(int start, int end) {}
}
