package org.scripwatch.launch.internal.live.web;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import org.scripwatch.agents.internal.hosting.node.Node;
import org.scripwatch.agents.internal.hosting.node.NodeFolder;
import org.scripwatch.agents.internal.platform.acl.Answer;
import org.scripwatch.bank.internal.replica.overview.FolderOverview;
import org.scripwatch.bank.internal.replica.overview.Overview;
import org.scripwatch.bank.internal.state.certificate.Founding;
import org.scripwatch.bank.internal.storage.LedgerFolder;
import org.scripwatch.bank.internal.storage.OutboxFiles;
import org.scripwatch.bank.internal.storage.SecretFile;
import org.scripwatch.norms.Norms;

/** The figures of a stopped node or a run, from its folder. */
public final class FolderView extends Figures {
  private final LedgerFolder folder;
  private final FolderOverview reader;
  private final String node;

  /** Reads the ledger to its end, or throws why it cannot. */
  public FolderView(LedgerFolder folder) {
    this.folder = folder;
    reader = new FolderOverview(folder);
    node =
        NodeFolder.exists(folder.path()) && Files.isReadable(folder.path().resolve(SecretFile.NAME))
            ? NodeFolder.open(folder.path()).secret().node().name()
            : "";
    reader.at(0);
  }

  @Override
  Founding founding() {
    return folder.founding();
  }

  @Override
  synchronized Norms norms() {
    return reader.norms();
  }

  @Override
  BankHealth bankers() {
    return BankHealth.unseen(
        founding().council(),
        "these figures are read from the folder " + folder.path() + ", and no node gives them");
  }

  @Override
  Optional<Answer> recent() {
    return ask();
  }

  @Override
  synchronized Optional<Answer> ask() {
    return Optional.of(new Answer("its ledger", reader.at(System.currentTimeMillis())));
  }

  @Override
  Optional<Judging> judging(Overview overview) {
    try {
      return Judging.of(
          founding(), node, List.of(), OutboxFiles.messagesIn(folder.path()), overview);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  Optional<Node> running() {
    return Optional.empty();
  }

  @Override
  Optional<LedgerFolder> ledgers() {
    return Optional.of(folder);
  }
}
