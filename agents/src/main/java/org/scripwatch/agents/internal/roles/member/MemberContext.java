package org.scripwatch.agents.internal.roles.member;

import java.util.Optional;
import java.util.function.Consumer;
import org.scripwatch.agents.internal.platform.behaviours.Directory;
import org.scripwatch.bank.internal.state.certificate.Founding;
import org.scripwatch.bank.internal.state.certificate.Seals;
import org.scripwatch.bank.internal.state.keys.Identity;
import org.scripwatch.scrip.internal.rules.Coins;

/**
 * What the members of a community in one JVM share.
 *
 * @param failures told, in the member's thread, when one cannot go on, as with a plan that fails
 * @param owner the node whose tokens they share, where nodes own tokens
 */
public record MemberContext(
    Founding founding,
    Seals seals,
    Directory directory,
    CommandSender commands,
    Coins coins,
    Consumer<RuntimeException> failures,
    Optional<Identity> owner) {

  /** Starts with nothing cached. */
  public static MemberContext of(
      Founding founding, Coins coins, Consumer<RuntimeException> failures) {
    return new MemberContext(
        founding,
        new Seals(founding),
        new Directory(founding),
        new CommandSender(),
        coins,
        failures,
        Optional.empty());
  }

  /** The same for the members of a node. */
  public MemberContext ownedBy(Identity node) {
    return new MemberContext(
        founding,
        seals,
        directory,
        commands,
        coins,
        failures,
        Optional.of(node).filter(any -> founding.hasOutboxes()));
  }
}
