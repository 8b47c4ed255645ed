package org.scripwatch.launch.internal.live.commands;

import picocli.CommandLine.Option;

/** A command that a running node carries out in the name of one of its members. */
abstract class MemberCommand extends NodeCommand {
  @Option(names = "--as", required = true, paramLabel = "NAME", description = "The member.")
  private String member = "";

  final String member() {
    return member;
  }
}
