package org.scripwatch.agents.internal.hosting.batch;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.scripwatch.agents.internal.hosting.LocalBanker;
import org.scripwatch.agents.internal.platform.containers.Platform;
import org.scripwatch.agents.internal.platform.jvm.LogFile;
import org.scripwatch.bank.internal.replica.seat.BankerConfig;
import org.scripwatch.bank.internal.state.certificate.BankerIdentity;
import org.scripwatch.bank.internal.state.certificate.Founding;
import org.scripwatch.bank.internal.state.keys.Secret;
import org.scripwatch.bank.internal.storage.BankerFiles;
import org.scripwatch.bank.internal.storage.Ledger;
import org.scripwatch.bank.internal.storage.SecretFile;

/**
 * What a {@link BankerJvm} runs. It lives while its standard input is open, and so no longer than
 * its parent.
 */
final class BankerMain {
  private BankerMain() {}

  /** Takes the folder, the seat, the main container's port, the time-out and the policy. */
  public static void main(String[] arguments) throws IOException {
    Path folder = Path.of(arguments[0]);
    int seat = Integer.parseInt(arguments[1]);
    BankerConfig config =
        BankerConfig.of(
            Optional.of(arguments[3]).filter(text -> !text.isEmpty()).map(Duration::parse),
            BankerConfig.OnDisagreement.valueOf(arguments[4]));
    // It is this JVM's own, and the parent may be gone by then.
    new File(System.getProperty("java.io.tmpdir")).deleteOnExit();
    LogFile.open(folder, warning -> System.err.println("warning: " + warning));
    try {
      Founding founding;
      try (Ledger ledger = Ledger.open(BankerFiles.ledgerFile(folder, seat))) {
        founding = ledger.founding();
      }
      Platform container = Platform.join(Integer.parseInt(arguments[2]));
      Secret secret = SecretFile.read(folder.resolve(SecretFile.NAME));
      LocalBanker banker =
          new LocalBanker(container, founding, seat, secret, folder, config, e -> fail(seat, e));
      System.in.transferTo(OutputStream.nullOutputStream());
      banker.stop().join();
    } catch (RuntimeException e) {
      fail(seat, e);
    }
    System.exit(0);
  }

  @SuppressWarnings("SystemExitOutsideMain") // This is the whole of its JVM.
  private static void fail(int seat, RuntimeException cause) {
    LogFile.failure("a banker's JVM ends", cause);
    System.err.println("scripwatch: " + BankerIdentity.nameOf(seat) + ": " + cause.getMessage());
    System.exit(1);
  }
}
