package org.scripwatch.agents.internal.roles.banker;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Map;
import org.scripwatch.agents.internal.hosting.node.LiveScenario;
import org.scripwatch.agents.internal.platform.behaviours.HostedAgent;
import org.scripwatch.agents.internal.platform.containers.Platform;
import org.scripwatch.bank.internal.state.certificate.BankerIdentity;
import org.scripwatch.bank.internal.state.certificate.Founding;
import org.scripwatch.bank.internal.state.keys.Identity;
import org.scripwatch.bank.internal.storage.BankerFiles;
import org.scripwatch.bank.internal.storage.Ledger;
import org.scripwatch.bank.internal.storage.SecretFile;
import org.scripwatch.scrip.internal.settings.Scenario;

/** The first banker of a folder in a JVM of its own, which lives no longer than its parent. */
final class BankerProcess {
  private BankerProcess() {}

  static Process start(Path folder, int port) throws IOException {
    return new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:TieredStopAtLevel=1",
            "-Djava.io.tmpdir=" + folder,
            "-cp",
            System.getProperty("java.class.path"),
            BankerProcess.class.getName(),
            folder.toString(),
            "" + port)
        .redirectErrorStream(true)
        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
        .start();
  }

  public static void main(String[] arguments) throws IOException {
    Path folder = Path.of(arguments[0]);
    Founding founding;
    try (Ledger ledger = Ledger.open(BankerFiles.ledgerFile(folder, 0))) {
      founding = ledger.founding();
    }
    Identity identity = SecretFile.read(folder.resolve(SecretFile.NAME)).banker("banker-1");
    BankerRoles roles =
        new BankerRoles(
            new BankerIdentity(founding, 0, identity),
            folder,
            LiveScenario.config(Scenario.of(Map.of("time-unit", "50ms")), false),
            failure -> System.exit(1));
    Platform.join(Integer.parseInt(arguments[1]))
        .launch(
            "banker-1",
            new HostedAgent() {
              @Override
              protected void setup() {
                roles.open(this);
              }
            });
    System.in.transferTo(OutputStream.nullOutputStream());
    System.exit(0);
  }
}
