package org.scripwatch.norms.internal.pattern;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.re2j.Pattern;
import java.lang.reflect.Field;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.scripwatch.input.internal.Yaml;
import org.scripwatch.norms.internal.source.Json;

/** Holds the bound to the programs that RE2/J really compiles. */
class RegexDepthTest {
  private static final List<String> ATOMS =
      List.of("a", "b", "ab", ".", "\\pL", "\\101", "[|)]", "\\Q(\\E", "\\b", "^", "()", "a(?i)");
  private static final List<String> REPEATS =
      List.of("", "", "?", "?", "??", "*", "+", "{0}", "{3}", "{0,3}", "{2,}");

  private final Random random = new Random(1);

  @Test
  void noRunOfEmptyStepsIsLongerThanTheBound() throws ReflectiveOperationException {
    for (int i = 0; i < 500; i++) {
      String pattern = pattern(2);
      int bound =
          RegexDepth.of(new RegexLimits(Yaml.parse(Json.string(pattern), "p"), 1).enforce());
      Object[] program =
          (Object[]) field(field(field(Pattern.compile(pattern), "re2"), "prog"), "inst");
      for (int start = 0; start < program.length && program[start] != null; start++) {
        assertThat(depth(program, start, new HashSet<>())).as(pattern).isLessThanOrEqualTo(bound);
      }
    }
  }

  private String pattern(int depth) {
    StringBuilder pattern = new StringBuilder();
    for (int left = 1 + random.nextInt(3); left > 0; left--) {
      boolean group = depth > 0 && random.nextBoolean();
      pattern.append(group ? pick(List.of("(", "(?:")) + pattern(depth - 1) + ")" : pick(ATOMS));
      pattern.append(pick(REPEATS)).append(pick(List.of("", "", "", "|")));
    }
    return pattern.toString();
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  /** The recursion of RE2/J's {@code Machine.add}, if every assertion holds. */
  private static int depth(Object[] program, int at, Set<Integer> seen)
      throws ReflectiveOperationException {
    if (at == 0 || !seen.add(at)) {
      return 0;
    }
    int out = (int) field(program[at], "out");
    return switch ((int) field(program[at], "op")) {
      case 1, 2 ->
          1
              + Math.max(
                  depth(program, out, seen), depth(program, (int) field(program[at], "arg"), seen));
      case 3, 4, 7 -> 1 + depth(program, out, seen);
      default -> 0;
    };
  }

  private static Object field(Object owner, String name) throws ReflectiveOperationException {
    Field field = owner.getClass().getDeclaredField(name);
    field.setAccessible(true);
    return field.get(owner);
  }
}
