package org.scripwatch.launch.internal.batch.run;

import java.io.IOException;
import java.util.Optional;
import java.util.function.Consumer;
import org.scripwatch.input.BadInputException;
import org.scripwatch.launch.internal.batch.input.Example;
import org.scripwatch.launch.internal.batch.input.PostFile;
import org.scripwatch.norms.Norms;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.Scenario;

/** Chooses what a scenario runs on: generated rounds, a file, or else the bundled example. */
final class Workloads {

  private Workloads() {}

  static Workload read(Scenario scenario, Consumer<String> warnings) throws IOException {
    if (scenario.has(Key.ROUNDS)) {
      return new GeneratedRounds(scenario, warnings);
    }
    if (scenario.has(Key.POSTING)) {
      warnings.accept(scenario.place(Key.POSTING) + ": a posting plan has no say over real posts");
    }
    Optional<Norms> norms = scenario.path(Key.NORMS).map(file -> Norms.read(file, warnings));
    if (!scenario.has(Key.POSTS)) {
      Scenario columns =
          scenario.withDefault(Key.AUTHOR_COLUMN, "author").withDefault(Key.LABEL_COLUMN, "label");
      PostFile file = PostFile.resource(Example.POSTS, columns, warnings);
      return new RealPosts(file, norms.orElseGet(Example::norms), columns, warnings);
    }
    if (norms.isEmpty()) {
      throw new BadInputException("no norms were given; add --norms FILE");
    }
    PostFile file = PostFile.repeatable(scenario, warnings);
    try {
      return new RealPosts(file, norms.get(), scenario, warnings);
    } catch (RuntimeException e) {
      file.close();
      throw e;
    }
  }
}
