package org.scripwatch.launch.internal.batch.input.posts;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.csv.CSVFormat;
import org.junit.jupiter.api.Test;
import org.scripwatch.input.BadInputException;
import org.scripwatch.input.internal.TextFile;
import org.scripwatch.input.internal.Yaml;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.Scenario;

class GeneratedFilesTest {
  private static final String[] PIECES =
      "a~text~é~€~ ~,~;~|~\"~\"\"~\n~\r\n~\r~\\~{~}~[~]~: ~sep=~{\"text\":~- ~&a~*a".split("~", -1);

  private final Random random = new Random(1);

  @Test
  void postsReadBackTheSameInEveryForm() throws IOException {
    for (int i = 0; i < 1000; i++) {
      List<String> texts = Stream.generate(this::text).limit(1 + random.nextInt(5)).toList();
      boolean json = i % 4 == 0;
      String content = json ? json(texts) : table(texts);
      String encoding = pick("UTF-8", "UTF-16", "UTF-16LE", "x-UTF-16LE-BOM", "windows-1252");
      byte[] bytes = content.getBytes(encoding);
      assertThat(read(random.nextBoolean() ? bytes : gzip(bytes), json ? "p" : "p.csv", false))
          .as("%s: %s", encoding, content)
          .isEqualTo(texts);
    }
  }

  @Test
  void noFileCrashesAReader() throws IOException {
    int refused = 0;
    int files = 4000;
    for (int i = 0; i < files; i++) {
      String content = pick("", table(List.of(text())), json(List.of(text()))) + text();
      byte[] bytes = content.replace(pick("a", ","), "\t").getBytes(UTF_8);
      bytes = i % 10 == 0 ? gzip(bytes) : bytes;
      if (bytes.length > 0 && random.nextBoolean()) {
        bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
      }
      try {
        read(bytes, pick("p", "p.csv", "p.tsv", "p.json"), i % 3 == 0);
      } catch (BadInputException e) {
        assertThat(e).hasMessageStartingWith("p");
        refused++;
      }
      try {
        Yaml.parse(new String(bytes, UTF_8), "n.yaml");
      } catch (BadInputException e) {
        assertThat(e).hasMessageStartingWith("n.yaml, line ");
      }
    }
    assertThat(refused).isStrictlyBetween(0, files);
  }

  private static List<String> read(byte[] bytes, String name, boolean bare) {
    Scenario scenario =
        bare
            ? Scenario.empty().with(Key.NO_HEADER, "true").with(Key.TEXT_COLUMN, "1")
            : Scenario.empty();
    List<String> texts = new ArrayList<>();
    var decoded = TextFile.decode(new ByteArrayInputStream(bytes), name, null, warning -> {});
    try (PostReader posts = new PostReader(decoded, name, scenario, true, warning -> {})) {
      for (FilePost post = posts.next(); post != null; post = posts.next()) {
        texts.add(post.text());
      }
    }
    return texts;
  }

  private String table(List<String> texts) {
    String separator = pick(",", ";", "\t", "|");
    String end = pick("\n", "\r\n", "\r");
    String rowEnd = separator.repeat(random.nextInt(3)) + end;
    CSVFormat format = CSVFormat.RFC4180.builder().setDelimiter(separator).get();
    StringBuilder table = new StringBuilder(pick("", "sep=" + separator + end));
    table.append(pick("", end, "Our export" + rowEnd + rowEnd));
    table.append(format.format("id", pick("text", " TEXT ", "Body"))).append(rowEnd);
    for (String text : texts) {
      table.append(format.format("7", text)).append(rowEnd).append(pick("", rowEnd));
    }
    return table.toString();
  }

  private String json(List<String> texts) {
    var array = JsonNodeFactory.instance.arrayNode();
    texts.forEach(text -> array.addObject().put("text", text));
    StringBuilder lines = new StringBuilder();
    array.forEach(post -> lines.append(post).append('\n'));
    return pick(array.toString(), array.toPrettyString(), lines.toString());
  }

  private static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  private String text() {
    return String.join("", Stream.generate(() -> pick(PIECES)).limit(random.nextInt(9)).toList());
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
