package org.scripwatch.launch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.scripwatch.input.BadInputException;
import org.scripwatch.launch.internal.output.Json;
import org.scripwatch.norms.Norms;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.Scenario;

/** Holds the JSON Schemas for editors to the parsers. */
class SchemasTest {
  private static final ObjectMapper YAML = new YAMLMapper();
  private static final Path NORMS = Ran.ROOT.resolve("docs/reference/norms.schema.json");
  private static final Path SCENARIO = Ran.ROOT.resolve("docs/reference/scenario.schema.json");

  private static boolean accepts(Path schema, String yaml) throws IOException {
    return JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V7)
        .getSchema(Files.readString(schema))
        .validate(YAML.valueToTree(new org.yaml.snakeyaml.Yaml().load(yaml)))
        .isEmpty();
  }

  /** The parser lists a mapping's keys when it meets one that resembles none. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      | KEY
      extract | extract: [{KEY}], norms: []
      norm | norms: [{KEY}]
      example | norms: [{id: n, expect: {}, examples: [{KEY}]}]
      message | norms: [{id: n, expect: {}, examples: [{pass: [{KEY}]}]}]
      condition | norms: [{id: n, forbid: {KEY}}]
      terms | norms: [{id: n, forbid: {terms: {KEY}}}]
      links | norms: [{id: n, forbid: {links: {KEY}}}]
      pattern | norms: [{id: n, forbid: {message: {KEY}}}]
      pattern | norms: [{id: n, forbid: {previous: {KEY}}}]
      pattern | norms: [{id: n, forbid: {earlier: {since: {KEY}}}}]
      pattern | norms: [{id: n, expect: {}, before: {KEY}}]
      earlier | norms: [{id: n, forbid: {earlier: {KEY}}}]
      total | norms: [{id: n, forbid: {total: {KEY}}}]
      broke | norms: [{id: n, forbid: {broke: {KEY}}}]
      expect | norms: [{id: n, expect: {KEY}}]
      """)
  void eachMappingOfANormsFileHasTheParsersKeys(String definition, String place)
      throws IOException {
    String yaml =
        "{version: 3, "
            + place.replace("KEY", "zzzzzzzzzz: 1")
            + (definition == null ? ", norms: []}" : "}");
    String listed =
        catchThrowable(() -> Norms.parse(yaml, "n"))
            .getMessage()
            .replaceFirst(".*the keys here are ", "");

    assertThat(
            YAML.readTree(NORMS.toFile())
                .at((definition == null ? "" : "/definitions/" + definition) + "/properties")
                .fieldNames())
        .toIterable()
        .containsExactlyInAnyOrder(listed.split(", "));
    assertThat(accepts(NORMS, yaml)).isFalse();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        ", forbid: {}",
        ", forbid: {terms: [a], pattern: b}",
        ", forbid: {terms: [a]}, expect: {}",
        ", expect: {from: ann}",
        ", expect: {within: soon}",
        ", forbid: {earlier: {at-least: 0}}",
        ", forbid: {total: {of: a}}",
        ", forbid: {terms: [a]}, until: {}",
        ", when: {breach-of: n}, forbid: {terms: [a]}"
      })
  void bothRefuse(String clauses) throws IOException {
    String yaml = "{version: 3, norms: [{id: n" + clauses + "}]}";

    assertThat(accepts(NORMS, yaml)).isFalse();
    assertThatThrownBy(() -> Norms.parse(yaml, "n")).isInstanceOf(BadInputException.class);
  }

  @Test
  void everyNormsFileAndScenarioOfOursFits() throws IOException {
    List<Path> checked = new ArrayList<>();
    for (String folder :
        List.of(
            "examples",
            "norms/src/main/resources",
            "launch/src/test/resources/org/scripwatch/launch/internal/batch/check")) {
      try (Stream<Path> files = Files.walk(Ran.ROOT.resolve(folder))) {
        for (Path file :
            files
                .filter(
                    one -> one.toString().endsWith(".yaml") && !one.toString().contains("target"))
                .toList()) {
          JsonNode root = YAML.readTree(file.toFile());
          Path schema =
              root.path("norms").isArray() || root.has("include")
                  ? NORMS
                  : catchThrowable(() -> Scenario.read(file, warning -> {})) == null
                      ? SCENARIO
                      : null;
          assertThat(schema == null || accepts(schema, Files.readString(file)))
              .as("" + file)
              .isTrue();
          checked.add(schema);
        }
      }
    }

    assertThat(checked).contains(NORMS, SCENARIO);
    assertThat(accepts(NORMS, Norms.read(Path.of("fipa")).definition())).isTrue();
    assertThat(accepts(SCENARIO, "bad_rate: 0.2")).isFalse();
  }

  @Test
  void theScenariosSchemaHasEverySettingWithItsHelp() throws IOException {
    Map<String, Object> keys = new LinkedHashMap<>(Map.of("version", Map.of("const", 1)));
    for (Key key : Key.values()) {
      Map<String, Object> entry = new LinkedHashMap<>(Map.of("description", key.help()));
      entry.put(
          "type",
          key.isSwitch()
              ? List.of("boolean", "string")
              : key.label().equals("MAPPING")
                  ? List.of("object", "string")
                  : key.label().equals("LIST") || key.isRepeatable()
                      ? List.of("array", "string", "number", "boolean")
                      : List.of("string", "number"));
      keys.put(key.word(), entry);
    }
    Path found =
        Files.writeString(
            Ran.ROOT.resolve("launch/target/scenario.schema.json"),
            keys.entrySet().stream()
                .map(key -> "    " + Json.line(key.getKey()) + ": " + Json.line(key.getValue()))
                .collect(
                    Collectors.joining(
                        ",\n",
                        """
            {
              "$schema": "http://json-schema.org/draft-07/schema#",
              "title": "Scripwatch scenario",
              "type": "object",
              "additionalProperties": false,
              "properties": {
            """,
                        "\n  }\n}\n")));

    assertThat(found)
        .as("after a change to the settings, copy " + found)
        .hasSameTextualContentAs(SCENARIO);
  }
}
