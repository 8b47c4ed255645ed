package org.scripwatch.norms.internal.declare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.scripwatch.conversation.Message;
import org.scripwatch.conversation.Ruling;
import org.scripwatch.norms.Norms;

/** Holds each template's norms to its definition, on random cases. */
class DeclareTwinTest {
  /** A constraint's conditions as they are written, and what they mean. */
  private record Conditions(
      String first,
      String second,
      String time,
      IntPredicate activates,
      IntPredicate targets,
      BiPredicate<Integer, Integer> correlates,
      int least,
      int most) {}

  private static final int NEVER = Integer.MAX_VALUE;
  private static final List<Conditions> CONDITIONS =
      List.of(
          new Conditions("", "", "", x -> true, x -> true, (a, t) -> true, 0, NEVER),
          new Conditions(
              "A.x > 0", "T.x < 2", "", x -> x > 0, x -> x < 2, (a, t) -> true, 0, NEVER),
          new Conditions(
              "A.x != 1",
              "T.x >= A.x and T.x > 0",
              "",
              x -> x != 1,
              x -> x > 0,
              (a, t) -> t >= a,
              0,
              NEVER),
          new Conditions("A.x > 0", "", "0,2,s", x -> x > 0, x -> true, (a, t) -> true, 0, 2),
          new Conditions("", "T.x > 0", "0,0,s", x -> true, x -> x > 0, (a, t) -> true, 0, 0),
          new Conditions("", "", "1,3,s", x -> true, x -> true, (a, t) -> true, 1, 3));

  private List<Message> events;
  private Conditions conditions;

  @ParameterizedTest
  @EnumSource(Template.class)
  void theNormsAreBrokenJustWhenTheConstraintIs(Template template) {
    Random random = new Random(template.ordinal());
    Set<Boolean> verdicts = new HashSet<>();
    for (Conditions next : CONDITIONS) {
      conditions = next;
      for (int count = 1; count <= (template.takesCount() ? 3 : 1); count++) {
        String line =
            template.words()
                + (count > 1 ? count : "")
                + (template.isUnary()
                    ? "[a] |" + next.first()
                    : "[a, b] |" + next.first() + "|" + next.second())
                + "|"
                + next.time();
        if (isRefused(template, count)) {
          assertThatThrownBy(() -> new DeclareModel(line, "m.decl"))
              .hasMessageContainingAll("m.decl, line 1", "cannot be translated");
          continue;
        }
        Norms norms = Norms.parse(new DeclareModel(line, "m.decl").norms(), "m");
        for (int trial = 0; trial < 400; trial++) {
          events = randomCase(random);
          boolean isKept =
              norms.check(events, Instant.MAX).stream()
                  .noneMatch(
                      ruling ->
                          ruling.status() == Ruling.Status.VIOLATED
                              || ruling.status() == Ruling.Status.BREACHED);
          assertThat(isKept).as("%s on %s", line, events).isEqualTo(holds(template, count));
          verdicts.add(isKept);
        }
      }
    }
    assertThat(verdicts).hasSize(2);
  }

  private boolean isRefused(Template template, int count) {
    return switch (template) {
      case INIT, END -> conditions.most() < NEVER;
      case EXISTENCE, ABSENCE -> count > 1 && conditions.least() > 0;
      case EXACTLY -> conditions.least() > 0;
      case CHOICE -> conditions.second().contains("A.");
      case EXCLUSIVE_CHOICE -> conditions.second().contains("A.") || conditions.least() > 0;
      default -> false;
    };
  }

  private static List<Message> randomCase(Random random) {
    List<Message> events = new ArrayList<>();
    Instant time = Instant.EPOCH;
    for (int left = 1 + random.nextInt(6); left > 0; left--) {
      time = time.plusSeconds(random.nextInt(3));
      events.add(
          new Message(
              "" + "aabbc".charAt(random.nextInt(5)),
              "clerk",
              List.of(),
              time,
              "",
              Map.of("x", "" + random.nextInt(3), "time:timestamp", time.toString())));
    }
    return events;
  }

  private boolean holds(Template template, int count) {
    IntPredicate a = i -> is(i, "a", conditions.activates());
    IntPredicate b = i -> is(i, "b", conditions.activates());
    IntPredicate second = i -> is(i, "b", conditions.targets());
    BiPredicate<Integer, Integer> ab = (i, j) -> a.test(i) && second.test(j) && goTogether(i, j);
    BiPredicate<Integer, Integer> ba =
        (i, j) -> b.test(i) && is(j, "a", conditions.targets()) && goTogether(i, j);
    long as = all().filter(a).filter(i -> isInTime(0, i)).count();
    boolean hasB =
        all().filter(conditions.second().isEmpty() ? b : second).anyMatch(i -> isInTime(0, i));
    return switch (template) {
      case EXISTENCE -> as >= count;
      case ABSENCE -> as < count;
      case EXACTLY -> as == count;
      case INIT -> a.test(0);
      case END -> a.test(events.size() - 1);
      case CHOICE -> as > 0 || hasB;
      case EXCLUSIVE_CHOICE -> (as > 0) != hasB;
      case RESPONDED_EXISTENCE -> each(a, ab);
      case RESPONSE -> each(a, ab.and((i, j) -> j > i));
      case ALTERNATE_RESPONSE ->
          each(a, ab.and((i, j) -> j > i && IntStream.range(i + 1, j).noneMatch(a)));
      case CHAIN_RESPONSE -> each(a, ab.and((i, j) -> j == i + 1));
      case PRECEDENCE -> each(b, ba.and((i, j) -> j < i));
      case ALTERNATE_PRECEDENCE ->
          each(b, ba.and((i, j) -> j < i && IntStream.range(j + 1, i).noneMatch(b)));
      case CHAIN_PRECEDENCE -> each(b, ba.and((i, j) -> j == i - 1));
      case SUCCESSION ->
          holds(Template.RESPONSE, 1) && each(second, (j, i) -> ab.test(i, j) && i < j);
      case ALTERNATE_SUCCESSION ->
          holds(Template.ALTERNATE_RESPONSE, 1)
              && each(
                  second,
                  (j, i) -> ab.test(i, j) && i < j && IntStream.range(i + 1, j).noneMatch(second));
      case CHAIN_SUCCESSION ->
          holds(Template.CHAIN_RESPONSE, 1) && each(second, (j, i) -> ab.test(i, j) && i == j - 1);
      case CO_EXISTENCE -> each(a, ab) && each(second, (j, i) -> ab.test(i, j));
      case NOT_RESPONDED_EXISTENCE, NOT_CO_EXISTENCE -> none(ab);
      case NOT_RESPONSE, NOT_SUCCESSION -> none(ab.and((i, j) -> j > i));
      case NOT_CHAIN_RESPONSE, NOT_CHAIN_SUCCESSION -> none(ab.and((i, j) -> j == i + 1));
      case NOT_PRECEDENCE -> none(ba.and((i, j) -> j < i));
      case NOT_CHAIN_PRECEDENCE -> none(ba.and((i, j) -> j == i - 1));
    };
  }

  private IntStream all() {
    return IntStream.range(0, events.size());
  }

  private boolean each(IntPredicate activation, BiPredicate<Integer, Integer> target) {
    return all().filter(activation).allMatch(i -> all().anyMatch(j -> target.test(i, j)));
  }

  private boolean none(BiPredicate<Integer, Integer> pair) {
    return all().noneMatch(i -> all().anyMatch(j -> pair.test(i, j)));
  }

  private boolean is(int index, String act, IntPredicate condition) {
    return events.get(index).act().equals(act) && condition.test(valueAt(index));
  }

  private boolean goTogether(int activation, int target) {
    return conditions.correlates().test(valueAt(activation), valueAt(target))
        && isInTime(activation, target);
  }

  private boolean isInTime(int one, int other) {
    long gap = Duration.between(events.get(one).time(), events.get(other).time()).abs().toSeconds();
    return gap >= conditions.least() && gap <= conditions.most();
  }

  private int valueAt(int index) {
    return Integer.parseInt(events.get(index).fields().get("x"));
  }
}
