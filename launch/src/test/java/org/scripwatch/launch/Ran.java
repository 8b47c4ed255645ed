package org.scripwatch.launch;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A run that succeeded, with what it left in its folder. */
public record Ran(Path out, JsonNode summary, List<JsonNode> outcomes, String err) {
  /** The checkout. */
  public static final Path ROOT = Path.of(System.getProperty("scripwatch.root"));

  /** The example's norms. */
  public static final String NORMS = ROOT.resolve("examples/comments/norms.yaml").toString();

  /** Runs with the flags, split at spaces, and then the arguments that may hold one. */
  public static Ran in(Path folder, String flags, String... more)
      throws IOException, InterruptedException {
    Path out = Files.createTempDirectory(folder, "run");
    List<String> arguments = new ArrayList<>(List.of("run", "--json", "--out", out.toString()));
    arguments.addAll(List.of(flags.split(" ")));
    arguments.addAll(List.of(more));
    Cli.Result result = new Cli(folder).run(arguments.toArray(String[]::new));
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
  public JsonNode audit() throws IOException, InterruptedException {
    Cli.Result audit = new Cli(out).run("audit", "--json", ".");
    assertThat(audit.status()).as(audit.out() + audit.err()).isZero();
    assertThat(audit.json().get("valid").asBoolean()).isTrue();
    assertThat(audit.json().get("balances")).isEqualTo(summary.get("balances"));
    return audit.json();
  }
}
