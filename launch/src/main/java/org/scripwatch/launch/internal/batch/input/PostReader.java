package org.scripwatch.launch.internal.batch.input;

import java.io.IOException;
import java.io.Reader;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.scripwatch.input.internal.TextFile;
import org.scripwatch.scrip.internal.settings.Scenario;

/** One pass over a file's posts, holding one at a time. */
public final class PostReader implements AutoCloseable {
  private final String name;
  private final Scenario scenario;
  private final Consumer<String> warnings;
  private final Reader decoded;
  private final Spills spills;
  private final RowText text;
  private @Nullable Rows rows;
  private @Nullable Columns columns;
  private long count;
  private boolean sawEmpty;

  PostReader(Reader decoded, String name, Scenario scenario, Consumer<String> warnings) {
    this.name = name;
    this.scenario = scenario;
    this.warnings = warnings;
    this.decoded = decoded;
    this.spills = new Spills(name, warnings);
    this.text = new RowText(decoded, name);
  }

  /** The next post, or null at the end. A fault in the file is a {@code BadInputException}. */
  public @Nullable Post next() {
    try {
      if (rows == null) {
        rows = RowFormats.posts(text, scenario, warnings);
      }
      Row row = rows.next();
      if (row == null) {
        spills.report();
        if (count == 0) {
          warnings.accept(name + ": there are no posts in it");
        }
        return null;
      }
      if (columns == null || !columns.fit(row)) {
        columns = new Columns(row.header(), scenario, text);
        columns.doubtHeader(warnings);
      }
      Post post = columns.post(++count, row, spills);
      if (!sawEmpty && post.text().isEmpty()) {
        sawEmpty = true;
        warnings.accept(text.place() + ": this row has no text; such rows count as empty posts");
      }
      return post;
    } catch (IOException e) {
      throw TextFile.unreadable(text.place(), e);
    }
  }

  @Override
  public void close() {
    try {
      decoded.close();
    } catch (IOException e) {
      throw TextFile.unreadable(name, e);
    }
  }
}
