package org.scripwatch.agents.internal.hosting.guest;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.scripwatch.agents.internal.hosting.node.Invitation;
import org.scripwatch.agents.internal.hosting.node.NodeFolder;
import org.scripwatch.agents.internal.platform.jvm.LogFile;

class GuestScenarioTest {
  @Test
  void containersThatShareAFolderKeepEachOthersChanges(@TempDir Path folder) throws Exception {
    Files.writeString(folder.resolve("n.yaml"), "norms: [{id: spam, forbid: {terms: [spam]}}]");
    Path file = Files.writeString(folder.resolve("town.yaml"), "norms: n.yaml\nagents: 4\n");
    NodeFolder one = GuestScenario.read(file, new Log("one")).foundOrOpen(Optional.empty());
    NodeFolder other = NodeFolder.open(one.folder());

    one.passes().add("ann");
    other.passes().add("bob");
    Invitation.issue(one, 1, false, Map.of());

    assertThat(NodeFolder.open(one.folder()).members()).hasSize(6).contains("ann", "bob");
    assertThat(Invitation.issue(other, 1, false, Map.of())).contains("guest-4");
  }

  @Test
  void onlyACopyBringsAWarning(@TempDir Path folder) throws Exception {
    Files.writeString(folder.resolve("n.yaml"), "norms: [{id: spam, forbid: {terms: [spam]}}]");
    List<String> warnings = new ArrayList<>();
    try (LogFile log = LogFile.open(folder, warnings::add)) {
      Path renamed = Files.move(open(folder, "first"), folder.resolve("renamed"));
      open(folder, "renamed");
      Files.createSymbolicLink(folder.resolve("link"), renamed);
      open(folder, "link");
      Path released = copy(renamed, "released").resolve(NodeFolder.FILE);
      Files.writeString(released, Files.readString(released).replaceFirst("fact.folder.*\n", ""));
      open(folder, "released");
      assertThat(warnings).isEmpty();

      open(folder, "" + copy(folder.resolve("released"), "copy").getFileName());
      assertThat(warnings).singleElement().asString().contains("sign twice", "backup", "restore");
    }
  }

  private static Path open(Path folder, String name) throws IOException {
    Path file = Files.writeString(folder.resolve("town.yaml"), "norms: n.yaml\ndir: " + name);
    return GuestScenario.read(file, new Log("banker")).foundOrOpen(Optional.empty()).folder();
  }

  private static Path copy(Path original, String name) throws IOException {
    Path copy = Files.createDirectory(original.resolveSibling(name));
    for (String file : original.toFile().list()) {
      Files.copy(original.resolve(file), copy.resolve(file));
    }
    return copy;
  }
}
