package org.scripwatch.launch;

import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;

/**
 * Ports for the programs that tests start. The system never hands out one as low as these, and a
 * lock keeps the tests in other JVMs from it, so nothing takes a port before its program does.
 */
final class Ports {
  private static final int FIRST = 20_000;
  private static final int END = 32_000;

  /** Each locks one byte of a shared file, for as long as this JVM lives. */
  private static final List<FileLock> HELD = new ArrayList<>();

  private static FileChannel claims;
  private static int next = FIRST;

  private Ports() {}

  static synchronized int claim() throws IOException {
    if (claims == null) {
      claims =
          FileChannel.open(
              Ran.ROOT.resolve("launch/target/ports.lock"),
              StandardOpenOption.CREATE,
              StandardOpenOption.WRITE);
    }
    while (next < END) {
      int port = next++;
      FileLock lock = claims.tryLock(port, 1, false);
      if (lock != null) {
        HELD.add(lock);
        if (isFree(port)) {
          return port;
        }
      }
    }
    throw new IOException("no port from " + FIRST + " to " + END + " is free");
  }

  private static boolean isFree(int port) throws IOException {
    try (ServerSocket probe = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
      return probe.isBound();
    } catch (BindException taken) {
      return false;
    }
  }
}
