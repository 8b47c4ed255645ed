package org.scripwatch.launch.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.Scenario;
import picocli.CommandLine.Command;

class CommandRunnerTest {
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();

  @Command(name = "echo", aliases = "repeat", description = "Says the seed.")
  private static final class Echo implements Subcommand {
    @Override
    public Set<Key> keys() {
      return EnumSet.allOf(Key.class);
    }

    @Override
    public int run(Scenario scenario, Console console) {
      long seed = scenario.whole(Key.SEED, -9, 9).orElseThrow(() -> new Failure("no seed"));
      console.printJson(List.of(seed, scenario.flag(Key.LOCKSTEP).orElse(false), console.json()));
      return DONE;
    }
  }

  private int run(String... arguments) {
    return new CommandRunner(List.of(new Echo()), out, new PrintStream(err, true, UTF_8))
        .run(arguments);
  }

  @Test
  void flagsOverrideTheScenario(@TempDir Path folder) throws IOException {
    String file = Files.writeString(folder.resolve("s.yaml"), "seed: 1\nlockstep: true").toString();
    assertThat(run("echo", "--lockstep", file)).isZero();
    assertThat(run("echo", file, "--seed", "-5", "--json")).isZero();
    assertThat(run("echo", file, "--lockstep=false")).isZero();
    assertThat(out.toString(UTF_8).lines())
        .containsExactly("[1,true,false]", "[-5,true,true]", "[1,false,false]");
  }

  @Test
  void postsInThePlaceOfAScenarioAreSentToTheirFlag(@TempDir Path folder) throws IOException {
    String file = Files.writeString(folder.resolve("posts.CSV"), "text\nHello").toString();
    assertThat(run("echo", file)).isEqualTo(2);
    assertThat(err.toString(UTF_8)).contains(file, "--posts FILE");
  }

  @Test
  void aCommandThatIsNotNamedIsStillListedAndAnAliasGetsItsFlags() {
    assertThat(run("--help")).isZero();
    assertThat(out.toString(UTF_8)).containsPattern("echo, repeat +Says the seed");
    assertThat(run("repeat", "--seed", "3")).isZero();
    assertThat(out.toString(UTF_8)).endsWith("[3,false,false]\n");
  }

  @Test
  void helpListsEveryKey() {
    assertThat(run("echo", "--help")).isZero();
    for (Key key : Key.values()) {
      assertThat(out.toString(UTF_8)).contains(key.flag());
    }
  }

  @ParameterizedTest
  @CsvSource(
      quoteCharacter = '"',
      value = {
        "ehco, 2, did you mean 'echo'?",
        "echo --agnets 5, 2, did you mean '--agents'?",
        "echo --tokens=5, 2, did you mean '--tokens-per-agent'?",
        "echo --seed, 2, --seed",
        "echo a b, 2, unexpected argument 'b'",
        "echo absent.yaml, 2, absent.yaml: no such file",
        "echo --seed 10, 2, --seed: seed must be a whole number",
        "echo, 1, no seed"
      })
  void aMistakeGetsAtMostTwoLines(String line, int status, String message) {
    assertThat(run(line.split(" "))).isEqualTo(status);
    assertThat(out.size()).isZero();
    assertThat(err.toString(UTF_8)).startsWith("scripwatch: ").contains(message);
    assertThat(err.toString(UTF_8).lines()).hasSizeBetween(1, 2);
  }
}
