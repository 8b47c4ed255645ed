package org.scripwatch.agents.internal.platform.transport;

import static java.nio.charset.StandardCharsets.UTF_8;

import jade.imtp.leap.ICP;
import jade.imtp.leap.ICPException;
import jade.imtp.leap.JICP.JICPPacket;
import jade.imtp.leap.JICP.JICPProtocol;
import jade.imtp.leap.LEAPSerializationException;
import jade.mtp.TransportAddress;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;
import org.scripwatch.agents.internal.platform.CommunityException;

/**
 * A node's port, and its calls to other nodes. It outlives the containers behind it, so that the
 * port is never lost and others can ask what the node is doing between two of them.
 */
public final class NodePort implements AutoCloseable {
  /** Asks whether the node is the main container. This and the next two are no types of JADE's. */
  public static final byte LEADS = 110;

  /** Asks the node to call {@code host:port} and pass on the {@link #IDENTITY} that it hears. */
  public static final byte CALL_BACK = 111;

  private static final byte IDENTITY = 112;
  private static final int STRANGERS_AT_ONCE = 128;
  private static final Duration IDLE = Duration.ofMinutes(2);

  private final ServerSocket server;
  private final Endpoint endpoint;
  private final Optional<SSLContext> tls;
  private final String identity = UUID.randomUUID().toString();
  private final Semaphore strangers = new Semaphore(STRANGERS_AT_ONCE);
  private final Set<Connection> callers = ConcurrentHashMap.newKeySet();
  private final Map<Endpoint, RemoteNode> remotes = new ConcurrentHashMap<>();
  private volatile ICP.@Nullable Listener container;
  private volatile boolean leads;
  private volatile boolean called;

  private NodePort(ServerSocket server, NodeAddress site) {
    this.server = server;
    endpoint = new Endpoint(site.address(), server.getLocalPort());
    tls = site.tls().map(Tls::context);
  }

  public static NodePort open(NodeAddress site) {
    InetSocketAddress local = new InetSocketAddress(site.ownAddress(), site.port());
    ServerSocket server;
    try {
      server = new ServerSocket(local.getPort(), STRANGERS_AT_ONCE, local.getAddress());
    } catch (IOException e) {
      throw new CommunityException(
          "cannot listen on %s (%s); stop the program that has port %d, or give another --port"
              .formatted(site.endpoint(), e.getMessage(), site.port()));
    }
    NodePort nodePort = new NodePort(server, site);
    Daemons.start("port " + nodePort.endpoint, nodePort::admit);
    return nodePort;
  }

  public Endpoint endpoint() {
    return endpoint;
  }

  public String identity() {
    return identity;
  }

  public Connection dial(Endpoint to) throws IOException {
    return Connection.dial(to, tls);
  }

  /** Lets JADE's commands through, to and from this container, and gives its address. */
  public TransportAddress connect(ICP.Listener listener) {
    called = false;
    container = listener;
    return JICPProtocol.getInstance()
        .buildAddress(endpoint.host(), Integer.toString(endpoint.port()), null, null);
  }

  /** Carries one of JADE's commands to another container, and gives the answer. */
  public byte[] deliver(TransportAddress to, byte[] command) throws ICPException {
    Endpoint other = new Endpoint(to.getHost(), Integer.parseInt(to.getPort()));
    try {
      return call(other, command);
    } catch (IOException e) {
      // Without its cause, which the serial filter of another container would refuse.
      throw new ICPException("cannot reach " + other + ": " + e.getMessage());
    }
  }

  /** Tells those who ask that the container is the main one, and ready for them. */
  public void lead() {
    leads = true;
  }

  /** Whether any other container has got through to this one. */
  public boolean wasCalled() {
    return called;
  }

  /** Fails every call to or from the container, even those that hang, and all later ones. */
  public synchronized void sever() {
    leads = false;
    container = null;
    remotes.values().forEach(RemoteNode::close);
    remotes.clear();
    callers.forEach(Connection::close);
  }

  byte[] call(Endpoint to, byte[] command) throws IOException {
    return remote(to).call(command);
  }

  @Override
  public void close() {
    try {
      server.close();
    } catch (IOException e) {
      throw new CommunityException("cannot give up " + endpoint + ": " + e.getMessage());
    } finally {
      sever();
    }
  }

  private synchronized RemoteNode remote(Endpoint to) throws IOException {
    if (container == null) {
      throw new IOException("the container has left the platform");
    }
    return remotes.compute(
        to, (same, known) -> known == null || known.isClosed() ? RemoteNode.watch(to, tls) : known);
  }

  private void admit() {
    while (!server.isClosed()) {
      try {
        Socket socket = server.accept();
        if (strangers.tryAcquire()) {
          Daemons.start("caller of " + endpoint, () -> serve(socket));
        } else {
          socket.close();
        }
      } catch (IOException closedOrOutOfFiles) {
        LockSupport.parkNanos(Duration.ofMillis(100).toNanos());
      }
    }
  }

  private void serve(Socket socket) {
    try (socket) {
      Connection connection;
      JICPPacket first;
      try {
        connection = Connection.answer(socket, tls);
        first = connection.read();
      } finally {
        strangers.release();
      }
      converse(connection, first);
    } catch (IOException | LEAPSerializationException expected) {
      // The caller has gone or was turned away; it is the one to complain.
    }
  }

  private void converse(Connection connection, JICPPacket first)
      throws IOException, LEAPSerializationException {
    callers.add(connection);
    try {
      connection.waitAtMost(IDLE);
      for (JICPPacket packet = first; !server.isClosed(); packet = connection.read()) {
        connection.write(JICPProtocol.RESPONSE_TYPE, answer(packet));
      }
    } finally {
      callers.remove(connection);
    }
  }

  private byte[] answer(JICPPacket packet) throws IOException, LEAPSerializationException {
    ICP.Listener listener = container;
    byte[] data = packet.getData() == null ? new byte[0] : packet.getData();
    if (packet.getType() == JICPProtocol.COMMAND_TYPE && listener != null) {
      called = true;
      return listener.handleCommand(data);
    }
    String answer =
        switch (packet.getType()) {
          case JICPProtocol.GET_ADDRESS_TYPE, IDENTITY -> identity;
          case LEADS -> Boolean.toString(leads);
          case CALL_BACK -> callBack(new String(data, UTF_8));
          default -> throw new IOException("nobody here takes this packet");
        };
    return answer.getBytes(UTF_8);
  }

  private String callBack(String address) {
    try (Connection connection = dial(Endpoint.parse(address))) {
      String heard = connection.ask(IDENTITY, "");
      // A node that asks this is between containers, so the one that was there is dead.
      RemoteNode former = heard.equals(identity) ? null : remotes.remove(Endpoint.parse(address));
      if (former != null) {
        former.close();
      }
      return heard;
    } catch (IOException | CommunityException unreachable) {
      return "nobody";
    }
  }
}
