package org.scripwatch.launch.internal.batch.audit;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.state.conversation.Coverage;
import org.scripwatch.bank.internal.state.machine.Standing;
import org.scripwatch.bank.internal.storage.audit.AuditReport;
import org.scripwatch.bank.internal.storage.audit.AuditReport.Contradiction;
import org.scripwatch.bank.internal.storage.audit.AuditReport.Fault;
import org.scripwatch.bank.internal.storage.audit.JointAudit.Copy;
import org.scripwatch.input.internal.Words;
import org.scripwatch.launch.internal.output.page.Numbers;

/** What {@code audit} prints. The components are the keys of its JSON. */
record AuditSummary(
    boolean valid,
    @Nullable Fault fault,
    long entries,
    long posts,
    @Nullable String digest,
    @Nullable Integer unitsPerToken,
    Map<String, Integer> balances,
    long contradictedApprovals,
    List<Contradiction> contradictions,
    String file,
    List<Seat> bankers,
    List<String> expelled,
    List<Long> erased,
    @Nullable String restoredFrom,
    Map<String, Long> breaches,
    Map<String, Long> gaps,
    Map<String, Long> undecided,
    Map<String, Long> unjudged) {
  private static final int LISTED = 10;
  private static final int LONGEST_QUOTE = 60;
  private static final int LONGEST_CAUSE = 300;

  /** A banker's copy of the ledger. */
  record Seat(String name, String file, String state, long entries) {
    static Seat of(Copy copy) {
      String state = Words.of(copy.state());
      return new Seat(copy.banker(), "" + copy.file().getFileName(), state, copy.entries());
    }

    String line() {
      return "  %s, %s: %s, %s entries".formatted(inert(name, LONGEST_QUOTE), file, state, entries);
    }
  }

  static AuditSummary of(AuditReport report, Path file, List<Copy> copies) {
    Standing standing = report.standing();
    Coverage coverage = standing == null ? Coverage.NONE : standing.coverage();
    return new AuditSummary(
        report.fault() == null,
        report.fault(),
        report.entries(),
        report.posts(),
        standing == null ? null : standing.digest().toString(),
        standing == null ? null : report.unitsPerToken(),
        standing == null ? Map.of() : standing.balances(),
        report.contradictions(),
        report.examples(),
        "" + file.getFileName(),
        copies.stream().map(Seat::of).toList(),
        report.expelled(),
        report.erased(),
        report.restoredFrom() == null ? null : report.restoredFrom().toString(),
        standing == null ? Map.of() : standing.breaches(),
        coverage.gaps(),
        coverage.undecided(),
        coverage.unjudged());
  }

  /** The summary for a person. */
  List<String> lines() {
    List<String> lines = new ArrayList<>(fault == null ? figures() : failure(fault));
    if (bankers.size() > 1) {
      lines.add("Bankers:");
      bankers.stream().map(Seat::line).forEach(lines::add);
    }
    expelled.forEach(name -> lines.add("Expelled for lying: " + inert(name, LONGEST_QUOTE)));
    return lines;
  }

  private List<String> failure(Fault first) {
    String where = bankers.size() == 1 ? "" : " of " + inert(file, LONGEST_QUOTE);
    return List.of(
        "The ledger is NOT valid.",
        "Position " + first.position() + where + ": " + inert(first.cause(), LONGEST_CAUSE));
  }

  private List<String> figures() {
    List<String> lines = new ArrayList<>();
    lines.add("The ledger is valid.");
    lines.add("Entries:       " + entries);
    lines.add("Posts settled: " + posts);
    addCounts(lines, "Breaches:      ", breaches);
    addCounts(lines, "Gaps:          ", gaps);
    addCounts(lines, "Undecided:     ", undecided);
    addCounts(lines, "Unjudged:      ", unjudged);
    lines.add("Members:       " + balances.size());
    lines.add("Final digest:  " + digest);
    if (restoredFrom != null) {
      lines.add("Restored from: " + restoredFrom);
    }
    if (!erased.isEmpty()) {
      lines.add("Erased posts:  " + erased.stream().map(String::valueOf).collect(joining(", ")));
    }
    lines.add("Approvals that the norms contradict: " + contradictedApprovals);
    contradictions.stream().limit(LISTED).map(AuditSummary::describe).forEach(lines::add);
    if (contradictedApprovals > LISTED) {
      long more = contradictedApprovals - LISTED;
      lines.add("  and " + more + " more; --json lists " + contradictions.size());
    }
    return lines;
  }

  /** Messages that members sign themselves belong to no node, and count under an empty name. */
  private static void addCounts(List<String> lines, String label, Map<String, Long> counts) {
    Map<String, Long> named = new LinkedHashMap<>();
    counts.forEach((name, count) -> named.put(name.isEmpty() ? "members' own" : name, count));
    if (!named.isEmpty()) {
      lines.add(label + inert(Numbers.byName(named), Integer.MAX_VALUE));
    }
  }

  private static String describe(Contradiction found) {
    return "  position %s: %s approved post %s, which breaks %s with %s"
        .formatted(
            found.position(),
            quote(found.monitor()),
            found.post(),
            quote(found.violation().norm()),
            quote(found.violation().excerpt()));
  }

  private static String quote(String text) {
    return '"' + inert(text.replace("\\", "\\\\").replace("\"", "\\\""), LONGEST_QUOTE) + '"';
  }

  /** Cuts a text short, and spells out whatever a terminal would act on or hide. */
  private static String inert(String text, int longest) {
    StringBuilder shown = new StringBuilder();
    text.codePoints()
        .limit(longest)
        .forEach(c -> shown.append(isInert(c) ? Character.toString(c) : "\\u{%X}".formatted(c)));
    return shown + (text.codePoints().count() > longest ? "…" : "");
  }

  private static boolean isInert(int codePoint) {
    return switch (Character.getType(codePoint)) {
      case Character.CONTROL,
          Character.FORMAT,
          Character.SURROGATE,
          Character.LINE_SEPARATOR,
          Character.PARAGRAPH_SEPARATOR ->
          false;
      default -> true;
    };
  }
}
