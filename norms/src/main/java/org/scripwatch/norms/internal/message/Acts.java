package org.scripwatch.norms.internal.message;

import com.google.common.collect.Sets;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.scripwatch.input.internal.Yaml;
import org.scripwatch.norms.internal.source.Items;

/** The acts of the messages for which something can hold. */
public record Acts(@Nullable Set<String> names) {
  /** All acts. */
  public static final Acts ANY = new Acts(null);

  private static final Set<String> FIPA =
      Set.of(
          "accept-proposal",
          "agree",
          "cancel",
          "cfp",
          "confirm",
          "disconfirm",
          "failure",
          "inform",
          "inform-if",
          "inform-ref",
          "not-understood",
          "propagate",
          "propose",
          "proxy",
          "query-if",
          "query-ref",
          "refuse",
          "reject-proposal",
          "request",
          "request-when",
          "request-whenever",
          "subscribe");

  /** FIPA's names in their one spelling, and any other act as it is. */
  public static String canonical(String act) {
    if (FIPA.contains(act)) {
      return act;
    }
    String fipa = act.toLowerCase(Locale.ROOT).replace('_', '-');
    return FIPA.contains(fipa) ? fipa : act;
  }

  /** Whether an act, in its one spelling, is one of FIPA's. */
  public static boolean isOfFipa(String canonicalAct) {
    return FIPA.contains(canonicalAct);
  }

  /** Whether it has an act, in its one spelling. */
  public boolean includes(String canonicalAct) {
    return names == null || names.contains(canonicalAct);
  }

  /** Those of either. */
  public Acts or(Acts other) {
    return names == null || other.names == null
        ? ANY
        : new Acts(Set.copyOf(Sets.union(names, other.names)));
  }

  /** Those of both. */
  public Acts and(Acts other) {
    if (names == null || other.names == null) {
      return names == null ? other : this;
    }
    return new Acts(Set.copyOf(Sets.intersection(names, other.names)));
  }

  /** Reads the key {@code act}, if a mapping has it. */
  static Acts in(Yaml.Mapping keys) {
    return keys.find("act")
        .map(
            act ->
                new Acts(
                    Items.words(act, "an act").stream()
                        .map(Acts::canonical)
                        .collect(Collectors.toSet())))
        .orElse(ANY);
  }
}
