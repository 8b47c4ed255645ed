package org.scripwatch.agents.internal.roles.mind;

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
  private final PlanKind kind;
  private final Program program;
  private final Set<String> goals;

  private Plan(String name, PlanKind kind, Program program) {
    this.name = name;
    this.kind = kind;
    this.program = program;
    goals =
        program.goalPlans().stream()
            .map(plan -> SyntaxTree.signature(plan.getTrigger().getLiteral()))
            .collect(toUnmodifiableSet());
  }

  /** Loads a shipped posting plan or a file; a broken one throws {@link BadInputException}. */
  public static Plan posting(String nameOrPath) {
    return posting(nameOrPath, Path.of(""));
  }

  /** The same, with a relative path resolved against {@code base}. */
  public static Plan posting(String nameOrPath, Path base) {
    return load(nameOrPath, base, PlanKind.POSTING);
  }

  /** Loads a shipped monitoring plan or a file; a broken one throws {@link BadInputException}. */
  public static Plan monitoring(String nameOrPath) {
    return monitoring(nameOrPath, Path.of(""));
  }

  /** The same, with a relative path resolved against {@code base}. */
  public static Plan monitoring(String nameOrPath, Path base) {
    return load(nameOrPath, base, PlanKind.MONITORING);
  }

  /** The name or path, as it was given. */
  public String name() {
    return name;
  }

  /** The text, followed by that of each included file, so that any edit shows. */
  public String source() {
    return program.sources().stream().map(PlanFile::text).collect(joining("\n"));
  }

  /** What one member runs. Both plans share its beliefs, so they must not compete for a goal. */
  static List<Program> combine(Plan posting, Plan monitoring) {
    if (posting.kind != PlanKind.POSTING || monitoring.kind != PlanKind.MONITORING) {
      throw new IllegalArgumentException("expected a posting plan, then a monitoring plan");
    }
    if (posting.program.main().identity().equals(monitoring.program.main().identity())) {
      return List.of(posting.program);
    }
    for (var plan : monitoring.program.goalPlans()) {
      Literal goal = plan.getTrigger().getLiteral();
      if (posting.goals.contains(SyntaxTree.signature(goal))) {
        throw new BadInputException(
            SyntaxTree.place(goal).orElse(monitoring.name),
            "the posting plan %s also has a plan for !%s; keep it in one of them, or rename it"
                .formatted(posting.name, goal.getFunctor()));
      }
    }
    return List.of(posting.program, monitoring.program);
  }

  private static Plan load(String nameOrPath, Path base, PlanKind kind) {
    String unknown =
        "there is no such file, and the shipped %s plans are %s"
            .formatted(Words.of(kind), String.join(", ", kind.shipped()));
    PlanFile source =
        PlanFile.find(nameOrPath, base, kind.shipped())
            .orElseThrow(() -> new BadInputException(nameOrPath, unknown));
    Program program = Parser.parse(source);
    PlanCheck.check(program, kind);
    rehearse(program, kind);
    return new Plan(nameOrPath, kind, program);
  }

  /** Puts typical questions to a throwaway mind, so that most failures come before a run starts. */
  private static void rehearse(Program program, PlanKind kind) {
    Interpreter trial =
        new Interpreter("member", List.of(program), StandingBelief.typical(), 0, line -> {});
    for (double coin : new double[] {0, 0.1, 0.5, 0.999}) {
      if (kind == PlanKind.POSTING) {
        for (double checkRate : new double[] {0, 0.05, 0.5, 0.75, 1}) {
          Deliberation.take(trial, DecisionKind.POST, () -> false, checkRate, coin);
        }
      } else {
        for (int balance = 0; balance <= 9; balance++) {
          Deliberation.take(trial, DecisionKind.CALL, () -> false, balance, coin);
        }
        Deliberation.take(trial, DecisionKind.JUDGE, () -> false, coin);
        Deliberation.take(trial, DecisionKind.JUDGE, () -> true, coin);
      }
    }
  }
}
