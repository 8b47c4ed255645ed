package org.scripwatch.launch.internal.batch.input.posts;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.scripwatch.input.BadInputException;
import org.scripwatch.input.internal.TextFile;
import org.scripwatch.launch.internal.batch.input.rows.InputSource;
import org.scripwatch.launch.internal.batch.input.rows.SheetText;
import org.scripwatch.norms.Norms;
import org.scripwatch.norms.internal.Rules;
import org.scripwatch.norms.internal.condition.Matching;
import org.scripwatch.norms.internal.text.Markup;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.Scenario;

/**
 * A file of posts, read as a scenario's keys say. Each warning is given once, however often the
 * file is read.
 */
public final class PostFile implements AutoCloseable {

  /** The keys that say where posts are and how to read them. */
  public static final Set<Key> KEYS =
      Set.of(
          Key.POSTS,
          Key.TEXT_COLUMN,
          Key.ID_COLUMN,
          Key.AUTHOR_COLUMN,
          Key.LABEL_COLUMN,
          Key.BAD_LABEL,
          Key.ROWS,
          Key.NO_HEADER,
          Key.ENCODING);

  private static final Pattern HTML = Pattern.compile("</(p|span|div)>");
  private static final Pattern MISREAD =
      Pattern.compile(
          "(?i)<(?:!--|(?:xmp|plaintext|input|template|noscript)\\b|[^<>]{1,200}\\s(?:hidden|alt)\\b)");
  private static final byte[] ZIP = {'P', 'K', 3, 4};

  private InputSource source;
  private boolean trimsNames = true;
  private boolean doubted;
  private final Scenario scenario;
  private final Consumer<String> warnings;

  private PostFile(InputSource source, Scenario scenario, Consumer<String> warnings) {
    this.source = source;
    this.scenario = scenario;
    Set<String> given = ConcurrentHashMap.newKeySet();
    this.warnings =
        warning -> {
          if (given.add(warning)) {
            warnings.accept(warning);
          }
        };
  }

  /** For any number of passes: standard input or a pipe is first copied to a temporary file. */
  public static PostFile repeatable(Scenario scenario, Consumer<String> warnings) {
    return new PostFile(InputSource.repeatable(path(scenario)), scenario, warnings);
  }

  /** For a single pass, which takes the posts of a pipe as they arrive. */
  public static PostFile once(Scenario scenario, Consumer<String> warnings) {
    return new PostFile(InputSource.direct(path(scenario)), scenario, warnings);
  }

  /** For any number of passes over a class-path resource, named with no leading slash. */
  public static PostFile resource(String resource, Scenario scenario, Consumer<String> warnings) {
    return new PostFile(InputSource.resource(resource), scenario, warnings);
  }

  /** What messages call the file. */
  public String name() {
    return source.name();
  }

  /** Reads names as release 0.1.0 did, for a run that it began. */
  public void keepSpacesRoundNames() {
    trimsNames = false;
  }

  /** Starts a pass. */
  public PostReader open() {
    return new PostReader(text(), name(), scenario, trimsNames, warnings);
  }

  private Reader text() {
    Charset encoding = InputSource.encoding(scenario);
    try {
      PushbackInputStream bytes =
          new PushbackInputStream(source.bytes().get(), ZIP.length) {
            /** Hands over what was peeked at without waiting for more, since a pipe may pause. */
            @Override
            public int read(byte[] target, int offset, int length) throws IOException {
              return super.read(
                  target, offset, pos < buf.length ? Math.min(length, buf.length - pos) : length);
            }
          };
      byte[] first = bytes.readNBytes(ZIP.length);
      bytes.unread(first);
      if (!Arrays.equals(first, ZIP)) {
        return TextFile.decode(bytes, name(), encoding, warnings);
      }
      // A zip archive has its table of contents at the end.
      try (bytes) {
        source =
            source.file() == null
                ? new InputSource(name(), () -> bytes, null, false).spooled()
                : source;
      }
      return new SheetText(
          requireNonNull(source.file()), name(), scenario.text(Key.ROWS), warnings);
    } catch (IOException e) {
      throw TextFile.unreadable(name(), e);
    }
  }

  /** Warns if a post has markup that the norms would not read as a browser does. */
  public void doubtMarkup(FilePost post, Norms norms) {
    Matching matching = Rules.of(norms).matching();
    if (doubted || post.text().indexOf('<') < 0) {
      return;
    }
    boolean isPlain = matching.markup() == Markup.NONE;
    doubted =
        isPlain
            ? HTML.matcher(post.text()).find()
            : matching.version() < 3 && MISREAD.matcher(post.text()).find();
    if (doubted) {
      warnings.accept(
          "%s, line %d: %s"
              .formatted(
                  name(),
                  post.line(),
                  isPlain
                      ? "this post looks like HTML; to check what a reader sees, write markup: html in norms of version 2 or later"
                      : "this post has markup that can hide a word from norms of version 2; write version: 3"));
    }
  }

  /** Makes a whole pass. */
  public void forEach(Consumer<FilePost> action) {
    try (PostReader posts = open()) {
      for (FilePost post = posts.next(); post != null; post = posts.next()) {
        action.accept(post);
      }
    }
  }

  /** Removes the temporary copy, if there is one. */
  @Override
  public void close() {
    Path spool = source.temporary() ? source.file() : null;
    if (spool != null && !spool.toFile().delete() && spool.toFile().exists()) {
      warnings.accept(spool + ": this temporary copy of the posts could not be removed");
    }
  }

  private static Path path(Scenario scenario) {
    return scenario
        .path(Key.POSTS)
        .orElseThrow(() -> new BadInputException("no posts were given; add --posts FILE"));
  }
}
