package org.scripwatch.launch.internal.live.export;

import static java.util.Objects.requireNonNull;

import com.google.common.xml.XmlEscapers;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.state.protocol.Line;
import org.scripwatch.bank.internal.storage.Database;
import org.scripwatch.launch.internal.cli.Console;
import org.scripwatch.launch.internal.output.page.Numbers;

/**
 * Messages as an XES log (IEEE 1849), with a trace for each conversation. They are sorted into
 * those on disk.
 */
final class XesExport {
  private static final int EVENTS_IN_A_LOOK = 200;
  private static final Pattern NOT_XML =
      Pattern.compile("[^\\t\\n\\r\\x{20}-\\x{D7FF}\\x{E000}-\\x{FFFD}\\x{10000}-\\x{10FFFF}]");
  private static final String HEAD =
      """
      <?xml version="1.0" encoding="UTF-8"?>
      <log xes.version="1849-2016" xmlns="http://www.xes-standard.org/">
        <extension name="Concept" prefix="concept" uri="http://www.xes-standard.org/concept.xesext"/>
        <extension name="Time" prefix="time" uri="http://www.xes-standard.org/time.xesext"/>
        <extension name="Organizational" prefix="org" uri="http://www.xes-standard.org/org.xesext"/>""";

  private record Event(long trace, long post, String conversation, String xml) {}

  private final Console console;
  private long plainPosts;
  private boolean hasReplaced;

  XesExport(Console console) {
    this.console = console;
  }

  long write(Selection rows) throws IOException {
    try (Database sorted = Database.temporary()) {
      sorted.update(
          "CREATE TABLE traces (conversation TEXT PRIMARY KEY, trace INTEGER) WITHOUT ROWID");
      sorted.update(
          "CREATE TABLE events (trace INTEGER, post INTEGER, conversation TEXT, xml TEXT)");
      long count = rows.forEach(row -> add(row, sorted)) - plainPosts;
      sorted.update("CREATE INDEX by_trace ON events (trace, post)");
      print(sorted);
      if (plainPosts > 0) {
        console.warn(
            "left out "
                + Numbers.count(plainPosts, "plain post")
                + ", since XES needs a conversation and an act");
      }
      if (hasReplaced) {
        console.warn(
            "XML cannot hold some control characters, so U+FFFD stands in their place; --format jsonl keeps them");
      }
      return count;
    }
  }

  private void add(Map<String, @Nullable Object> row, Database sorted) {
    if (!(row.get("conversation") instanceof String conversation)) {
      plainPosts++;
      return;
    }
    StringBuilder xml = new StringBuilder("    <event>\n");
    row.forEach(
        (name, value) ->
            xml.append(
                attribute(name.equals("post") ? "int" : "string", name, CsvExport.cell(value))));
    xml.append(attribute("string", "concept:name", CsvExport.cell(row.get("act"))))
        .append(attribute("string", "org:resource", CsvExport.cell(row.get("from"))));
    if (row.get("time") instanceof String time) {
      xml.append(attribute("date", "time:timestamp", time));
    }
    Object post = requireNonNull(row.get("post"));
    sorted.update("INSERT OR IGNORE INTO traces VALUES (?, ?)", Line.of(conversation), post);
    sorted.update(
        "INSERT INTO events SELECT trace, ?, conversation, ? FROM traces WHERE conversation = ?",
        post,
        xml + "    </event>",
        Line.of(conversation));
  }

  private void print(Database sorted) {
    console.println(HEAD);
    Event last = new Event(0, 0, "", "");
    for (List<Event> next = after(last, sorted); !next.isEmpty(); next = after(last, sorted)) {
      for (Event event : next) {
        if (event.trace() != last.trace()) {
          console.println(
              (last.trace() == 0 ? "" : "  </trace>\n")
                  + "  <trace>\n    "
                  + attribute("string", "concept:name", event.conversation()).strip());
        }
        console.println(event.xml());
        last = event;
      }
    }
    console.println((last.trace() == 0 ? "" : "  </trace>\n") + "</log>");
  }

  private static List<Event> after(Event last, Database sorted) {
    return sorted.select(
        "SELECT * FROM events WHERE (trace, post) > (?, ?) ORDER BY trace, post LIMIT ?",
        row ->
            new Event(
                row.getLong(1),
                row.getLong(2),
                Line.read(row.getString(3)).text(),
                row.getString(4)),
        last.trace(),
        last.post(),
        EVENTS_IN_A_LOOK);
  }

  private String attribute(String type, String key, String value) {
    return "      <" + type + " key=\"" + escape(key) + "\" value=\"" + escape(value) + "\"/>\n";
  }

  private String escape(String text) {
    String held = NOT_XML.matcher(text).replaceAll("\uFFFD");
    hasReplaced |= !held.equals(text);
    return XmlEscapers.xmlAttributeEscaper().escape(held);
  }
}
