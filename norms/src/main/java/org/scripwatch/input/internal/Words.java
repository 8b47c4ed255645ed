package org.scripwatch.input.internal;

import java.util.Locale;
import java.util.Optional;

/** The one spelling of an enum constant in flags, files and messages. */
public final class Words {
  private Words() {}

  /** Spells {@code PUBLISHED_UNCHECKED} as {@code published-unchecked}. */
  public static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Finds the constant that is spelled so. */
  public static <E extends Enum<E>> Optional<E> parse(Class<E> type, String word) {
    for (E constant : type.getEnumConstants()) {
      if (of(constant).equals(word)) {
        return Optional.of(constant);
      }
    }
    return Optional.empty();
  }
}
