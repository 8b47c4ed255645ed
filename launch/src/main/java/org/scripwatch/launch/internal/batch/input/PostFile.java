package org.scripwatch.launch.internal.batch.input;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.scripwatch.input.BadInputException;
import org.scripwatch.input.internal.TextFile;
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
          Key.NO_HEADER,
          Key.ENCODING);

  private final PostSource source;
  private final Scenario scenario;
  private final Consumer<String> warnings;

  private PostFile(PostSource source, Scenario scenario, Consumer<String> warnings) {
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
    return new PostFile(PostSource.repeatable(path(scenario)), scenario, warnings);
  }

  /** For a single pass, which takes the posts of a pipe as they arrive. */
  public static PostFile once(Scenario scenario, Consumer<String> warnings) {
    return new PostFile(PostSource.direct(path(scenario)), scenario, warnings);
  }

  /** For any number of passes over a class-path resource, named with no leading slash. */
  public static PostFile resource(String resource, Scenario scenario, Consumer<String> warnings) {
    return new PostFile(PostSource.resource(resource), scenario, warnings);
  }

  /** What messages call the file. */
  public String name() {
    return source.name();
  }

  /** Starts a pass. */
  public PostReader open() {
    Charset encoding = encoding(scenario);
    return new PostReader(
        TextFile.decode(source.bytes().get(), name(), encoding, warnings),
        name(),
        scenario,
        warnings);
  }

  /** Makes a whole pass. */
  public void forEach(Consumer<Post> action) {
    try (PostReader posts = open()) {
      for (Post post = posts.next(); post != null; post = posts.next()) {
        action.accept(post);
      }
    }
  }

  /** Removes the temporary copy, if there is one. */
  @Override
  public void close() {
    Path spool = source.spool();
    if (spool != null && !spool.toFile().delete() && spool.toFile().exists()) {
      warnings.accept(spool + ": this temporary copy of the posts could not be removed");
    }
  }

  static @Nullable Charset encoding(Scenario scenario) {
    try {
      return scenario.text(Key.ENCODING).map(Charset::forName).orElse(null);
    } catch (IllegalArgumentException e) {
      throw scenario.refusal(Key.ENCODING, "a name such as UTF-8, windows-1252 or Shift_JIS");
    }
  }

  private static Path path(Scenario scenario) {
    return scenario
        .path(Key.POSTS)
        .orElseThrow(() -> new BadInputException("no posts were given; add --posts FILE"));
  }
}
