package org.scripwatch.launch.internal.research.sweep;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.scripwatch.input.BadInputException;
import org.scripwatch.launch.internal.cli.Failure;

/** The folders of all of an experiment's shards, each of them finished. */
final class Merge {
  private static final int LISTED = 20;

  private final String digest;
  private final int runs;
  private final SortedMap<Integer, Path> folders = new TreeMap<>();

  /** Refuses a shard that is foreign, repeated, unfinished or missing. */
  Merge(List<Path> given, Grid grid, String digest) throws IOException {
    this.digest = digest;
    runs = grid.runs();
    int count = SweepManifest.in(given.get(0)).shard().count();
    for (Path folder : given) {
      SweepManifest manifest = SweepManifest.in(folder);
      Shard shard = manifest.shard();
      if (!manifest.digest().equals(digest)) {
        throw refusal(folder, "this shard is of another experiment, seed or release");
      }
      if (shard.count() != count) {
        throw refusal(folder, "this is shard " + shard + ", but the first is one of " + count);
      }
      Path twin = folders.put(shard.number(), folder);
      if (twin != null) {
        throw refusal(folder, "shard " + shard + " was already given as " + twin);
      }
      try (SweepJournal journal = SweepJournal.read(folder, digest, shard)) {
        int done = journal.skip(shard.share(runs));
        if (done < shard.share(runs)) {
          throw refusal(
              folder,
              "shard %s has %s of its %s runs; run it again to finish it"
                  .formatted(shard, done, shard.share(runs)));
        }
      }
    }
    if (folders.size() < count) {
      throw new BadInputException(
          "--merge",
          "of %s shards, these are missing: %s%s"
              .formatted(
                  count, missing(count), count - folders.size() > LISTED ? " and more" : ""));
    }
  }

  /** Hands on the experiment's runs in their order, from a place on. */
  void copy(int from, Consumer<PlayedRun> inOrder) throws IOException {
    List<SweepJournal> journals = new ArrayList<>();
    try {
      for (Map.Entry<Integer, Path> folder : folders.entrySet()) {
        Shard shard = new Shard(folder.getKey(), folders.size());
        journals.add(SweepJournal.read(folder.getValue(), digest, shard));
      }
      for (int place = 0; place < runs; place++) {
        PlayedRun run = journals.get(place % journals.size()).next();
        if (run == null) {
          throw new Failure("a shard changed while it was being merged; merge again");
        }
        if (place >= from) {
          inOrder.accept(run);
        }
      }
    } finally {
      for (SweepJournal journal : journals) {
        journal.close();
      }
    }
  }

  private String missing(int count) {
    return IntStream.rangeClosed(1, count)
        .filter(number -> !folders.containsKey(number))
        .limit(LISTED)
        .mapToObj(Integer::toString)
        .collect(Collectors.joining(", "));
  }

  private static BadInputException refusal(Path folder, String cause) {
    return new BadInputException(folder.toString(), cause);
  }
}
