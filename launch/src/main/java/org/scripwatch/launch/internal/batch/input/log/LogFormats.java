package org.scripwatch.launch.internal.batch.input.log;

import java.io.IOException;
import java.util.Set;
import java.util.function.Consumer;
import org.scripwatch.launch.internal.batch.input.json.JsonRows;
import org.scripwatch.launch.internal.batch.input.plain.AclRows;
import org.scripwatch.launch.internal.batch.input.rows.Contents;
import org.scripwatch.launch.internal.batch.input.rows.RowText;
import org.scripwatch.launch.internal.batch.input.rows.Rows;
import org.scripwatch.launch.internal.batch.input.table.TableHead;
import org.scripwatch.launch.internal.batch.input.xes.XesRows;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.Scenario;

/** Chooses how to cut a log into rows. Its first characters tell its format. */
final class LogFormats {
  private static final Contents MESSAGES =
      new Contents(
          Key.ACT_COLUMN,
          LogPart.ACT::isUsualName,
          "each message must be an object, such as {\"conversation\": \"c1\", \"act\": \"cfp\", ...}",
          true);

  private LogFormats() {}

  static Rows rows(RowText text, Scenario scenario, Consumer<String> warnings) throws IOException {
    text.startRow();
    if (text.at(text.afterSpace(0)) == '<' && !Set.of("csv", "tsv").contains(text.extension())) {
      return new XesRows(text, scenario.text(Key.ACT_COLUMN).orElse(""), warnings);
    } else if (JsonRows.EXTENSIONS.contains(text.extension()) || JsonRows.begins(text)) {
      refuseObjectCentric(text);
      return new JsonRows(text, MESSAGES, "", path -> {});
    } else if (AclRows.begins(text)) {
      return new AclRows(text, warnings);
    }
    TableHead head = new TableHead(text, MESSAGES, false, scenario, warnings);
    if (head.firstLine().indexOf('\0') >= 0) {
      throw text.error("this is not a text file; export the log as CSV or XES");
    }
    return head.rows();
  }

  private static void refuseObjectCentric(RowText text) throws IOException {
    int end = 0;
    while (end < 200 && text.at(end) != RowText.END) {
      end++;
    }
    if (text.between(0, end)
        .matches(
            "(?s)\\s*\\{\\s*\"(ocel:(global-\\w+|events|objects)|objectTypes|eventTypes)\".*")) {
      throw text.error(XesRows.OBJECT_CENTRIC);
    }
  }
}
