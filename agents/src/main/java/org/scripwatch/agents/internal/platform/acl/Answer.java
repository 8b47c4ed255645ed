package org.scripwatch.agents.internal.platform.acl;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.scripwatch.norms.Violation;
import org.scripwatch.ontology.Norm;

/** One banker's reply to a {@link Question}. It is not certified. */
public sealed interface Answer {
  /** Answers {@link Question.BalanceOf}. */
  record Balance(int units) implements Answer {}

  /** Answers {@link Question.AllBalances}, keeping the map's order. */
  record Balances(Map<String, Integer> units) implements Answer {
    /** Copies the map. */
    public Balances {
      units = Collections.unmodifiableMap(new LinkedHashMap<>(units));
    }
  }

  /** Answers {@link Question.CheckRate}. */
  record Rate(double probability) implements Answer {}

  /** Answers {@link Question.NormsInForce}. */
  record InForce(List<Norm> norms) implements Answer {
    /** Copies the list. */
    public InForce {
      norms = List.copyOf(norms);
    }
  }

  /** Answers {@link Question.ViolationsOf}: the one that was proved, or none. */
  record Violations(List<Violation> violations) implements Answer {
    /** Copies the list. */
    public Violations {
      violations = List.copyOf(violations);
    }
  }
}
