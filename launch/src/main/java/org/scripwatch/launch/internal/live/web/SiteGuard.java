package org.scripwatch.launch.internal.live.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import java.security.MessageDigest;
import java.util.UUID;
import java.util.regex.Pattern;

/** Keeps other websites from using a visitor's browser to read the page or to post through it. */
final class SiteGuard {
  private static final String TOKEN_HEADER = "Scripwatch-Token";

  /** Any port will do, so that the page works through an SSH tunnel. */
  private static final Pattern LOOPBACK =
      Pattern.compile("(?i)(127\\.0\\.0\\.1|localhost|\\[::1])(:[0-9]{1,5})?");

  private final String token = UUID.randomUUID().toString();

  /** The secret that only the page itself holds. */
  String token() {
    return token;
  }

  /** Refuses a request that another website has made. */
  void admit(Headers request) throws HttpRefusal {
    String host = String.valueOf(request.getFirst("Host"));
    // A website can point its own name at 127.0.0.1, but the browser still sends that name.
    if (!LOOPBACK.matcher(host).matches()) {
      throw new HttpRefusal(403, "this page answers only as 127.0.0.1 or localhost");
    }
    String origin = request.getFirst("Origin");
    if (origin != null && !origin.equalsIgnoreCase("http://" + host)) {
      throw new HttpRefusal(403, "another site may not use this page");
    }
  }

  /** Refuses a request that does not come from the page that this process gave out. */
  void requireToken(Headers request) throws HttpRefusal {
    String offered = String.valueOf(request.getFirst(TOKEN_HEADER));
    if (!MessageDigest.isEqual(offered.getBytes(UTF_8), token.getBytes(UTF_8))) {
      throw new HttpRefusal(403, "this page is from before the node's restart; reload it");
    }
  }
}
