package org.scripwatch.launch;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Holds all that is public outside the internal packages to docs/reference/api.txt, and api.md to
 * that.
 */
class PublicApiTest {
  private static final Path LIST = Ran.ROOT.resolve("docs/reference/api.txt");
  private static final Pattern INTERNAL = Pattern.compile(".*/org/scripwatch/(.*/)?internal/.*");
  private static final int SHOWN = Modifier.PROTECTED | Modifier.STATIC | Modifier.ABSTRACT;

  private static final List<Class<?>> TYPES =
      new ClassFileImporter()
              .withImportOption(new ImportOption.DoNotIncludeTests())
              .withImportOption(location -> !location.matches(INTERNAL))
              .importPackages("org.scripwatch")
              .stream()
              .<Class<?>>map(JavaClass::reflect)
              .filter(PublicApiTest::isVisible)
              .sorted(comparing(Class::getName))
              .toList();

  @Test
  void theCodeHasExactlyWhatTheListHas() throws IOException {
    Path found = Files.write(Ran.ROOT.resolve("launch/target/api.txt"), declarations());
    assertThat(found)
        .as("a listed line is a promise; to add one on purpose, copy it from " + found)
        .hasSameTextualContentAs(LIST);
  }

  @Test
  void noSignatureMentionsAnInternalType() {
    assertThat(declarations()).isNotEmpty().noneMatch(line -> line.contains("internal."));
  }

  @Test
  void thePageNamesExactlyTheListedTypes() throws IOException {
    List<String> named = new ArrayList<>();
    Pattern.compile("(?m)^\\| `(org\\.scripwatch\\.\\w+)` \\|([^|]+)\\|")
        .matcher(Files.readString(LIST.resolveSibling("api.md")))
        .results()
        .forEach(
            row ->
                Stream.of(row.group(2).split(","))
                    .forEach(
                        type -> named.add(row.group(1) + "." + type.replace("`", "").strip())));
    List<String> listed =
        Files.readAllLines(LIST).stream()
            .filter(line -> line.startsWith("org."))
            .map(line -> line.substring(0, line.indexOf(':')))
            .toList();
    assertThat(named).containsExactlyInAnyOrderElementsOf(listed);
  }

  private static List<String> declarations() {
    List<String> lines = new ArrayList<>();
    for (Class<?> type : TYPES) {
      String own = Pattern.quote(type.getPackageName());
      String usualPackages = "\\b(java\\.lang|java\\.util|" + own + ")\\.(?=[A-Z])";
      lines.add(type.getCanonicalName() + ": " + kind(type).replaceAll(usualPackages, ""));
      Stream.<Member[]>of(
              type.getDeclaredFields(), type.getDeclaredConstructors(), type.getDeclaredMethods())
          .flatMap(Stream::of)
          .filter(PublicApiTest::isPromised)
          .map(member -> "  " + declaration(member).replaceAll(usualPackages, "").replace('$', '.'))
          .sorted()
          .forEach(lines::add);
    }
    return lines;
  }

  private static String kind(Class<?> type) {
    String kind =
        type.isInterface()
            ? "interface"
            : type.isEnum() ? "enum" : type.isRecord() ? "record" + components(type) : "class";
    int modifiers = kind.equals("class") ? type.getModifiers() & ~Modifier.PUBLIC : 0;
    String parents =
        Stream.concat(
                Stream.ofNullable(type.getGenericSuperclass()),
                Stream.of(type.getGenericInterfaces()))
            .map(Type::getTypeName)
            .filter(name -> !name.matches("java\\.lang\\.(Object|Record|Enum<.*)"))
            .map(name -> ", is " + name)
            .collect(joining());
    return (Modifier.toString(modifiers) + " " + kind).strip() + parents;
  }

  private static String components(Class<?> record) {
    return Stream.of(record.getRecordComponents())
        .map(RecordComponent::getName)
        .collect(joining(", ", "(", ")"));
  }

  private static String declaration(Member member) {
    String rest;
    if (member instanceof Method method) {
      rest =
          "%s %s(%s)%s"
              .formatted(
                  method.getGenericReturnType().getTypeName(),
                  method.getName(),
                  names(method.getGenericParameterTypes()),
                  thrown(method.getGenericExceptionTypes()));
    } else if (member instanceof Constructor<?> constructor) {
      rest =
          "new(%s)%s"
              .formatted(
                  names(constructor.getGenericParameterTypes()),
                  thrown(constructor.getGenericExceptionTypes()));
    } else {
      rest = ((Field) member).getGenericType().getTypeName() + " " + member.getName();
    }
    return (Modifier.toString(member.getModifiers() & SHOWN) + " " + rest).strip();
  }

  private static String thrown(Type[] exceptions) {
    return exceptions.length == 0 ? "" : " throws " + names(exceptions);
  }

  private static String names(Type[] types) {
    return Stream.of(types).map(Type::getTypeName).collect(joining(", "));
  }

  private static boolean isVisible(Class<?> type) {
    return Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getEnclosingClass)
        .allMatch(level -> (level.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0);
  }

  /** Leaves out what no caller can reach, and what every record or enum has. */
  private static boolean isPromised(Member member) {
    Class<?> owner = member.getDeclaringClass();
    boolean reachable =
        Modifier.isPublic(member.getModifiers())
            || (Modifier.isProtected(member.getModifiers())
                && !Modifier.isFinal(owner.getModifiers()));
    boolean generated =
        member.isSynthetic()
            || (owner.isRecord() && member.getName().matches("equals|hashCode|toString"))
            || (owner.isEnum() && member.getName().matches("values|valueOf"));
    return reachable && !generated;
  }
}
