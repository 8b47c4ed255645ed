package org.scripwatch.launch.internal.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import org.scripwatch.agents.internal.platform.CommunityException;
import org.scripwatch.agents.internal.platform.jvm.LogFile;
import org.scripwatch.bank.internal.storage.LedgerException;
import org.scripwatch.bank.internal.storage.StorageErrors;
import org.scripwatch.input.BadInputException;

/** What a command does with agents in a folder that it has locked. */
public interface FolderWork {
  /** Does the work. */
  void perform() throws IOException, InterruptedException;

  /**
   * Does the work with the folder's log open. A bug's stack trace goes there, not to the terminal.
   */
  @SuppressWarnings("try") // The log is only held.
  static void run(Path folder, Console console, FolderWork work)
      throws IOException, InterruptedException {
    try (LogFile log = LogFile.open(folder, console::warn)) {
      try {
        work.perform();
      } catch (IOException | UncheckedIOException e) {
        if (StorageErrors.isDiskFull(folder)) {
          throw new Failure("cannot write in " + folder + ": " + StorageErrors.DISK_FULL, e);
        }
        throw e;
      } catch (BadInputException
          | Failure
          | CommunityException
          | LedgerException
          | Console.ClosedPipe
          | OutOfMemoryError explained) {
        throw explained;
      } catch (RuntimeException | Error e) {
        LogFile.failure("the command has failed", e);
        throw new Failure(
            e + "; this is a bug; please report it with " + folder.resolve(LogFile.FILE), e);
      }
    }
  }
}
