package org.scripwatch.launch.internal.batch.input.log;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.scripwatch.conversation.Message;
import org.scripwatch.input.internal.Spelling;
import org.scripwatch.launch.internal.batch.input.rows.ColumnNames;
import org.scripwatch.launch.internal.batch.input.rows.Row;
import org.scripwatch.norms.internal.rule.RuleSet;
import org.scripwatch.norms.internal.rule.Vocabulary;

/** Finds the names in a log that are likely to be meant otherwise than the norms take them. */
final class LogSpellings {
  private static final Set<String> NOBODY =
      Set.of(Row.NA, "NaN", "nan", "None", "null", "NULL", "UNKNOWN", "unknown", "?");

  private LogSpellings() {}

  /**
   * Warns of what the rules name and no message has, and of the first members that may not be what
   * they seem.
   */
  static List<String> warnings(EventLog log, RuleSet rules, Set<String> fields) {
    Vocabulary vocabulary = new Vocabulary();
    Map<String, Long> firstLines = new LinkedHashMap<>();
    for (int row = 1; row <= log.size(); row++) {
      EventLog.Logged logged = log.row(row);
      Message message = logged.message();
      vocabulary.note(
          message.act(), message.sender(), message.receivers(), row == 1 ? fields : Set.of());
      firstLines.putIfAbsent(message.sender(), logged.line());
      message.receivers().forEach(receiver -> firstLines.putIfAbsent(receiver, logged.line()));
    }
    List<String> warnings = new ArrayList<>(vocabulary.warnings(rules));
    lookAlikes(firstLines).ifPresent(warning -> warnings.add(log.name() + warning));
    if (rules.all().stream().anyMatch(rule -> rule.reach().comparesParties())) {
      firstLines.keySet().stream()
          .filter(NOBODY::contains)
          .limit(1)
          .forEach(
              name ->
                  warnings.add(
                      "%s, line %s: '%s' counts as one member; if it stands for an unknown one, leave those cells empty"
                          .formatted(log.name(), firstLines.get(name), name)));
    }
    return warnings;
  }

  private static Optional<String> lookAlikes(Map<String, Long> firstLines) {
    Map<String, String> byCore = new HashMap<>();
    for (Map.Entry<String, Long> party : firstLines.entrySet()) {
      String other = byCore.put(Spelling.core(party.getKey()), party.getKey());
      if (other != null) {
        return Optional.of(
            ", line %s: '%s' and '%s' count as two members; if they are one, spell them alike"
                .formatted(
                    party.getValue(), ColumnNames.brief(party.getKey()), ColumnNames.brief(other)));
      }
    }
    return Optional.empty();
  }
}
