package org.scripwatch.launch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.scripwatch.launch.internal.cli.CommandTree;
import picocli.AutoComplete;

/** Writes the completion script for bash and zsh, which the build puts in the archive. */
final class Completion {
  private Completion() {}

  /** Takes the file to write. */
  public static void main(String[] arguments) throws IOException {
    Path file = Path.of(arguments[0]).toAbsolutePath();
    Files.createDirectories(file.getParent());
    Files.writeString(
        file, AutoComplete.bash(CommandTree.PROGRAM, CommandTree.whole(Main.commands())));
  }
}
