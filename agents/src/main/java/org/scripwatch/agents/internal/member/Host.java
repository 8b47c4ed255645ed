package org.scripwatch.agents.internal.member;

import java.util.function.Consumer;
import org.scripwatch.agents.internal.certificate.Founding;
import org.scripwatch.agents.internal.certificate.Seals;
import org.scripwatch.agents.internal.platform.Directory;
import org.scripwatch.scrip.internal.rules.Coins;

/**
 * What the members of a community in one JVM share.
 *
 * @param failures told, in the member's thread, when one cannot go on, as with a plan that fails
 */
public record Host(
    Founding founding,
    Seals seals,
    Directory directory,
    Coins coins,
    Consumer<RuntimeException> failures) {
  /** Starts with nothing cached. */
  public static Host of(Founding founding, Coins coins, Consumer<RuntimeException> failures) {
    return new Host(founding, new Seals(founding), new Directory(founding), coins, failures);
  }
}
