package org.scripwatch.agents.internal.hosting.service;

import static org.assertj.core.api.Assertions.assertThat;

import jade.core.Agent;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.scripwatch.agents.internal.platform.containers.Platform;
import org.scripwatch.agents.internal.platform.containers.UsersContainers;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.bank.internal.storage.audit.Audit;
import org.scripwatch.bank.internal.storage.audit.AuditReport;
import org.scripwatch.input.internal.Words;

/** A platform with two containers that have the service, and one that has not. */
final class Governed implements AutoCloseable {
  private static final String NORMS =
      """
      version: 2
      norms:
      - {id: no-dumping, forbid: {message: {act: propose, where: 'this.price < 5'}}}
      - {id: no-spam, forbid: {terms: [spam]}}
      - {id: one-award, when: {message: {act: accept-proposal}}, forbid: {earlier: {act: accept-proposal}}}
      - {id: real-offers, when: {message: {act: accept-proposal}}, require: {earlier: {act: propose, from: receiver}}}
      - {id: one-call, when: {message: {act: cfp}}, forbid: {earlier: {act: cfp}}}
      """;

  final Map<String, Platform> containers = new LinkedHashMap<>();
  private final Path folder;

  Governed(Path folder, String settings) throws IOException {
    this.folder = folder;
    Files.writeString(folder.resolve("norms.yaml"), NORMS);
    Path scenario =
        Files.writeString(folder.resolve("s.yaml"), "dir: node\nnorms: norms.yaml\n" + settings);
    Platform main = UsersContainers.main(scenario);
    containers.put("main", main);
    containers.put("second", UsersContainers.joining(main.port(), scenario));
    containers.put("plain", UsersContainers.joining(main.port(), null));
  }

  Talker agent(String container, String name) {
    return Talker.in(containers.get(container), name);
  }

  /** The members, by the ledger. */
  Set<String> members() {
    AuditReport audit = Audit.of(folder.resolve("node/ledger.db"));
    assertThat(audit.fault()).isNull();
    return audit.standing().balances().keySet();
  }

  /** Each settled message of these senders, as its sender and its outcome or norm. */
  List<String> outcomesOf(Agent... senders) throws SQLException {
    List<String> outcomes = new ArrayList<>();
    try (Connection ledger =
            DriverManager.getConnection("jdbc:sqlite:" + folder.resolve("node/ledger.db"));
        ResultSet rows =
            ledger.createStatement().executeQuery("SELECT notice FROM outcomes ORDER BY post")) {
      while (rows.next()) {
        Notice.Decided decided = Notice.Decided.parse(rows.getString(1));
        if (Stream.of(senders).anyMatch(sender -> sender.getLocalName().equals(decided.member()))) {
          outcomes.add(
              decided.member()
                  + " "
                  + (decided.violation() == null
                      ? Words.of(decided.outcome())
                      : decided.violation().norm()));
        }
      }
    }
    return outcomes;
  }

  @Override
  public void close() {
    containers.get("main").close();
  }
}
