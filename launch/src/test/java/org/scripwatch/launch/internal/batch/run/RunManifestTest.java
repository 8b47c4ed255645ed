package org.scripwatch.launch.internal.batch.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.scripwatch.launch.Scratch;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.Scenario;

class RunManifestTest {
  @Test
  void postsInSharedMemoryAreAFileLikeAnyOtherButStandardInputIsNot() throws IOException {
    String file = Files.createTempFile(Scratch.IN_MEMORY, "posts", ".csv").toString();
    assertThat(resumed(file).text(Key.POSTS)).contains(file);
    assertThatThrownBy(() -> resumed("/dev/stdin")).hasMessageContaining("came from a pipe");
  }

  private static Scenario resumed(String posts) {
    return RunManifest.of(Scenario.empty().with(Key.POSTS, posts), Map.of())
        .complete(Scenario.empty());
  }
}
