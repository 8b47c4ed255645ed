import java.util.List;
import java.util.Map;
import org.scripwatch.engine.Arena;
import org.scripwatch.engine.Mechanism;
import org.scripwatch.engine.Regime;

/** Trusts a member once it has passed some checks in a row. */
public final class Probation implements Mechanism {
  @Override
  public String name() {
    return "probation";
  }

  @Override
  public String description() {
    return "The organisation reads all of a member's posts until enough in a row were good,"
        + " and then only a share.";
  }

  @Override
  public Map<String, List<Double>> parameters() {
    return Map.of("own-parameter", List.of(5.0, 20.0), "check-share", List.of(0.55, 0.1));
  }

  @Override
  public Regime start(Arena arena) {
    double needed = arena.parameter("own-parameter");
    double share = arena.parameter("check-share");
    int[] passed = new int[arena.members()];
    return new Regime() {
      @Override
      public double badChance(int poster) {
        return arena.bestResponse(poster, readChance(poster), 0, 0);
      }

      @Override
      public boolean publishes(int poster) {
        if (arena.random().nextDouble() >= readChance(poster)) {
          return true;
        }
        boolean caught = arena.check(Arena.ORGANISATION);
        passed[poster] = caught ? 0 : passed[poster] + 1;
        return !caught;
      }

      @Override
      public void replace(int member) {
        passed[member] = 0;
      }

      private double readChance(int poster) {
        return passed[poster] < needed ? 1 : share;
      }
    };
  }
}
