package org.scripwatch.javaagent.internal;

import static java.util.Objects.requireNonNull;

import java.io.DataInputStream;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.Arrays;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** Loads the jars beside the agent's, and takes nothing from the application but its JADE. */
final class IsolatedLoader extends URLClassLoader {
  static {
    registerAsParallelCapable();
  }

  private final ClassLoader jade;

  /**
   * Read as a plain ZIP file, since checking its signatures would add a quarter of a second to
   * every start.
   */
  private @Nullable ZipFile bouncyCastle;

  IsolatedLoader(ClassLoader jade) {
    super(new URL[0], ClassLoader.getSystemClassLoader().getParent());
    this.jade = jade;
    try {
      for (File jar : filesBesideTheAgent()) {
        if (jar.getName().startsWith("bcprov-")) {
          bouncyCastle = new ZipFile(jar);
        } else if (jar.getName().endsWith(".jar") && !jar.getName().startsWith("jade-")) {
          addURL(jar.toURI().toURL());
        }
      }
      // The user's own conditions.
      for (String entry :
          System.getenv().getOrDefault("SCRIPWATCH_CLASSPATH", "").split(File.pathSeparator, -1)) {
        if (!entry.isEmpty()) {
          addURL(new File(entry).toURI().toURL());
        }
      }
    } catch (URISyntaxException | IOException e) {
      throw new IllegalStateException("cannot open the jars beside the agent's", e);
    }
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    return name.startsWith("jade.") ? jade.loadClass(name) : super.loadClass(name, resolve);
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    ZipEntry entry =
        bouncyCastle == null ? null : bouncyCastle.getEntry(name.replace('.', '/') + ".class");
    if (entry == null) {
      return super.findClass(name);
    }
    byte[] bytes = new byte[(int) entry.getSize()];
    try (DataInputStream in =
        new DataInputStream(requireNonNull(bouncyCastle).getInputStream(entry))) {
      in.readFully(bytes);
    } catch (IOException e) {
      throw new ClassNotFoundException(name, e);
    }
    return defineClass(name, bytes, 0, bytes.length);
  }

  private static File[] filesBesideTheAgent() throws URISyntaxException, IOException {
    File own =
        new File(IsolatedLoader.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    File[] files =
        requireNonNull(requireNonNull(own.getCanonicalFile().getParentFile()).listFiles());
    Arrays.sort(files);
    return files;
  }
}
