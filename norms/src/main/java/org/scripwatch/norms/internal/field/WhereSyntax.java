package org.scripwatch.norms.internal.field;

import dev.cel.common.CelOptions;
import dev.cel.common.ast.CelConstant;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.scripwatch.input.BadInputException;
import org.scripwatch.input.internal.Yaml;
import org.scripwatch.norms.internal.pattern.CaseTable;
import org.scripwatch.norms.internal.pattern.Patterns;

/** What both versions of {@code where} accept of CEL, and how they refuse the rest. */
record WhereSyntax(Yaml node) {
  static final String INDEX = "_[_]";
  static final CelOptions OPTIONS =
      CelOptions.current()
          .maxParseRecursionDepth(32)
          .enableHeterogeneousNumericComparisons(true)
          .build();

  private static final int LONGEST = 1000;
  private static final List<String> FUNCTIONS =
      List.of("size", "contains", "startsWith", "endsWith", "matches", "string", "double");
  private static final Set<String> OPERATORS =
      Set.of(
          "_==_", "_!=_", "_<_", "_<=_", "_>_", "_>=_", "_+_", "_-_", "_*_", "_/_", "-_", "!_",
          "_&&_", "_||_", "_?_:_", "@in");
  private static final Pattern HYPHENATED =
      Pattern.compile("\\b(this|that)\\.(\\w+(?:-(?!this\\b|that\\b)[A-Za-z]\\w*)+)");

  // CEL has no cost budget, so only a short expression without loops is accepted.
  WhereSyntax {
    if (node.text().length() > LONGEST) {
      throw node.error("where is over the limit of " + LONGEST + " characters; split the norm");
    }
  }

  void requireAvailable(String function) {
    if (!OPERATORS.contains(function) && !FUNCTIONS.contains(function)) {
      throw mistake(
          "'%s' is not available; there are comparisons, + - * /, in, has, %s"
              .formatted(function.replace("_", ""), String.join(", ", FUNCTIONS)));
    }
  }

  /** Whether the owner of a field is {@code this}, and not {@code that}. */
  boolean isThis(String owner) {
    if (!owner.equals("this") && !owner.equals("that")) {
      throw mistake(
          "only this and that have fields; for a name with a dot or a space, write this[\"NAME\"]");
    }
    return owner.equals("this");
  }

  String literal(@Nullable CelConstant constant, String what) {
    if (constant == null || constant.getKind() != CelConstant.Kind.STRING_VALUE) {
      throw mistake(what + " must be a text in quotes");
    }
    return constant.stringValue();
  }

  com.google.re2j.Pattern pattern(@Nullable CelConstant constant) {
    return Patterns.compile(
        new Yaml.Scalar(node.place(), literal(constant, "the pattern of matches")),
        CaseTable.of(2),
        true);
  }

  BadInputException noField(String name) {
    return mistake(
        "'%s' is no field; write this.NAME or that.NAME, and a text in quotes".formatted(name));
  }

  /** Two attempts are so common that they get their own advice, whatever tripped over them. */
  BadInputException mistake(String cause) {
    Matcher hyphenated = HYPHENATED.matcher(node.text());
    String advice = cause;
    if (node.text().matches("(?s).*\\b(split|substring)\\s*\\(.*")) {
      advice =
          "it cannot take a text apart; in version 3, extract makes fields of its parts, as in extract: [{pattern: '(?P<item>\\w+),(?P<price>[\\d.]+)'}]";
    } else if (hyphenated.find()) {
      advice +=
          "; for a name with a hyphen, write %s[\"%s\"]"
              .formatted(hyphenated.group(1), hyphenated.group(2));
    }
    return node.error("where '" + node.text() + "' cannot be used: " + advice);
  }
}
