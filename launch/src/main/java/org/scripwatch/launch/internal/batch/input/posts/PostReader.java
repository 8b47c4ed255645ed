package org.scripwatch.launch.internal.batch.input.posts;

import java.io.IOException;
import java.io.Reader;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.scripwatch.input.BadInputException;
import org.scripwatch.input.internal.TextFile;
import org.scripwatch.launch.internal.batch.input.rows.ColumnNames;
import org.scripwatch.launch.internal.batch.input.rows.Entries;
import org.scripwatch.launch.internal.batch.input.rows.RowText;
import org.scripwatch.launch.internal.output.page.Numbers;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.Scenario;

/** One pass over a file's posts, holding one at a time. */
public final class PostReader implements AutoCloseable {
  private static final String ANONYMOUS = "anonymous";

  private final Scenario scenario;
  private final Consumer<String> warnings;
  private final Reader decoded;
  private final RowText text;
  private final Labels labels;
  private final boolean trimsNames;
  private final Oddity empty = new Oddity("no text; such rows count as empty posts");
  private final Oddity anonymous =
      new Oddity("no author; such posts belong to the member " + ANONYMOUS);
  private final Oddity padded = new Oddity("spaces round its author's name; they are left out");
  private @Nullable Entries entries;
  private long count;

  /** Rows of one kind, for one warning at the end. */
  private final class Oddity {
    private final String what;
    private long first;
    private long rows;

    Oddity(String what) {
      this.what = what;
    }

    void add(long line) {
      first = rows++ == 0 ? line : first;
    }

    void report() {
      if (rows > 0) {
        warnings.accept(
            "%s: this row has %s (%s in all)"
                .formatted(text.place(first), what, Numbers.count(rows, "row")));
      }
    }
  }

  PostReader(
      Reader decoded,
      String name,
      Scenario scenario,
      boolean trimsNames,
      Consumer<String> warnings) {
    this.scenario = scenario;
    this.warnings = warnings;
    this.decoded = decoded;
    this.trimsNames = trimsNames;
    this.text = new RowText(decoded, name);
    this.labels = new Labels(scenario);
  }

  /** The next post, or null at the end. A fault in the file is a {@code BadInputException}. */
  public @Nullable FilePost next() {
    try {
      if (entries == null) {
        entries = PostFormats.entries(text, scenario, warnings);
      }
      Entries.Entry entry = entries.next();
      if (entry == null) {
        report();
        return null;
      }
      String place = text.place(entry.line());
      if (RowText.isTooLong(entry.text())) {
        throw new BadInputException(
            place, "this post is over the limit of 1 MB; shorten or remove it");
      } else if (entry.text().isEmpty()) {
        empty.add(entry.line());
      }
      return new FilePost(
          ++count,
          entry.line(),
          entry.id(),
          author(entry),
          entry.text(),
          labels.isBad(entry.label(), place));
    } catch (IOException e) {
      throw TextFile.unreadable(text.place(), e);
    }
  }

  private @Nullable String author(Entries.Entry entry) {
    if (!scenario.has(Key.AUTHOR_COLUMN)) {
      return null;
    }
    String written = Objects.toString(entry.author(), "");
    String name = trimsNames ? ColumnNames.trimmed(written) : written;
    if (name.isEmpty()) {
      anonymous.add(entry.line());
      return ANONYMOUS;
    } else if (name.length() < written.length()) {
      padded.add(entry.line());
    }
    return name;
  }

  private void report() {
    List.of(empty, anonymous, padded).forEach(Oddity::report);
    labels
        .unseen()
        .forEach(
            label ->
                warnings.accept("%s: no post has the label '%s'".formatted(text.name(), label)));
    if (count == 0) {
      warnings.accept(text.name() + ": there are no posts in it");
    }
  }

  @Override
  public void close() {
    try {
      decoded.close();
    } catch (IOException e) {
      throw TextFile.unreadable(text.name(), e);
    }
  }
}
