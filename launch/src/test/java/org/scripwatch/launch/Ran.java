package org.scripwatch.launch;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A run that succeeded, with what it left in its folder. */
public record Ran(Path out, JsonNode summary, List<JsonNode> outcomes, String err) {
  /** The checkout. */
  public static final Path ROOT = Path.of(System.getProperty("scripwatch.root"));

  /** The example's norms. */
  public static final String NORMS = ROOT.resolve("examples/comments/norms.yaml").toString();

  /** Runs in this JVM, with flags as {@link Cli#here} takes them. */
  public static Ran in(Path folder, String flags, String... more) throws IOException {
    Path out = Files.createTempDirectory(Scratch.IN_MEMORY, "run");
    String[] rest =
        Stream.concat(Stream.of(more), Stream.of("--out", out.toString())).toArray(String[]::new);
    return of(out, new Cli(folder).here("run --json " + flags, rest));
  }

  /** Takes what a run with {@code --json} gave. */
  public static Ran of(Path out, Cli.Result result) throws IOException {
    assertThat(result.status()).as(result.err()).isZero();
    String lines = Files.readString(out.resolve("outcomes.jsonl"));
    return new Ran(out, result.json(), new Cli.Result(0, lines, "").jsonLines(), result.err());
  }

  /** A number of the summary, by its JSON pointer; 0 if it is absent. */
  public long count(String pointer) {
    return summary.at(pointer).asLong();
  }

  /** One field of every outcome. */
  public List<JsonNode> column(String key) {
    return outcomes.stream().map(outcome -> outcome.get(key)).toList();
  }

  /** What the audit says, which must be that all is well. */
  public JsonNode audit() {
    Cli.Result audit = new Cli(out).here("audit --json @");
    assertThat(audit.status()).as(audit.out() + audit.err()).isZero();
    assertThat(audit.json().get("valid").asBoolean()).isTrue();
    assertThat(audit.json().get("balances")).isEqualTo(summary.get("balances"));
    return audit.json();
  }
}
