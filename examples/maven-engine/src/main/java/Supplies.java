import java.util.List;
import java.util.Map;
import org.scripwatch.engine.Simulation;
import org.scripwatch.engine.SimulationResult;

/** How often a member cannot pay for a post, at three supplies of tokens. */
public class Supplies {
  public static void main(String[] arguments) {
    for (String tokens : List.of("1", "2", "3")) {
      SimulationResult result =
          Simulation.of(Map.of("payout", "split", "tokens-per-agent", tokens, "seed", "1")).run();
      System.out.printf(
          "tokens-per-agent %s: %.1f%% of rounds unfunded%n",
          tokens, 100 * result.unfundedShare().mean());
    }
  }
}
