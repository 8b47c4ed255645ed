package org.scripwatch.launch.internal.batch.input.log;

import static java.util.Objects.requireNonNullElse;

import jade.core.AID;
import jade.lang.acl.ACLMessage;
import java.io.IOException;
import java.io.Reader;
import java.nio.charset.Charset;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;
import org.scripwatch.agents.internal.hosting.service.messages.ConversationIds;
import org.scripwatch.input.BadInputException;
import org.scripwatch.input.internal.TextFile;
import org.scripwatch.input.internal.Words;
import org.scripwatch.launch.internal.batch.input.rows.ColumnNames;
import org.scripwatch.launch.internal.batch.input.rows.ExportColumns;
import org.scripwatch.launch.internal.batch.input.rows.InputSource;
import org.scripwatch.launch.internal.batch.input.rows.Row;
import org.scripwatch.launch.internal.batch.input.rows.RowText;
import org.scripwatch.launch.internal.batch.input.rows.Rows;
import org.scripwatch.launch.internal.output.page.Numbers;
import org.scripwatch.norms.Norms;
import org.scripwatch.norms.internal.Rules;
import org.scripwatch.norms.internal.declare.DeclareModel;
import org.scripwatch.norms.internal.message.Acts;
import org.scripwatch.norms.internal.message.Party;
import org.scripwatch.norms.internal.rule.Rule;
import org.scripwatch.norms.internal.rule.RuleSet;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.Scenario;

/** Takes a log's rows one by one, and turns each into the parts of a message. */
public final class LogReader {
  private static final int MOST_HEADERS = 1024;

  private final String name;
  private final LongFunction<String> places;
  private final Scenario scenario;
  private final Consumer<String> warnings;
  private final RuleSet rules;
  private final @Nullable Set<String> wanted;
  private final Optional<Rule> timed;
  private final String unknownSender;
  private final LogStore store;
  private final LogTimes times;
  private final LogFields fields;
  private final Set<String> columnNames = new HashSet<>();
  private final Set<LogPart> found = EnumSet.noneOf(LogPart.class);

  /** In JSON and XES each row has its own columns, but few rows differ. */
  private final Map<List<String>, LogColumns> byHeader = new HashMap<>();

  private @Nullable ColumnNames firstColumns;
  private long firstWithoutSender;
  private long firstWithoutTime;
  private long withoutTime;
  private long lastMissed = Long.MIN_VALUE;

  /**
   * @param wanted the fields to keep; null for all
   */
  private LogReader(
      String name,
      LongFunction<String> places,
      Scenario scenario,
      RuleSet rules,
      @Nullable Set<String> wanted,
      Consumer<String> warnings) {
    this.name = name;
    this.places = places;
    this.scenario = scenario;
    this.warnings = warnings;
    this.rules = rules;
    this.wanted = wanted;
    timed = rules.all().stream().filter(Rule::needsTimes).findFirst();
    unknownSender = rules.matching().version() > 2 ? Party.UNKNOWN : "anonymous";
    store = new LogStore(unknownSender);
    times = new LogTimes(scenario, places, warnings);
    fields = new LogFields(rules, times, places, warnings);
  }

  /** Reads the scenario's log for some rules, and warns of what they name but no message has. */
  public static EventLog read(Scenario scenario, RuleSet rules, Consumer<String> warnings) {
    return read(scenario, rules, rules.fields(), warnings);
  }

  /** Reads it with all its fields. */
  public static EventLog readWhole(Scenario scenario, Consumer<String> warnings) {
    return read(scenario, noRules(), null, warnings);
  }

  /** For rows that come from no file, with all their fields. */
  public static LogReader ofRows(String name, Scenario scenario, Consumer<String> warnings) {
    return new LogReader(
        name, post -> name + ", post " + post, scenario, noRules(), null, warnings);
  }

  private static RuleSet noRules() {
    return Rules.of(Norms.parse("{version: 3, norms: []}", "no norms"));
  }

  private static EventLog read(
      Scenario scenario, RuleSet rules, @Nullable Set<String> wanted, Consumer<String> warnings) {
    InputSource source =
        InputSource.direct(
            scenario
                .path(Key.MESSAGES)
                .orElseThrow(
                    () -> new BadInputException("no messages were given; add --messages FILE")));
    Charset encoding = InputSource.encoding(scenario);
    try (Reader decoded =
        TextFile.decode(source.bytes().get(), source.name(), encoding, warnings)) {
      RowText text = new RowText(decoded, source.name());
      LogReader reader =
          new LogReader(source.name(), text::place, scenario, rules, wanted, warnings);
      Rows rows = LogFormats.rows(text, scenario, warnings);
      for (Row row = rows.next(); row != null; row = rows.next()) {
        reader.add(row);
      }
      return reader.finish(rows.emptyConversations());
    } catch (IOException e) {
      throw TextFile.unreadable(source.name(), e);
    }
  }

  /** Takes the next row. */
  public void add(Row row) {
    LogColumns columns = columns(row);
    if (!row.spill().isEmpty()
        && row.header().names().stream().anyMatch(column -> !column.isEmpty())) {
      throw error(
          row,
          "cells spill into columns with no name; put quotes around a cell that holds the separator");
    }
    List<String> receivers = receivers(row, columns.trimmed(row, LogPart.TO));
    String sender = columns.trimmed(row, LogPart.FROM);
    String group = columns.trimmed(row, LogPart.GROUP);
    store.add(
        new LogStore.Entry(
            row.line(),
            sender.isEmpty() || receivers.isEmpty()
                ? needed(row, columns, LogPart.CONVERSATION)
                : columns.trimmed(row, LogPart.CONVERSATION),
            columns.exact(row, LogPart.ID),
            needed(row, columns, LogPart.ACT),
            sender,
            group,
            receivers,
            text(row, columns),
            fields.of(row, columns)));
    if (firstWithoutSender == 0
        && sender.isEmpty()
        && (columns.has(LogPart.FROM) || group.isEmpty())) {
      firstWithoutSender = row.line();
    }
    String time = columns.time(row);
    if (time.isEmpty() && withoutTime++ == 0) {
      firstWithoutTime = row.line();
    }
    times.add(time, row.line());
    try {
      lastMissed =
          columns.missed(row).isEmpty()
              ? lastMissed
              : Math.max(lastMissed, Instant.parse(columns.missed(row)).toEpochMilli());
    } catch (DateTimeException | ArithmeticException e) {
      throw error(
          row,
          "the column "
              + ExportColumns.MISSED
              + " must hold a time as export wrote it, such as 2026-01-31T14:30:00.000Z");
    }
  }

  /** The log, given the conversations that have no row. */
  public EventLog finish(List<String> empty) {
    if (firstColumns == null) {
      throw new BadInputException(name, "there are no messages in it, so nothing can be judged");
    }
    requireChosenColumns(firstColumns);
    requireTimes(firstColumns);
    warnOfSenders();
    if (!empty.isEmpty()) {
      warnings.accept(
          "%s: the trace '%s' has no events, so no norm applies to it (%s in all)"
              .formatted(
                  name, ColumnNames.brief(empty.get(0)), Numbers.count(empty.size(), "trace")));
    }
    if ((rules.readsText() || !rules.extracts().isEmpty()) && !found.contains(LogPart.TEXT)) {
      warnings.accept(
          name + ": the norms read texts, but no message has one; is --text-column missing?");
    }
    LogOrder order = new LogOrder(times.finish(), times.fractions(), store);
    placeByAgents(order);
    store.finish();
    boolean closed =
        scenario
            .flag(Key.CLOSED)
            .orElse(scenario.path(Key.NORMS).filter(DeclareModel::isNamedAsOne).isPresent());
    EventLog log =
        new EventLog(
            name,
            store,
            order,
            fields,
            empty,
            closed
                ? Long.MAX_VALUE
                : Math.max(order.time(order.rows()[store.size() - 1]), lastMissed + 1));
    columnNames.addAll(fields.seen());
    LogSpellings.warnings(log, rules, columnNames).forEach(warnings);
    return log;
  }

  /** A message without an id goes where the service would put it. */
  private void placeByAgents(LogOrder order) {
    int[] unplaced =
        Arrays.stream(order.rows())
            .filter(row -> store.conversationOf(row) == LogStore.UNPLACED)
            .toArray();
    if (unplaced.length == 0) {
      return;
    } else if (!found.contains(LogPart.CONVERSATION)) {
      warnings.accept(
          name
              + ": no column names the conversation, so messages go by their agents; is --conversation-column missing?");
    }
    ConversationIds ids = new ConversationIds(List.of(), AID::getName);
    for (int row : unplaced) {
      LogStore.Entry entry = store.get(row);
      ACLMessage message = new ACLMessage(ACLMessage.getInteger(Acts.canonical(entry.act())));
      String conversation = ids.conversationOf(entry.sender(), entry.receivers(), message);
      entry
          .receivers()
          .forEach(receiver -> ids.arrives(receiver, entry.sender(), message, conversation));
      store.place(row, conversation);
    }
  }

  private LogColumns columns(Row row) {
    List<String> names = row.header().names();
    LogColumns known = byHeader.get(names);
    if (known != null) {
      return known;
    } else if (byHeader.size() == MOST_HEADERS) {
      byHeader.clear();
    }
    LogColumns columns = new LogColumns(names, places.apply(row.header().line()), scenario, wanted);
    byHeader.put(names, columns);
    firstColumns = requireNonNullElse(firstColumns, columns.finder());
    names.forEach(column -> columnNames.add(ColumnNames.trimmed(column)));
    columnNames.addAll(columns.fieldNames());
    Arrays.stream(LogPart.values()).filter(columns::has).forEach(found::add);
    if (columns.has(LogPart.FROM)) {
      store.hasSenders();
    }
    return columns;
  }

  private String needed(Row row, LogColumns columns, LogPart part) {
    String value = columns.trimmed(row, part);
    if (value.isEmpty()) {
      throw error(
          row,
          "this message has no %s%s; fill it in, or remove the row"
              .formatted(
                  Words.of(part), columns.has(part) ? " in column " + columns.describe(part) : ""));
    }
    return value;
  }

  private String text(Row row, LogColumns columns) {
    String text = columns.exact(row, LogPart.TEXT);
    if (RowText.isTooLong(text)) {
      throw error(row, "this text is over the limit of 1 MB; shorten or remove it");
    }
    return text;
  }

  private List<String> receivers(Row row, String cell) {
    try {
      return cell.isEmpty() ? List.of() : Receivers.in(cell);
    } catch (IOException e) {
      throw error(
          row,
          "the receivers '%s' cannot be read; give names, as in [\"bo\", \"cy\"] or bo;cy"
              .formatted(ColumnNames.brief(cell)));
    }
  }

  /** A row of JSON or XES may lack a column, but one that no row has was misspelt. */
  private void requireChosenColumns(ColumnNames firstRow) {
    for (LogPart part : LogPart.values()) {
      if (part != LogPart.DATE && scenario.has(part.key()) && !found.contains(part)) {
        throw part.absence(firstRow, scenario);
      }
    }
  }

  /** A time that was made up could accuse the innocent, so it serves only for the order. */
  private void requireTimes(ColumnNames firstRow) {
    boolean hasNone = withoutTime == store.size();
    if (withoutTime > 0 && timed.isPresent()) {
      String cause = "the norm '%s' needs times".formatted(timed.get().id());
      throw hasNone && !found.contains(LogPart.TIME)
          ? firstRow.unclear(cause + ", and no column is named as one", Key.TIME_COLUMN)
          : new BadInputException(
              places.apply(firstWithoutTime),
              hasNone
                  ? cause + ", and no message has one"
                  : "this message has no time, and " + cause + "; fill it in, or remove the row");
    } else if (hasNone) {
      warnings.accept(
          name
              + ": no message has a time, so they go in the file's order"
              + (found.contains(LogPart.TIME) ? "" : "; is --time-column missing?"));
    } else if (withoutTime > 0) {
      warnings.accept(
          "%s: this message has no time, so it stays beside its neighbour in the file (%s in all)"
              .formatted(places.apply(firstWithoutTime), Numbers.count(withoutTime, "row")));
    }
  }

  private void warnOfSenders() {
    if (!found.contains(LogPart.FROM) && !found.contains(LogPart.GROUP)) {
      warnings.accept(
          name
              + ": no column names the sender, so every message is from '"
              + unknownSender
              + "'; is --from-column missing?");
    } else if (firstWithoutSender > 0
        && rules.matching().version() < 3
        && rules.all().stream().anyMatch(rule -> rule.reach().comparesParties())) {
      warnings.accept(
          places.apply(firstWithoutSender)
              + ": this message has no sender, and all such count as from one 'anonymous'; with version: 3 in the norms they fit no from or to");
    }
  }

  private BadInputException error(Row row, String cause) {
    return new BadInputException(places.apply(row.line()), cause);
  }
}
