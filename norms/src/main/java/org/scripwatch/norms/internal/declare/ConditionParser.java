package org.scripwatch.norms.internal.declare;

import com.google.common.base.Splitter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scripwatch.input.BadInputException;
import org.scripwatch.norms.internal.declare.DataCondition.Event;
import org.scripwatch.norms.internal.declare.DataCondition.Part;
import org.scripwatch.norms.internal.source.Json;
import org.scripwatch.norms.internal.source.YamlText;

/**
 * Reads a Declare condition such as {@code A.price > 100 and (T.status is approved or same
 * org:group)}.
 */
final class ConditionParser {
  private static final int LONGEST = 2000;
  private static final int DEEPEST = 20;
  private static final Pattern FIELD = Pattern.compile("([ATBatb])\\.([^\\s()<>=!,*/+]+)");
  private static final Pattern NUMBER =
      Pattern.compile("-?(0|[1-9]\\d{0,17})(\\.\\d+)?([eE][+-]?\\d{1,2})?(?![\\w.])");
  private static final Pattern COMPARISON = Pattern.compile("<=|>=|!=|==|=|<|>");
  private static final Pattern OPERATOR = Pattern.compile("[-+*/]");
  private static final Pattern OPEN = Pattern.compile("\\(");
  private static final Pattern CLOSE = Pattern.compile("\\)");
  private static final Pattern LIST = Pattern.compile("\\(([^()]*)\\)");
  private static final Pattern WORDS =
      Pattern.compile("(?i)[^\\s()][^()]*?(?=\\s+(and|or)([\\s(]|$)|\\s*\\)|\\s*$)");

  private final String text;
  private final String place;

  /** The fields of the comparison that is being read. */
  private final List<Part> fields = new ArrayList<>();

  private int at;
  private int depth;
  private int negations;

  private ConditionParser(String text, String place) {
    this.text = text;
    this.place = place;
  }

  static DataCondition parse(String text, String place) {
    if (text.isBlank()) {
      return DataCondition.NONE;
    } else if (text.length() > LONGEST) {
      throw new BadInputException(
          place, "a condition is over the limit of 2,000 characters; split the constraint");
    }
    ConditionParser parser = new ConditionParser(text.strip(), place);
    List<Part> parts = parser.alternatives();
    if (parser.at < parser.text.length()) {
      throw parser.expected("'and', 'or' or the end");
    }
    return new DataCondition(parts);
  }

  /** Gives parts of which all must hold. */
  private List<Part> alternatives() {
    List<List<Part>> alternatives = new ArrayList<>();
    do {
      List<Part> all = new ArrayList<>();
      do {
        all.addAll(factor());
      } while (takes("and"));
      alternatives.add(all);
    } while (takes("or"));
    return alternatives.size() == 1
        ? alternatives.get(0)
        : List.of(
            Part.join(" || ", alternatives.stream().map(all -> Part.join(" && ", all)).toList())
                .between("(", ")"));
  }

  private List<Part> factor() {
    descend();
    List<Part> parts;
    if (takes("not")) {
      negations++;
      parts = List.of(Part.join(" && ", factor()).between("!(", ")"));
      negations--;
    } else if (!opensArithmetic() && take(OPEN) != null) {
      parts = alternatives();
      require(CLOSE, "')'");
    } else {
      fields.clear();
      Part comparison = comparison();
      // In Declare a comparison with a missing value is false, and so its negation is true.
      parts =
          negations == 0
              ? List.of(comparison)
              : Stream.concat(
                      fields.stream().map(field -> field.between("has(", ")")),
                      Stream.of(comparison))
                  .toList();
    }
    depth--;
    return parts;
  }

  private Part comparison() {
    boolean isSame = takes("same");
    if (isSame || takes("different")) {
      String name = require(WORDS, "an attribute").group();
      return Part.join(
          isSame ? " == " : " != ",
          List.of(field(Event.ACTIVATION, name), field(Event.TARGET, name)));
    } else if (takes("true")) {
      return Part.of("true");
    } else if (takes("false")) {
      return Part.of("false");
    }
    Part left = arithmetic();
    if (takes("is")) {
      String operator = takes("not") ? " != " : " == ";
      return Part.join(operator, List.of(left, value(require(WORDS, "a value").group())));
    }
    boolean isNegated = takes("not");
    if (takes("in")) {
      String list = require(LIST, "values such as (red, green)").group(1);
      Part values =
          Part.join(
              ", ", Splitter.on(',').trimResults().splitToStream(list).map(this::value).toList());
      Part isIn = Part.join(" in ", List.of(left, values.between("[", "]")));
      return isNegated ? isIn.between("!(", ")") : isIn;
    } else if (isNegated) {
      throw expected("'in'");
    }
    String operator = require(COMPARISON, "'is', 'in' or a comparison such as >").group();
    boolean isWord = operator.matches("[=!]?=") && !sees(FIELD) && !sees(NUMBER) && !sees(OPEN);
    return Part.join(
        " " + (operator.equals("=") ? "==" : operator) + " ",
        List.of(left, isWord ? value(require(WORDS, "a value").group()) : arithmetic()));
  }

  private Part arithmetic() {
    descend();
    List<Part> parts = new ArrayList<>();
    for (String operator = ""; operator != null; ) {
      if (take(OPEN) != null) {
        parts.add(arithmetic().between(operator + "(", ")"));
        require(CLOSE, "')'");
      } else {
        parts.add(
            value(
                    require(
                            sees(FIELD) ? FIELD : NUMBER,
                            "a number, or an attribute such as A.price,")
                        .group())
                .between(operator, ""));
      }
      Matcher next = take(OPERATOR);
      operator = next == null ? null : " " + next.group() + " ";
    }
    depth--;
    return Part.join("", parts);
  }

  private Part value(String word) {
    Matcher field = FIELD.matcher(word);
    if (field.matches()) {
      return field(
          field.group(1).equalsIgnoreCase("A") ? Event.ACTIVATION : Event.TARGET, field.group(2));
    } else if (word.equalsIgnoreCase("true") || word.equalsIgnoreCase("false")) {
      return Part.of(word.toLowerCase(Locale.ROOT));
    }
    return Part.of(
        NUMBER.matcher(word).matches()
            ? word
            : Json.string(word.replaceFirst("^([\"'])(.*)\\1$", "$2")));
  }

  private Part field(Event event, String name) {
    Part field =
        new Part(
            Set.of(event),
            (activation, target) ->
                YamlText.field(event == Event.ACTIVATION ? activation : target, name));
    fields.add(field);
    return field;
  }

  /** Whether a parenthesis opens here whose contents are then computed with or compared. */
  private boolean opensArithmetic() {
    if (!sees(OPEN)) {
      return false;
    }
    int end = at;
    int open = 0;
    do {
      char c = text.charAt(end++);
      open += c == '(' ? 1 : c == ')' ? -1 : 0;
    } while (open > 0 && end < text.length());
    return text.substring(end).matches("(?s)\\s*[-+*/<>=!].*");
  }

  private void descend() {
    if (++depth > DEEPEST) {
      throw new BadInputException(place, "a condition is nested more than " + DEEPEST + " deep");
    }
  }

  private boolean takes(String keyword) {
    return take(Pattern.compile(keyword + "(?=[\\s()]|$)", Pattern.CASE_INSENSITIVE)) != null;
  }

  private boolean sees(Pattern token) {
    while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
      at++;
    }
    return token.matcher(text).region(at, text.length()).lookingAt();
  }

  private @Nullable Matcher take(Pattern token) {
    if (!sees(token)) {
      return null;
    }
    Matcher found = token.matcher(text).region(at, text.length());
    at = found.lookingAt() ? found.end() : at;
    return found;
  }

  private Matcher require(Pattern token, String what) {
    Matcher found = take(token);
    if (found == null) {
      throw expected(what);
    }
    return found;
  }

  private BadInputException expected(String what) {
    return new BadInputException(
        place,
        "in the condition '%s', expected %s but found %s"
            .formatted(
                text, what, at == text.length() ? "the end" : "'" + text.substring(at) + "'"));
  }
}
