package org.scripwatch.launch.internal.live.history;

import java.util.List;
import java.util.stream.Stream;
import org.scripwatch.bank.internal.replica.overview.Snippet;
import org.scripwatch.bank.internal.state.certificate.Epochs;
import org.scripwatch.bank.internal.storage.PastFinding;
import org.scripwatch.bank.internal.storage.PastPost;
import org.scripwatch.bank.internal.storage.history.Filter;
import org.scripwatch.bank.internal.storage.history.History;
import org.scripwatch.bank.internal.storage.history.Queries;
import org.scripwatch.input.internal.Words;
import org.scripwatch.launch.internal.output.conversation.Link;
import org.scripwatch.launch.internal.output.conversation.Reading;
import org.scripwatch.launch.internal.output.page.Numbers;
import org.scripwatch.norms.internal.Rules;
import org.scripwatch.scrip.Outcome;

/** The items of which the pages' lists are made, for one request. */
final class Lists {
  private static final int ACTS = 8;
  private static final int PARTIES = 6;

  /** A finding, with its message. */
  record Found(Reading.Found finding, String when, List<Link> conversation, Link post) {}

  /** A post, with its findings. */
  record Posted(Reading.Shown post, List<Link> conversation, List<Reading.Found> findings) {}

  /** A conversation, by its first few messages. */
  record ConversationRow(
      Link conversation,
      String size,
      String when,
      String broken,
      List<Link> parties,
      List<Act> acts,
      String moreActs) {}

  record Act(String act, String sender, String outcome, boolean mishap) {}

  final Queries queries;
  final Epochs epochs;
  final Site site;
  final Reading reading;

  Lists(History.Moment moment, Site site) {
    queries = moment.queries();
    epochs = moment.epochs();
    this.site = site;
    reading =
        new Reading(post -> Rules.of(moment.epochs().normsFor(post)), site, site.times(), "Post");
  }

  List<Found> findings(List<PastFinding> findings) {
    return findings.stream()
        .flatMap(
            finding ->
                queries.post(finding.post()).stream()
                    .map(
                        post ->
                            new Found(
                                reading.found(finding, post),
                                site.times().of(finding.time()),
                                conversationOf(post),
                                new Link("Post " + post.post(), site.post(post.post())))))
        .toList();
  }

  /** The last few violations and breaches that fit. */
  List<Found> latest(Filter filter, int most) {
    return findings(queries.findings(filter, false, Queries.NEWEST, most).items());
  }

  Posted post(PastPost post, Reading.Shown shown, int mostFindings) {
    return new Posted(
        shown,
        conversationOf(post),
        queries.findingsOn(post.post()).stream()
            .limit(mostFindings)
            .map(finding -> reading.found(finding, post))
            .toList());
  }

  /**
   * The conversations of these messages. A link leads to the message if that was looked for, and
   * otherwise to the start.
   */
  List<ConversationRow> conversations(List<PastPost> messages, boolean atMessage) {
    return messages.stream()
        .map(
            message ->
                conversationRow(
                    message.conversation(),
                    atMessage
                        ? site.conversation(message.conversation(), message.post())
                        : site.conversation(message.conversation())))
        .toList();
  }

  private ConversationRow conversationRow(String id, Link link) {
    List<PastPost> first = queries.messagesOf(id, 0, ACTS);
    long size =
        first.size() < ACTS ? first.size() : queries.extentOf(id, Queries.NEWEST).messages();
    long broken = queries.brokenIn(id);
    return new ConversationRow(
        link,
        Numbers.count(size, "message"),
        site.times().of(first.get(0).time()),
        broken == 0 ? "" : Numbers.count(broken, "finding"),
        first.stream()
            .flatMap(message -> Stream.concat(Stream.of(message.from()), message.to().stream()))
            .distinct()
            .limit(PARTIES)
            .map(site::agent)
            .toList(),
        first.stream()
            .map(
                message ->
                    new Act(
                        Snippet.head(message.act(), 60),
                        Snippet.head(message.from(), 60),
                        Words.of(message.outcome()),
                        message.outcome() != Outcome.PUBLISHED))
            .toList(),
        size > first.size() ? Numbers.count(size - first.size()) : "");
  }

  private List<Link> conversationOf(PastPost post) {
    return post.isMessage()
        ? List.of(site.conversation(post.conversation(), post.post()))
        : List.of();
  }
}
