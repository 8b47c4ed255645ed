package org.scripwatch.bank.internal.storage;

import java.util.List;

/**
 * What marks a SQLite file as one of ours.
 *
 * @param name what people call such a file
 * @param latest the last version, up to which all are read
 */
record Format(String name, int applicationId, int latest) {
  void create(Database database, int version, List<String> tables) {
    database.update("PRAGMA application_id = " + applicationId);
    database.update("PRAGMA user_version = " + version);
    tables.forEach(database::update);
  }

  /** Why a file with these marks cannot be read; empty if it can. */
  String objection(long foundId, long foundVersion) {
    if (foundId != applicationId) {
      return "this is not a Scripwatch " + name + "; " + StorageErrors.RESTORE;
    }
    return foundVersion >= 1 && foundVersion <= latest
        ? ""
        : "the %s has format version %d, and this release reads up to version %d; use a newer one"
            .formatted(name, foundVersion, latest);
  }

  void require(Database database) {
    String objection =
        objection(database.number("PRAGMA application_id"), database.number("PRAGMA user_version"));
    if (!objection.isEmpty()) {
      throw new LedgerException(database.file() + ": " + objection);
    }
  }
}
