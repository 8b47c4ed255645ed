package org.scripwatch.agents.internal.platform.transport;

import static java.nio.charset.StandardCharsets.UTF_8;

import jade.imtp.leap.JICP.JICPPacket;
import jade.imtp.leap.JICP.JICPProtocol;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.Optional;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;

/** One connection that carries JADE's packets, under mutual TLS if there is a context for it. */
public final class Connection implements AutoCloseable {
  static final String PROTOCOL = "TLSv1.3";

  /** How long a node may stay silent before it is taken to be cut off. */
  public static final Duration PATIENCE = Duration.ofSeconds(5);

  private static final int CONNECT_MILLIS = 3000;

  private final Socket socket;
  private final InputStream in;
  private final OutputStream out;

  private Connection(Socket socket, Socket carrier) throws IOException {
    this.socket = socket;
    in = new BufferedInputStream(carrier.getInputStream());
    out = new BufferedOutputStream(carrier.getOutputStream());
  }

  /** Connects, and leaves the handshake to the first packet. */
  static Connection dial(Endpoint to, Optional<SSLContext> tls) throws IOException {
    Socket socket = new Socket();
    try {
      socket.connect(new InetSocketAddress(to.host(), to.port()), CONNECT_MILLIS);
      return over(socket, tls, true);
    } catch (IOException e) {
      socket.close();
      throw e;
    }
  }

  static Connection answer(Socket socket, Optional<SSLContext> tls) throws IOException {
    return over(socket, tls, false);
  }

  private static Connection over(Socket socket, Optional<SSLContext> tls, boolean caller)
      throws IOException {
    socket.setTcpNoDelay(true);
    socket.setSoTimeout((int) PATIENCE.toMillis());
    if (tls.isEmpty()) {
      return new Connection(socket, socket);
    }
    String host = socket.getInetAddress().getHostAddress();
    SSLSocket secure =
        (SSLSocket) tls.get().getSocketFactory().createSocket(socket, host, socket.getPort(), true);
    secure.setUseClientMode(caller);
    secure.setNeedClientAuth(true);
    secure.setEnabledProtocols(new String[] {PROTOCOL});
    return new Connection(socket, secure);
  }

  /** Sets how long a read may wait; zero is for ever. */
  public void waitAtMost(Duration limit) throws IOException {
    socket.setSoTimeout((int) limit.toMillis());
  }

  JICPPacket read() throws IOException {
    return JICPPacket.readFrom(in);
  }

  void write(byte type, byte[] data) throws IOException {
    new JICPPacket(type, JICPProtocol.DEFAULT_INFO, data).writeTo(out);
    out.flush();
  }

  JICPPacket exchange(byte type, byte[] data) throws IOException {
    write(type, data);
    JICPPacket reply = read();
    if (reply.getType() != JICPProtocol.RESPONSE_TYPE || reply.getData() == null) {
      throw new IOException("it gave no proper answer");
    }
    return reply;
  }

  public String ask(byte type, String question) throws IOException {
    return new String(exchange(type, question.getBytes(UTF_8)).getData(), UTF_8);
  }

  /** Closes the socket under the TLS, whose own farewell would wait behind a write that hangs. */
  @Override
  public void close() {
    try {
      socket.close();
    } catch (IOException expected) {
      // A socket that cannot be closed is closed enough.
    }
  }
}
