package org.scripwatch.bank.internal.storage;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.scripwatch.bank.internal.state.certificate.BankerIdentity;
import org.scripwatch.bank.internal.state.certificate.Founding;
import org.scripwatch.bank.internal.state.certificate.Founding.Charter;
import org.scripwatch.bank.internal.state.keys.Secret;

/**
 * All that it takes to found a community.
 *
 * @param members the founders' names, which may be any text
 */
public record CommunitySpec(Charter charter, List<String> members, int bankers) {
  /** What one JVM hosts. */
  public static final int MOST_MEMBERS = 10_000;

  /** Every banker writes to every other, so more would be slow. */
  public static final int MOST_BANKERS = 10;

  /** A closed community's founding record. */
  public Founding founding(Secret secret) {
    return founding(secret, Optional.empty());
  }

  /** The founding record, with everybody's keys derived from the secret. */
  public Founding founding(Secret secret, Optional<Founding.Governance> governance) {
    return new Founding(
        charter,
        governance,
        IntStream.range(0, bankers)
            .mapToObj(seat -> Founding.Seat.of(secret.banker(BankerIdentity.nameOf(seat))))
            .toList(),
        members.stream().map(secret::member).map(Founding.Member::of).toList());
  }

  /** Founds it, by writing each banker's files into the folder. */
  public Founding found(Secret secret, Path folder) {
    Founding founding = founding(secret);
    for (int seat = 0; seat < bankers; seat++) {
      BankerFiles.create(folder, seat, founding);
    }
    return founding;
  }
}
