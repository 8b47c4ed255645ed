package org.scripwatch.agents.internal.hosting.guest;

import jade.core.Agent;
import jade.core.Profile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.scripwatch.agents.internal.hosting.node.LiveScenario;
import org.scripwatch.agents.internal.hosting.node.NodeFolder;
import org.scripwatch.agents.internal.roles.banker.BankerRoles;
import org.scripwatch.bank.internal.replica.seat.BankerConfig;
import org.scripwatch.bank.internal.state.certificate.BankerIdentity;
import org.scripwatch.bank.internal.storage.FolderLock;
import org.scripwatch.input.BadInputException;

/** A banker on somebody else's platform, in a seat of its folder that no other agent holds. */
public final class GuestBanker {
  private record Claim(int seat, FolderLock lock) {}

  private final Agent agent;
  private final BankerRoles roles;
  private final Claim claim;

  private GuestBanker(Agent agent, Log log) {
    this.agent = agent;
    GuestScenario guestScenario = GuestScenario.read(GuestScenario.argumentOf(agent), log);
    NodeFolder nodeFolder =
        guestScenario.foundOrOpen(
            Optional.of(
                agent.getProperty(Profile.MAIN_HOST, "127.0.0.1")
                    + ":"
                    + agent.getProperty(Profile.MAIN_PORT, "1099")));
    BankerConfig config =
        LiveScenario.config(
            nodeFolder.settings().complete(guestScenario.scenario()),
            nodeFolder.founding().takesMessages());
    GuestNode.in(agent.getContainerController(), guestScenario);
    claim = claimSeat(nodeFolder, agent.getLocalName());
    String name = BankerIdentity.nameOf(claim.seat());

    roles =
        new BankerRoles(nodeFolder.holderOf(claim.seat()), nodeFolder.folder(), config, log::fail);
    roles.open(agent);

    log.tell("holds the seat of " + name);
  }

  /** Makes the agent a banker by its scenario, or logs why it cannot be one. */
  public static Optional<GuestBanker> start(Agent agent) {
    Log log = new Log(agent.getLocalName());
    try {
      return Optional.of(new GuestBanker(agent, log));
    } catch (RuntimeException e) {
      log.fail(e);
      return Optional.empty();
    }
  }

  /** Closes the files and frees the seat; in the agent's thread. */
  public void stop() {
    try {
      roles.close(agent);
    } finally {
      claim.lock().close();
    }
  }

  /** The seat that the agent is named after if that is free, else the first that is. */
  private static Claim claimSeat(NodeFolder nodeFolder, String localName) {
    List<Integer> seats =
        nodeFolder.seats().stream()
            .sorted(Comparator.comparing(seat -> !BankerIdentity.nameOf(seat).equals(localName)))
            .toList();
    return seats.stream()
        .flatMap(seat -> tryClaim(nodeFolder, seat).stream())
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    nodeFolder.folder().toString(),
                    "no seat is free; this folder has " + seats.size() + " for bankers"));
  }

  private static Optional<Claim> tryClaim(NodeFolder nodeFolder, int seat) {
    Path place = nodeFolder.folder().resolve("seats").resolve(BankerIdentity.nameOf(seat));
    try {
      return Optional.of(new Claim(seat, FolderLock.take(Files.createDirectories(place))));
    } catch (BadInputException taken) {
      return Optional.empty();
    } catch (IOException e) {
      throw new BadInputException(place.toString(), "cannot make this folder (" + e + ")");
    }
  }
}
