package org.scripwatch.launch.internal.batch.input.posts;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.tuple;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.scripwatch.input.BadInputException;
import org.scripwatch.scrip.internal.settings.Scenario;

/** Files in the shapes in which platforms export them. */
class ExportsTest {
  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  private List<FilePost> read(String name, byte[] content, String... settings) throws IOException {
    Map<String, String> given =
        new HashMap<>(Map.of("posts", Files.write(folder.resolve(name), content).toString()));
    for (int i = 0; i < settings.length; i += 2) {
      given.put(settings[i], settings[i + 1]);
    }
    List<FilePost> posts = new ArrayList<>();
    try (PostFile file = PostFile.once(Scenario.of(given), warnings::add)) {
      file.forEach(posts::add);
    }
    return posts;
  }

  private List<FilePost> json(String content, String... settings) throws IOException {
    return read("export", content.replace('\'', '"').replace('⏎', '\n').getBytes(UTF_8), settings);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      quoteCharacter = '`',
      value = {
        "{'id':1,'content':{'body':'a\\/b'}}⏎{'id':2,'content':{'rendered':'\\u0443'}} → a/b,у",
        "{'guild':{'name':'g'},'messages':[{'content':'a','embeds':[]},{'content':'b'}],'count':2} → a,b",
        "{'messages':[{'text':['the ',{'type':'bold','text':'end'}],'entities':[{'text':'end'}]},{'text':'b'}]} → the end,b",
        "{'chats':{'list':[{'messages':[{'text':'a'}]},{'messages':[{'text':'b'}]}]}} → a,b",
        "window.YTD.tweets.part0 = [⏎{'tweet':{'full_text':'a'}},⏎{'tweet':{'full_text':'b'}}⏎]; → a,b",
        "{'orderedItems':[{'object':{'content':'a','contentMap':{'en':'a'}}}]} → a",
        "[{'data':{'children':[{'data':{'selftext':'a'}}]}},{'data':{'children':[{'data':{'body':'b','replies':{'data':{'children':[{'data':{'body':'c'}}]}}}},{'data':{'body':'d'}}]}}] → a,b,c,d",
        "{'content':[{'id':1,'text':'a'},{'id':2,'text':'b'}],'page':0} → a,b",
        "{'text':'a','full_text':'a'} → a"
      })
  void thePostsAndTheirTextAreFoundUnaided(String content, String texts) throws IOException {
    assertThat(json(content)).extracting(FilePost::text).containsExactly(texts.split(","));
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      quoteCharacter = '`',
      value = {
        "{'posts':[{'text':'a'}],'replies':[{'text':'b'}]} → several lists could hold the posts: posts, replies; choose one with --rows",
        "{'content':{'raw':'a','rendered':'b'}} → 'content.raw' and 3 'content.rendered' could be meant",
        "{'text':[{'id':1}]}⏎{'text':[{'id':2}]} → holds JSON, not text",
        "{'messages':[{'text':'a'},⏎{'text':'b'} → cut short",
        "{'messages':[{'text':'a'},⏎3]} → line 2: this is not a JSON object",
        "[⏎'a',⏎'b'⏎] → line 2: this is not a JSON object",
        "{'id':1}⏎{'id':2} → line 1: no column is named text",
        "<?xml version='1.0'?>⏎<posts/> → this is XML"
      })
  void whatCouldBeMisreadIsRefused(String content, String message) {
    assertThatThrownBy(() -> json(content))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void rowsAndColumnsAreChosenByPath() throws IOException {
    String content =
        "{'posts':[{'text':'a'}],'all':{'replies':[{'t':{'id':7,'x':'b'},'author':{'name':'owl'}}]}}";
    assertThat(
            json(
                content,
                "rows",
                "all.replies",
                "text-column",
                "t.x",
                "author-column",
                "author.name"))
        .containsExactly(new FilePost(1, 1, "7", "owl", "b", null));
    assertThatThrownBy(() -> json(content, "rows", "post"))
        .hasMessageContaining("no list of objects at 'post'; there are texts at posts.text");
    assertThatThrownBy(() -> json(content, "author-column", "nobody"))
        .hasMessageContaining("there is no column 'nobody'");
  }

  @Test
  void aTextThatIsNotCheckedIsNamed() throws IOException {
    assertThat(json("{'text':'a','title':'b','replies':[{'body':'c'}]}")).hasSize(1);
    assertThat(warnings).singleElement().asString().contains("title, replies.body are not checked");
  }

  @Test
  void rowsWithoutTextOrAuthorAreKeptAndCounted() throws IOException {
    assertThat(
            json(
                "{'type':'photo'}⏎{'text':null,'user':' '}⏎{'text':'a','user':'fox '}",
                "author-column",
                "user"))
        .extracting(FilePost::author, FilePost::text)
        .containsExactly(tuple("anonymous", ""), tuple("anonymous", ""), tuple("fox", "a"));
    assertThat(warnings)
        .satisfiesExactly(
            text -> assertThat(text).contains("line 1", "no text", "2 rows"),
            author -> assertThat(author).contains("line 1", "no author", "2 rows"),
            name -> assertThat(name).contains("line 3", "spaces", "1 row"));
  }

  @Test
  void theBadLabelsCanBeNamed() throws IOException {
    byte[] table = "text,label\na,Toxic\nb,Not Toxic\nc,\nd,rude\n".getBytes(UTF_8);
    assertThat(read("p.csv", table, "label-column", "label", "bad-label", "[toxic, rude, rood]"))
        .extracting(FilePost::label)
        .containsExactly(true, false, null, true);
    assertThat(warnings).singleElement().asString().contains("no post has the label 'rood'");
    assertThatThrownBy(() -> read("p.csv", table, "label-column", "label"))
        .hasMessageContainingAll("line 2", "--bad-label");
  }

  @Test
  void aSpreadsheetIsReadAsATable() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Workbook book = new Workbook(bytes, "test", "1.0")) {
      Worksheet sheet = book.newWorksheet("Posts");
      sheet.value(0, 0, "Our forum");
      sheet.value(2, 0, "id");
      sheet.value(2, 1, "text");
      sheet.value(3, 0, 7);
      sheet.value(3, 1, "a\t\"b\"\nc\td");
      sheet.value(5, 0, 8);
      Worksheet other = book.newWorksheet("More");
      other.value(0, 0, "text");
      other.value(1, 0, "é");
    }
    assertThat(read("p.xlsx", bytes.toByteArray()))
        .containsExactly(
            new FilePost(1, 4, "7", null, "a\t\"b\"\nc\td", null),
            new FilePost(2, 6, "8", null, "", null));
    assertThat(warnings)
        .anyMatch(warning -> warning.contains("'Posts', 'More'"))
        .anyMatch(warning -> warning.contains("p.xlsx, row 6"));
    assertThat(read("p.xlsx", bytes.toByteArray(), "rows", "more"))
        .extracting(FilePost::text)
        .containsExactly("é");
    assertThatThrownBy(() -> read("p.xlsx", Arrays.copyOf(bytes.toByteArray(), 500)))
        .hasMessageContaining("damaged");
  }

  @ParameterizedTest
  @CsvSource({
    "windows-1251, Убийца это дворецкий",
    "windows-1251, привет",
    "GBK, 凶手就是管家，我早就知道了",
    "Shift_JIS, 犯人は執事です。ネタバレ",
    "EUC-KR, 범인은 집사입니다 나는 이미 알고 있었다",
    "windows-1250, Příliš dlouhé čekání na nějaký dům",
    "windows-1250, To była piękna książka",
    "windows-1254, Katil uşakmış ve yazık olmuş kısıtlı"
  })
  void anotherCodePageIsRefusedWithTheEncodingThatReadsIt(String charset, String text)
      throws IOException {
    byte[] table = ("text\n" + text + "\n").getBytes(charset);
    String message = catchThrowable(() -> read("p.csv", table)).getMessage();
    assertThat(message).contains("p.csv, line 2", "--encoding");
    assertThat(
            read("p.csv", table, "encoding", message.replaceAll(".*--encoding ([\\w-]+).*", "$1")))
        .extracting(FilePost::text)
        .containsExactly(text);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Größe… „süß“ – ½ €",
        "créée à l’été ééé",
        "não, ações ¡¡¡ “…”",
        "þú færð nýtt",
        "così più però lunedì",
        "søster på øya",
        "¿Qué? 3m³"
      })
  void westernTextIsStillReadUnaided(String text) throws IOException {
    assertThat(read("p.txt", (text + "\n").repeat(30).getBytes("windows-1252")))
        .extracting(FilePost::text)
        .containsOnly(text);
  }

  @Test
  void oneUndecodableRowIsReportedWithItsEncoding() throws IOException {
    ByteArrayOutputStream table = new ByteArrayOutputStream();
    table.write("text\ncafé\n".getBytes(UTF_8));
    table.write("привет всем\n".getBytes("windows-1251"));
    assertThatThrownBy(() -> read("p.csv", table.toByteArray()))
        .hasMessageContainingAll("line 3", "--encoding windows-1251");
  }
}
