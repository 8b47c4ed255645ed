package org.scripwatch.agents.internal.hosting.batch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** This process's sockets, as Linux lists them. */
final class Sockets {
  private Sockets() {}

  /** The local addresses, in the kernel's hexadecimal, of {@code tcp} or {@code udp} sockets. */
  static List<String> boundAddresses(String protocol) throws IOException {
    Set<String> ours = descriptors();
    List<String> addresses = new ArrayList<>();
    for (String table : List.of(protocol, protocol + "6")) {
      Path file = Path.of("/proc/self/net", table);
      for (String line : Files.exists(file) ? Files.readAllLines(file) : List.<String>of()) {
        String[] fields = line.strip().split("\\s+");
        if (ours.contains("socket:[" + fields[9] + "]")) {
          addresses.add(fields[1].split(":")[0]);
        }
      }
    }
    return addresses;
  }

  static boolean isLoopback(String address) {
    return address.endsWith("0100007F");
  }

  private static Set<String> descriptors() throws IOException {
    Set<String> targets = new HashSet<>();
    try (Stream<Path> links = Files.list(Path.of("/proc/self/fd"))) {
      for (Path link : links.toList()) {
        try {
          targets.add(Files.readSymbolicLink(link).toString());
        } catch (IOException closedMeanwhile) {
          // Then it is no socket of ours any more.
        }
      }
    }
    return targets;
  }
}
