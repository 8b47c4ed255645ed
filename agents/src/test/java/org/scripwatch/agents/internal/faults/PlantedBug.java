package org.scripwatch.agents.internal.faults;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.LongFunction;
import javax.tools.ToolProvider;

/** A copy of the product with one source file changed, in a class loader of its own. */
final class PlantedBug extends ClassLoader {
  private static final String SOURCES = "agents/src/main/java/org/scripwatch/agents/internal";

  private final Path classes;

  /** Compiles the file with every match of the regular expression replaced. */
  PlantedBug(Path folder, String file, String sound, String broken) throws IOException {
    super(PlantedBug.class.getClassLoader());
    classes = folder;
    Path original = Path.of(System.getProperty("scripwatch.root"), SOURCES, file);
    String source = Files.readString(original);
    assertThat(source).as("the place for the bug").containsPattern(sound);
    Path copy =
        Files.writeString(folder.resolve(original.getFileName()), source.replaceAll(sound, broken));
    String classPath = System.getProperty("java.class.path");
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(
                null,
                null,
                null,
                "-proc:none",
                "-cp",
                classPath,
                "-d",
                folder.toString(),
                copy.toString());
    assertThat(status).as("the compiler's status").isZero();
  }

  /** A seeded experiment that runs on the broken copy. */
  LongFunction<?> copyOf(Class<? extends LongFunction<?>> experiment)
      throws ReflectiveOperationException {
    return (LongFunction<?>) loadClass(experiment.getName()).getConstructor().newInstance();
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    if (!name.startsWith("org.scripwatch.agents.")) {
      return super.loadClass(name, resolve);
    }
    Class<?> loaded = findLoadedClass(name);
    if (loaded != null) {
      return loaded;
    }
    String file = name.replace('.', '/') + ".class";
    Path patched = classes.resolve(file);
    try (InputStream in =
        Files.exists(patched) ? Files.newInputStream(patched) : getResourceAsStream(file)) {
      byte[] bytes = requireNonNull(in, name).readAllBytes();
      return defineClass(name, bytes, 0, bytes.length);
    } catch (IOException e) {
      throw new ClassNotFoundException(name, e);
    }
  }
}
