package org.scripwatch.engine.internal.arena;

import java.util.LinkedHashMap;
import java.util.Map;
import org.scripwatch.scrip.internal.settings.Settings;

/** The arena's totals since the warm-up. Fines and wages only move utility, so are not welfare. */
final class ArenaTotals {
  long rounds;
  long blocked;
  long publishedGood;
  long publishedBad;
  long checks;
  double organisationCost;
  double fines;

  /** By punishments, and by the cost of names. */
  double destroyed;

  Map<String, Double> scores(Settings settings) {
    Map<String, Double> scores = new LinkedHashMap<>();
    for (Score score : Score.values()) {
      long base = score == Score.PUBLISHED_BAD_SHARE ? rounds - blocked : rounds;
      scores.put(score.key(), total(score, settings) / base);
    }
    return scores;
  }

  double welfare(Settings settings) {
    return total(Score.WELFARE_PER_ROUND, settings);
  }

  private double total(Score score, Settings settings) {
    return switch (score) {
      case PUBLISHED_BAD_SHARE -> (double) publishedBad;
      case ORGANISATION_COST -> organisationCost;
      case CHECKS_PER_ROUND -> (double) checks;
      case BLOCKED_SHARE -> (double) blocked;
      case FINES_PER_ROUND -> fines;
      case WELFARE_PER_ROUND ->
          publishedGood
              + publishedBad * (settings.badPostUtility() - settings.violationCost())
              - checks * settings.monitorCost()
              - destroyed;
    };
  }
}
