package org.scripwatch.agents.internal.hosting.guest;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.scripwatch.agents.internal.hosting.node.NodeFolder;
import org.scripwatch.agents.internal.platform.jvm.LogFile;

class GuestScenarioTest {
  @Test
  void membersShareOneReadingOfTheFolderUntilItChanges(@TempDir Path folder) throws Exception {
    Files.writeString(folder.resolve("n.yaml"), "norms: [{id: spam, forbid: {terms: [spam]}}]");
    Path file = Files.writeString(folder.resolve("town.yaml"), "norms: n.yaml\nagents: 4\n");
    GuestScenario one = GuestScenario.read(file, new Log("one"));
    GuestScenario other = GuestScenario.read(file, new Log("other"));
    one.foundOrOpen("127.0.0.1:1");
    assertThat(one.homeOf("member-1")).isSameAs(other.homeOf("member-2"));

    NodeFolder.open(one.folder()).add("ann");
    assertThat(other.homeOf("member-3").members()).hasSize(5).contains("ann");
    assertThat(one.homeOf("bob").members()).hasSize(6).contains("ann", "bob");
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
    return GuestScenario.read(file, new Log("banker")).foundOrOpen("127.0.0.1:1").folder();
  }

  private static Path copy(Path original, String name) throws IOException {
    Path copy = Files.createDirectory(original.resolveSibling(name));
    for (String file : original.toFile().list()) {
      Files.copy(original.resolve(file), copy.resolve(file));
    }
    return copy;
  }
}
