package org.scripwatch.ontology.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.net.URLDecoder;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PercentEncodingTest {
  @Property(seed = "1")
  void anyCharsComeBackFromPrintableAscii(@ForAll char[] chars) {
    String text = new String(chars);
    String encoded = PercentEncoding.encode(text);
    assertThat(encoded).matches("[ -~]*").doesNotContain("\"", "\\");
    assertThat(PercentEncoding.decode(encoded)).isEqualTo(text);
  }

  @Test
  void everyCharacterIsEncodedAsInUrls() {
    StringBuilder all = new StringBuilder();
    for (int c = 0; c <= Character.MAX_CODE_POINT; c++) {
      if (c != '+' && Character.getType(c) != Character.SURROGATE) {
        all.appendCodePoint(c);
      }
    }
    String encoded = PercentEncoding.encode(all.toString());
    assertThat(URLDecoder.decode(encoded, UTF_8).contentEquals(all)).isTrue();
    assertThat(PercentEncoding.decode(encoded).contentEquals(all)).isTrue();
  }

  @Test
  void anUnpairedSurrogateTakesThreeBytes() {
    assertThat(PercentEncoding.encode("\uD800")).isEqualTo("%ED%A0%80");
    assertThat(PercentEncoding.decode("%ed%a0%80")).isEqualTo("\uD800");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "%",
        "%4",
        "%GG",
        "%-1",
        "%80",
        "%C3",
        "%C3x",
        "%C3%28",
        "%C0%80",
        "%E0%80%80",
        "%F4%90%80%80",
        "%FF%BF%BF%BF"
      })
  void anEscapeThatIsNotUtf8IsRejected(String encoded) {
    assertThatIllegalArgumentException().isThrownBy(() -> PercentEncoding.decode(encoded));
  }
}
