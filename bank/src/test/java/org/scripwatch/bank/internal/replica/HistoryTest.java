package org.scripwatch.bank.internal.replica;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.io.MoreFiles;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.bank.internal.storage.BankerFiles;
import org.scripwatch.bank.internal.storage.EntryTimes;
import org.scripwatch.bank.internal.storage.LedgerFolder;
import org.scripwatch.bank.internal.storage.PastPost;
import org.scripwatch.bank.internal.storage.history.Filter;
import org.scripwatch.bank.internal.storage.history.History;
import org.scripwatch.bank.internal.storage.history.Queries;
import org.scripwatch.bank.internal.storage.history.Tally;

/** The index of a real ledger, held to what the members did. */
@ParameterizedClass
@ValueSource(ints = {2, 3})
class HistoryTest {
  @Parameter int format;
  @TempDir Path folder;

  private History history() {
    return new History(LedgerFolder.besideBankers(folder));
  }

  private static <T> T ask(History history, Function<Queries, T> question) {
    for (long lacking = 1; lacking > 0; ) {
      lacking = history.catchUp().lacking();
    }
    return history.ask(moment -> question.apply(moment.queries()));
  }

  private static List<String> findings(History history, Filter filter) {
    return ask(history, all -> all.findings(filter, true, Queries.NEWEST, 99).items()).stream()
        .map(
            found ->
                String.join(
                    " ",
                    found.conversation(),
                    found.norm(),
                    found.by(),
                    found.witnesses().toString()))
        .toList();
  }

  private static List<Long> posts(History history, Filter filter) {
    return ask(history, all -> all.posts(filter, Queries.NEWEST, 99).items()).stream()
        .map(PastPost::post)
        .toList();
  }

  private static Filter text(String words) {
    return new Filter("", "", "", "", "", "", OptionalLong.empty(), OptionalLong.empty(), words);
  }

  @Test
  void findingsHaveTheirCulpritsAndWitnessesWhetherTheIndexFollowedOrCameLater() {
    List<String> expected =
        List.of("twice once b [4]", "cheap no-dumping c []", "late deliver b []");
    try (Market market = Market.live(format, folder);
        History following = history()) {
      market.deal("late");
      market.send("c", "cheap", "propose", "a", "3");
      assertThat(findings(following, Filter.NONE)).containsExactly(expected.get(1));
      market.pass(31_000);
      market.decree(
          number ->
              new Command.Enact(
                  number,
                  "version: 2\nnorms: [{id: once, forbid: {earlier: {act: bid, same: price}}}]"));
      for (String price : List.of("7", "8", "7")) {
        market.send("b", "twice", "bid", "a", price);
      }

      assertThat(findings(following, Filter.NONE)).isEqualTo(expected);
      assertThat(findings(following, Filter.NONE.withBy("b").withNorm("deliver")))
          .containsExactly(expected.get(2));
      assertThat(findings(following, Filter.NONE.withAgent("c"))).containsExactly(expected.get(1));
      assertThat(posts(following, Filter.NONE.withAct("PROPOSE").withAgent("a")))
          .containsExactly(3L, 1L);
      assertThat(posts(following, text("unread 8"))).containsExactly(5L);
      assertThat(ask(following, all -> all.counts(Tally.BROKE, "b", 9)).keySet())
          .containsExactly("deliver", "once");
      try (History second = history()) {
        assertThat(findings(second, Filter.NONE))
            .as("a temporary index, since the file is taken")
            .isEqualTo(expected);
      }
    }
  }

  @Test
  void aPostThatIsOvertakenIsFiledWhenItIsSettled() {
    try (LoneBank community = new LoneBank(folder, LoneBank.NAMES, OptionalLong.of(1));
        History history = history()) {
      Notice.Hired slow = community.hire("a", "slow");
      community.staySilent();
      community.post("b", "quick spam");
      assertThat(posts(history, Filter.NONE)).containsExactly(2L);
      community.deliver(community.sign(slow.member(), new Command.Verdict(slow.call(), null)));

      assertThat(posts(history, Filter.NONE)).containsExactly(2L, 1L);
      assertThat(posts(history, text("slo*"))).containsExactly(1L);
      assertThat(posts(history, text("\" OR tags:all"))).isEmpty();
    }
  }

  @Test
  void pagesListEachConversationOnceThoughTheyInterleave() {
    try (Market market = Market.ofFile(format, folder);
        History history = history()) {
      for (int turn = 0; turn < 30; turn++) {
        market.fileTime += 1000;
        market.send(
            LoneBank.NAMES.get(turn % 3),
            turn % 2 == 0 ? "long" : "c" + turn % 14,
            "chat",
            "x",
            "0");
      }
      List<String> listed = new ArrayList<>();
      for (OptionalLong next = OptionalLong.of(Queries.NEWEST); next.isPresent(); ) {
        long before = next.getAsLong();
        Queries.Part<PastPost> part =
            ask(history, all -> all.conversations(Filter.NONE, before, 3));
        part.items().forEach(message -> listed.add(message.conversation()));
        next = part.next();
      }

      assertThat(listed).containsExactly("c1", "long", "c13", "c11", "c9", "c7", "c5", "c3");
      assertThat(
              posts(
                  history,
                  new Filter(
                      "long",
                      "",
                      "",
                      "",
                      "",
                      "",
                      OptionalLong.of(3000),
                      OptionalLong.of(7000),
                      "")))
          .containsExactly(7L, 5L, 3L);
      assertThat(ask(history, Queries::traffic).stream().mapToLong(Queries.Traffic::posts).sum())
          .isEqualTo(30);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void anErasedTextIsInNoFileAndNoSearch(boolean isIndexOpen) throws IOException {
    try (Market market = Market.live(format, folder)) {
      History history = history();
      long offer = market.send("b", "k", "propose", "a", "3.1337").post();
      assertThat(posts(history, text("3.1337"))).containsExactly(offer);
      if (!isIndexOpen) {
        history.close();
      }
      market.decree(number -> new Command.Erase(number, offer));
      market.pass(2000);

      assertThat(filesWith("3.1337")).isEmpty();
      try (History again = isIndexOpen ? history : history()) {
        assertThat(
                again.<List<PastPost>>ask(
                    moment -> moment.queries().posts(text("3.1337"), Queries.NEWEST, 9).items()))
            .isEmpty();
        assertThat(findings(again, Filter.NONE)).containsExactly("k no-dumping b []");
      }
      assertThat(filesWith("3.1337")).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"deleted", "no database", "cut short", "scrambled", "another ledger's"})
  void anIndexThatIsOfNoUseIsRebuilt(String fault, @TempDir Path other) throws IOException {
    Path index = BankerFiles.indexFiles(folder).get(0);
    try (Market market = Market.live(format, folder);
        History history = history()) {
      market.send("c", "cheap", "propose", "a", "3");
      history.catchUp();
    }
    byte[] bytes = Files.readAllBytes(index);
    switch (fault) {
      case "deleted" -> Files.delete(index);
      case "no database" -> Files.writeString(index, "hello".repeat(999));
      case "cut short" -> Files.write(index, Arrays.copyOf(bytes, bytes.length / 2));
      case "scrambled" -> {
        Arrays.fill(bytes, 3 * 4096, bytes.length, (byte) 7);
        Files.write(index, bytes);
      }
      default -> {
        try (Market market = Market.live(format, other);
            History history = new History(LedgerFolder.besideBankers(other))) {
          market.send("d", "elsewhere", "propose", "a", "3");
          history.catchUp();
        }
        Files.copy(
            BankerFiles.indexFiles(other).get(0), index, StandardCopyOption.REPLACE_EXISTING);
      }
    }

    try (History history = history()) {
      assertThat(findings(history, Filter.NONE)).containsExactly("cheap no-dumping c []");
    }
    assertThat(filesWith("cheap")).contains(index);
  }

  @Test
  void onlyFormat3KeepsTheTimesAndOnlyOfWhatItsBankerSawCome() {
    long[] clock = {EntryTimes.UNKNOWN};
    try (Market market = Market.live(format, folder)) {
      market.community.ledger.times().setClock(() -> clock[0]);
      for (long time : new long[] {EntryTimes.UNKNOWN, 5000, 9000}) {
        clock[0] = time;
        market.send("a", "k", "chat", "b", "0");
      }
      assertThat(market.community.ledger.posts().numbered(2).orElseThrow().time()).hasValue(5000);
    }

    try (History history = history()) {
      List<PastPost> messages = ask(history, all -> all.messagesOf("k", 0, 9));
      assertThat(messages)
          .extracting(message -> message.time().orElse(-1))
          .isEqualTo(format == 3 ? List.of(-1L, 5000L, 9000L) : List.of(-1L, -1L, -1L));
    }
  }

  private List<Path> filesWith(String text) throws IOException {
    List<Path> found = new ArrayList<>();
    for (Path file : MoreFiles.listFiles(folder)) {
      if (Files.readString(file, StandardCharsets.ISO_8859_1).contains(text)) {
        found.add(file);
      }
    }
    return found;
  }
}
