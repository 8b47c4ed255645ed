package org.scripwatch.norms;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** In each case, « and » mark the evidence; a case without them breaks no norm. */
class MatchingTest {
  static final Norms NORMS =
      Norms.parse(
          """
          norms:
            - id: words
              forbid:
                terms: [rat, café, "#ad", c++, 广告, free money, subscri*, no, null, 007, a.c,
                        straße, money, big rat race, โฆษณา, indirim, won't, مال]
            - id: links
              forbid:
                links: {except: [example.org, bücher.example]}
            - id: digits
              forbid:
                pattern: '\\d{7,}'
          """,
          "norms.yaml");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "A separate strategy for the crate.",
        "What a «RAT».",
        "😀😀 «rat»",
        "a «r\u200Dat» here",
        "\uFEFF«r\u00ADa\u200Bt»\uFEFF",
        "rat\u200Bchet",
        "a «𝐫𝐚𝐭» here",
        "«ＲＡＴ»",
        "meet at the «cafe\u0301» later",
        "«cafe\u200B\u0301»",
        "two cafés",
        "a cafe",
        "rat\u0334",
        "´«rat»´s",
        "new shoes «#ad» today",
        "#adventure time",
        "I write «c++» daily",
        "这是«广告»请点击",
        "这是«rat»啊",
        "นี่คือ«โฆษณา»นะ",
        "get «FREE \n money» now",
        "«free\u00A0\u200B money»",
        "thanks, «subscribers»!",
        "unsubscribe",
        "«Rat»™",
        "«ⓡⓐⓣ»",
        "«İNDİRİM»",
        "«won’t»",
        "«مـــال»",
        "«r\0a\3t»",
        "c\2rat",
        "«free\u2800money»",
        "«no»",
        "«null»",
        "«007»",
        "7",
        "abc",
        "«a.c»",
        "«STRASSE»",
        "ﬃ… «rat»",
        "a «big rat race»",
        "big «rat» racer",
        "crate, then «rat»",
        "example.com and «rat»",
        ""
      })
  void terms(String marked) {
    assertEvidence("words", marked);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "see https://docs.example.org/a.b/c.com",
        "see «https://notexample.org/»",
        "see «https://example.org.invalid.net/»",
        "https://example.org and «http://example.net»",
        "I left.It was late, e.g. notes.txt v1.2",
        "write to kim@example.com",
        "www.kim.net+x@mail.example.com",
        "go to «example.com» now",
        "«example.com»\uFEFF",
        "(«ftp://a.example/x_(y)»).",
        "see«HTTP://a.example»",
        "«www.a.example», ok",
        "awww.cute",
        "«例子.com»",
        "看 «例子.中国/x» 吧",
        "«ตัวอย่าง.net»",
        "我用.NET开发",
        "你好.再见",
        "kim@例子.com 用户@example.com",
        "«example.com»--really",
        "https://example.org...so good",
        "https://example.org…so good",
        "«https://example.org@[::1]/»",
        "«https://example.org:1@%61.example»",
        "«https://example.org:1@😀.example»",
        "«https://a.example»@",
        "«https:///a.example»",
        "«https://a.example.:80/x»",
        "«https://a.example».: see",
        "https://example.org/x,«http://a.example»",
        "https://example.org/x，«example.com»",
        "«a.ly/x»!",
        "notes.txt/old",
        "HTTPS://EXAMPLE.ORG:8080/x",
        "https://example.org./x",
        "https://example.org's page",
        "(https://example.org).Next",
        "看https://example.org了解",
        "看«example.com»了解",
        "«https://example.org@a.example/»",
        "«https://example.org:x@a.example»",
        "«https://example.org／@a.example»",
        "«https://a.example\\@example.org»",
        "https://me@example.org/",
        "«https://a.example/example.org»",
        "«https://a.example#.example.org»",
        "«https://example.org。a.example»",
        "«https://example.org%2ea%2eexample»",
        "«https://example.org\u200B.a.example»",
        "«https://ex\u0430mple.org»",
        "«https://example.org.中国»",
        "[https://example.org/](«http://a.example»)",
        "https://example.org,«http://a.example»",
        "https://xn--bcher-kva.example https://BÜCHER.example",
        "«ｗｗｗ．ａ．ｅｘａｍｐｌｅ»",
        "«http://[2001:db8::1]:80/»",
        "«http://192.0.2.1/x»",
        "it starts with http:// always"
      })
  void links(String marked) {
    assertEvidence("links", marked);
  }

  @ParameterizedTest
  @ValueSource(strings = {"😀 «12345678» 7654321", "123456", "１２３４５６７", "123\u200B4567"})
  void patternsSeeTheOriginalText(String marked) {
    assertEvidence("digits", marked);
  }

  /** Quadratic work on any of these would run into the suite's time limit. */
  @ParameterizedTest
  @ValueSource(strings = {"a.", "a-", "http://", "www.example.org!", "\u0301\u0334", "a@", "xrat"})
  void aHugeRepetitivePostIsRead(String unit) {
    String text = unit.repeat(500_000 / unit.length()) + " 1234567";
    assertThat(NORMS.check(text)).isPresent();
  }

  @Test
  void aHostIsJudgedAsWrittenNotAsFolded() {
    Norms norms = Norms.parse("norms: [{id: l, forbid: {links: {except: [strasse.de]}}}]", "n");
    assertThat(norms.check("https://STRASSE.de")).isEmpty();
    assertThat(norms.check("https://straße.de")).isPresent();
  }

  private static void assertEvidence(String norm, String marked) {
    String text = marked.replace("«", "").replace("»", "");
    int start = marked.indexOf('«');
    int end = marked.indexOf('»') - 1;
    assertThat(NORMS.check(text))
        .as(marked)
        .isEqualTo(
            start < 0
                ? Optional.empty()
                : Optional.of(
                    new Violation(
                        norm,
                        text.codePointCount(0, start),
                        text.codePointCount(0, end),
                        text.substring(start, end))));
  }
}
