package org.scripwatch.launch.internal.research.reproduce;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.scripwatch.input.internal.Words;
import org.scripwatch.launch.internal.output.Json;
import org.scripwatch.launch.internal.output.OutFolder;
import org.scripwatch.launch.internal.output.page.Figure;
import org.scripwatch.launch.internal.output.page.Page;

/** The claims and figures that follow from one set of findings, and the files that hold them. */
record Reproduction(
    long seed,
    List<Claim> claims,
    List<OwnResult> findings,
    List<Exhibit> figures,
    List<Exhibit> evidence) {
  static final String PAGE = "index.html";
  private static final String CLAIMS = "claims.json";
  private static final int VERSION = 1;

  /** Every file that may be written. */
  static final List<String> FILES =
      Stream.concat(
              Stream.of(PAGE, CLAIMS),
              Stream.concat(PaperFigures.NAMES.stream(), ExtraFigures.NAMES.stream())
                  .flatMap(name -> Stream.of(name + ".png", name + ".svg", name + ".csv")))
          .toList();

  record Stored(int version, long seed, List<Claim> claims, List<OwnResult> findings) {}

  static Reproduction of(long seed, Effort effort, Measurements found) {
    List<Claim> claims =
        Stream.of(
                SimulationClaims.judge(found),
                MechanismClaims.judge(found),
                WelfareClaims.judge(found))
            .flatMap(List::stream)
            .toList();
    return new Reproduction(
        seed,
        claims,
        OwnResult.all(found),
        PaperFigures.draw(found, effort),
        ExtraFigures.draw(found));
  }

  String json() {
    return Json.line(new Stored(VERSION, seed, claims, findings));
  }

  String text() {
    return claims.stream()
            .map(
                claim ->
                    String.format(Locale.ROOT, "%-26s %s", claim.verdict().words(), claim.title()))
            .collect(Collectors.joining("\n"))
        + findings.stream()
            .map(
                finding ->
                    String.format(Locale.ROOT, "%n%-26s %s", "our own finding", finding.title()))
            .collect(Collectors.joining());
  }

  void write(OutFolder folder, Consumer<String> warnings) throws IOException {
    folder.write(CLAIMS, Json.indented(new Stored(VERSION, seed, claims, findings)) + "\n");
    boolean drawn = true;
    for (Exhibit exhibit : Stream.concat(figures.stream(), evidence.stream()).toList()) {
      folder.writeCsv(exhibit.name() + ".csv", exhibit::writeData);
      folder.write(exhibit.name() + ".svg", exhibit.chart().svg());
      Optional<byte[]> png = exhibit.png();
      drawn &= png.isPresent();
      if (png.isPresent()) {
        folder.write(exhibit.name() + ".png", png.get());
      }
    }
    if (!drawn) {
      warnings.accept(
          "Java found no fonts, so the figures are SVG files alone; install fontconfig and a font");
    }
    folder.write(PAGE, page());
  }

  private String page() {
    return Page.render(
        "Scripwatch: the paper, reproduced",
        Reproduction.class,
        "reproduction",
        Map.of(
            "seed",
            seed,
            "findings",
            findings,
            "totals",
            Arrays.stream(Verdict.values()).map(this::total).toList(),
            "claims",
            claims.stream()
                .map(claim -> Map.of("claim", claim, "tone", Words.of(claim.verdict())))
                .toList(),
            "figures",
            figures.stream().map(Reproduction::shown).toList(),
            "evidence",
            evidence.stream().map(Reproduction::shown).toList()));
  }

  private Map<String, Object> total(Verdict verdict) {
    long count = claims.stream().filter(claim -> claim.verdict() == verdict).count();
    return Map.of("tone", Words.of(verdict), "words", verdict.words(), "count", count);
  }

  private static Map<String, Object> shown(Exhibit exhibit) {
    return Map.of(
        "name", exhibit.name(),
        "title", exhibit.title(),
        "caption", exhibit.caption(),
        "figure", Figure.of(exhibit.chart(), exhibit.title()));
  }
}
