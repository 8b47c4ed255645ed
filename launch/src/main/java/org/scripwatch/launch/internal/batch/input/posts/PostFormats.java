package org.scripwatch.launch.internal.batch.input.posts;

import java.io.IOException;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.scripwatch.input.BadInputException;
import org.scripwatch.launch.internal.batch.input.json.JsonEntries;
import org.scripwatch.launch.internal.batch.input.json.JsonRows;
import org.scripwatch.launch.internal.batch.input.plain.ChatRows;
import org.scripwatch.launch.internal.batch.input.plain.LineRows;
import org.scripwatch.launch.internal.batch.input.rows.Contents;
import org.scripwatch.launch.internal.batch.input.rows.Entries;
import org.scripwatch.launch.internal.batch.input.rows.RowText;
import org.scripwatch.launch.internal.batch.input.rows.Rows;
import org.scripwatch.launch.internal.batch.input.table.TableEntries;
import org.scripwatch.launch.internal.batch.input.table.TableHead;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.Scenario;

/** Chooses how to cut a file into posts: by its extension, or else by its first line. */
final class PostFormats {
  private static final Pattern ASSIGNMENT =
      Pattern.compile("\\s*(?:window\\.|(?:var|let|const) )[\\w.$]+ *= *(?=[\\[{])");
  private static final Pattern XML = Pattern.compile("(?i)\\s*<(\\?xml|!doctype|html|rss|feed)\\b");
  private static final Set<String> TABS = Set.of("tsv", "tab");

  private PostFormats() {}

  static Entries entries(RowText text, Scenario scenario, Consumer<String> warnings)
      throws IOException {
    String extension = text.extension();
    boolean table = extension.equals("csv") || TABS.contains(extension) || text.isSheet();
    text.startRow();
    String opening = opening(text);
    Matcher assignment = ASSIGNMENT.matcher(opening);
    if (assignment.lookingAt()) {
      text.pass(assignment.end());
    }
    if (!text.isSheet()
        && (JsonRows.EXTENSIONS.contains(extension)
            || (!table && JsonRows.begins(text))
            || (!table && !extension.equals("txt") && startsAsList(text)))) {
      return new JsonEntries(text, scenario, warnings);
    } else if (XML.matcher(opening).lookingAt()
        || (extension.equals("xml") && text.at(text.afterSpace(0)) == '<')) {
      throw text.error("this is XML or a web page; export the posts as JSON, CSV or .xlsx");
    } else if (scenario.has(Key.ROWS) && !text.isSheet()) {
      throw new BadInputException(
          scenario.place(Key.ROWS),
          "rows is for JSON and .xlsx, and " + text.name() + " is neither; leave it out");
    }
    boolean isChat = !table && ChatRows.begins(opening);
    if (isChat) {
      warnings.accept(
          text.name() + ": read as a WhatsApp chat, with the columns time, author and text");
    }
    return new TableEntries(
        isChat ? new ChatRows(text) : tableOrLines(text, table, scenario, warnings),
        text,
        scenario,
        warnings);
  }

  private static String opening(RowText text) throws IOException {
    int end = 0;
    while (end < 200 && !RowText.endsLine(text.at(end))) {
      end++;
    }
    return text.between(0, end);
  }

  private static boolean startsAsList(RowText text) throws IOException {
    int first = text.afterSpace(0);
    return text.at(first) == '[' && "\"[".indexOf(text.at(text.afterSpace(first + 1))) >= 0;
  }

  private static Rows tableOrLines(
      RowText text, boolean table, Scenario scenario, Consumer<String> warnings)
      throws IOException {
    String extension = text.extension();
    TableHead head = new TableHead(text, Contents.POSTS, false, scenario, warnings);
    String first = head.firstLine();
    if (first.indexOf('\0') >= 0) {
      throw text.error("this is not a text file; export the posts as CSV");
    }
    boolean header = !scenario.flag(Key.NO_HEADER).orElse(false);
    if (TABS.contains(extension) && !(header && TableHead.opensTable(first))) {
      return new TableHead(text, Contents.POSTS, true, scenario, warnings).rows();
    }
    if (table || namesColumns(scenario) || (header && TableHead.opensTable(first))) {
      return head.rows();
    }
    if (!extension.equals("txt") && first.chars().anyMatch(c -> ",;|".indexOf(c) >= 0)) {
      warnings.accept(text.name() + LineRows.MAY_BE_A_TABLE);
    }
    return new LineRows(text, warnings);
  }

  private static boolean namesColumns(Scenario scenario) {
    return Stream.of(Key.TEXT_COLUMN, Key.ID_COLUMN, Key.AUTHOR_COLUMN, Key.LABEL_COLUMN)
        .anyMatch(scenario::has);
  }
}
