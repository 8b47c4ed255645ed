package org.scripwatch.input.internal;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;

/** The one spelling of an enum constant in flags, files and messages. */
public final class Words {
  private static final Pattern HYPHEN = Pattern.compile("-(.)");

  /** The bank spells an outcome several times for each message. */
  private static final Map<Enum<?>, String> SPELT = new ConcurrentHashMap<>();

  private Words() {}

  /** Spells {@code PUBLISHED_UNCHECKED} as {@code published-unchecked}. */
  public static String of(Enum<?> constant) {
    String known = SPELT.get(constant);
    return known != null
        ? known
        : SPELT.computeIfAbsent(
            constant, first -> first.name().toLowerCase(Locale.ROOT).replace('_', '-'));
  }

  /** Spells {@code IDLE_FEES} as {@code idleFees}, for a JSON key. */
  public static String camel(Enum<?> constant) {
    return HYPHEN.matcher(of(constant)).replaceAll(m -> m.group(1).toUpperCase(Locale.ROOT));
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
