package org.scripwatch.agents.internal.platform.containers;

import jade.imtp.leap.JICP.JICPProtocol;
import java.io.IOException;
import java.net.SocketTimeoutException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.scripwatch.agents.internal.platform.transport.Connection;
import org.scripwatch.agents.internal.platform.transport.Endpoint;
import org.scripwatch.agents.internal.platform.transport.NodeAddress;
import org.scripwatch.agents.internal.platform.transport.NodePort;

/**
 * Which node is the main container: the best-ranked one that can be reached. Two sides of a
 * partition may each have one. That is safe, since the main holds only names and the bank needs its
 * quorum wherever it is.
 */
final class MainElection {
  /** What a node should do now. */
  sealed interface Choice {}

  /** Be the main container, for these reasons why no better node is. */
  record Lead(List<String> absences) implements Choice {}

  /** Join this main container. */
  record Follow(Endpoint main) implements Choice {}

  /** Neither; {@code soon} if a node has answered that is about to be the main. */
  record Wait(String reason, boolean soon) implements Choice {}

  private enum State {
    LEADING,
    PREPARING,
    REFUSING,
    UNREACHABLE
  }

  private record Answer(State state, String account) {}

  private final NodeAddress site;
  private final NodePort nodePort;

  MainElection(NodeAddress site, NodePort nodePort) {
    this.site = site;
    this.nodePort = nodePort;
  }

  /** A node that {@code isNew} takes a refusal to mean that its own certificate is wrong. */
  Choice choose(boolean isNew) {
    List<String> absences = new ArrayList<>();
    boolean soon = false;
    boolean refused = false;
    for (Endpoint candidate : site.candidates()) {
      if (isSelf(candidate)) {
        if (soon || (refused && isNew)) {
          break;
        }
        return new Lead(absences);
      }
      Answer answer = ask(candidate);
      if (answer.state() == State.LEADING) {
        return site.foreign() ? new Follow(candidate) : followIfCalledBack(candidate);
      }
      soon |= answer.state() == State.PREPARING;
      refused |= answer.state() == State.REFUSING;
      absences.add(answer.account());
    }
    return new Wait(String.join("; ", absences), soon);
  }

  /** The better-ranked node to which this one should hand over, if one leads and is in reach. */
  Optional<Endpoint> superior() {
    return site.candidates().stream()
        .takeWhile(candidate -> !isSelf(candidate))
        .filter(candidate -> ask(candidate).state() == State.LEADING)
        .filter(candidate -> followIfCalledBack(candidate) instanceof Follow)
        .findFirst();
  }

  static String oneWay(Endpoint main, Endpoint own) {
    return ("the main container at %s cannot reach this host back at %s; give an --address that it"
            + " can reach, and open port %d to it in the firewall")
        .formatted(main, own, own.port());
  }

  private boolean isSelf(Endpoint candidate) {
    return !site.foreign() && candidate.equals(site.endpoint());
  }

  private Choice followIfCalledBack(Endpoint main) {
    try (Connection connection = nodePort.dial(main)) {
      connection.waitAtMost(Connection.PATIENCE.multipliedBy(2));
      return connection
              .ask(NodePort.CALL_BACK, nodePort.endpoint().toString())
              .equals(nodePort.identity())
          ? new Follow(main)
          : new Wait(oneWay(main, nodePort.endpoint()), false);
    } catch (IOException e) {
      return new Wait(unreachable(main, e).account(), true);
    }
  }

  private Answer ask(Endpoint candidate) {
    try (Connection connection = nodePort.dial(candidate)) {
      return ask(candidate, connection);
    } catch (IOException e) {
      return unreachable(candidate, e);
    }
  }

  private Answer ask(Endpoint candidate, Connection connection) throws SocketTimeoutException {
    try {
      String answer =
          connection.ask(site.foreign() ? JICPProtocol.GET_ADDRESS_TYPE : NodePort.LEADS, "");
      return site.foreign() || Boolean.parseBoolean(answer)
          ? new Answer(State.LEADING, "")
          : new Answer(State.PREPARING, candidate + " answers, but is not yet the main container");
    } catch (SocketTimeoutException e) {
      throw e;
    } catch (IOException e) {
      String advice =
          site.foreign()
              ? "check that this is the port of a JADE main container without TLS"
              : "it admits only hosts with an invitation to its own community, so check the"
                  + " address or ask its operator for one";
      return new Answer(State.REFUSING, candidate + " turned this host away; " + advice);
    }
  }

  private Answer unreachable(Endpoint main, IOException cause) {
    return new Answer(
        State.UNREACHABLE,
        ("cannot reach the main container at %s (%s); check that it runs and that port %d is open"
                    + " in its firewall")
                .formatted(main, cause.getMessage(), main.port())
            + adviceIfMoved(main));
  }

  private String adviceIfMoved(Endpoint main) {
    String flag =
        site.foreign()
            ? "--platform"
            : site.candidates().indexOf(main) == 0 ? "--main" : "--backup";
    return ", or give " + flag + " if it has moved";
  }
}
