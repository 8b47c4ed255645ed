package org.scripwatch.agents.internal.roles.mind;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.scripwatch.input.BadInputException;

class BrokenPlanTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
          +!judge(_) <- approve approve.              # unexpected 'approve'
          +!judge(_) <- approve                       # is a '.' missing
          +!judge(_) <- approve § .                   # does not allow
          +!judge(_) : 3 <- approve.                  # syntax error
          +!judge(_) <- .print("a); approve.          # never closed
          +!judge(_) <- .print('a); approve.          # never closed
          /* +!judge(_) <- approve.                   # never closed
          +!judge(_) <- .prnt(a); approve.            # unknown internal action .prnt
          +!judge(_) : .nope(1) <- approve.           # unknown internal action .nope
          { include("absent.asl") }                   # cannot include "absent.asl"
          { include("own.asl") }                      # including itself
          { nonsense(1) }                             # directives are not supported
          +!unused <- if (true) { !absent }.          # no plan for the goal !absent
          !absent.                                    # no plan for the goal !absent
          +!unused <- publish.                        # unknown action publish
          +!judge(_) <- .wait(10); approve.           # without waiting
          +!judge(_) <- .send(a, tell, b); approve.   # .send is not available
          +!judge(_) <- !give_verdict[hard_deadline(5)]. # the clock
          +!judge(C) : treshold(K) & C < K <- approve. # believe treshold(K)
          +!judge(Coin) : Con < 0.5 <- approve.       # variable Con
          +!judge(_) <- .fail.                        # the step .fail failed
          +!judge(_) <- ?threshold(77); approve.      # threshold(77) failed
          +!judge(C) <- C > 0.3; approve.             # failed
          +!judge(_) : .nth(a, b, c) <- approve.      # .nth
          +!judge(C) <- !g(C). +!g(0) <- approve.     # no plan applies to !g(0.1)
          +!judge(_) <- inspect.                      # no decision
          +!judge(_).                                 # no decision
          +!judge(_) <- approve; accuse.              # second decision
          +!judge(_) <- report.                       # no evidence
          +!judge(_) <- inspect; report.              # no evidence
          +!judge(_) <- volunteer.                    # does not answer !judge
          +!judge(C) <- !judge(C).                    # does not stop
          +!judge(_) : .random(X, 0) & X > 2 <- approve. # does not stop
          loop(X) :- loop(X). +!judge(C) : loop(C) <- approve. # without end
          !start. +!start <- approve.                 # before anything has been asked
          """)
  void isRefusedAtLoadWithItsFileAndLine(String clause, String cause) {
    assertThatThrownBy(() -> Minds.overriding(folder, "// It's a \"plan.\r\n\r\n" + clause))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith(folder.resolve("own.asl") + ", line 3: ")
        .hasMessageContaining(cause);
  }

  @Test
  void aFaultInAnIncludedFileNamesThatFile() throws IOException {
    Files.writeString(folder.resolve("part.asl"), "\n+!judge(_) <- <- approve.");
    assertThatThrownBy(() -> Minds.overriding(folder, "{ include(\"part.asl\") }"))
        .hasMessageContaining("part.asl, line 2: syntax error");
  }

  @Test
  void anOverrideBelowTheIncludeIsRefused() {
    assertThatThrownBy(
            () -> Minds.overriding(folder, "{ include(\"threshold\") }\n+!judge(_) <- accuse."))
        .hasMessageContaining("own.asl, line 2: an earlier plan always applies");
  }

  @Test
  void aMissingEntryGoalIsNamed() throws IOException {
    Files.writeString(folder.resolve("half.asl"), "+!judge(_) <- approve.");
    assertThatThrownBy(() -> Plan.monitoring("half.asl", folder))
        .hasMessageContaining("half.asl, line 1")
        .hasMessageContaining("+!answer_call(Balance, Coin)");
  }

  @Test
  void anUnknownNameListsTheShippedPlans() {
    assertThatThrownBy(() -> Plan.posting("lazy"))
        .isInstanceOf(BadInputException.class)
        .hasMessageEndingWith("posting plans are beta-star, best-response, honest");
  }

  @Test
  void twoPlansMayNotCompeteForAGoal() throws IOException {
    Plan plan = Minds.overriding(folder, "+!post(_, _) <- submit(bad).");
    assertThatThrownBy(() -> Minds.monitor(plan, 1))
        .hasMessageContaining("own.asl, line 1: the posting plan honest also has");
    Mind both = new Mind("m", Plan.posting("own.asl", folder), plan, Minds.SETTINGS, 1);
    assertThat(both.postsBad(1, 0.9)).isTrue();
  }

  @Test
  void aFailureThatTheRehearsalMissesIsThrownWhenItHappens() throws IOException {
    Mind mind = Minds.monitor(Minds.overriding(folder, "+!answer_call(2.5, _) <-\n.fail."), 1);
    assertThatThrownBy(() -> mind.volunteers(2.5, 0))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("own.asl, line 2: the step .fail failed");
    assertThat(mind.volunteers(1, 0)).isTrue();
  }
}
