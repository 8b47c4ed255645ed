package org.scripwatch.launch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code run} under the keys of version 3, from the log to its report and its export. */
class RunWithMemoryIT {
  private static final String NORMS =
      """
      version: 3
      extract: [{act: order, pattern: '(?P<item>\\w+),(?P<price>[\\d.]+)'}]
      norms:
        - {id: dear, on-violation: flag, forbid: {message: {act: order, where: 'this.price > 100'}}}
        - {id: licensed, when: {message: {act: offer}}, require: {earlier: {act: grant, to: sender, conversation: any, since: {act: revoke, to: sender}}}}
        - {id: deliver, when: {message: {act: order}}, expect: {act: ship, from: receiver, due: by, within: 1h}}
        - {id: refund, when: {breach-of: deliver}, expect: {act: refund, from: receiver, conversation: any, within: 1m}}
        - {id: barred, when: {message: {act: call}}, forbid: {broke: {norm: refund, who: receiver}}}
        - {id: pay-first, when: {message: {act: ship}}, expect: {act: pay, from: receiver, within: 1d}, before: {act: call}}
      """;
  private static final String LOG =
      """
      case,time,from,to,act,text,by
      c1,2026-05-04T10:00:00Z,office,mill,grant,,
      c2,2026-05-04T10:01:00Z,mill,cafe,offer,,
      c2,2026-05-04T10:02:00Z,cafe,mill,order,"rye,120",2026-05-04T10:05:00Z
      c3,2026-05-04T10:03:00Z,office,mill,revoke,,
      c4,2026-05-04T10:04:00Z,mill,cafe,offer,,
      c5,2026-05-04T10:07:00Z,cafe,mill,call,,
      c6,2026-05-04T10:08:00Z,farm,cafe,ship,,
      c6,2026-05-04T10:09:00Z,cafe,farm,call,,
      """;

  @Test
  void eachFindingIsRecordedExplainedAndExported(@TempDir Path folder) throws IOException {
    Ran ran =
        Ran.in(
            folder,
            "--bad-rate 1/2",
            "--messages=" + Files.writeString(folder.resolve("log.csv"), LOG),
            "--norms=" + Files.writeString(folder.resolve("n.yaml"), NORMS));

    assertThat(List.of(ran.count("/posts/flagged"), ran.count("/posts/discarded")))
        .containsExactly(1L, 2L);
    assertThat(ran.audit().get("breaches"))
        .hasToString("{\"deliver\":1,\"pay-first\":1,\"refund\":1}");
    assertThat(ran.out().resolve("report.html"))
        .content()
        .contains(
            "cafe broke dear with this order, in which price is 120. It was flagged",
            "mill broke licensed with this offer, after its witness had ended what allowed it. It was discarded.",
            "mill owed ship to cafe after this order, and none came by the deadline, 2026-05-04 10:05:00",
            "of missing the deadline of deliver, and none came by the deadline, 2026-05-04 10:06:00",
            "cafe broke barred with this call to mill, after mill had broken refund.",
            "and a message that had to wait for that came first.");
    assertThat(new Cli(ran.out()).here("export --findings --dir @").jsonLines())
        .extracting(
            line ->
                line.get("norm").asText()
                    + " "
                    + line.get("time").asText().substring(8, 16)
                    + " "
                    + line.get("witnesses"))
        .containsExactly(
            "dear 04T10:02 []",
            "deliver 04T10:05 []",
            "refund 04T10:06 []",
            "licensed 04T10:04 [4]",
            "barred 04T10:07 [3]",
            "pay-first 05T10:08 [8]");
  }
}
