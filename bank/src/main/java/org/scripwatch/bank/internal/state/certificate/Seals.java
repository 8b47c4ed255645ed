package org.scripwatch.bank.internal.state.certificate;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.scripwatch.bank.internal.state.protocol.Hash;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.bank.internal.state.protocol.Seal;

/**
 * Checks the seals on notices. The members of one host share an instance, so a block's signatures
 * are verified once however many of them it concerns.
 */
public final class Seals {
  private static final char BEFORE_PATH = '/';
  private static final int REMEMBERED = 4096;
  private static final int MOST_WAITING = 256;

  private final Epochs epochs;
  private final Deque<Runnable> waiting = new ArrayDeque<>();
  private final Map<String, Hash> certifiedRoots = new ConcurrentHashMap<>();

  /** Trusts the bankers of this founding record, and those to whom they hand over. */
  public Seals(Founding founding) {
    epochs = new Epochs(founding);
  }

  /** Joins a {@link Certificate#text} and a {@link NoticeTree#path}. */
  public static Seal of(String certificate, String path) {
    return new Seal(certificate + BEFORE_PATH + path);
  }

  /** Turns the seal of an outcome into one for that outcome without its excerpt. */
  public static Seal withoutExcerpt(Notice.Decided outcome, Seal seal) {
    int split = seal.text().indexOf(BEFORE_PATH);
    return outcome.violation() == null
        ? seal
        : of(
            seal.text().substring(0, split),
            NoticeTree.erasedPath(outcome, seal.text().substring(split + 1)));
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

  /** The epochs that it has learnt. */
  public Epochs epochs() {
    return epochs;
  }

  /** Takes the next epoch, if the latest council sealed it. */
  public synchronized boolean learn(EpochProof handover) {
    Council latest = epochs.council();
    if (epochOf(handover.seal()) != latest.epoch()
        || !holds(new Notice.Decreed(handover.epoch()), handover.seal())) {
      return false;
    }
    epochs.add(Epoch.parse(latest.community(), handover.epoch()));
    while (!waiting.isEmpty()) {
      waiting.remove().run();
    }
    return true;
  }

  /** Whether a seal, or a certificate, claims an epoch that it has yet to learn. */
  public boolean isAhead(Seal seal) {
    return epochOf(seal) > epochs.council().epoch();
  }

  /** Whether a seal claims an unknown epoch. If so, the retry runs when another is learnt. */
  public synchronized boolean postpones(Seal seal, Runnable retry) {
    if (!isAhead(seal)) {
      return false;
    }
    // Anybody can claim an epoch, so little is kept. The bank repeats what matters.
    if (waiting.size() == MOST_WAITING) {
      waiting.remove();
    }
    return waiting.add(retry);
  }

  private static int epochOf(Seal seal) {
    try {
      return Integer.parseInt(seal.text(), 0, Math.max(0, seal.text().indexOf('.')), 10);
    } catch (NumberFormatException malformed) {
      return -1;
    }
  }

  private Hash verifiedRoot(String text) {
    Certificate certificate = Certificate.parse(text);
    if (!epochs.certify(certificate)) {
      throw new IllegalArgumentException("no quorum signed this certificate");
    }
    return certificate.checkpoint().notices();
  }
}
