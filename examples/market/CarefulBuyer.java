import java.util.Arrays;
import org.scripwatch.agents.Findings;
import org.scripwatch.ontology.Finding;

/** Buys coffee, and stops calling a seller that has breached an obligation. */
public class CarefulBuyer extends Buyer {
  @Override
  protected void setup() {
    Findings.subscribe(this, this::consider).thenRun(this::shop);
  }

  @Override
  protected void shop() {
    buy("coffee", () -> {});
  }

  private void consider(Finding finding) {
    if (finding.outcome() == Finding.Outcome.BREACHED) {
      say("stops calling " + finding.by() + ", who breached " + finding.norm());
      setArguments(Arrays.stream(getArguments()).filter(s -> !s.equals(finding.by())).toArray());
      shop();
    }
  }
}
