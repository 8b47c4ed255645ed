package org.scripwatch.norms.internal.declare;

import static java.util.Objects.requireNonNullElse;

import com.google.common.base.Ascii;
import com.google.common.base.Splitter;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.scripwatch.input.BadInputException;

/**
 * One constraint, such as {@code Response[a, b] |A.price > 5 |same item |0,2,h}.
 *
 * @param count the 2 of {@code Existence2}; otherwise 1
 * @param secondAct empty under a unary template
 */
record DeclareLine(
    String place,
    Template template,
    int count,
    String firstAct,
    String secondAct,
    DataCondition first,
    DataCondition second,
    TimeCondition time) {
  private static final Pattern HEAD = Pattern.compile("([A-Za-z][A-Za-z _-]*+)(\\d*)\\s*\\[(.*)]");
  private static final int MOST = 999;

  /** Takes the activities that the model declares, since a name may hold a comma. */
  static DeclareLine parse(String line, String place, Set<String> activities) {
    List<String> sections = new ArrayList<>(Splitter.on('|').trimResults().splitToList(line));
    Matcher head = HEAD.matcher(sections.remove(0));
    if (!head.matches()) {
      throw new BadInputException(
          place,
          "expected a constraint such as Response[a, b] | | |, an activity, a bind or an attribute's values, but found '"
              + Ascii.truncate(line, 80, "...")
              + "'");
    }
    Template template = Template.named(head.group(1).strip(), place);
    int count = head.group(2).isEmpty() ? 1 : requireNonNullElse(Ints.tryParse(head.group(2)), 0);
    if (count < 1 || count > MOST || (!template.takesCount() && !head.group(2).isEmpty())) {
      throw new BadInputException(
          place, "only Existence, Absence and Exactly take a number, from 1 to " + MOST);
    }
    while (!sections.isEmpty() && sections.get(sections.size() - 1).isEmpty()) {
      sections.remove(sections.size() - 1);
    }
    // The time condition is the last, whether or not a bar was spent on a second condition.
    boolean hasTime =
        sections.size() > 2
            || (sections.size() == 2
                && (template.isUnary() || TimeCondition.isOne(sections.get(1))));
    TimeCondition time =
        TimeCondition.parse(hasTime ? sections.remove(sections.size() - 1) : "", place);
    sections.addAll(List.of("", ""));
    if (sections.stream()
        .skip(template.isUnary() ? 1 : 2)
        .anyMatch(section -> !section.isEmpty())) {
      throw new BadInputException(
          place,
          "%s takes %s on data and one on time"
              .formatted(
                  template.words(), template.isUnary() ? "one condition" : "two conditions"));
    }
    DataCondition first = ConditionParser.parse(sections.get(0), place);
    if (first.names(DataCondition.Event.TARGET)) {
      throw new BadInputException(
          place,
          "the first condition can speak only of A, the event that activates the constraint");
    }
    List<String> acts = acts(head.group(3).strip(), template, activities, place);
    return new DeclareLine(
        place,
        template,
        count,
        acts.get(0),
        acts.get(1),
        first,
        ConditionParser.parse(sections.get(1), place),
        time);
  }

  BadInputException untranslatable(String why) {
    return new BadInputException(place, "this constraint cannot be translated: " + why);
  }

  private static List<String> acts(
      String written, Template template, Set<String> activities, String place) {
    if (template.isUnary()
        && !written.isEmpty()
        && (!written.contains(",") || activities.contains(written))) {
      return List.of(written, "");
    }
    List<List<String>> readings = new ArrayList<>();
    for (int comma = written.indexOf(','); comma >= 0; comma = written.indexOf(',', comma + 1)) {
      readings.add(
          List.of(written.substring(0, comma).strip(), written.substring(comma + 1).strip()));
    }
    if (readings.size() > 1) {
      readings.removeIf(reading -> !activities.containsAll(reading));
    }
    if (template.isUnary() || readings.size() != 1 || readings.get(0).contains("")) {
      throw new BadInputException(
          place,
          "%s takes %s, not [%s]; declare a name that holds a comma in a line of its own, as activity NAME"
              .formatted(
                  template.words(),
                  template.isUnary() ? "one activity" : "two activities",
                  written));
    }
    return readings.get(0);
  }
}
