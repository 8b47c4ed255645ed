package org.scripwatch.launch.internal.batch.run;

import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.scripwatch.agents.internal.hosting.batch.Community;
import org.scripwatch.agents.internal.hosting.batch.Resumption;
import org.scripwatch.agents.internal.roles.member.Draft;
import org.scripwatch.agents.internal.roles.member.Member;
import org.scripwatch.bank.internal.state.machine.Limits;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Hash;
import org.scripwatch.bank.internal.state.protocol.Line;
import org.scripwatch.bank.internal.state.protocol.MessageDetails;
import org.scripwatch.bank.internal.state.protocol.MessageDetails.Placement;
import org.scripwatch.bank.internal.storage.CommunitySpec;
import org.scripwatch.conversation.Message;
import org.scripwatch.input.BadInputException;
import org.scripwatch.launch.internal.batch.input.log.EventLog;
import org.scripwatch.launch.internal.batch.input.log.LogReader;
import org.scripwatch.launch.internal.batch.results.DecidedPost;
import org.scripwatch.launch.internal.batch.results.LogResults;
import org.scripwatch.norms.Norms;
import org.scripwatch.norms.internal.Rules;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.MessageRules;
import org.scripwatch.scrip.internal.settings.Scenario;
import org.scripwatch.scrip.internal.settings.Settings;

/**
 * An event log. Its messages are submitted by time, and each names the one before it, so the bank
 * records them in that order and its time never passes a message that is still on its way.
 */
final class LoggedMessages implements Workload {
  private static final int WIDEST_WINDOW = 256;

  private final EventLog log;
  private final Norms norms;
  private final int[] rows;
  private final Set<String> parties = new LinkedHashSet<>();
  private final Settings settings;
  private final MessageRules rules;
  private final Map<String, Long> sequences = new HashMap<>();
  private Hash digest = Hash.of("messages");
  private long checked;
  private int submitted;
  private String lastSender = "";

  LoggedMessages(Norms norms, Scenario scenario, Consumer<String> warnings) {
    this.norms = norms;
    log = LogReader.read(scenario, Rules.of(norms), warnings);
    rows = log.rowsByTime();
    Arrays.stream(rows).mapToObj(log::row).forEach(this::survey);
    int needed = Math.max(MessageRules.FEWEST_MEMBERS, parties.size() + MessageRules.OUTSIDERS);
    settings = Settings.read(MessageRules.withDefaults(scenario), needed, true, warnings);
    if (settings.agents() < needed) {
      throw scenario.refusal(
          Key.AGENTS,
          "at least %s for %s, so that three members stay out of every conversation"
              .formatted(needed, log.name()));
    }
    rules = MessageRules.read(scenario, settings);
    // A custom condition can fail on a message, which must come out before the run starts.
    log.conversations().forEach(all -> norms.check(log.messages(all), Instant.EPOCH));
  }

  private void survey(EventLog.Logged logged) {
    Message message = logged.message();
    Command.Submit submit =
        new Command.Submit(
            1,
            Integer.toString(logged.row()),
            message.text(),
            detailsOf(logged, "", 0, log.closed()));
    digest =
        digest.then(
            Line.of(
                message.sender(), String.valueOf(logged.id()), Line.of(submit.fields().toArray())));
    checked += Rules.of(norms).checking(message.act()).isEmpty() ? 0 : 1;
    parties.add(message.sender());
    parties.addAll(message.receivers());
    Optional<String> fault =
        parties.size() + MessageRules.OUTSIDERS > CommunitySpec.MOST_MEMBERS
            ? Optional.of(
                "with this message the log has more senders and receivers than the 10,000 members that one JVM hosts, three monitors included; name a column of groups with --from-column")
            : Limits.excess(submit);
    if (fault.isPresent()) {
      throw new BadInputException(log.name() + ", line " + logged.line(), fault.get());
    }
  }

  private static MessageDetails detailsOf(
      EventLog.Logged logged, String afterSender, long afterSequence, boolean closes) {
    Message message = logged.message();
    return new MessageDetails(
        logged.conversation(),
        message.act(),
        message.receivers(),
        message.fields(),
        new Placement(afterSender, afterSequence, 0, message.time().toEpochMilli(), closes));
  }

  @Override
  public String source() {
    return String.valueOf(Path.of(log.name()).getFileName());
  }

  @Override
  public Settings settings() {
    return settings;
  }

  @Override
  public Norms norms() {
    return norms;
  }

  @Override
  public Optional<MessageRules> messageRules() {
    return Optional.of(rules);
  }

  @Override
  public List<String> members() {
    return Names.fill(parties, settings.agents());
  }

  @Override
  public long size() {
    return rows.length;
  }

  @Override
  public String digest() {
    return digest.toString();
  }

  /** A message that needs no check ties up no monitor, so more of them may be in flight. */
  @Override
  public int window(int checks) {
    return (int) Math.min(WIDEST_WINDOW, checks * size() / Math.max(1, checked));
  }

  @Override
  public Optional<LogResults> logResults() {
    return Optional.of(new LogResults(log, Rules.of(norms), rules.flags()));
  }

  @Override
  public @Nullable CompletableFuture<DecidedPost> next(Community community, Resumption earlier) {
    if (submitted == rows.length) {
      return null;
    }
    EventLog.Logged logged = log.row(rows[submitted++]);
    String reference = Integer.toString(logged.row());
    Draft draft =
        new Draft(
            reference,
            logged.message().text(),
            detailsOf(
                logged,
                lastSender,
                sequences.getOrDefault(lastSender, 0L),
                log.closed() && submitted == rows.length));
    lastSender = logged.message().sender();
    sequences.merge(lastSender, 1L, Long::sum);
    Member sender = community.member(community.founding().indexOf(lastSender));
    return earlier
        .outcomeOf(reference)
        .orElseGet(() -> sender.post(draft, wait -> {}))
        .thenApply(
            post -> DecidedPost.of(logged.row(), logged.id(), post.text(), post.decided(), null));
  }

  @Override
  public void close() {}
}
