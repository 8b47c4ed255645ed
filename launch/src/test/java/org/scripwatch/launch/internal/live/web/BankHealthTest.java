package org.scripwatch.launch.internal.live.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.scripwatch.bank.internal.replica.Health;
import org.scripwatch.bank.internal.replica.Health.State;
import org.scripwatch.bank.internal.state.certificate.BankerIdentity;
import org.scripwatch.bank.internal.state.certificate.Council;
import org.scripwatch.bank.internal.state.certificate.Founding;
import org.scripwatch.bank.internal.state.keys.Secret;
import org.scripwatch.bank.internal.state.protocol.Hash;

class BankHealthTest {
  private static BankHealth fourOfWhom(Map<Integer, Health> heard) {
    SortedMap<Integer, Founding.Seat> seats = new TreeMap<>();
    for (int seat = 0; seat < 4; seat++) {
      seats.put(seat, Founding.Seat.of(Secret.random().banker(BankerIdentity.nameOf(seat))));
    }
    return BankHealth.of(new Council(Hash.ZERO, 0, seats), heard, List.of());
  }

  private static Health following(long height, Integer... expelled) {
    return new Health(State.FOLLOWING, "", height, List.of(expelled), 0, -1);
  }

  @Test
  void aQuorumIsHealthyAndItsBestInformedBankerIsAskedFirst() {
    BankHealth bankers = fourOfWhom(Map.of(0, following(5), 1, following(7), 3, following(6)));
    assertThat(bankers.trouble()).isEmpty();
    assertThat(bankers.byKnowledge()).extracting(BankHealth.Banker::seat).containsExactly(1, 3, 0);
  }

  @Test
  void lessThanAQuorumIsTroubleWithEachReason() {
    Health stopped = new Health(State.STOPPED, "the disk is full", 9, List.of(), 0, -1);
    assertThat(fourOfWhom(Map.of(0, following(5), 1, stopped, 2, following(5))).trouble())
        .contains(
            "bankers at work: 2 of the 3 needed (banker-2 is stopped: the disk is full;"
                + " banker-4 is silent: it does not answer this node)");
  }

  @Test
  void oneBankersWordExpelsNobody() {
    assertThat(fourOfWhom(Map.of(0, following(5, 1), 1, following(5, 0), 2, following(5, 1))).all())
        .extracting(BankHealth.Banker::condition)
        .containsExactly("following", "expelled", "following", "silent");
  }

  @Test
  void aBankerThatTheBankCanDoWithoutIsStillNoticed() {
    assertThat(fourOfWhom(Map.of(0, following(5), 1, following(5), 3, following(5))).notices())
        .containsExactly(
            "banker-3 is silent: it does not answer this node. The bank can lose no further banker");
    assertThat(
            fourOfWhom(Map.of(0, following(5), 1, following(5), 2, following(5), 3, following(5)))
                .notices())
        .isEmpty();
  }
}
