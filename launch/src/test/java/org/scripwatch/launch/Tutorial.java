package org.scripwatch.launch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** A page's commands, in the steps that a reader types them. */
record Tutorial(List<Step> steps) {
  private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w*)\n(.*?)^```");

  /** One {@code sh} block, and the lines of output that the page shows before the next. */
  record Step(String commands, List<String> shown) {}

  static Tutorial read(Path page) throws IOException {
    List<Step> steps = new ArrayList<>();
    for (MatchResult block : BLOCK.matcher(Files.readString(page)).results().toList()) {
      if (block.group(1).equals("sh")) {
        steps.add(new Step(block.group(2), new ArrayList<>()));
      } else if (block.group(1).matches("|text") && !steps.isEmpty()) {
        steps
            .get(steps.size() - 1)
            .shown()
            .addAll(
                block.group(2).lines().filter(line -> !line.matches("\\s*(\\.\\.\\.)?")).toList());
      }
    }
    return new Tutorial(steps);
  }

  /** The numbers that its commands give to a flag that ends in "port". */
  List<String> ports() {
    Pattern flag = Pattern.compile("-port[ =]([1-9]\\d*)");
    return steps.stream()
        .flatMap(step -> flag.matcher(step.commands()).results())
        .map(match -> match.group(1))
        .distinct()
        .toList();
  }
}
