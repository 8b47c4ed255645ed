package org.scripwatch.input.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextFileTest {
  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  private String read(byte[] bytes) throws IOException {
    return TextFile.readAll(Files.write(folder.resolve("f.txt"), bytes), 1 << 20, warnings::add);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void unicodeSurvivesAcrossBuffersWithOrWithoutAMark(String encoding) throws IOException {
    String text = "café 😀\uFEFF\r\nline\r".repeat(10_001);
    assertThat(read(text.getBytes(encoding))).isEqualTo(text);
    assertThat(read(("\uFEFF" + text).getBytes(encoding))).isEqualTo(text);
    assertThat(warnings).isEmpty();
  }

  @Test
  void windows1252IsNoticedHoweverLateItShows() throws IOException {
    String text = "plain\r\n".repeat(20_000) + "“5 €” café";
    assertThat(read(text.getBytes("windows-1252"))).isEqualTo(text);
    assertThat(warnings).singleElement().asString().contains("line 20001", "Windows-1252");
  }

  @Test
  void mixedEncodingsAreRefusedAtTheLine() {
    byte[] mixed = (new String("é\n".getBytes(UTF_8), ISO_8859_1) + "é\n").getBytes(ISO_8859_1);
    assertThatThrownBy(() -> read(mixed)).hasMessageContaining("f.txt, line 2: this is not UTF-8");
  }

  @Test
  void aStrayByteDoesNotGarbleTheUtf8AfterIt() throws IOException {
    for (String later : List.of("café", "it’s")) {
      byte[] mixed = ("é\n" + new String(later.getBytes(UTF_8), ISO_8859_1)).getBytes(ISO_8859_1);
      assertThatThrownBy(() -> read(mixed)).hasMessageContainingAll("line 2", "mixes encodings");
    }
    assertThat(read("é „groß“ SÃO".getBytes("windows-1252"))).isEqualTo("é „groß“ SÃO");
  }

  @Test
  void whatCannotBeReadSaysWhy() {
    assertThatThrownBy(() -> TextFile.bytes(folder)).hasMessageContaining("is a folder");
    assertThatThrownBy(() -> TextFile.bytes(folder.resolve("x"))).hasMessageContaining("no such");
    assertThatThrownBy(() -> read(new byte[(1 << 20) + 1])).hasMessageContaining("limit of 1 MB");
  }
}
