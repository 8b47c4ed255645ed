package org.scripwatch.agents.internal.roles.banker;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.logging.Logger;
import org.scripwatch.bank.internal.state.protocol.Hash;
import org.scripwatch.bank.internal.storage.AtomicFile;
import org.scripwatch.scrip.internal.rules.StateReader;
import org.scripwatch.scrip.internal.rules.StateWriter;

/** Where a banker keeps its subscriptions through a crash. It is no part of the ledger. */
record SubscriptionFile(Path file, Hash community) {
  private static final Logger LOG = Logger.getLogger("org.scripwatch");
  private static final int FORMAT = 1;

  /** Hands over what was saved for this community, if anything. */
  void load(Consumer<StateReader> reader) {
    try {
      if (Files.exists(file)) {
        StateReader outer = new StateReader(Files.readAllBytes(file));
        byte[] content = outer.bytes();
        if (!Hash.of(content).equals(Hash.wrap(outer.bytes()))) {
          throw new IllegalArgumentException("it is damaged");
        }
        StateReader in = new StateReader(content);
        if (in.number() == FORMAT && in.text().equals(community.toString())) {
          reader.accept(in);
        }
      }
    } catch (IOException | IllegalArgumentException e) {
      LOG.warning(
          "cannot read "
              + file
              + " ("
              + e.getMessage()
              + "), so its subscribers must subscribe again");
    }
  }

  void save(Consumer<StateWriter> writer) throws IOException {
    StateWriter out = new StateWriter().number(FORMAT).text(community.toString());
    writer.accept(out);
    byte[] content = out.toBytes();
    byte[] checked = new StateWriter().bytes(content).bytes(Hash.of(content).bytes()).toBytes();
    AtomicFile.writePrivate(file, stream -> stream.write(checked));
  }
}
