package org.scripwatch.launch.internal.batch.input.xes;

import static java.util.Objects.requireNonNullElse;
import static java.util.Objects.requireNonNullElseGet;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;
import org.scripwatch.input.BadInputException;
import org.scripwatch.launch.internal.batch.input.rows.ColumnNames;
import org.scripwatch.launch.internal.batch.input.rows.Row;
import org.scripwatch.launch.internal.batch.input.rows.RowText;
import org.scripwatch.launch.internal.batch.input.rows.Rows;

/**
 * The events of an XES log (IEEE 1849), as a stream. An event's columns are its attributes, then
 * those of its trace, then the log's global defaults.
 */
public final class XesRows implements Rows {
  public static final String OBJECT_CENTRIC =
      "this is an object-centric log (OCEL), which has no cases; flatten it on one type of object, and export that as XES or CSV";

  private static final String NAME = "concept:name";
  private static final String CASE = "case:";
  private static final String PLACEHOLDER = "__INVALID__";
  private static final Set<String> OF_OCEL =
      Set.of("objects", "events", "object-types", "event-types");

  /** A classifier's keys stand between spaces, and one with a space in quotes. */
  private static final Pattern KEY = Pattern.compile("'([^']*)'|\\S+");

  /** Tools fill the globals for these with placeholders, such as 1970. */
  private static final Set<String> NEVER_DEFAULTED =
      Set.of(NAME, "time:timestamp", "org:resource", "org:group");

  private record Event(long line, Map<String, String> attributes) {}

  private final RowText text;
  private final String actColumn;
  private final Consumer<String> warnings;
  private final XesParser xml;
  private final Map<String, String> eventDefaults = new LinkedHashMap<>();
  private final Map<String, String> traceDefaults = new LinkedHashMap<>();
  private final Map<String, String> trace = new LinkedHashMap<>();
  private final Deque<Event> events = new ArrayDeque<>();
  private final Set<String> traceNames = new HashSet<>();
  private final List<String> emptyTraces = new ArrayList<>();
  private String classifier = "";
  private boolean hasRenamed;

  /**
   * @param actColumn the column that was chosen for the act, which may name a classifier
   */
  public XesRows(RowText text, String actColumn, Consumer<String> warnings) throws IOException {
    this.text = text;
    this.actColumn = actColumn;
    this.warnings = warnings;
    try {
      xml = new XesParser(text);
      String root = xml.nextChild() ? xml.element() : "";
      if (!root.equals("log")) {
        throw error(
            (root.equals("WorkflowLog") ? "this is MXML" : "this XML does not start with <log>")
                + "; export the log as XES or CSV");
      }
    } catch (XMLStreamException e) {
      throw XesParser.malformed(text, e);
    }
  }

  @Override
  public @Nullable Row next() throws IOException {
    try {
      while (events.isEmpty() && xml.nextChild()) {
        readChildOfLog();
      }
      if (events.isEmpty()) {
        // Reading to the very end finds a second log that was appended.
        xml.nextChild();
        return null;
      }
      return row(events.remove());
    } catch (XMLStreamException e) {
      throw XesParser.malformed(text, e);
    }
  }

  @Override
  public List<String> emptyConversations() {
    return emptyTraces;
  }

  private void readChildOfLog() throws XMLStreamException {
    if (OF_OCEL.contains(xml.element())) {
      throw error(OBJECT_CENTRIC);
    }
    switch (xml.element()) {
      case "trace" -> readTrace();
      case "global" ->
          xml.readAttributes(xml.property("scope").equals("trace") ? traceDefaults : eventDefaults);
      case "event" -> {
        trace.clear();
        readEvent();
      }
      case "classifier" -> {
        if (!actColumn.isEmpty() && ColumnNames.isSameName(xml.property("name"), actColumn)) {
          classifier = xml.property("keys");
        }
        xml.skip();
      }
      default -> xml.skip();
    }
  }

  /** Holds a whole trace, since some tools write its attributes after its events. */
  private void readTrace() throws XMLStreamException {
    long line = xml.line();
    trace.clear();
    while (xml.nextChild()) {
      if (xml.element().equals("event")) {
        readEvent();
      } else {
        xml.readAttribute(trace);
      }
    }
    String own = "trace " + (traceNames.size() + 1);
    String written = ColumnNames.trimmed(trace.getOrDefault(NAME, ""));
    String name = written.isEmpty() ? own : written;
    while (!traceNames.add(name)) {
      name += " (" + own + ")";
      if (!hasRenamed) {
        hasRenamed = true;
        warnings.accept(
            "%s: an earlier trace has the same name, so this conversation is '%s'"
                .formatted(text.place(line), ColumnNames.brief(name)));
      }
    }
    trace.put(NAME, name);
    traceDefaults.forEach(trace::putIfAbsent);
    if (events.isEmpty()) {
      emptyTraces.add(name);
    }
  }

  private void readEvent() throws XMLStreamException {
    Event event = new Event(xml.line(), new LinkedHashMap<>());
    xml.readAttributes(event.attributes());
    events.add(event);
  }

  private Row row(Event event) {
    Map<String, String> cells = event.attributes();
    trace.forEach(
        (key, value) -> {
          cells.putIfAbsent(CASE + key, value);
          if (!key.equals(NAME) && !key.equals("time:timestamp")) {
            cells.putIfAbsent(key, value);
          }
        });
    eventDefaults.forEach(
        (key, value) -> {
          if (!NEVER_DEFAULTED.contains(key) && !value.equals(PLACEHOLDER)) {
            cells.putIfAbsent(key, value);
          }
        });
    if (!classifier.isEmpty()) {
      cells.putIfAbsent(actColumn, classOf(cells));
    }
    return new Row(
        event.line(),
        new Row.Header(event.line(), new ArrayList<>(cells.keySet())),
        new ArrayList<>(cells.values()));
  }

  /**
   * The values of the classifier's keys, joined as ProM joins them. Some tools leave a lone key
   * with spaces unquoted.
   */
  private String classOf(Map<String, String> cells) {
    return requireNonNullElseGet(
        cells.get(classifier),
        () ->
            KEY.matcher(classifier)
                .results()
                .map(key -> requireNonNullElse(key.group(1), key.group()))
                .map(key -> cells.getOrDefault(key, key.equals(Row.LIFECYCLE) ? Row.COMPLETE : ""))
                .collect(Collectors.joining("+")));
  }

  private BadInputException error(String cause) {
    return new BadInputException(text.place(xml.line()), cause);
  }
}
