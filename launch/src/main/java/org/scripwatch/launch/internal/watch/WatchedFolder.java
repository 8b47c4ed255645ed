package org.scripwatch.launch.internal.watch;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.scripwatch.agents.internal.hosting.node.LiveScenario;
import org.scripwatch.agents.internal.hosting.node.NodeFolder;
import org.scripwatch.agents.internal.hosting.service.Watch;
import org.scripwatch.agents.internal.hosting.service.messages.Scope;
import org.scripwatch.bank.internal.replica.overview.Totals;
import org.scripwatch.bank.internal.state.certificate.Founding;
import org.scripwatch.bank.internal.storage.FolderLock;
import org.scripwatch.input.BadInputException;
import org.scripwatch.launch.internal.output.OutFolder;
import org.scripwatch.norms.Norms;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.MessageRules;
import org.scripwatch.scrip.internal.settings.Scenario;

/** The folder of a watched application's community, before and after the application runs. */
final class WatchedFolder {
  private static final String NO_NORMS = "version: 2\nnorms: []\n";

  final Path path;
  final Watch watch;
  private final boolean isOwn;
  private final Optional<Totals> before;

  /**
   * Checks all that can be checked before the application starts, and leaves the scenario for its
   * containers.
   */
  WatchedFolder(Scenario given, Consumer<String> warnings) throws IOException {
    Scope.read(given);
    given.duration(Key.DRAIN);
    given.count(Key.HTTP_PORT, 0, 65_535);
    given.word(Key.ON_VIOLATION, MessageRules.OnViolation.class);
    Optional<Norms> norms = given.path(Key.NORMS).map(file -> Norms.read(file, warnings));
    Optional<Path> named = given.path(Key.DIR);
    boolean exists = named.filter(NodeFolder::exists).isPresent();
    before = exists ? reopen(named.orElseThrow(), given, norms) : Optional.empty();
    isOwn = named.isEmpty();
    path =
        isOwn
            ? OutFolder.underRuns(Key.DIR.flag())
            : OutFolder.claim(named.orElseThrow(), List.of(), Key.DIR.flag()).path();
    watch = new Watch(Files.createTempDirectory(path, "watch-"));
    Scenario scenario = given.with(Key.DIR, path.toString());
    if (!exists && !given.has(Key.INVITATION)) {
      scenario = scenario.withDefault(Key.ON_VIOLATION, "flag");
      if (norms.isEmpty()) {
        scenario =
            scenario.with(
                Key.NORMS,
                Files.writeString(watch.folder().resolve("none.yaml"), NO_NORMS).toString());
      }
    }
    watch.give(scenario);
  }

  /** What was found while the application ran; empty if this folder has no ledger. */
  Optional<Totals> findings() throws IOException {
    return totals(path).map(after -> before.map(after::since).orElse(after));
  }

  /**
   * Removes what only the containers needed, and a folder of our choosing that nothing else is in.
   */
  void tidy() throws IOException {
    MoreFiles.deleteRecursively(watch.folder(), RecursiveDeleteOption.ALLOW_INSECURE);
    if (isOwn && MoreFiles.listFiles(path).isEmpty()) {
      Files.delete(path);
    }
  }

  private static Optional<Totals> reopen(Path path, Scenario given, Optional<Norms> norms)
      throws IOException {
    FolderLock.take(path).close();
    Founding founding = NodeFolder.open(path).founding();
    if (!founding.hasOutboxes()) {
      throw new BadInputException(
          path.toString(),
          founding.takesMessages()
              ? "watch needs ledger format 3; " + Founding.WAY_TO_UPGRADE
              : "this community takes only plain posts; name a new folder with --dir");
    }
    LiveScenario.requireAsFounded(given, founding);
    Optional<Totals> totals = totals(path);
    if (norms.isPresent()
        && totals
            .filter(known -> !known.norms().definition().equals(norms.get().definition()))
            .isPresent()) {
      throw new BadInputException(
          given.place(Key.NORMS),
          "the community in " + path + " has other norms; name a new folder with --dir");
    }
    return totals;
  }

  private static Optional<Totals> totals(Path path) throws IOException {
    return NodeFolder.exists(path) && !NodeFolder.open(path).seats().isEmpty()
        ? Optional.of(Totals.read(path))
        : Optional.empty();
  }
}
