package org.scripwatch.launch.internal.batch.input.log;

import java.util.List;
import java.util.stream.IntStream;
import org.scripwatch.input.BadInputException;
import org.scripwatch.launch.internal.batch.input.rows.ColumnNames;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.Scenario;

/** The parts of a message that a log's columns give, each with its usual names, best first. */
enum LogPart {
  CONVERSATION(
      Key.CONVERSATION_COLUMN, "case:concept:name, conversation, conversation-id, case id, case"),
  ACT(Key.ACT_COLUMN, "concept:name, act, performative, activity"),
  TIME(Key.TIME_COLUMN, "time:timestamp, time, timestamp, complete timestamp, datetime, date"),
  /** Goes before a time that is only a time of day. */
  DATE(Key.TIME_COLUMN, "date, day"),
  FROM(Key.FROM_COLUMN, "from, sender, org:resource, resource"),
  /** Stands for the sender in a log that names none. */
  GROUP(Key.FROM_COLUMN, "org:group"),
  TO(Key.TO_COLUMN, "to, receiver, receivers"),
  TEXT(Key.TEXT_COLUMN, "text, content, body, message, comment"),
  ID(Key.ID_COLUMN, "id");

  private final Key key;
  private final String usualNames;

  LogPart(Key key, String usualNames) {
    this.key = key;
    this.usualNames = usualNames;
  }

  Key key() {
    return key;
  }

  boolean isUsualName(String name) {
    return usual().contains(bare(name));
  }

  /** Its column, or {@link ColumnNames#NONE}. */
  int find(ColumnNames names, Scenario scenario) {
    if (this == DATE) {
      return IntStream.of(names.all(this::isUsualName)).findFirst().orElse(ColumnNames.NONE);
    }
    String wanted = scenario.text(key).orElse(null);
    if (wanted != null) {
      return names.find(key, wanted);
    }
    return usual().stream()
        .map(usual -> names.only(key, name -> bare(name).equals(usual)))
        .filter(column -> column != ColumnNames.NONE)
        .findFirst()
        .orElse(ColumnNames.NONE);
  }

  /** Says that it has no column. */
  BadInputException absence(ColumnNames names, Scenario scenario) {
    return names.unclear(
        scenario
            .text(key)
            .map(wanted -> "there is no column '" + wanted + "'")
            .orElse("no column is named " + usualNames),
        key);
  }

  private List<String> usual() {
    return List.of(bare(usualNames).split(","));
  }

  /** Makes one name of {@code Case ID}, {@code case_id} and {@code caseId}. */
  private static String bare(String name) {
    return ColumnNames.plain(name).replace(" ", "").replace("_", "").replace("-", "");
  }
}
