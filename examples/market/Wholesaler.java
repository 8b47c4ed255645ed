/** A buyer who places 3,000 orders as fast as it can, 64 at a time. Every hundredth is for coffee. */
public class Wholesaler extends Buyer {
  private static final int ORDERS = 3000;

  private int placed;
  private int ended;

  @Override
  protected void shop() {
    for (int i = 0; i < 64; i++) {
      placeNext();
    }
  }

  @Override
  protected void say(String news) {}

  private void placeNext() {
    buy(
        ++placed % 100 == 0 ? "coffee" : "tea",
        () -> {
          if (++ended == ORDERS) {
            System.out.println("buyer: " + ORDERS + " orders have ended");
          } else if (placed < ORDERS) {
            placeNext();
          }
        });
  }
}
