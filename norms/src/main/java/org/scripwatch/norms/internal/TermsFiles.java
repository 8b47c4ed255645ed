package org.scripwatch.norms.internal;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.scripwatch.input.BadInputException;
import org.scripwatch.input.internal.TextFile;
import org.scripwatch.input.internal.Yaml;

/** Reads the lists of terms that one norms file names. */
public final class TermsFiles {
  private final Path normsFile;
  private final Consumer<String> warnings;

  /** Takes names as relative to the folder of the norms file. */
  public TermsFiles(Path normsFile, Consumer<String> warnings) {
    this.normsFile = normsFile;
    this.warnings = warnings;
  }

  /** The lines of the named file that are not blank, as the list that {@code terms} takes. */
  public Yaml read(Yaml name) {
    if (name.text().isBlank()) {
      throw name.error("terms-file needs the name of a file with one term on each line");
    }
    Path file;
    String text;
    try {
      file = normsFile.resolveSibling(name.text());
      text = TextFile.readAll(file, SizeLimit.MAX_BYTES, warnings);
    } catch (BadInputException | InvalidPathException e) {
      throw name.error("cannot use the terms-file: " + e.getMessage());
    }
    TermLimits.requireCount(text.lines().filter(line -> !line.isBlank()).count(), name);
    List<Yaml> terms = new ArrayList<>();
    int number = 0;
    for (var lines = text.lines().iterator(); lines.hasNext(); ) {
      String term = lines.next().strip();
      number++;
      if (!term.isEmpty()) {
        terms.add(new Yaml.Scalar(file + ", line " + number, term));
      }
    }
    if (terms.isEmpty()) {
      throw name.error(file + " holds no terms; write one on each line");
    }
    return new Yaml.Sequence(name.place(), terms);
  }
}
