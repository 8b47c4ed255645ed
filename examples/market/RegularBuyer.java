import jade.core.behaviours.WakerBehaviour;

/** Buys coffee again and again, from whoever is cheapest. It knows nothing of the norms. */
public class RegularBuyer extends Buyer {
  @Override
  protected void shop() {
    buy("coffee", this::comeBack);
  }

  private void comeBack() {
    addBehaviour(
        new WakerBehaviour(this, 2000) {
          @Override
          protected void onWake() {
            shop();
          }
        });
  }
}
