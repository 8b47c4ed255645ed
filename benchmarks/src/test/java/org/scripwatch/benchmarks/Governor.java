package org.scripwatch.benchmarks;

import jade.core.AID;
import jade.lang.acl.ACLMessage;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.scripwatch.agents.internal.platform.acl.CommandMessages;
import org.scripwatch.agents.internal.platform.acl.NotUnderstood;
import org.scripwatch.agents.internal.platform.acl.NoticeMessages;
import org.scripwatch.agents.internal.platform.behaviours.Delivery;
import org.scripwatch.agents.internal.platform.behaviours.Role;
import org.scripwatch.bank.internal.state.keys.PublicKey;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.bank.internal.state.protocol.Seal;
import org.scripwatch.bank.internal.state.protocol.Signed;
import org.scripwatch.norms.Norms;
import org.scripwatch.norms.Violation;
import org.scripwatch.scrip.Outcome;

/**
 * What one would build instead of Scripwatch: one agent that verifies, checks and stores every
 * post, and then answers. It has our messages and our tuning: all cores, and a commit for a batch.
 */
final class Governor extends Role {
  private record Request(Signed signed, AID sender) {}

  private final Map<String, PublicKey> keys;
  private final Norms norms;
  private final Connection database;
  private final PreparedStatement insert;
  private final List<Request> batch = new ArrayList<>();

  Governor(Map<String, PublicKey> keys, Norms norms, Path file) throws SQLException {
    super(CommandMessages.TEMPLATE, RuntimeException::printStackTrace);
    this.keys = keys;
    this.norms = norms;
    database = DriverManager.getConnection("jdbc:sqlite:" + file);
    try (Statement statement = database.createStatement()) {
      statement.execute("PRAGMA journal_mode = WAL");
      statement.execute("PRAGMA synchronous = FULL");
      statement.execute("CREATE TABLE posts (line TEXT, signature TEXT, outcome TEXT)");
    }
    database.setAutoCommit(false);
    insert = database.prepareStatement("INSERT INTO posts VALUES (?, ?, ?)");
  }

  @Override
  protected void handle(ACLMessage message) throws NotUnderstood {
    batch.add(new Request(CommandMessages.read(message), message.getSender()));
  }

  @Override
  protected void afterMessages() {
    List<Notice> outcomes =
        batch.parallelStream().map(request -> decide(request.signed())).toList();
    store(outcomes);
    for (int i = 0; i < batch.size(); i++) {
      Delivery.send(
          myAgent,
          NoticeMessages.write(
              outcomes.get(i), new Seal(""), myAgent.getAID(), batch.get(i).sender()));
    }
    batch.clear();
    block();
  }

  private Notice decide(Signed signed) {
    if (!keys.get(signed.signer()).signed(signed.line(), signed.signature())) {
      throw new IllegalStateException("a signature is wrong");
    }
    Command.Submit post = (Command.Submit) signed.command();
    Violation violation = norms.check(post.text()).orElse(null);
    Outcome outcome = violation == null ? Outcome.PUBLISHED : Outcome.DISCARDED;
    return new Notice.Decided(
        signed.signer(), post.sequence(), post.sequence(), outcome, "governor", violation);
  }

  private void store(List<Notice> outcomes) {
    try {
      for (int i = 0; i < batch.size(); i++) {
        insert.setString(1, batch.get(i).signed().line());
        insert.setString(2, batch.get(i).signed().signature());
        insert.setString(3, outcomes.get(i).line());
        insert.addBatch();
      }
      insert.executeBatch();
      database.commit();
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }
}
