package org.scripwatch.launch.internal.batch.input.rows;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.scripwatch.input.BadInputException;
import org.scripwatch.input.internal.TextFile;

/** One sheet of an .xlsx file, streamed as the text of a table with tabs and quotes. */
public final class SheetText extends Reader {
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  private final String name;
  private final ReadableWorkbook book;
  private final Iterator<org.dhatim.fastexcel.reader.Row> rows;
  private final StringBuilder held = new StringBuilder();
  private int given;
  private int row;

  public SheetText(Path file, String name, Optional<String> wanted, Consumer<String> warnings) {
    this.name = name;
    try {
      book = new ReadableWorkbook(file.toFile());
    } catch (NoClassDefFoundError e) {
      throw new BadInputException(
          name,
          "reading a workbook needs aalto-xml, which 'scripwatch classpath' leaves out; call the scripwatch script");
    } catch (IOException | RuntimeException e) {
      throw damaged();
    }
    try {
      rows = choose(wanted, warnings).openStream().iterator();
    } catch (IOException | RuntimeException e) {
      close();
      throw e instanceof BadInputException refusal ? refusal : damaged();
    }
  }

  private Sheet choose(Optional<String> wanted, Consumer<String> warnings) {
    List<Sheet> sheets =
        book.getSheets()
            .filter(sheet -> wanted.isPresent() || sheet.getVisibility() == SheetVisibility.VISIBLE)
            .toList();
    String names = sheets.stream().map(sheet -> "'" + sheet.getName() + "'").collect(joining(", "));
    if (wanted.isEmpty() && sheets.size() > 1) {
      warnings.accept(
          "%s: only the first of the sheets %s is read; choose another with --rows NAME"
              .formatted(name, names));
    }
    return sheets.stream()
        .filter(sheet -> ColumnNames.isSameName(sheet.getName(), wanted.orElse(sheet.getName())))
        .findFirst()
        .orElseThrow(
            () ->
                wanted.isEmpty()
                    ? damaged()
                    : new BadInputException(
                        name, "there is no sheet '%s', only %s".formatted(wanted.get(), names)));
  }

  @Override
  public int read(char[] target, int offset, int length) {
    if (given == held.length() && !nextRow()) {
      return -1;
    }
    int count = Math.min(length, held.length() - given);
    held.getChars(given, given + count, target, offset);
    given += count;
    return count;
  }

  private boolean nextRow() {
    held.setLength(0);
    given = 0;
    try {
      if (!rows.hasNext()) {
        return false;
      }
      var cells = rows.next();
      held.append("\n".repeat(Math.max(0, cells.getRowNum() - row - 1)));
      row = cells.getRowNum();
      for (Cell cell : cells) {
        String text =
            cell == null
                ? ""
                : ESCAPE
                    .matcher(cell.getText())
                    .replaceAll(
                        code ->
                            Matcher.quoteReplacement(
                                Character.toString(Integer.parseInt(code.group(1), 16))));
        held.append('"').append(text.replace("\"", "\"\"")).append("\"\t");
      }
      held.append('\n');
      return true;
    } catch (RuntimeException e) {
      throw damaged();
    }
  }

  private BadInputException damaged() {
    return new BadInputException(
        name,
        "this is a damaged .xlsx file, or another zip archive such as .ods or .docx; unpack it, or save a table as .xlsx or CSV UTF-8");
  }

  @Override
  public void close() {
    try {
      book.close();
    } catch (IOException e) {
      throw TextFile.unreadable(name, e);
    }
  }
}
