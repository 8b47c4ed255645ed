package org.scripwatch.agents.internal.platform.transport;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.scripwatch.agents.internal.platform.CommunityException;

/** Where a node listens. JADE's addresses have no room for an IPv6 literal. */
public record Endpoint(String host, int port) {
  private static final Pattern FORM = Pattern.compile("([\\w.-]+):(\\d{1,5})");
  private static final int LAST_PORT = 65_535;

  public static Endpoint parse(String text) {
    Matcher parts = FORM.matcher(text);
    if (!parts.matches() || Integer.parseInt(parts.group(2)) > LAST_PORT) {
      throw new CommunityException(
          text + " is not a host name or IPv4 address with a port, such as 192.0.2.7:1099");
    }
    return new Endpoint(parts.group(1), Integer.parseInt(parts.group(2)));
  }

  @Override
  public String toString() {
    return host + ":" + port;
  }
}
