package org.scripwatch.launch.hosts;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What a ledger says, read from its tables.
 *
 * @param head the hash of the last entry
 * @param outcomes for the first word of each submitted text, every outcome that it was given
 */
record Books(String head, Map<String, List<String>> outcomes) {
  static Books read(Path ledger) throws SQLException {
    Map<String, List<String>> outcomes = new HashMap<>();
    Map<String, List<String>> bySubmission = new HashMap<>();
    String head = "";
    try (Connection connection = DriverManager.getConnection("jdbc:sqlite:" + ledger);
        Statement query = connection.createStatement()) {
      connection.setAutoCommit(false);
      try (ResultSet rows =
          query.executeQuery("SELECT line, hash FROM entries ORDER BY position")) {
        while (rows.next()) {
          String[] entry = rows.getString(1).split("\t", -1);
          head = rows.getString(2);
          if (entry[2].equals("submit")) {
            String word = entry[5].split(" ", -1)[0];
            bySubmission.put(
                entry[1] + " " + entry[3], outcomes.computeIfAbsent(word, w -> new ArrayList<>()));
          }
        }
      }
      try (ResultSet rows = query.executeQuery("SELECT notice FROM outcomes")) {
        while (rows.next()) {
          String[] notice = rows.getString(1).split("\t", -1);
          bySubmission.get(notice[1] + " " + notice[2]).add(notice[4]);
        }
      }
    }
    return new Books(head, outcomes);
  }

  boolean isSettled() {
    return outcomes.values().stream().noneMatch(List::isEmpty);
  }
}
