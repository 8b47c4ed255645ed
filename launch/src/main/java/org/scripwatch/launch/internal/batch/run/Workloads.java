package org.scripwatch.launch.internal.batch.run;

import java.io.IOException;
import java.util.Optional;
import java.util.function.Consumer;
import org.scripwatch.input.BadInputException;
import org.scripwatch.launch.internal.batch.input.InputChoice;
import org.scripwatch.launch.internal.batch.input.posts.Example;
import org.scripwatch.launch.internal.batch.input.posts.PostFile;
import org.scripwatch.norms.Norms;
import org.scripwatch.norms.internal.Rules;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.Scenario;

/** Chooses what a scenario runs on: generated rounds, a file, or else the bundled example. */
final class Workloads {

  private Workloads() {}

  static Workload read(Scenario scenario, Consumer<String> warnings) throws IOException {
    return read(scenario, false, warnings);
  }

  /**
   * @param asFirstRelease whether to read names and the example's norms as release 0.1.0 did
   */
  static Workload read(Scenario scenario, boolean asFirstRelease, Consumer<String> warnings)
      throws IOException {
    if (InputChoice.isLog(scenario)) {
      return ofLog(scenario, warnings);
    } else if (scenario.has(Key.ON_VIOLATION)) {
      throw new BadInputException(
          scenario.place(Key.ON_VIOLATION),
          "on-violation is for messages, and a bad post is always discarded; give an event log with --messages FILE, or leave this out");
    }
    if (scenario.has(Key.ROUNDS)) {
      return new GeneratedRounds(scenario, warnings);
    }
    Optional<Norms> norms = normsOf(scenario, warnings);
    norms.map(Rules::of).ifPresent(InputChoice::requireAboutPosts);
    if (!scenario.has(Key.POSTS)) {
      Scenario columns =
          scenario.withDefault(Key.AUTHOR_COLUMN, "author").withDefault(Key.LABEL_COLUMN, "label");
      PostFile file = PostFile.resource(Example.POSTS, columns, warnings);
      return new RealPosts(
          file,
          norms.orElseGet(asFirstRelease ? Example::normsOfVersion1 : Example::norms),
          columns,
          warnings);
    }
    if (norms.isEmpty()) {
      throw noNorms();
    }
    PostFile file = PostFile.repeatable(scenario, warnings);
    if (asFirstRelease) {
      file.keepSpacesRoundNames();
    }
    try {
      return new RealPosts(file, norms.get(), scenario, warnings);
    } catch (RuntimeException e) {
      file.close();
      throw e;
    }
  }

  private static Workload ofLog(Scenario scenario, Consumer<String> warnings) {
    if (scenario.has(Key.ROUNDS)) {
      throw new BadInputException(
          scenario.place(Key.ROUNDS), "rounds cannot go with --messages; give one of the two");
    } else if (scenario.flag(Key.LOCKSTEP).orElse(false)) {
      throw new BadInputException(
          scenario.place(Key.LOCKSTEP),
          "lockstep cannot go with --messages, since deadline checks overlap the messages; leave it out");
    } else if (scenario.has(Key.MEMORY)) {
      warnings.accept(
          scenario.place(Key.MEMORY)
              + ": memory has no say over a file, whose norms see all that came before");
    }
    return new LoggedMessages(
        normsOf(scenario, warnings).orElseThrow(Workloads::noNorms), scenario, warnings);
  }

  private static Optional<Norms> normsOf(Scenario scenario, Consumer<String> warnings) {
    if (scenario.has(Key.POSTING)) {
      warnings.accept(scenario.place(Key.POSTING) + ": a posting plan has no say over real posts");
    }
    return scenario.path(Key.NORMS).map(file -> Norms.read(file, warnings));
  }

  private static BadInputException noNorms() {
    return new BadInputException("no norms were given; add --norms FILE");
  }
}
