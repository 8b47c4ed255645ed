package org.scripwatch.launch.internal.live.web;

import java.util.Optional;
import org.scripwatch.agents.internal.hosting.node.Node;
import org.scripwatch.bank.internal.replica.overview.Overview;
import org.scripwatch.bank.internal.state.certificate.Founding;
import org.scripwatch.bank.internal.storage.LedgerFolder;
import org.scripwatch.norms.Norms;

/**
 * Where the overview, {@code status} and the metrics get a community's figures: from a running
 * node, or from its folder.
 */
public abstract sealed class Figures permits CommunityView, FolderView {
  /** An overview, and the banker who gave it. */
  record Answer(String banker, Overview overview) {}

  abstract Founding founding();

  /** Those in force. */
  abstract Norms norms();

  abstract BankHealth bankers();

  /** An overview from the last half second; empty if no banker gives one. */
  abstract Optional<Answer> recent();

  /** An overview as of now; empty if no banker gives one. */
  abstract Optional<Answer> ask();

  /** Empty for a community in which no container keeps an outbox. */
  abstract Optional<Judging> judging(Overview overview);

  /** The node, if it runs in this process. */
  abstract Optional<Node> running();

  /** Empty on a node that has no banker. */
  abstract Optional<LedgerFolder> ledgers();
}
