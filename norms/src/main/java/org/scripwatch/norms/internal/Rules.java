package org.scripwatch.norms.internal;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.scripwatch.norms.Norms;
import org.scripwatch.norms.internal.rule.RuleSet;

/** Gives our other modules the rules of a {@link Norms}, which are no part of the supported API. */
public final class Rules {
  private static final VarHandle RULES = field();

  private Rules() {}

  /** Their rules. */
  public static RuleSet of(Norms norms) {
    return (RuleSet) RULES.get(norms);
  }

  private static VarHandle field() {
    try {
      return MethodHandles.privateLookupIn(Norms.class, MethodHandles.lookup())
          .findVarHandle(Norms.class, "rules", RuleSet.class);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Norms has no rules", e);
    }
  }
}
