package org.scripwatch.bank.internal.faults;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongFunction;
import javax.tools.ToolProvider;

/** A copy of the product with a bug planted in its source, in a class loader of its own. */
final class PatchedProduct extends ClassLoader {
  private static final String SOURCES = "bank/src/main/java/org/scripwatch/bank/internal";

  /** Every match of the regular expression in the file is replaced. */
  record Patch(String file, String sound, String changed) {}

  private final Path classes;

  PatchedProduct(Path folder, Patch patch) throws IOException {
    super(PatchedProduct.class.getClassLoader());
    classes = folder;
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "-proc:none",
                "-cp",
                System.getProperty("java.class.path"),
                "-d",
                folder.toString()));

    Path original = Path.of(System.getProperty("scripwatch.root"), SOURCES, patch.file());
    String source = Files.readString(original);
    assertThat(source).as("the place for the patch").containsPattern(patch.sound());
    Path copy = folder.resolve(original.getFileName());
    arguments.add("" + Files.writeString(copy, source.replaceAll(patch.sound(), patch.changed())));
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, null, null, arguments.toArray(String[]::new));
    assertThat(status).as("the compiler's status").isZero();
  }

  /** A seeded experiment that runs on this copy. */
  LongFunction<?> copyOf(Class<? extends LongFunction<?>> experiment)
      throws ReflectiveOperationException {
    return (LongFunction<?>) loadClass(experiment.getName()).getConstructor().newInstance();
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    if (!name.startsWith("org.scripwatch.bank.")) {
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
