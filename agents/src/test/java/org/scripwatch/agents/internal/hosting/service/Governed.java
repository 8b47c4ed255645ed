package org.scripwatch.agents.internal.hosting.service;

import static org.assertj.core.api.Assertions.assertThat;

import jade.core.Agent;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.scripwatch.agents.internal.platform.containers.Platform;
import org.scripwatch.agents.internal.platform.containers.UsersContainers;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.bank.internal.storage.Schema;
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
    this(folder, settings, NORMS);
  }

  Governed(Path folder, String settings, String norms) throws IOException {
    this.folder = folder;
    Files.writeString(folder.resolve("norms.yaml"), norms);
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

  /** What the service has written to its log file. */
  String log() throws IOException {
    return Files.readString(folder.resolve("node/scripwatch.log"));
  }

  /** The breaches on record, each as its conversation and its debtor. */
  List<String> breaches() throws SQLException {
    return column("SELECT notice FROM breaches ORDER BY post").stream()
        .map(Notice.Breached::parse)
        .map(breach -> breach.conversation() + " " + breach.receivers())
        .toList();
  }

  List<String> column(String query) throws SQLException {
    try (Connection ledger =
        DriverManager.getConnection("jdbc:sqlite:" + folder.resolve("node/ledger.db"))) {
      return Schema.column(ledger, query);
    }
  }

  /** The members, by the ledger. */
  Set<String> members() {
    AuditReport audit = Audit.of(folder.resolve("node/ledger.db"));
    assertThat(audit.fault()).isNull();
    return audit.standing().balances().keySet();
  }

  /** Each settled message of these senders, as its sender and its outcome or norm. */
  List<String> outcomesOf(Agent... senders) throws SQLException {
    return outcomesOf(Stream.of(senders).map(Agent::getLocalName).toArray(String[]::new));
  }

  List<String> outcomesOf(String... senders) throws SQLException {
    return column("SELECT notice FROM outcomes ORDER BY post").stream()
        .map(Notice.Decided::parse)
        .filter(decided -> List.of(senders).contains(decided.member()))
        .map(
            decided ->
                decided.member()
                    + " "
                    + (decided.violation() == null
                        ? Words.of(decided.outcome())
                        : decided.violation().norm()))
        .toList();
  }

  @Override
  public void close() {
    containers.get("main").close();
  }
}
