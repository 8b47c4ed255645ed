package org.scripwatch.launch.internal.batch.input.posts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.scripwatch.input.BadInputException;
import org.scripwatch.launch.PublicData;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.Scenario;

class PostFileTest {

  private static final Scenario PLAIN = Scenario.empty();

  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  private static List<FilePost> all(PostFile file) {
    List<FilePost> posts = new ArrayList<>();
    file.forEach(posts::add);
    return posts;
  }

  private List<FilePost> read(Path path, Scenario scenario) {
    return all(PostFile.once(scenario.with(Key.POSTS, path.toString()), warnings::add));
  }

  private List<FilePost> read(String name, String content, Scenario scenario) throws IOException {
    return read(Files.writeString(folder.resolve(name), content), scenario);
  }

  static Stream<Arguments> formats() {
    String csv = "ID,by, Text ,class\r\n7,a,\" x,\"\"y\"\"\r\nz\",spam\r\n\r\n,,,\r\n7,b,é,0\r\n";
    String json =
        """
        {"id": 7, "by": "a", "text": " x,\\"y\\"\\r\\nz", "class": true}

        {"class": "ham", "more": [{}], "text": "é", "by": "b", "id": "7"}""";
    return Stream.of(
        arguments("p.csv", "\uFEFF" + csv, 6),
        arguments("export", csv, 6),
        arguments("p.csv", "id;by;body;class\r7;a;\" x,\"\"y\"\"\r\nz\";1\r7;b;é;no", 4),
        arguments(
            "p.tsv", "id\tby\ttext\tclass\n7\ta\t\" x,\"\"y\"\"\r\nz\"\tBad\n7\tb\té\tgood", 4),
        arguments("p.jsonl", json, 3),
        arguments("export", json, 3));
  }

  @ParameterizedTest
  @MethodSource("formats")
  void everyFormatGivesTheSamePosts(String name, String content, long line) throws IOException {
    List<FilePost> posts =
        read(name, content, PLAIN.with(Key.AUTHOR_COLUMN, "BY").with(Key.LABEL_COLUMN, "class"));
    assertThat(posts)
        .extracting(FilePost::row, FilePost::id, FilePost::author, FilePost::text, FilePost::label)
        .containsExactly(
            tuple(1L, "7", "a", " x,\"y\"\r\nz", true), tuple(2L, "7", "b", "é", false));
    assertThat(posts.get(1).line()).isEqualTo(line);
    assertThat(warnings).isEmpty();
  }

  @Test
  void aQuoteThatNeverClosesProperlyIsTextBetweenTabs() throws IOException {
    List<String> texts = List.of("\"Hi\" she said", "\"open", "plain", "shut\"", "\"last");
    String content = "ham\t" + String.join("\nham\t", texts);
    Scenario scenario = PLAIN.with(Key.NO_HEADER, "true").with(Key.TEXT_COLUMN, "2");
    assertThat(read("sms", content, scenario)).extracting(FilePost::text).isEqualTo(texts);
    assertThat(warnings).singleElement().asString().contains("line 2: a quote closes");
  }

  @Test
  void aFirstPostTakenForAHeaderIsNoticed() throws IOException {
    assertThat(read("sms", "ham\tHi\nham\tBye", PLAIN.with(Key.TEXT_COLUMN, "2"))).hasSize(1);
    assertThat(warnings).singleElement().asString().contains("'Hi'", "--no-header");
  }

  @Test
  void cellsThatSpillAreTheRestOfTheText() throws IOException {
    String content = "v1,v2,,,\r\nham,£1, or,,2\r\nham,b,,,\r\nspam,c,d,,\r\n";
    Path file = Files.write(folder.resolve("p.csv"), content.getBytes("windows-1252"));
    assertThat(read(file, PLAIN.with(Key.TEXT_COLUMN, "v2")))
        .extracting(FilePost::text)
        .containsExactly("£1, or,,2", "b", "c,d");
    assertThat(warnings).hasSize(2).last().asString().contains("p.csv, lines 2, 4: cells spill");
  }

  @Test
  void aRowIsNotTakenForTheHeader() {
    assertThatThrownBy(() -> read("p.csv", "a,b\n1,comment\n2,x", PLAIN))
        .hasMessageContaining("line 1: no column");
  }

  @Test
  void spreadsheetsAndEmptyFilesSayWhatTheyAre() throws IOException {
    assertThatThrownBy(() -> read("p.csv", "PK\3\4", PLAIN)).hasMessageContainingAll(".ods", "CSV");
    assertThat(read("p.csv", "", PLAIN)).isEmpty();
    assertThat(warnings).singleElement().asString().contains("no posts");
  }

  @Test
  void aSpaceAfterEachSeparatorIsNotTextAndARowWithNoTextIsNoticed() throws IOException {
    assertThat(read("p.csv", "id, text\n1, a\n2, \" b, c\"\nTotal,\n", PLAIN))
        .extracting(FilePost::text)
        .containsExactly("a", " b, c", "");
    assertThat(warnings).singleElement().asString().contains("line 4: this row has no text");
  }

  @Test
  void aPlainLineIsNeverParsed() throws IOException {
    assertThat(read("p.txt", "\"Well, no\r\n\n  b\t\n", PLAIN))
        .containsExactly(
            new FilePost(1, 1, null, null, "\"Well, no", null),
            new FilePost(2, 3, null, null, "  b\t", null));
  }

  @Test
  void columnsGoByNumberWithoutAHeader() throws IOException {
    Scenario scenario = PLAIN.with(Key.NO_HEADER, "true").with(Key.TEXT_COLUMN, "2");
    assertThat(read("sms", "ham\ta, b, c\n", scenario.with(Key.LABEL_COLUMN, "1")))
        .containsExactly(new FilePost(1, 1, null, null, "a, b, c", false));
  }

  @Test
  void anIdKeepsItsSpellingButRawJsonIsNeverAText() throws IOException {
    assertThat(read("p.jsonl", "{\"id\": 1.50, \"text\": 1e2}", PLAIN))
        .containsExactly(new FilePost(1, 1, "1.50", null, "1e2", null));
    assertThatThrownBy(() -> read("p.jsonl", "{\"text\": {\"price\": 1}}", PLAIN))
        .hasMessageContainingAll("line 1", "holds JSON, not text", "'text.price'");
  }

  static Stream<Arguments> faults() {
    return Stream.of(
        arguments(
            "p.csv",
            "a,b\n1,2\n",
            "line 1: no column",
            "1 'a', 2 'b'; choose one with --text-column"),
        arguments("p.csv", "text,body\n1,2\n", "line 1: both", "--text-column"),
        arguments("p.csv", "id,text\n1,\"a\nb\"\n2,c,d\n", "line 4: ", "3 cells"),
        arguments("p.csv", "id,text\n1,a\n2\n", "line 3: ", "ends before column 2 'text'"),
        arguments("p.csv", "id,text\n1,a\n2,\"b\n3,c\n", "line 3: ", "does not close"),
        arguments("p.csv", "id,text\n1,\"a\"b\n", "line 2: ", "does not close"),
        arguments("p.jsonl", "{\"text\":\"a\"}\n{\"text\":", "line 2: ", "JSON"),
        arguments("p.jsonl", "{\"text\":\"a\"} b", "line 1: ", "not a JSON object"),
        arguments("p.json", "[{\"text\":\"a\"},\n", "line 2: ", "cut short"),
        arguments("p.csv", "a\0\0b", "line 1: ", "export the posts as CSV"));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void aFaultNamesFileLineAndCause(String name, String content, String line, String cause) {
    assertThatThrownBy(() -> read(name, content, PLAIN))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(name + ", " + line, cause);
  }

  @Test
  void aPostMayBeOneMegabyteAndNoMore() throws IOException {
    String longest = "é".repeat(1 << 19);
    assertThat(read("p.txt", longest, PLAIN)).hasSize(1);
    assertThatThrownBy(() -> read("p.txt", "a\n" + longest + "a", PLAIN))
        .hasMessageContaining("line 2: this post is over the limit of 1 MB");
    assertThatThrownBy(() -> read("p.csv", "text\n\"" + "abcdefg\n".repeat(1 << 20), PLAIN))
        .hasMessageContaining("line 2: this row is far over the limit");
  }

  @Test
  void standardInputCanBeReadTwiceWithOneWarning() throws IOException {
    InputStream original = System.in;
    System.setIn(new ByteArrayInputStream("café\n".getBytes("windows-1252")));
    try {
      PostFile file = PostFile.repeatable(PLAIN.with(Key.POSTS, "-"), warnings::add);
      assertThat(all(file)).isEqualTo(all(file)).extracting(FilePost::text).containsExactly("café");
      assertThat(warnings).singleElement().asString().startsWith("standard input, line 1");
      file.close();
      assertThatThrownBy(file::open).hasMessageContaining("no such file");
    } finally {
      System.setIn(original);
    }
  }

  @Test
  void theBundledExampleIsTheOneInTheCheckout() {
    Path example = Path.of(System.getProperty("scripwatch.root"), "examples/comments/posts.csv");
    String resource = "org/scripwatch/launch/example/posts.csv";
    assertThat(all(PostFile.resource(resource, PLAIN, warnings::add)))
        .isNotEmpty()
        .isEqualTo(read(example, PLAIN));
  }

  @Test
  void anEncodingCanBeNamed() throws IOException {
    Path file = Files.write(folder.resolve("p.txt"), "да".getBytes("KOI8-R"));
    assertThat(read(file, PLAIN.with(Key.ENCODING, "koi8-r")).get(0).text()).isEqualTo("да");
    assertThatThrownBy(() -> read(file, PLAIN.with(Key.ENCODING, "no such")))
        .hasMessageStartingWith("--encoding: ");
  }

  @Test
  void everyCellOfAnAwkwardCsvFileIsReadExactly() throws IOException {
    String csv =
        "left,right\r\n\"a, b\",007\r\n\"\"\"c\"\"\",\"\"\r\n\"d\n\ne\r\nf\",\"{\"\"g\"\": [1, 2]}\"\nʒ,end";
    assertThat(read("p.csv", csv, PLAIN.with(Key.TEXT_COLUMN, "left")))
        .extracting(FilePost::text)
        .containsExactly("a, b", "\"c\"", "d\n\ne\r\nf", "ʒ");
    assertThat(read("p.csv", csv, PLAIN.with(Key.TEXT_COLUMN, "right")))
        .extracting(FilePost::text)
        .containsExactly("007", "", "{\"g\": [1, 2]}", "end");
  }

  @Test
  void everyCellOfCsvSpectrumIsReadExactly() throws IOException {
    Path spectrum = PublicData.folder("csv-spectrum");
    File[] answers = spectrum.resolve("json").toFile().listFiles();
    assertThat(answers).hasSize(11);
    for (File answer : answers) {
      JsonNode rows = new ObjectMapper().readTree(answer);
      Path csv = spectrum.resolve("csvs/" + answer.getName().replace(".json", ".csv"));
      rows.get(0)
          .fieldNames()
          .forEachRemaining(
              column ->
                  assertThat(read(csv, PLAIN.with(Key.TEXT_COLUMN, column)))
                      .extracting(FilePost::text)
                      .as(csv.toString())
                      .isEqualTo(rows.findValuesAsText(column)));
    }
  }
}
