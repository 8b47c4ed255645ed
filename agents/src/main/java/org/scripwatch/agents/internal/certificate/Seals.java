package org.scripwatch.agents.internal.certificate;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.scripwatch.agents.internal.protocol.Hash;
import org.scripwatch.agents.internal.protocol.Notice;
import org.scripwatch.agents.internal.protocol.Seal;

/**
 * Checks the seals on notices. The members of one host share an instance, so a block's signatures
 * are verified once however many of them it concerns.
 */
public final class Seals {
  private static final char BEFORE_PATH = '/';
  private static final int REMEMBERED = 4096;

  private final Founding founding;
  private final Map<String, Hash> certifiedRoots = new ConcurrentHashMap<>();

  /** Trusts the bankers of this founding record. */
  public Seals(Founding founding) {
    this.founding = founding;
  }

  /** Joins a {@link Certificate#text} and a {@link NoticeTree#path}. */
  public static Seal of(String certificate, String path) {
    return new Seal(certificate + BEFORE_PATH + path);
  }

  /** Whether the bankers certified exactly this notice. */
  public boolean holds(Notice notice, Seal seal) {
    String text = seal.text();
    int split = text.indexOf(BEFORE_PATH);
    if (certifiedRoots.size() > REMEMBERED) {
      certifiedRoots.clear();
    }
    try {
      return split > 0
          && NoticeTree.rootFrom(notice, text.substring(split + 1))
              .equals(certifiedRoots.computeIfAbsent(text.substring(0, split), this::verifiedRoot));
    } catch (IllegalArgumentException malformedOrForged) {
      return false;
    }
  }

  private Hash verifiedRoot(String text) {
    Certificate certificate = Certificate.parse(text);
    if (!certificate.holdsIn(founding.council())) {
      throw new IllegalArgumentException("no quorum signed this certificate");
    }
    return certificate.checkpoint().notices();
  }
}
