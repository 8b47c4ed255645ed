package org.scripwatch.agents.internal.ledger;

import java.util.List;

/**
 * What marks a SQLite file as one of ours.
 *
 * @param name what people call such a file
 */
record Format(String name, int applicationId, int version, List<String> tables) {
  void create(Database database) {
    database.update("PRAGMA application_id = " + applicationId);
    database.update("PRAGMA user_version = " + version);
    tables.forEach(database::update);
  }

  /** Why a file with these marks cannot be read; empty if it can. */
  String objection(long foundId, long foundVersion) {
    if (foundId != applicationId) {
      return "this is not a Scripwatch " + name + "; " + Mishaps.RESTORE;
    }
    return foundVersion == version
        ? ""
        : "the %s has format version %d, and this release reads version %d; use a newer one"
            .formatted(name, foundVersion, version);
  }

  void require(Database database) {
    String objection =
        objection(database.number("PRAGMA application_id"), database.number("PRAGMA user_version"));
    if (!objection.isEmpty()) {
      throw new LedgerException(database.file() + ": " + objection);
    }
  }
}
