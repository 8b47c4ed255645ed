package org.scripwatch.launch.internal.batch.input.plain;

import jade.core.AID;
import jade.lang.acl.ACLMessage;
import jade.lang.acl.ACLParser;
import jade.lang.acl.ParseException;
import jade.lang.acl.TokenMgrError;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.scripwatch.agents.internal.hosting.service.content.Limit;
import org.scripwatch.agents.internal.hosting.service.content.MessageContent;
import org.scripwatch.launch.internal.batch.input.rows.ExportColumns;
import org.scripwatch.launch.internal.batch.input.rows.Row;
import org.scripwatch.launch.internal.batch.input.rows.RowText;
import org.scripwatch.launch.internal.batch.input.rows.Rows;

/**
 * ACL messages as JADE prints them, and as its Sniffer saves them. They have the parts and fields
 * that the service would give them, but no times.
 */
public final class AclRows implements Rows {
  private static final Pattern BEGINNING =
      Pattern.compile("\\s*\\(\\s*[A-Za-z][A-Za-z-]+\\s+:[a-z]");
  private static final int LONGEST_BEGINNING = 60;

  private final RowText text;
  private final Consumer<String> warnings;
  private final Set<Limit> passed = EnumSet.noneOf(Limit.class);

  public AclRows(RowText text, Consumer<String> warnings) {
    this.text = text;
    this.warnings = warnings;
  }

  /** Whether a text begins with such a message. */
  public static boolean begins(RowText text) throws IOException {
    int end = 0;
    while (end < LONGEST_BEGINNING && text.at(end) != RowText.END) {
      end++;
    }
    return BEGINNING.matcher(text.between(0, end)).lookingAt();
  }

  @Override
  public @Nullable Row next() throws IOException {
    while (text.startRow() && Character.isWhitespace(text.at(0))) {
      text.pass(1);
    }
    if (!text.startRow()) {
      return null;
    }
    String written = text.between(0, endOfMessage());
    text.pass(written.length());
    try {
      return rowOf(new ACLParser(new StringReader(written)).Message());
    } catch (ParseException | TokenMgrError | RuntimeException e) {
      throw text.error(
          "JADE cannot read this as an ACL message ("
              + String.valueOf(e.getMessage())
                  .lines()
                  .findFirst()
                  .orElse("")
                  .replaceFirst(" at line .*", "")
              + "); was the file edited?");
    }
  }

  /** JADE's parser reads ahead, so each message is cut out for it. */
  private int endOfMessage() throws IOException {
    int depth = 0;
    int end = 0;
    do {
      int c = text.at(end++);
      if (c == RowText.END) {
        throw text.error("this ACL message is left open; was the file cut short?");
      } else if (c == '"') {
        while (text.at(end) != '"' && text.at(end) != RowText.END) {
          end += text.at(end) == '\\' && text.at(end + 1) == '"' ? 2 : 1;
        }
        end++;
      }
      depth += c == '(' ? 1 : c == ')' ? -1 : 0;
    } while (depth > 0);
    return end;
  }

  private Row rowOf(ACLMessage message) {
    MessageContent content = MessageContent.of(message, OptionalLong.empty());
    for (Limit limit : content.limits()) {
      if (passed.add(limit)) {
        warnings.accept(
            text.place()
                + ": this message "
                + limit.phrase()
                + ", so the norms see only part of it");
      }
    }
    List<String> receivers = new ArrayList<>();
    for (Iterator<?> all = message.getAllReceiver(); all.hasNext(); ) {
      receivers.add(((AID) all.next()).getLocalName());
    }
    Map<String, @Nullable Object> cells = new LinkedHashMap<>();
    ExportColumns.OWN.forEach(column -> cells.put(column, null));
    cells.put("conversation", message.getConversationId());
    cells.put("act", content.act());
    cells.put("from", message.getSender() == null ? null : message.getSender().getLocalName());
    cells.put("to", receivers);
    cells.put("text", content.text());
    new TreeMap<>(content.fields())
        .forEach((name, value) -> cells.put(ExportColumns.columnOf(name), value));
    return ExportColumns.row(text.line(), cells);
  }
}
