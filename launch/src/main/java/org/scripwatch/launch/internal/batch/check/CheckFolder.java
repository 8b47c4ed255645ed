package org.scripwatch.launch.internal.batch.check;

import java.io.IOException;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.scripwatch.conversation.Ruling;
import org.scripwatch.launch.internal.batch.input.log.EventLog;
import org.scripwatch.launch.internal.batch.results.ConversationReport;
import org.scripwatch.launch.internal.output.OutFolder;
import org.scripwatch.launch.internal.output.page.Numbers;
import org.scripwatch.launch.internal.output.page.Page;
import org.scripwatch.norms.Norms;
import org.scripwatch.norms.internal.Rules;
import org.scripwatch.norms.internal.declare.DeclareModel;
import org.scripwatch.norms.internal.message.Remarks;
import org.scripwatch.norms.internal.rule.Rule;
import org.scripwatch.norms.internal.rule.RuleSet;

/** What {@code check --out} writes. */
final class CheckFolder {
  private static final String REPORT = "report.html";

  private final OutFolder folder;
  private final EventLog log;
  private final Path normsFile;
  private final boolean isDeclare;
  private final ConversationReport report;
  private final UnaryOperator<String> column;
  private final Cases cases;
  private final BitSet broken = new BitSet();
  private long violations;
  private long breaches;

  CheckFolder(
      Path path, EventLog log, RuleSet rules, Path normsFile, UnaryOperator<String> column) {
    this.column = column;
    folder = OutFolder.claim(path, List.of(REPORT, Cases.FILE, ConversationReport.pageName(1)));
    this.log = log;
    this.normsFile = normsFile;
    isDeclare = DeclareModel.isNamedAsOne(normsFile);
    report = new ConversationReport(log, rules, false);
    cases = new Cases(log, rules.all().stream().map(Rule::id).map(column).toList());
  }

  void add(Ruling ruling) {
    if (!isDeclare || ruling.status() != Ruling.Status.KEPT) {
      cases.add(ruling.message(), column.apply(ruling.norm()), ruling.status());
    }
    report.ruled(ruling);
    if (Rule.isBroken(ruling.status())) {
      broken.set(log.conversationOf(ruling.message()));
      violations += ruling.status() == Ruling.Status.VIOLATED ? 1 : 0;
      breaches += ruling.status() == Ruling.Status.BREACHED ? 1 : 0;
    }
  }

  /** Writes everything, and gives the report's path. */
  Path write(List<String> warnings) throws IOException {
    if (isDeclare) {
      // A constraint's norms may judge other events than those that activate it.
      RuleSet activations =
          Rules.of(
              Norms.parse(
                  DeclareModel.read(normsFile, warning -> {}).activations(), normsFile.toString()));
      log.check(
          activations,
          Remarks.NONE,
          row -> false,
          ruling -> cases.add(ruling.message(), ruling.norm(), ruling.status()));
    }
    folder.writeCsv(Cases.FILE, cases::writeTo);
    Map<String, Object> model =
        Map.of(
            "source",
            log.name(),
            "norms",
            normsFile.toString(),
            "messages",
            Numbers.count(log.size(), "message"),
            "conversations",
            Numbers.count(log.conversationCount(), "conversation"),
            "clean",
            Numbers.count(log.conversationCount() - broken.cardinality()),
            "broken",
            Numbers.count(broken.cardinality()),
            "violations",
            Numbers.count(violations),
            "breaches",
            Numbers.count(breaches),
            "warnings",
            warnings,
            "html",
            report.htmlWithPages(folder));
    folder.write(
        REPORT, Page.render("Scripwatch: " + log.name(), CheckFolder.class, "check", model));
    return folder.path().resolve(REPORT);
  }
}
