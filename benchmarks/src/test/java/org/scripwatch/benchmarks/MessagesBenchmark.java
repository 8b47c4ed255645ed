package org.scripwatch.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;

/**
 * How fast {@code run} decides messages, beside plain posts, and with few or many conversations
 * open. Each conversation is a call, an offer, its acceptance and a delivery. The offer and the
 * acceptance are checked, and so is the delivery's deadline. A fifth of the checks find a fault.
 */
public final class MessagesBenchmark {
  private static final int CONVERSATIONS = 10_000;
  private static final int PARTIES = 100;
  private static final int TURNS = 3;
  private static final List<String> ACTS = List.of("cfp", "propose", "accept", "inform");
  private static final String NORMS =
      """
      version: 2
      norms:
      - {id: no-dumping, forbid: {message: {act: propose, where: 'this.price < 5'}}}
      - {id: real-offers, when: {message: {act: accept}}, require: {earlier: {act: propose, same: [price]}}}
      - {id: deliver, when: {message: {act: accept}}, expect: {act: inform, from: receiver, within: %ds}}
      """;

  private MessagesBenchmark() {}

  /** Takes about six minutes. */
  public static void main(String[] arguments) throws Exception {
    Path folder = Files.createTempDirectory("benchmark");
    try {
      List<String> inputs =
          List.of(posts(folder), messages(folder, 100), messages(folder, CONVERSATIONS));
      List<Double> toPosts = new ArrayList<>();
      List<Double> toFew = new ArrayList<>();
      for (int turn = 0; turn < TURNS; turn++) {
        double[] rates = new double[inputs.size()];
        for (int i = 0; i < rates.length; i++) {
          rates[i] =
              Measured.call("run --agents " + (PARTIES + 3) + inputs.get(i))
                  .json()
                  .get("postsPerSecond")
                  .asDouble();
        }
        System.out.printf(
            "posts %,.0f, messages with 100 open %,.0f, with 10,000 open %,.0f%n",
            rates[0], rates[1], rates[2]);
        toPosts.add(rates[1] / rates[0]);
        toFew.add(rates[2] / rates[1]);
      }
      System.out.printf(
          "messages to posts: %.2f%n10,000 open to 100: %.2f%n",
          Measured.median(toPosts), Measured.median(toFew));
    } finally {
      Measured.delete(folder);
    }
  }

  private static String posts(Path folder) throws IOException {
    Random random = new Random(1);
    StringBuilder rows = new StringBuilder("author,text\n");
    for (int post = 0; post < CONVERSATIONS * ACTS.size(); post++) {
      rows.append(
          "p%d,%s %d\n"
              .formatted(random.nextInt(PARTIES), random.nextInt(5) == 0 ? "spam" : "post", post));
    }
    return " --author-column author --payout split --tokens-per-agent 8 --threshold 10 --posts %s --norms %s"
        .formatted(
            Files.writeString(folder.resolve("posts.csv"), rows),
            Files.writeString(
                folder.resolve("posts.yaml"), "norms: [{id: spam, forbid: {terms: [spam]}}]"));
  }

  /** So many conversations take each step in turn, a second apart, before the next ones begin. */
  private static String messages(Path folder, int open) throws IOException {
    StringBuilder rows = new StringBuilder("conversation,time,act,from,to,price\n");
    long second = 1_800_000_000;
    for (int first = 0; first < CONVERSATIONS; first += open) {
      for (int step = 0; step < ACTS.size(); step++) {
        for (int id = first; id < first + open; id++) {
          SplittableRandom random = new SplittableRandom(id);
          int buyer = random.nextInt(PARTIES);
          int seller = (buyer + 1 + random.nextInt(PARTIES - 1)) % PARTIES;
          int price = random.nextInt(5) == 0 ? 2 : 9;
          int accepted = random.nextInt(5) == 0 ? 7 : price;
          String act = step == 3 && random.nextInt(5) == 0 ? "failure" : ACTS.get(step);
          rows.append(
              "k%d,%d,%s,p%d,p%d,%d\n"
                  .formatted(
                      id,
                      second++,
                      act,
                      step % 2 == 0 ? buyer : seller,
                      step % 2 == 0 ? seller : buyer,
                      step == 2 ? accepted : price));
        }
      }
    }
    return " --on-violation flag --closed --messages %s --norms %s"
        .formatted(
            Files.writeString(folder.resolve(open + ".csv"), rows),
            Files.writeString(folder.resolve(open + ".yaml"), NORMS.formatted(open)));
  }
}
