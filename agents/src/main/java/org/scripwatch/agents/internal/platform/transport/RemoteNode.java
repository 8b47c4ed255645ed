package org.scripwatch.agents.internal.platform.transport;

import jade.imtp.leap.JICP.JICPPacket;
import jade.imtp.leap.JICP.JICPProtocol;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.ConnectException;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.Deque;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/**
 * The calls to one other node. A call has no time limit, because the main container watches each of
 * the others with one that returns only when that container ends. A pulse stands in for the limit:
 * when the node misses it, every call to it fails, and so the main frees its agents' names.
 */
public final class RemoteNode {
  /** How many of JADE's deliverer threads one node may hold. */
  public static final int LANES = 4;

  private static final long PULSE_NANOS = Duration.ofMillis(500).toNanos();
  private static final long STALLED_NANOS = Duration.ofMillis(1500).toNanos();
  private static final long GONE_NANOS = Duration.ofMinutes(1).toNanos();

  private final Endpoint endpoint;
  private final Optional<SSLContext> tls;
  private final Set<Connection> connections = ConcurrentHashMap.newKeySet();
  private final Deque<Connection> idle = new ConcurrentLinkedDeque<>();
  private final Semaphore lanes = new Semaphore(LANES, true);
  private volatile long heardAt = System.nanoTime();
  private volatile boolean cutOff;
  private volatile boolean closed;

  private RemoteNode(Endpoint endpoint, Optional<SSLContext> tls) {
    this.endpoint = endpoint;
    this.tls = tls;
  }

  static RemoteNode watch(Endpoint endpoint, Optional<SSLContext> tls) {
    RemoteNode remote = new RemoteNode(endpoint, tls);
    Daemons.start("pulse of " + endpoint, remote::keepPulse);
    return remote;
  }

  byte[] call(byte[] command) throws IOException {
    if (!Thread.currentThread().getName().startsWith("Deliverer-")) {
      return send(command);
    }
    takeLane();
    try {
      return send(command);
    } finally {
      lanes.release();
    }
  }

  /** True also of a node that has been silent for so long that it is no longer watched. */
  boolean isClosed() {
    return closed;
  }

  void close() {
    closed = true;
    hangUp();
  }

  /** Queues only behind calls that are getting answers. */
  private void takeLane() throws IOException {
    try {
      boolean taken = lanes.tryAcquire();
      while (!taken) {
        if (System.nanoTime() - heardAt > STALLED_NANOS) {
          throw silence();
        }
        taken = lanes.tryAcquire(100, TimeUnit.MILLISECONDS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException();
    }
  }

  private byte[] send(byte[] command) throws IOException {
    while (!cutOff && !closed) {
      Connection used = idle.pollFirst();
      Connection connection = used == null ? dial() : used;
      try {
        connection.waitAtMost(Duration.ZERO);
        JICPPacket reply = connection.exchange(JICPProtocol.COMMAND_TYPE, command);
        heardAt = System.nanoTime();
        if ((reply.getInfo() & JICPProtocol.TERMINATED_INFO) == 0) {
          idle.addFirst(connection);
        } else {
          drop(connection);
        }
        return reply.getData();
      } catch (IOException e) {
        drop(connection);
        // The other end may have closed a connection while it was idle.
        if (used == null) {
          throw e;
        }
      }
    }
    throw silence();
  }

  private Connection dial() throws IOException {
    Connection connection = Connection.dial(endpoint, tls);
    connections.add(connection);
    if (closed) {
      connection.close();
    }
    return connection;
  }

  private void keepPulse() {
    Connection connection = null;
    do {
      LockSupport.parkNanos(PULSE_NANOS);
      connection = closed ? null : pulse(connection);
    } while (!closed && System.nanoTime() - heardAt < GONE_NANOS);
    close();
  }

  /** Asks what any JADE answers, and gives the connection to ask on next time. */
  private @Nullable Connection pulse(@Nullable Connection used) {
    Connection connection = used;
    try {
      connection = used == null ? dial() : used;
      connection.ask(JICPProtocol.GET_ADDRESS_TYPE, "");
      heardAt = System.nanoTime();
      cutOff = false;
      return connection;
    } catch (IOException e) {
      if (connection != null) {
        drop(connection);
      }
      if (used == null || e instanceof SocketTimeoutException) {
        // A closed port fails calls quickly by itself, and may open at any moment.
        cutOff = !(e instanceof ConnectException);
        hangUp();
      }
      return null;
    }
  }

  private void hangUp() {
    idle.clear();
    connections.forEach(this::drop);
  }

  private void drop(Connection connection) {
    connections.remove(connection);
    connection.close();
  }

  private IOException silence() {
    return new IOException(endpoint + " does not answer");
  }
}
