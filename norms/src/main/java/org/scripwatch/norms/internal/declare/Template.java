package org.scripwatch.norms.internal.declare;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.scripwatch.input.BadInputException;
import org.scripwatch.input.internal.Spelling;

/** Declare's templates. */
enum Template {
  EXISTENCE,
  ABSENCE,
  EXACTLY,
  INIT,
  END,
  CHOICE,
  EXCLUSIVE_CHOICE,
  RESPONDED_EXISTENCE,
  RESPONSE,
  ALTERNATE_RESPONSE,
  CHAIN_RESPONSE,
  PRECEDENCE,
  ALTERNATE_PRECEDENCE,
  CHAIN_PRECEDENCE,
  SUCCESSION,
  ALTERNATE_SUCCESSION,
  CHAIN_SUCCESSION,
  CO_EXISTENCE,
  NOT_RESPONDED_EXISTENCE,
  NOT_RESPONSE,
  NOT_CHAIN_RESPONSE,
  NOT_PRECEDENCE,
  NOT_CHAIN_PRECEDENCE,
  NOT_SUCCESSION,
  NOT_CHAIN_SUCCESSION,
  NOT_CO_EXISTENCE;

  /** Finds one, whatever the case, spaces and hyphens of its name. */
  static Template named(String name, String place) {
    List<String> names = Arrays.stream(values()).map(Template::words).toList();
    return Arrays.stream(values())
        .filter(
            template ->
                template.name().replace("_", "").equalsIgnoreCase(name.replaceAll("[\\s_-]", "")))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    place,
                    "there is no template '%s'; %s"
                        .formatted(
                            name,
                            Spelling.suggestion(name, names)
                                .orElse("the templates are " + String.join(", ", names)))));
  }

  boolean takesCount() {
    return this == EXISTENCE || this == ABSENCE || this == EXACTLY;
  }

  boolean isUnary() {
    return takesCount() || this == INIT || this == END;
  }

  String words() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
