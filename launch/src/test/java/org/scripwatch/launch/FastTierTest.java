package org.scripwatch.launch;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaCodeUnitAccess;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.File;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Keeps {@code mvn test} fast. No class named *Test, in any module that is compiled, may start a
 * process or a browser, be it through other test code.
 */
class FastTierTest {
  private static final Pattern STARTS_A_PROCESS =
      Pattern.compile(
          "(java.lang.ProcessBuilder.start|java.lang.Runtime.exec|com.microsoft.playwright.Playwright.create).*");

  private static final JavaClasses TESTS = importTests();

  @Test
  void noFastTestStartsAProcess() {
    assertThat(TESTS.stream().filter(type -> type.getName().endsWith("Test")))
        .hasSizeGreaterThan(1)
        .filteredOn(FastTierTest::startsAProcess)
        .as("tests that start a process, and so must be named *IT")
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(classes = {CheckIT.class, ServeIT.class, SimulateIT.class, TutorialsIT.class})
  void aTestThatStartsOneIsRecognised(Class<?> test) {
    assertThat(startsAProcess(TESTS.get(test))).isTrue();
  }

  /** Follows the calls from all the code that the class holds or inherits. */
  private static boolean startsAProcess(JavaClass test) {
    Deque<JavaCodeUnit> open = new ArrayDeque<>();
    test.getClassHierarchy().forEach(type -> open.addAll(type.getCodeUnits()));
    TESTS.stream()
        .filter(type -> type.getName().startsWith(test.getName() + "$"))
        .forEach(nested -> open.addAll(nested.getCodeUnits()));
    Set<JavaCodeUnit> seen = new HashSet<>(open);
    while (!open.isEmpty()) {
      for (var access : open.remove().getAccessesFromSelf()) {
        if (STARTS_A_PROCESS.matcher(access.getTarget().getFullName()).matches()) {
          return true;
        }
        if (access instanceof JavaCodeUnitAccess<?> call) {
          call.getTarget().resolveMember().filter(seen::add).ifPresent(open::add);
        }
      }
    }
    return false;
  }

  /** Reads the tests' classes alone, without what they use of the product and its libraries. */
  private static JavaClasses importTests() {
    Set<Path> folders = new HashSet<>();
    folders.add(
        Path.of(URI.create("" + Cli.class.getProtectionDomain().getCodeSource().getLocation())));
    for (File module : Ran.ROOT.toFile().listFiles()) {
      folders.add(module.toPath().resolve("target/test-classes"));
    }
    return ArchConfiguration.withThreadLocalScope(
        configuration -> {
          configuration.setResolveMissingDependenciesFromClassPath(false);
          return new ClassFileImporter()
              .importPaths(folders.stream().filter(Files::isDirectory).toList());
        });
  }
}
