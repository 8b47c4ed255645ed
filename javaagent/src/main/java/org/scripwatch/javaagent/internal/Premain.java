package org.scripwatch.javaagent.internal;

import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.security.ProtectionDomain;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The Java agent. It does nothing until its JVM loads JADE's container, and then has the norm
 * service added to each.
 */
public final class Premain implements ClassFileTransformer, BiConsumer<Object, Object> {
  private static final String CONTAINER = "jade/core/AgentContainerImpl";
  private static final String WEAVER = "org.scripwatch.launch.internal.attach.Weaver";
  private static final String ATTACHMENT = "org.scripwatch.launch.internal.attach.Attachment";
  private static final double JAVA_17 = 61;

  /** One for each time that the agent was named. */
  private static final List<String> SCENARIOS = new CopyOnWriteArrayList<>();

  /** Ours for each of the application's that has a JADE. */
  private static final Map<ClassLoader, ClassLoader> LOADERS = new ConcurrentHashMap<>();

  /** Called by the JVM. */
  public static void premain(@Nullable String scenario, Instrumentation jvm) {
    if (SCENARIOS.isEmpty()) {
      jvm.addTransformer(new Premain());
    }
    SCENARIOS.add(scenario == null ? "" : scenario);
  }

  /** Called by a container that has made its own services. */
  @Override
  public void accept(Object container, Object services) {
    try {
      // A subclass of JADE's container may come from another loader.
      Class<?> jade =
          Class.forName(CONTAINER.replace('/', '.'), false, container.getClass().getClassLoader());
      loaderFor(jade.getClassLoader())
          .loadClass(ATTACHMENT)
          .getMethod("attach", Object.class, Object.class, List.class)
          .invoke(null, container, services, SCENARIOS);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(
          "scripwatch: the Java agent cannot govern this container, so it must not start", e);
    }
  }

  @Override
  public byte @Nullable [] transform(
      @Nullable ClassLoader loader,
      @Nullable String name,
      @Nullable Class<?> redefined,
      @Nullable ProtectionDomain domain,
      byte[] original) {
    if (!CONTAINER.equals(name)) {
      return null;
    }
    try {
      if (Double.parseDouble(System.getProperty("java.class.version")) < JAVA_17) {
        return refuse(
            "it needs Java 17 or later, and this is Java " + System.getProperty("java.version"));
      }
      return (byte[])
          loaderFor(loader)
              .loadClass(WEAVER)
              .getMethod("weave", byte[].class, List.class)
              .invoke(null, original, SCENARIOS);
    } catch (ReflectiveOperationException | RuntimeException | Error e) {
      return refuse(String.valueOf(e.getCause() == null ? e : e.getCause()));
    }
  }

  private static ClassLoader loaderFor(@Nullable ClassLoader jade) {
    return LOADERS.computeIfAbsent(
        jade == null ? ClassLoader.getSystemClassLoader() : jade, IsolatedLoader::new);
  }

  /**
   * The JVM ignores whatever a transformer throws, and JADE would run ungoverned. So this gives it
   * a class that it cannot load.
   */
  private static byte[] refuse(String reason) {
    System.err.println(
        "scripwatch: no JADE container may start here, since the Java agent cannot govern it: "
            + reason);
    return new byte[] {0};
  }
}
