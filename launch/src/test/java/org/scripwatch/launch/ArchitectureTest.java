package org.scripwatch.launch;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaAccess.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaAccess.Predicates.targetOwner;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.ArchRule;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.Timer;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.scripwatch.launch.cycle.Hen;
import org.scripwatch.launch.cycle.internal.Egg;

/** What may depend on what. A rule that matches no class fails. */
class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.scripwatch");

  private static final String ENGINE = "org.scripwatch.engine..";
  private static final String ONTOLOGY = "org.scripwatch.ontology..";
  private static final String BANK = "org.scripwatch.bank..";
  private static final String AGENTS = "org.scripwatch.agents..";
  private static final String LAUNCH = "org.scripwatch.launch..";
  private static final String RULEBOOK = "org.scripwatch.scrip.internal.rules..";

  /** Each package is a slice of its own, however deep it lies. */
  private static final ArchRule NO_CYCLE =
      slices().matching("org.scripwatch.(**)").should().beFreeOfCycles();

  /** The packages whose public types are supported for good. */
  private static final String[] API = {
    "org.scripwatch.input",
    "org.scripwatch.conversation",
    "org.scripwatch.norms",
    "org.scripwatch.scrip",
    "org.scripwatch.engine",
    "org.scripwatch.ontology",
    "org.scripwatch.agents",
    "org.scripwatch.launch"
  };

  @ParameterizedTest
  @ValueSource(strings = {"input", "conversation", "norms", "scrip"})
  void theNormsModuleKnowsNoOtherModuleNorJadeNorJason(String subject) {
    forbid(
        "org.scripwatch." + subject + "..",
        ENGINE,
        ONTOLOGY,
        BANK,
        AGENTS,
        LAUNCH,
        "jade..",
        "jason..");
  }

  @Test
  void theEngineRunsWithoutAgents() {
    forbid(ENGINE, ONTOLOGY, BANK, AGENTS, LAUNCH, "jade..", "jason..");
  }

  @Test
  void theOntologyNeedsOnlyJade() {
    allowOnly(ONTOLOGY, ONTOLOGY, "jade..", "java..", "org.jspecify..");
  }

  @Test
  void theBankRunsWithoutAgents() {
    forbid(BANK, ENGINE, "org.scripwatch.ontology", AGENTS, LAUNCH, "jade..", "jason..");
  }

  /** Layers go from the lowest up. Those joined by a bar stand side by side. */
  @ParameterizedTest
  @CsvSource({
    "bank, state outbox storage replica",
    "agents, platform roles hosting",
    "launch, output cli batch|research live watch|attach"
  })
  void aLayerUsesOnlyThoseBelowIt(String module, String layers) {
    String root = "org.scripwatch." + module + ".internal.";
    List<String> allowed = new ArrayList<>();
    for (String level : layers.split(" ")) {
      List<String> packages = Stream.of(level.split("\\|")).map(one -> root + one + "..").toList();
      for (String layer : packages) {
        noClasses()
            .that()
            .resideInAPackage(layer)
            .should()
            .dependOnClassesThat(
                resideInAPackage(root + ".")
                    .and(not(resideInAPackage(layer)))
                    .and(not(resideInAnyPackage(allowed.toArray(String[]::new)))))
            .check(PRODUCT);
      }
      allowed.addAll(packages);
    }
    classes()
        .that()
        .resideInAPackage(root + ".")
        .should()
        .resideInAnyPackage(allowed.toArray(String[]::new))
        .check(PRODUCT);
  }

  /** One exception sleeps while another program holds a file that is being opened. */
  @Test
  void theBankTouchesNoClockOrThread() {
    noClasses()
        .that()
        .resideInAPackage(BANK)
        .and()
        .doNotHaveSimpleName("Database")
        // The other loads a library meanwhile, which changes no result.
        .and()
        .doNotHaveSimpleName("NativeEd25519")
        .should()
        .dependOnClassesThat(
            belongToAnyOf(
                Thread.class, Timer.class, Executors.class, ForkJoinPool.class, LockSupport.class))
        .orShould()
        .accessTargetWhere(
            target(nameMatching("now|system.*|currentTimeMillis|nanoTime|parallel.*|.*Async"))
                .and(targetOwner(resideInAPackage("java.."))))
        .check(PRODUCT);
  }

  @Test
  void theBanksStateDoesNoIo() {
    forbid("org.scripwatch.bank.internal.state..", "java.nio.file..", "java.sql..", "java.net..");
    forbid("org.scripwatch.bank.internal.outbox..", "java.nio.file..", "java.sql..", "java.net..");
  }

  @Test
  void agentsKnowNeitherTheEngineNorTheCommandLine() {
    forbid(AGENTS, ENGINE, LAUNCH);
  }

  @Test
  void theRulebookUsesOnlyTheSettingsAndPlainData() {
    allowOnly(
        RULEBOOK,
        "org.scripwatch.scrip..",
        "java.lang",
        "java.nio",
        "java.nio.charset",
        "java.util",
        "java.util.function",
        "java.util.stream",
        "org.apache.commons.math3.fraction",
        "org.jspecify..");
  }

  @Test
  void theRulebookHasNoClockThreadOrRandomnessOfItsOwn() {
    noClasses()
        .that()
        .resideInAPackage(RULEBOOK)
        .should()
        .dependOnClassesThat(
            belongToAnyOf(
                System.class,
                Runtime.class,
                ProcessBuilder.class,
                Thread.class,
                Timer.class,
                Date.class,
                Random.class,
                SplittableRandom.class))
        .orShould()
        .accessTargetWhere(target(nameMatching("random|randomUUID|shuffle|parallel.*")))
        .check(PRODUCT);
  }

  @Test
  void packagesFormNoCycle() {
    assertThat(PRODUCT.stream().map(type -> type.getPackageName()).distinct()).contains(API);
    NO_CYCLE.check(PRODUCT);
  }

  @Test
  void aPlantedCycleIsFound() {
    JavaClasses planted = new ClassFileImporter().importClasses(Hen.class, Egg.class);
    assertThat(NO_CYCLE.evaluate(planted).getFailureReport().toString()).contains("Cycle detected");
  }

  @Test
  void noMessageIsReadAsASerialisedJavaObject() {
    noClasses()
        .should()
        .accessTargetWhere(target(nameMatching("[gs]etContentObject")))
        .because("any agent could then make this one deserialise what it likes")
        .check(PRODUCT);
  }

  @Test
  void onlyTheApiLiesOutsideInternalPackages() {
    classes()
        .that()
        .resideOutsideOfPackage("..internal..")
        .should()
        .resideInAnyPackage(API)
        .check(PRODUCT);
  }

  private static void forbid(String subject, String... packages) {
    noClasses()
        .that()
        .resideInAPackage(subject)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(packages)
        .check(PRODUCT);
  }

  private static void allowOnly(String subject, String... packages) {
    classes()
        .that()
        .resideInAPackage(subject)
        .should()
        .onlyDependOnClassesThat(resideInAnyPackage(packages))
        .check(PRODUCT);
  }
}
