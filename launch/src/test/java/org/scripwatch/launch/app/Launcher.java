package org.scripwatch.launch.app;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarInputStream;

/**
 * Runs {@link Errand} as a packaged application does: from jars in memory, with a loader that sees
 * nothing of the class path.
 */
public final class Launcher extends ClassLoader {
  private final Map<String, byte[]> files = new HashMap<>();

  private Launcher(String[] jars) throws IOException {
    super(getPlatformClassLoader());
    for (String jar : jars) {
      try (JarInputStream in = new JarInputStream(Files.newInputStream(Path.of(jar)))) {
        for (JarEntry entry = in.getNextJarEntry(); entry != null; entry = in.getNextJarEntry()) {
          files.put(entry.getName(), in.readAllBytes());
        }
      }
    }
  }

  public static void main(String[] jars) throws Exception {
    new Launcher(jars)
        .loadClass(Launcher.class.getPackageName() + ".Errand")
        .getMethod("main", String[].class)
        .invoke(null, (Object) new String[] {"0"});
  }

  @Override
  public InputStream getResourceAsStream(String name) {
    return files.containsKey(name) ? new ByteArrayInputStream(files.get(name)) : null;
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    String file = name.replace('.', '/') + ".class";
    try (InputStream in =
        name.startsWith(getClass().getPackageName())
            ? getSystemResourceAsStream(file)
            : getResourceAsStream(file)) {
      if (in == null) {
        throw new ClassNotFoundException(name);
      }
      byte[] bytes = in.readAllBytes();
      return defineClass(name, bytes, 0, bytes.length);
    } catch (IOException e) {
      throw new ClassNotFoundException(name, e);
    }
  }
}
