package org.scripwatch.bank.internal.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.scripwatch.bank.internal.outbox.OutboxLog;
import org.scripwatch.bank.internal.state.protocol.OutboxEntry;
import org.scripwatch.input.BadInputException;

class OutboxFilesTest {
  @TempDir Path node;

  @Test
  void anEntryIsInItsFileAtOnceAndOnlyItsOwnerCanReadIt() throws IOException {
    try (OutboxFiles files = OutboxFiles.openFree(node)) {
      files.append(7, entry("first"));

      assertThat(file(7)).content().startsWith("scripwatch outbox 1\n").contains("first");
      assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file(7))))
          .isEqualTo("rw-------");
    }
  }

  @Test
  void cuttingKeepsWhatIsNeededAndTheLastNumber() throws IOException {
    try (OutboxFiles files = OutboxFiles.openFree(node)) {
      files.append(7, entry("settled"));
      files.cut((first, last) -> true);
      files.append(8, entry("needed"));
      files.cut((first, last) -> last == 8);
      assertThat(files.read().entries()).containsOnlyKeys(8L);
      files.append(9, entry("last"));
      files.cut((first, last) -> false);
    }

    assertThat(reopened()).isEqualTo(new OutboxLog.Stored(new TreeMap<>(), 9, false));
    assertThat(OutboxFiles.openLeftOver(node)).isEmpty();
  }

  @Test
  void aHalfWrittenLineIsNoEntryAndADamagedOneIsAGap() throws IOException {
    write("first", "second", "third");
    String whole = Files.readString(file(1));

    Files.writeString(file(1), whole.substring(0, whole.length() - 3));
    assertThat(reopened().entries()).containsOnlyKeys(1L, 2L);
    assertThat(reopened().mayLackEntries()).isFalse();

    Files.writeString(file(1), whole.replace("second", "sec0nd"));
    assertThat(reopened().entries()).containsOnlyKeys(1L, 3L);
    assertThat(reopened().mayLackEntries()).isTrue();
  }

  @Test
  void filesThatWereOpenWhenTheMachineWentDownMayLackEntries() throws IOException {
    write("first");
    Files.writeString(node.resolve("outbox-0/state"), "another start of the machine");

    assertThat(reopened().mayLackEntries()).isTrue();
  }

  @Test
  void aLaterFormatIsRefused() throws IOException {
    write("first");
    Files.writeString(file(1), Files.readString(file(1)).replace("outbox 1", "outbox 2"));

    assertThatThrownBy(this::reopened)
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("1.entries, line 1", "newer");
  }

  @Test
  void eachContainerGetsItsOwnAndWhatOneLeavesIsFound() {
    try (OutboxFiles first = OutboxFiles.openFree(node)) {
      try (OutboxFiles second = OutboxFiles.openFree(node)) {
        first.append(1, entry("running"));
        second.append(1, entry("left"));
        assertThat(OutboxFiles.openLeftOver(node)).isEmpty();
      }
      try (OutboxFiles left = OutboxFiles.openLeftOver(node).orElseThrow()) {
        assertThat(left.read().entries()).containsValue(entry("left"));
      }
    }
  }

  private void write(String... names) {
    try (OutboxFiles files = OutboxFiles.openFree(node)) {
      for (int i = 0; i < names.length; i++) {
        files.append(i + 1, entry(names[i]));
      }
    }
  }

  private OutboxLog.Stored reopened() {
    try (OutboxFiles files = OutboxFiles.openFree(node)) {
      return files.read();
    }
  }

  private Path file(long first) {
    return node.resolve("outbox-0/" + first + ".entries");
  }

  private static OutboxEntry entry(String name) {
    return new OutboxEntry.Opened(1, 0, name);
  }

  @Test
  void anEntryThatCannotBeWrittenIsReportedAndLeavesAGap() throws IOException {
    try (OutboxFiles files = OutboxFiles.openFree(node)) {
      Files.createDirectories(file(1).resolve("in the way"));
      files.append(1, entry("lost"));

      assertThat(files.trouble().orElseThrow()).contains("cannot write to", "outbox-0");
      Files.delete(file(1).resolve("in the way"));
      Files.delete(file(1));
      files.append(2, entry("written"));
      assertThat(files.trouble()).isEmpty();
    }

    OutboxLog.Stored stored = reopened();
    assertThat(stored.entries()).containsOnlyKeys(2L);
    assertThat(stored.mayLackEntries()).isTrue();
  }
}
