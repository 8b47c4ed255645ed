package org.scripwatch.norms;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Random norms of every kind, on random texts. */
class GeneratedNormsTest {
  private static final List<String> LEAVES =
      List.of(
          "{terms: [rat, no, 007]}",
          "{terms: ['ra*', 广告, '\"\\', \"a\\n\\u2028b\"]}",
          "{terms-file: list.txt}",
          "{links: {}}",
          "{links: {except: [example.org]}}",
          "{pattern: '\\d+|😀.'}",
          "{longer-than: 0}",
          "{longer-than: 9}",
          "{custom: {scripted: 😀}}");
  private static final List<String> PIECES =
      List.of(
          "rat",
          "𝐫",
          "at",
          " ",
          " ",
          "\n",
          "\u200D",
          "\u0301",
          "\uD83D",
          "😀",
          "ﷺ",
          "007",
          "#ad",
          "广告",
          "\"\\",
          "www.",
          "example.org",
          "a.com",
          "cafe");

  private final Random random = new Random(1);

  @Test
  void onlyTheCheckersEvidenceVerifiesAndTheDefinitionAgrees(@TempDir Path folder)
      throws IOException {
    Files.writeString(folder.resolve("list.txt"), "#ad\ncafé\n");
    int broken = 0;
    int kept = 0;
    for (int round = 0; round < 200; round++) {
      String yaml = "norms: [" + norm() + "]";
      Norms norms = Norms.read(Files.writeString(folder.resolve("norms.yaml"), yaml));
      Norms rebuilt = Norms.parse(new String(norms.definition().getBytes(UTF_8), UTF_8), "ledger");
      assertThat(rebuilt.definition()).isEqualTo(norms.definition());
      for (int post = 0; post < 10; post++) {
        String text =
            random
                .ints(random.nextInt(6), 0, PIECES.size())
                .mapToObj(PIECES::get)
                .collect(joining());
        List<Violation> given = norms.check(text).stream().toList();
        assertThat(verified(rebuilt, text)).as("%s on %s", yaml, text).isEqualTo(given);
        broken += given.size();
        kept += 1 - given.size();
      }
    }
    assertThat(List.of(broken, kept)).allMatch(count -> count > 200);
  }

  private static List<Violation> verified(Norms norms, String text) {
    int[] points = text.codePoints().toArray();
    List<Violation> spans = new ArrayList<>();
    for (int start = 0; start <= points.length; start++) {
      for (int end = start; end <= points.length; end++) {
        spans.add(new Violation("n", start, end, new String(points, start, end - start)));
      }
    }
    return spans.stream().filter(span -> norms.verifies(text, span)).toList();
  }

  private String norm() {
    String verb = random.nextBoolean() ? "forbid" : "require";
    return "{id: n, " + verb + ": " + condition(3) + sometimes("when") + sometimes("unless") + "}";
  }

  private String sometimes(String key) {
    return random.nextInt(3) == 0 ? ", " + key + ": " + condition(2) : "";
  }

  private String condition(int depth) {
    if (depth == 0 || random.nextBoolean()) {
      return LEAVES.get(random.nextInt(LEAVES.size()));
    }
    return IntStream.rangeClosed(0, random.nextInt(3))
        .mapToObj(part -> condition(depth - 1))
        .collect(joining(", ", random.nextBoolean() ? "{any: [" : "{all: [", "]}"));
  }
}
