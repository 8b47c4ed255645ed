package org.scripwatch.launch.internal.live.commands;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.replica.overview.Envelope;
import org.scripwatch.bank.internal.state.certificate.Epochs;
import org.scripwatch.bank.internal.storage.FindingRows;
import org.scripwatch.bank.internal.storage.Ledger;
import org.scripwatch.bank.internal.storage.PastFinding;
import org.scripwatch.bank.internal.storage.PastPost;
import org.scripwatch.launch.internal.batch.input.rows.ExportColumns;
import org.scripwatch.launch.internal.live.export.ExportRows;
import org.scripwatch.launch.internal.live.history.Site;
import org.scripwatch.launch.internal.output.conversation.Addresses;
import org.scripwatch.launch.internal.output.conversation.Link;
import org.scripwatch.launch.internal.output.conversation.Reading;
import org.scripwatch.norms.internal.Rules;

/**
 * What {@code status --post} adds from the ledger: all of a settled post, and its findings in
 * words.
 */
record WholePost(PastPost post, List<PastFinding> findings, Reading reading) {
  static Optional<WholePost> in(Ledger ledger, long number) {
    FindingRows rows = new FindingRows(ledger.founding());
    return ledger
        .posts()
        .numbered(number)
        .map(
            post -> {
              List<PastFinding> findings =
                  rows.on(List.of(post), ledger, 0).getOrDefault(number, List.of());
              // An old ledger has to be replayed for its norms, so only a finding asks for them.
              Epochs epochs =
                  findings.isEmpty() ? new Epochs(ledger.founding()) : rows.epochs(ledger);
              return new WholePost(
                  post,
                  findings,
                  new Reading(
                      own -> Rules.of(epochs.normsFor(own)),
                      Addresses.NONE,
                      new Site(ledger.founding(), false).times(),
                      "post"));
            });
  }

  Map<String, @Nullable Object> json() {
    Map<String, @Nullable Object> json = new LinkedHashMap<>();
    json.put("time", ExportColumns.time(post.time()));
    if (post.isMessage()) {
      json.put("conversation", post.conversation());
      json.put("act", post.act());
      json.put("to", post.to());
      json.put("fields", new TreeMap<>(post.fields()));
    }
    json.put("text", post.text());
    json.put("findings", findings.stream().map(ExportRows::of).toList());
    return json;
  }

  List<String> lines() {
    List<String> lines = new ArrayList<>();
    if (post.time().isPresent()) {
      lines.add("  time: " + reading.times().exactly(post.time()));
    }
    if (post.isMessage()) {
      lines.add("  conversation: " + post.conversation());
      lines.add("  act: " + post.act());
      lines.add("  to: " + (post.to().isEmpty() ? "nobody" : String.join(", ", post.to())));
      Envelope.Field.of(post, Set.of(), Integer.MAX_VALUE, Integer.MAX_VALUE)
          .forEach(field -> lines.add("  field " + field.name() + ": " + field.value()));
    }
    post.text().lines().forEach(line -> lines.add("  | " + line));
    for (PastFinding finding : findings) {
      Reading.Found found = reading.found(finding, post);
      lines.add(
          found.sentence()
              + (found.shownBy().isEmpty()
                  ? ""
                  : " "
                      + found.shownBy()
                      + " "
                      + found.witnesses().stream().map(Link::label).collect(joining(", "))
                      + "."));
    }
    return lines;
  }
}
