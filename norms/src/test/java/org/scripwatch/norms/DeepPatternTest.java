package org.scripwatch.norms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.scripwatch.input.BadInputException;

/** Patterns for which RE2/J recurses deeply. */
class DeepPatternTest {
  private static final int SMALL_STACK = 256 << 10;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "((.?)){#}",
        "(.*){#}",
        "(){#}",
        "(?:\\b){#}",
        "(a|){#}",
        "(\\pL?){#}",
        "(\\101?){#}",
        "(?:[a-z]??){#}",
        "(?:\\Qa\\E?){#}",
        "(a(?i)?){#}",
        "(?:a{0}){#}",
        "(a?){#,}",
        ".{0,#}",
        "(?:a?){0,#}"
      })
  void aLongChainIsRefusedOnlyInNewInputAndTheLongestAllowedFitsASmallStack(String shape)
      throws Exception {
    assertThatThrownBy(() -> read(shape, 700))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("norms.yaml, line 1", "overflow the stack");
    assertThat(Norms.parse(yaml(shape, 700), "a ledger").all()).hasSize(1);

    int allowed = 1;
    for (int step = 512; step > 0; step /= 2) {
      try {
        read(shape, allowed + step);
        allowed += step;
      } catch (BadInputException refused) {
        // A smaller step may do.
      }
    }
    assertThat(allowed).isGreaterThan(50);
    int count = allowed;
    FutureTask<Optional<Violation>> check =
        new FutureTask<>(() -> read(shape, count).check("buy now"));
    new Thread(null, check, "small stack", SMALL_STACK).start();
    assertThat(check.get()).isPresent();
  }

  @ParameterizedTest
  @ValueSource(strings = {"(a?b){0,1}(a?b){#}|", "(\\w+ ){#}|", "[(?)]{#}|"})
  void repetitionsThatReadACharacterMayBeMany(String shape) throws IOException {
    assertThat(read("(?:" + shape + ")", 600).check("buy now")).isPresent();
  }

  private Norms read(String shape, int count) throws IOException {
    return Norms.read(Files.writeString(folder.resolve("norms.yaml"), yaml(shape, count)));
  }

  private static String yaml(String shape, int count) {
    return "norms: [{id: n, forbid: {pattern: 'buy%s now'}}]"
        .formatted(shape.replace("#", "" + count));
  }
}
