package org.scripwatch.bank.internal.state.certificate;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.scripwatch.bank.internal.replica.LoneBank;
import org.scripwatch.bank.internal.replica.LoneBank.Told;
import org.scripwatch.bank.internal.state.keys.Identity;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Hash;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.bank.internal.state.protocol.Seal;

class SealsTest {
  @TempDir Path folder;
  private LoneBank community;

  @BeforeEach
  void found() {
    community = new LoneBank(folder);
  }

  @AfterEach
  void close() {
    community.close();
  }

  @Test
  void aSealHoldsForExactlyItsNotice() {
    for (String member : List.of("a", "b", "c", "d", "e")) {
      community.banker.admit(community.sign(member, new Command.Submit(1, "", "hello")));
    }
    community.post("f", "spam");
    Seals seals = new Seals(community.founding);

    for (Told sealed : community.told) {
      for (Told other : community.told) {
        assertThat(seals.holds(other.notice(), sealed.seal()))
            .isEqualTo(other.notice().equals(sealed.notice()));
      }
    }
  }

  @Test
  void noCharacterOfASealCanBeChangedOrCutOff() {
    community.post("a", "hello");
    Told told = community.told.get(community.told.size() - 1);
    String seal = told.seal().text();
    Seals seals = new Seals(community.founding);
    assertThat(seals.holds(told.notice(), told.seal())).isTrue();

    for (int i = 0; i < seal.length(); i++) {
      String changed =
          seal.substring(0, i) + (seal.charAt(i) == '1' ? '2' : '1') + seal.substring(i + 1);
      assertThat(seals.holds(told.notice(), new Seal(changed))).as(changed).isFalse();
      assertThat(seals.holds(told.notice(), new Seal(seal.substring(0, i)))).isFalse();
    }
  }

  @Test
  void aSealNeedsMoreThanTwoThirdsOfItsOwnCommunitysBankers() {
    List<Identity> bankers = Stream.of("w", "x", "y", "z").map(community.secret::banker).toList();
    Founding founding =
        new Founding(
            community.founding.charter(),
            bankers.stream().map(Founding.Seat::of).toList(),
            community.founding.members());
    Notice notice = new Notice.Recorded("a", 1, 1);
    NoticeTree tree = new NoticeTree(List.of(new NoticeTree.Leaf(notice)), List.of());
    Checkpoint checkpoint =
        new Checkpoint(0, 1, 1, 1, Hash.ZERO, Hash.ZERO, Hash.ZERO, tree.root());
    TreeMap<Integer, String> signatures = new TreeMap<>();

    for (int seat = 0; seat < 4; seat++) {
      signatures.put(seat, bankers.get(seat).sign(checkpoint.line(founding.community())));
      Seal seal = Seals.of(new Certificate(checkpoint, signatures).text(), tree.path(0));
      assertThat(new Seals(founding).holds(notice, seal)).isEqualTo(signatures.size() >= 3);
      assertThat(new Seals(community.founding).holds(notice, seal)).isFalse();
    }
  }
}
