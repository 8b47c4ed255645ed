package org.scripwatch.norms;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import org.scripwatch.input.BadInputException;
import org.scripwatch.input.internal.Spelling;
import org.scripwatch.input.internal.Yaml;
import org.scripwatch.norms.internal.condition.Text;
import org.scripwatch.norms.internal.condition.TextCondition;
import org.scripwatch.norms.internal.source.Argument;
import org.scripwatch.norms.internal.text.Span;

/** One use of a {@link CustomCondition}. Whatever goes wrong in its code becomes bad input. */
final class Custom implements TextCondition {
  private record Provider(String name, CustomCondition condition) {}

  private final Yaml name;
  private final String definition;
  private final CustomCondition.Finder finder;

  Custom(Yaml node) {
    if (!(node instanceof Yaml.Mapping mapping) || mapping.entries().size() != 1) {
      throw node.error("expected one name with its argument, as in custom: {my-condition: 3}");
    }
    Yaml.Entry use = mapping.entries().values().iterator().next();
    name = use.key();
    if (!name.text().matches("[\\w.-]{1,64}")) {
      throw name.error(
          "a custom condition's name is 1 to 64 ASCII letters, digits, '.', '_' or '-'");
    }
    definition = "{\"custom\": " + Argument.definition(node) + "}";
    CustomCondition provider = provider(name);
    try {
      finder = requireNonNull(provider.configure(Argument.value(use.value())), "no finder");
    } catch (IllegalArgumentException e) {
      String cause = Objects.toString(e.getMessage(), "it gave no reason");
      throw use.value().error(about("refuses its argument: " + cause));
    } catch (Exception | Error e) {
      throw name.error(about("failed on its argument (" + e + ")"));
    }
  }

  private static CustomCondition provider(Yaml name) {
    List<Provider> all = providers(name);
    List<Provider> named = all.stream().filter(p -> p.name().equals(name.text())).toList();
    if (named.isEmpty()) {
      String advice =
          Spelling.suggestion(name.text(), all.stream().map(Provider::name).toList())
              .orElse("add its jar or folder to SCRIPWATCH_CLASSPATH");
      throw unavailable(
          name,
          "no class on the class path provides the custom condition '%s'; %s"
              .formatted(name.text(), advice));
    }
    if (named.size() > 1) {
      throw unavailable(
          name,
          "several classes provide the custom condition '%s': %s; keep one on the class path"
              .formatted(
                  name.text(),
                  named.stream().map(p -> p.condition().getClass().getName()).toList()));
    }
    return named.get(0).condition();
  }

  private static List<Provider> providers(Yaml name) {
    try {
      return ServiceLoader.load(CustomCondition.class).stream()
          .map(ServiceLoader.Provider::get)
          .map(condition -> new Provider(requireNonNull(condition.name(), "no name"), condition))
          .toList();
    } catch (ServiceConfigurationError | LinkageError | RuntimeException e) {
      throw unavailable(
          name, "cannot load the custom conditions (" + e + "); check SCRIPWATCH_CLASSPATH");
    }
  }

  private static BadInputException unavailable(Yaml name, String cause) {
    BadInputException error = name.error(cause);
    error.initCause(new ClassNotFoundException(name.text()));
    return error;
  }

  @Override
  public Optional<Span> find(Text text) {
    Optional<CustomCondition.Match> match;
    try {
      match = requireNonNull(finder.find(text.original()), "it returned null");
    } catch (Exception | Error e) {
      throw name.error(about("failed on a post (" + e + ")"));
    }
    return match.map(found -> span(found.start(), found.end(), text.original()));
  }

  private Span span(int start, int end, String text) {
    String gave = "gave the span from " + start + " to " + end;
    if (start < 0 || end < start || end > text.length()) {
      throw name.error(about(gave + ", which is not within a post of length " + text.length()));
    }
    if (splitsCharacter(text, start) || splitsCharacter(text, end)) {
      throw name.error(about(gave + ", which cuts a character in half; count in Java chars"));
    }
    return new Span(start, end);
  }

  private static boolean splitsCharacter(String text, int at) {
    return at > 0 && Character.isSupplementaryCodePoint(text.codePointAt(at - 1));
  }

  private String about(String fault) {
    return "the custom condition '" + name.text() + "' " + fault;
  }

  @Override
  public String definition() {
    return definition;
  }
}
