package org.scripwatch.launch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckIT {
  @TempDir Path folder;
  private Cli cli;

  @BeforeEach
  void writeNorms() throws IOException {
    Files.writeString(
        folder.resolve("n.yaml"), "norms:\n  - id: no-ads\n    forbid: {terms: [subscri*]}\n");
    cli = new Cli(folder);
  }

  @Test
  void printsALineForEachPostInUtf8WhateverTheLocale() throws Exception {
    String posts = "id,text\na,café\nb,😀 Subscribe\n";
    assertThat(cli.pipe(posts, "check", "--norms", "n.yaml", "--posts", "-"))
        .isEqualTo(
            new Cli.Result(
                0,
                """
                {"row":1,"id":"a","text":"café","violation":null}
                {"row":2,"id":"b","text":"😀 Subscribe","violation":\
                {"norm":"no-ads","start":2,"end":11,"excerpt":"Subscribe"}}
                """,
                ""));
  }

  @Test
  void jsonIsOneObjectAndAViolationCanFailTheCommand() throws Exception {
    Files.writeString(folder.resolve("s.yaml"), "norms: n.yaml\nposts: p.jsonl\n");
    Files.writeString(
        folder.resolve("p.jsonl"), "{\"text\":\"cut \\ud83d off\"}\n{\"text\":\"subscribe\"}\n");
    Cli.Result result = cli.run("check", "s.yaml", "--json", "--fail-on-violation");
    assertThat(result.status()).isEqualTo(1);
    assertThat(result.json().at("/posts/0/text").asText()).isEqualTo("cut \ud83d off");
    assertThat(result.json().get("total").asInt()).isEqualTo(2);
    assertThat(result.json().get("violations").asInt()).isEqualTo(1);
  }

  @Test
  void labelsGivePrecisionAndRecall() throws Exception {
    String posts = "text,spam\nsubscribe,1\nsubscribed,0\nbuy,1\nwin,1\nhi,0\nsubscribe,\n";
    Cli.Result result =
        cli.pipe(posts, "check", "--norms=n.yaml", "--posts=-", "--label-column=spam", "--json");
    assertThat(result.err())
        .isEqualTo(
            """
            5 labelled posts: precision 50%, recall 33.3%; 1 caught, 1 false alarm, 2 missed
              no-ads: precision 50%, recall 33.3%; 1 caught, 1 false alarm
            """);
    assertThat(result.json().at("/accuracy/byNorm/no-ads/precision").asDouble()).isEqualTo(0.5);
  }

  @Test
  void aMissingFileIsOneLineAndStatusTwo() throws Exception {
    assertThat(cli.run("check", "--norms", "n.yaml", "--posts", "p.csv"))
        .isEqualTo(new Cli.Result(2, "", "scripwatch: p.csv: no such file; check the path\n"));
  }

  @Test
  void answersAsPostsArriveAndEndsQuietlyWhenNobodyReads() throws Exception {
    Process check = cli.command("check", "--norms", "n.yaml", "--posts", "-").start();
    try {
      check.getOutputStream().write("first\n".getBytes(UTF_8));
      check.getOutputStream().flush();
      assertThat(check.inputReader(UTF_8).readLine()).contains("first");
      check.getInputStream().close();
      check.getOutputStream().write("second\n".getBytes(UTF_8));
      check.getOutputStream().flush();
      assertThat(check.waitFor()).isZero();
      assertThat(check.getErrorStream()).isEmpty();
    } finally {
      check.destroyForcibly();
    }
  }
}
