package org.scripwatch.agents.internal.plugin;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.scripwatch.agents.internal.node.Home;

class GuestScenarioTest {
  @Test
  void membersShareOneReadingOfTheFolderUntilItChanges(@TempDir Path folder) throws Exception {
    Files.writeString(folder.resolve("n.yaml"), "norms: [{id: spam, forbid: {terms: [spam]}}]");
    Path file = Files.writeString(folder.resolve("town.yaml"), "norms: n.yaml\nagents: 4\n");
    GuestScenario one = GuestScenario.read(file, new Log("one"));
    GuestScenario other = GuestScenario.read(file, new Log("other"));
    one.foundOrOpen("127.0.0.1:1");
    assertThat(one.homeOf("member-1")).isSameAs(other.homeOf("member-2"));

    Home.open(one.folder()).add("ann");
    assertThat(other.homeOf("member-3").members()).hasSize(5).contains("ann");
    assertThat(one.homeOf("bob").members()).hasSize(6).contains("ann", "bob");
  }
}
