package org.scripwatch.launch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The manual's links lead somewhere, and the classes that it walks through exist. */
class ManualTest {
  private static final Pattern LINK = Pattern.compile("(?:]\\(|<img src=\")(?!https?:)([^)\"]+)");

  @Test
  void everyLinkHasItsFileAndHeading() throws IOException {
    List<Path> pages = new ArrayList<>(filesBelow("docs", ".md"));
    pages.addAll(filesBelow("examples", ".md"));
    pages.addAll(
        List.of(
            Ran.ROOT.resolve("README.md"),
            Ran.ROOT.resolve("CONTRIBUTING.md"),
            Ran.ROOT.resolve("CHANGELOG.md")));
    for (Path page : pages) {
      for (String link :
          found(LINK, Files.readString(page).replaceAll("(?s)```.*?```|`[^`]*`", "x"))) {
        String[] parts = link.split("#");
        Path target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]);
        assertThat(target).as("%s in %s", link, page).exists();
        if (parts.length > 1) {
          assertThat(anchors(target)).as("%s in %s", link, page).contains(parts[1]);
        }
      }
    }
  }

  @Test
  void theArchitectureNamesRealClasses() throws IOException {
    List<String> files = new ArrayList<>();
    for (String module :
        List.of("norms", "engine", "ontology", "bank", "agents", "javaagent", "launch")) {
      filesBelow(module + "/src", ".java").forEach(file -> files.add("" + file.getFileName()));
    }
    String page = Files.readString(Ran.ROOT.resolve("docs/internals/architecture.md"));
    assertThat(found(Pattern.compile("`([A-Z]\\w+)`"), page))
        .isNotEmpty()
        .allSatisfy(name -> assertThat(files.contains(name + ".java")).as(name).isTrue());
  }

  private static List<String> anchors(Path page) throws IOException {
    return found(Pattern.compile("(?m)^#+ (.*)"), Files.readString(page)).stream()
        .map(
            title ->
                title.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\d -]", "").replace(' ', '-'))
        .toList();
  }

  private static List<String> found(Pattern pattern, String text) {
    return pattern.matcher(text).results().map(match -> match.group(1)).toList();
  }

  private static List<Path> filesBelow(String folder, String ending) throws IOException {
    try (Stream<Path> files = Files.walk(Ran.ROOT.resolve(folder))) {
      return files.filter(file -> file.toString().endsWith(ending)).toList();
    }
  }
}
