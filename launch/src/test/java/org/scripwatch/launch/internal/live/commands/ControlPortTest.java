package org.scripwatch.launch.internal.live.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.scripwatch.agents.internal.platform.jvm.LogFile;

class ControlPortTest {
  @Test
  void anErrorInARequestIsAnsweredAndLogged(@TempDir Path folder) throws Exception {
    ControlPort.Handler failing =
        (request, progress) -> {
          throw new StackOverflowError();
        };
    try (LogFile log = LogFile.open(folder, warning -> {});
        ControlPort port = new ControlPort(folder, Map.of("fail", failing))) {
      assertThatThrownBy(() -> ControlPort.ask(folder, "fail", Map.of(), progress -> {}))
          .hasMessageContainingAll("StackOverflowError", LogFile.FILE);
    }
    assertThat(folder.resolve(LogFile.FILE)).content().contains("StackOverflowError", "\tat ");
  }

  @Test
  void anAnswerThatCannotBeWrittenIsAFailureWithItsCause(@TempDir Path folder) throws Exception {
    try (ControlPort port =
        new ControlPort(folder, Map.of("odd", (request, progress) -> new Object()))) {
      assertThatThrownBy(() -> ControlPort.ask(folder, "odd", Map.of(), progress -> {}))
          .hasMessageContaining("java.lang.Object");
    }
  }
}
