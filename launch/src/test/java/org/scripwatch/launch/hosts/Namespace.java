package org.scripwatch.launch.hosts;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.scripwatch.launch.Cli;
import org.scripwatch.launch.Main;

/** A Linux network namespace, with no way out but the links that a test gives it. */
final class Namespace implements AutoCloseable {
  private final Process holder;
  private final Path folder;
  private final List<Process> guests = new ArrayList<>();

  /** A process in the namespace, and the file that takes all that it prints. */
  record Running(Process process, Path log) {
    String printed() throws IOException {
      return Files.readString(log);
    }
  }

  private Namespace(Process holder, Path folder) {
    this.holder = holder;
    this.folder = folder;
  }

  /**
   * Makes one whose processes start in the folder. Where it cannot, the test skips; in CI it does
   * so only if the kernel refuses, since a missing tool could have been installed.
   */
  static Namespace make(Path folder) {
    String script = "nsenter -V >/dev/null && ip link set lo up && echo made && exec cat";
    String said;
    try {
      Process holder =
          new ProcessBuilder("unshare", "-n", "sh", "-c", script).redirectErrorStream(true).start();
      said = String.valueOf(holder.inputReader(UTF_8).readLine());
      if (said.equals("made")) {
        return new Namespace(holder, folder);
      }
    } catch (IOException e) {
      said = e.toString();
    }
    String reason = "network namespaces cannot be made here: " + said;
    return "true".equals(System.getenv("CI")) && !said.startsWith("unshare:")
        ? fail(reason)
        : abort(reason);
  }

  /** Links a host to this namespace's bridge, by a port of the given name. */
  void plug(Namespace host, String port, String address) throws IOException, InterruptedException {
    ip("link add " + port + " type veth peer name eth0 netns " + host.holder.pid());
    ip("link set " + port + " master lan up");
    host.ip("addr add " + address + "/24 dev eth0");
    host.ip("link set eth0 up");
  }

  void ip(String arguments) throws IOException, InterruptedException {
    Running ip = start(new ProcessBuilder(("ip " + arguments).split(" ")));
    assertThat(ip.process().waitFor()).as(ip.printed()).isZero();
  }

  /** Starts a class of the tests' class path, with arguments split at spaces. */
  Running java(Class<?> main, String arguments) throws IOException {
    ProcessBuilder builder = new Cli(folder).command(arguments.split(" "));
    builder.command().set(builder.command().indexOf(Main.class.getName()), main.getName());
    return start(builder);
  }

  private Running start(ProcessBuilder builder) throws IOException {
    builder.command().addAll(0, List.of("nsenter", "-n", "-t", Long.toString(holder.pid())));
    Path log = Files.createTempFile(folder, "process", ".log");
    Process process = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    guests.add(process);
    return new Running(process, log);
  }

  /** Kills what runs in it, without warning. */
  void killAll() {
    guests.forEach(Process::destroyForcibly);
    guests.forEach(process -> process.onExit().join());
  }

  @Override
  public void close() {
    killAll();
    holder.destroyForcibly();
  }
}
