package org.scripwatch.launch.internal.live.export;

import com.google.common.base.Strings;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.storage.PastFinding;
import org.scripwatch.bank.internal.storage.PastPost;
import org.scripwatch.input.internal.Words;
import org.scripwatch.launch.internal.batch.input.rows.ExportColumns;

/** Posts and findings as rows: values by column, of which a missing one is null. */
public final class ExportRows {
  static final List<String> OF_FINDINGS =
      List.of("post", "time", "conversation", "norm", "outcome", "by", "monitor", "witnesses");

  private ExportRows() {}

  /** A finding's row. */
  public static Map<String, @Nullable Object> of(PastFinding finding) {
    return row(
        OF_FINDINGS,
        finding.post(),
        ExportColumns.time(finding.time()),
        Strings.emptyToNull(finding.conversation()),
        finding.norm(),
        Words.of(finding.outcome()),
        Strings.emptyToNull(finding.by()),
        Strings.emptyToNull(finding.monitor()),
        finding.witnesses());
  }

  static Map<String, @Nullable Object> of(PastPost post, List<PastFinding> findings) {
    Map<String, @Nullable Object> row =
        row(
            ExportColumns.OWN,
            post.post(),
            ExportColumns.time(post.time()),
            Strings.emptyToNull(post.conversation()),
            Strings.emptyToNull(post.act()),
            post.from(),
            post.to(),
            post.text(),
            Words.of(post.outcome()),
            post.violation() == null ? null : post.violation().norm());
    OptionalLong missed =
        findings.stream()
            .filter(finding -> finding.outcome() == PastFinding.Kind.BREACHED)
            .flatMapToLong(finding -> finding.time().stream())
            .max();
    if (missed.isPresent()) {
      row.put(ExportColumns.MISSED, ExportColumns.time(missed));
    }
    new TreeMap<>(post.fields())
        .forEach((name, value) -> row.put(ExportColumns.columnOf(name), value));
    return row;
  }

  private static Map<String, @Nullable Object> row(List<String> names, @Nullable Object... values) {
    Map<String, @Nullable Object> row = new LinkedHashMap<>();
    names.forEach(name -> row.put(name, values[row.size()]));
    return row;
  }
}
