package org.scripwatch.norms.internal;

import com.google.common.collect.Sets;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The acts of the messages for which something can hold. */
record Acts(@Nullable Set<String> names) {
  static final Acts ANY = new Acts(null);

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
  static String canonical(String act) {
    if (FIPA.contains(act)) {
      return act;
    }
    String fipa = act.toLowerCase(Locale.ROOT).replace('_', '-');
    return FIPA.contains(fipa) ? fipa : act;
  }

  boolean includes(String canonicalAct) {
    return names == null || names.contains(canonicalAct);
  }

  Acts or(Acts other) {
    return names == null || other.names == null
        ? ANY
        : new Acts(Set.copyOf(Sets.union(names, other.names)));
  }

  Acts and(Acts other) {
    if (names == null || other.names == null) {
      return names == null ? other : this;
    }
    return new Acts(Set.copyOf(Sets.intersection(names, other.names)));
  }
}
