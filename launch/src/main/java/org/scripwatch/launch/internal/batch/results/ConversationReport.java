package org.scripwatch.launch.internal.batch.results;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.scripwatch.bank.internal.replica.overview.Snippet;
import org.scripwatch.bank.internal.storage.PastPost;
import org.scripwatch.conversation.Message;
import org.scripwatch.conversation.Ruling;
import org.scripwatch.launch.internal.batch.input.log.EventLog;
import org.scripwatch.launch.internal.output.OutFolder;
import org.scripwatch.launch.internal.output.conversation.Addresses;
import org.scripwatch.launch.internal.output.conversation.Diagram;
import org.scripwatch.launch.internal.output.conversation.Link;
import org.scripwatch.launch.internal.output.conversation.NormWords;
import org.scripwatch.launch.internal.output.conversation.Reading;
import org.scripwatch.launch.internal.output.conversation.Times;
import org.scripwatch.launch.internal.output.page.Numbers;
import org.scripwatch.launch.internal.output.page.Page;
import org.scripwatch.norms.Violation;
import org.scripwatch.norms.internal.message.Remarks;
import org.scripwatch.norms.internal.message.Transcript;
import org.scripwatch.norms.internal.rule.Constraint;
import org.scripwatch.norms.internal.rule.Rule;
import org.scripwatch.norms.internal.rule.RuleSet;
import org.scripwatch.norms.internal.text.Span;

/**
 * The part of a report that only messages have: each norm's counts, and the broken conversations as
 * sequence diagrams. The run tells it what the bank recorded, in any order. The bank records
 * nothing of a norm that is kept, so those counts are worked out from the log.
 */
public final class ConversationReport {
  /** A file must stay small enough to open. Each norm still gets its first conversation. */
  private static final int MOST_FOR_EACH_NORM = 100;

  private static final int MOST_MESSAGES = 4000;
  private static final int MOST_IN_A_DIAGRAM = 100;
  private static final int MOST_PAGES = 50;

  /** A row of the table. */
  record Counted(
      String id,
      String applied,
      String kept,
      String released,
      String pending,
      String violated,
      String breached,
      String unrecorded) {}

  /** A norm with findings, and the conversations that have them. */
  record Broken(
      String id,
      String words,
      String findings,
      long count,
      long applied,
      List<Link> conversations,
      String more) {}

  /** A broken conversation. */
  record Drawn(String anchor, String id, String summary, Diagram diagram) {}

  private final EventLog log;
  private final RuleSet rules;
  private final boolean discarding;
  private NormCounts counts;
  private final BitSet discarded = new BitSet();
  private final Map<String, Long> recorded = new HashMap<>();
  private final Map<Integer, List<JudgedConversation.Recorded>> byRow = new HashMap<>();
  private final Map<List<Object>, Ruling> broken = new HashMap<>();

  /** The broken conversations for which the report itself has no room. */
  private final Deque<int[]> undrawn = new ArrayDeque<>();

  /** Starts with no findings, for a run that discards its violations or else flags them. */
  public ConversationReport(EventLog log, RuleSet rules, boolean discarding) {
    this.log = log;
    this.rules = rules;
    this.discarding = discarding;
    counts = noCounts(rules);
  }

  /** Notes that the message in a row was discarded or flagged. */
  public void violation(int row, Violation violation, String monitor) {
    discarded.set(
        row, discarding && rules.constraint(violation.norm()).filter(Constraint::flags).isEmpty());
    add(row, new JudgedConversation.Recorded(violation.norm(), "", monitor, violation));
  }

  /**
   * Notes the breach of an obligation that the message in a row opened.
   *
   * @param receiver for which of the message's receivers; empty if the norm does not mention the
   *     receiver
   */
  public void breach(int row, String norm, String receiver, String monitor) {
    add(row, new JudgedConversation.Recorded(norm, receiver, monitor, null));
  }

  /** Notes a ruling that the checker made without a bank. */
  public void ruled(Ruling ruling) {
    count(ruling);
    if (Rule.isBroken(ruling.status())) {
      found(ruling);
    }
  }

  private void count(Ruling ruling) {
    counts.add(ruling.norm(), ruling.status());
    if (Rule.isBroken(ruling.status())) {
      broken.put(JudgedConversation.keyOf(ruling), ruling);
    }
  }

  private void found(Ruling ruling) {
    if (ruling.status() == Ruling.Status.BREACHED) {
      breach(ruling.message(), ruling.norm(), ruling.receiver().orElse(""), "");
      return;
    }
    Message message = log.row(ruling.message()).message();
    // A ruling has no span, but the message alone shows the one of most norms that read a text.
    Span span =
        rules.find(ruling.norm()).filter(rule -> rule.reach().readsText()).stream()
            .flatMap(
                rule -> rule.judge(new Transcript(List.of(message)), 0, log.nowMillis()).stream())
            .map(Rule.Judgement::span)
            .findFirst()
            .orElse(new Span(0, 0));
    String text = message.text();
    violation(
        ruling.message(),
        new Violation(
            ruling.norm(),
            text.codePointCount(0, span.start()),
            text.codePointCount(0, span.end()),
            span.of(text)),
        "");
  }

  private void add(int row, JudgedConversation.Recorded finding) {
    recorded.merge(finding.norm(), 1L, Long::sum);
    byRow.computeIfAbsent(row, none -> new ArrayList<>(1)).add(finding);
  }

  /** The sections {@code #norms} and {@code #conversations}, with all text escaped. */
  public String html() {
    counts = noCounts(rules);
    undrawn.clear();
    log.check(rules, Remarks.NONE, discarded::get, this::count);
    return fill(sections(), Map.of("ofRun", true, "pages", List.of()));
  }

  /**
   * The same for a check, which has no folder to browse. The conversations that do not fit go to
   * further pages.
   */
  public String htmlWithPages(OutFolder folder) throws IOException {
    Map<String, Object> sections = sections();
    List<Link> pages = new ArrayList<>();
    while (!undrawn.isEmpty() && pages.size() < MOST_PAGES) {
      List<Drawn> drawn = new ArrayList<>();
      for (int room = MOST_MESSAGES; room > 0 && !undrawn.isEmpty(); ) {
        Drawn next = draw(undrawn.remove());
        drawn.add(next);
        room -= next.diagram().steps().size();
      }
      int number = pages.size() + 1;
      pages.add(new Link(Integer.toString(number), pageName(number)));
      Map<String, Object> model =
          Map.of(
              "source",
              log.name(),
              "number",
              number,
              "drawn",
              drawn,
              "next",
              undrawn.isEmpty() || number == MOST_PAGES ? "" : pageName(number + 1));
      folder.write(
          pageName(number),
          Page.render("Scripwatch: " + log.name(), ConversationReport.class, "further", model));
    }
    return fill(
        sections,
        Map.of(
            "ofRun",
            false,
            "pages",
            pages,
            "undrawn",
            undrawn.isEmpty() ? "" : Numbers.count(undrawn.size())));
  }

  /** The file of such a page, counting from 1. */
  public static String pageName(int number) {
    return "conversations-" + number + ".html";
  }

  private static NormCounts noCounts(RuleSet rules) {
    return new NormCounts(rules.all().stream().map(Rule::id).toList());
  }

  private static String fill(Map<String, Object> sections, Map<String, Object> more) {
    Map<String, Object> model = new HashMap<>(sections);
    model.putAll(more);
    return Page.fill(ConversationReport.class, "conversations", model);
  }

  private Map<String, Object> sections() {

    Map<String, List<Link>> listed = new HashMap<>();
    Map<String, Integer> unlisted = new HashMap<>();
    List<Drawn> drawn = new ArrayList<>();
    int room = MOST_MESSAGES;
    for (int[] rows : log.conversations()) {

      Set<String> norms = brokenIn(rows);
      int most = room > 0 ? MOST_FOR_EACH_NORM : 1;
      if (norms.stream().anyMatch(norm -> listed.getOrDefault(norm, List.of()).size() < most)) {
        Drawn next = draw(rows);
        drawn.add(next);
        room -= next.diagram().steps().size();
        norms.forEach(
            norm ->
                listed
                    .computeIfAbsent(norm, none -> new ArrayList<>())
                    .add(new Link(next.id(), "#" + next.anchor())));
      } else if (!norms.isEmpty()) {
        undrawn.add(rows);
        norms.forEach(norm -> unlisted.merge(norm, 1, Integer::sum));
      }
    }
    return model(counts.byNorm(), listed, unlisted, drawn);
  }

  private Set<String> brokenIn(int[] rows) {
    return Arrays.stream(rows)
        .mapToObj(row -> byRow.getOrDefault(row, List.of()))
        .flatMap(List::stream)
        .map(JudgedConversation.Recorded::norm)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private Drawn draw(int[] rows) {
    JudgedConversation conversation = new JudgedConversation(log, rules, rows, discarded);
    List<PastPost> messages = conversation.posts(byRow);
    return new Drawn(
        "conversation-" + rows[0],
        Snippet.head(conversation.name(), 120),
        Numbers.count(messages.size(), "message") + "; broke " + String.join(", ", brokenIn(rows)),
        Diagram.of(
            messages,
            conversation.findings(byRow, broken),
            new Reading(row -> rules, Addresses.NONE, Times.UTC, "Row"),
            MOST_IN_A_DIAGRAM));
  }

  private Map<String, Object> model(
      Map<String, NormCounts.Counts> byNorm,
      Map<String, List<Link>> listed,
      Map<String, Integer> unlisted,
      List<Drawn> drawn) {
    List<Counted> table = new ArrayList<>();
    List<Broken> withFindings = new ArrayList<>();
    boolean unrecorded = false;
    for (Rule rule : rules.all()) {
      NormCounts.Counts counts = requireNonNull(byNorm.get(rule.id()));
      long found = recorded.getOrDefault(rule.id(), 0L);
      table.add(counted(rule, counts, found));
      unrecorded |= counts.broken() > found;
      if (found > 0) {
        withFindings.add(
            new Broken(
                rule.id(),
                Snippet.head(NormWords.briefly(rule), 600),
                rule.isObligation() ? Numbers.breaches(found) : Numbers.count(found, "violation"),
                found,
                counts.applied(),
                listed.getOrDefault(rule.id(), List.of()),
                unlisted.containsKey(rule.id()) ? Numbers.count(unlisted.get(rule.id())) : ""));
      }
    }
    return Map.of(
        "table",
        table,
        "broken",
        withFindings,
        "drawn",
        drawn,
        "anyUnrecorded",
        unrecorded,
        "discarding",
        discarding);
  }

  private static Counted counted(Rule rule, NormCounts.Counts counts, long found) {
    boolean obligation = rule.isObligation();
    return new Counted(
        rule.id(),
        Numbers.count(counts.applied()),
        Numbers.count(obligation ? counts.fulfilled() : counts.applied() - counts.violated()),
        obligation ? Numbers.count(counts.released()) : "",
        obligation ? Numbers.count(counts.pending()) : "",
        obligation ? "" : Numbers.count(found),
        obligation ? Numbers.count(found) : "",
        Numbers.count(Math.max(0, counts.broken() - found)));
  }
}
