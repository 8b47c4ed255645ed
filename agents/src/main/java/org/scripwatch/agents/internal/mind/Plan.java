package org.scripwatch.agents.internal.mind;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toUnmodifiableSet;

import jason.asSyntax.Literal;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.scripwatch.input.BadInputException;
import org.scripwatch.input.internal.Words;

/** A posting or monitoring policy in AgentSpeak, checked once and shared by any number of minds. */
public final class Plan {
  private final String name;
  private final Role role;
  private final Program program;
  private final Set<String> goals;

  private Plan(String name, Role role, Program program) {
    this.name = name;
    this.role = role;
    this.program = program;
    goals =
        program.goalPlans().stream()
            .map(plan -> Terms.signature(plan.getTrigger().getLiteral()))
            .collect(toUnmodifiableSet());
  }

  /** Loads a shipped posting plan or a file; a broken one throws {@link BadInputException}. */
  public static Plan posting(String nameOrPath) {
    return posting(nameOrPath, Path.of(""));
  }

  /** The same, with a relative path resolved against {@code base}. */
  public static Plan posting(String nameOrPath, Path base) {
    return load(nameOrPath, base, Role.POSTING);
  }

  /** Loads a shipped monitoring plan or a file; a broken one throws {@link BadInputException}. */
  public static Plan monitoring(String nameOrPath) {
    return monitoring(nameOrPath, Path.of(""));
  }

  /** The same, with a relative path resolved against {@code base}. */
  public static Plan monitoring(String nameOrPath, Path base) {
    return load(nameOrPath, base, Role.MONITORING);
  }

  /** The name or path, as it was given. */
  public String name() {
    return name;
  }

  /** The text, followed by that of each included file, so that any edit shows. */
  public String source() {
    return program.sources().stream().map(Source::text).collect(joining("\n"));
  }

  /** What one member runs. Both plans share its beliefs, so they must not compete for a goal. */
  static List<Program> combine(Plan posting, Plan monitoring) {
    if (posting.role != Role.POSTING || monitoring.role != Role.MONITORING) {
      throw new IllegalArgumentException("expected a posting plan, then a monitoring plan");
    }
    if (posting.program.main().identity().equals(monitoring.program.main().identity())) {
      return List.of(posting.program);
    }
    for (var plan : monitoring.program.goalPlans()) {
      Literal goal = plan.getTrigger().getLiteral();
      if (posting.goals.contains(Terms.signature(goal))) {
        throw new BadInputException(
            Terms.place(goal).orElse(monitoring.name),
            "the posting plan %s also has a plan for !%s; keep it in one of them, or rename it"
                .formatted(posting.name, goal.getFunctor()));
      }
    }
    return List.of(posting.program, monitoring.program);
  }

  private static Plan load(String nameOrPath, Path base, Role role) {
    String unknown =
        "there is no such file, and the shipped %s plans are %s"
            .formatted(Words.of(role), String.join(", ", role.shipped()));
    Source source =
        Source.find(nameOrPath, base, role.shipped())
            .orElseThrow(() -> new BadInputException(nameOrPath, unknown));
    Program program = Parser.parse(source);
    Review.check(program, role);
    rehearse(program, role);
    return new Plan(nameOrPath, role, program);
  }

  /** Puts typical questions to a throwaway mind, so that most failures come before a run starts. */
  private static void rehearse(Program program, Role role) {
    Interpreter trial =
        new Interpreter("member", List.of(program), StandingBelief.typical(), 0, line -> {});
    for (double coin : new double[] {0, 0.1, 0.5, 0.999}) {
      if (role == Role.POSTING) {
        for (double checkRate : new double[] {0, 0.05, 0.5, 0.75, 1}) {
          Decision.take(trial, Question.POST, () -> false, checkRate, coin);
        }
      } else {
        for (int balance = 0; balance <= 9; balance++) {
          Decision.take(trial, Question.CALL, () -> false, balance, coin);
        }
        Decision.take(trial, Question.JUDGE, () -> false, coin);
        Decision.take(trial, Question.JUDGE, () -> true, coin);
      }
    }
  }
}
