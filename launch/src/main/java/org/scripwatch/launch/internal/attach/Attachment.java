package org.scripwatch.launch.internal.attach;

import jade.core.AgentContainer;
import jade.core.Profile;
import jade.core.ProfileException;
import jade.core.ServiceDescriptor;
import java.util.List;
import java.util.stream.Stream;
import org.scripwatch.agents.NormService;
import org.scripwatch.agents.internal.hosting.guest.Log;
import org.scripwatch.agents.internal.hosting.service.Watch;
import org.scripwatch.agents.internal.hosting.service.messages.Neighbours;

/** Adds the norm service to a container that is starting. */
public final class Attachment {
  private Attachment() {}

  /**
   * What this throws keeps the container from starting.
   *
   * @param services JADE's list of the container's services
   * @param scenarios one for each time that the Java agent was named. The last counts, as with
   *     other options of the JVM.
   */
  public static void attach(Object container, Object services, List<String> scenarios)
      throws ProfileException, ReflectiveOperationException {
    // JADE's own List, or in some builds Java's.
    boolean hasOwn =
        Stream.of((Object[]) services.getClass().getMethod("toArray").invoke(services))
            .anyMatch(
                service -> ((ServiceDescriptor) service).getName().equals(Neighbours.SERVICE));
    for (String passedOver : scenarios.subList(0, scenarios.size() - (hasOwn ? 0 : 1))) {
      String reason = "a container names a scenario of its own, and keeps to that";
      new Log("NormService").warn(reason);
      Watch.at(passedOver).ifPresent(watch -> watch.report(Watch.Event.FAILED, reason));
    }
    if (!hasOwn) {
      java.lang.reflect.Field profile =
          Class.forName("jade.core.AgentContainerImpl").getDeclaredField("myProfile");
      profile.setAccessible(true);
      ServiceDescriptor descriptor =
          start(
              (AgentContainer) container,
              (Profile) profile.get(container),
              scenarios.get(scenarios.size() - 1));
      services.getClass().getMethod("add", Object.class).invoke(services, descriptor);
    }
  }

  /**
   * Libraries look for their parts with the thread's class loader, which the threads that they
   * start inherit.
   */
  private static ServiceDescriptor start(AgentContainer container, Profile profile, String scenario)
      throws ProfileException {
    ClassLoader applications = Thread.currentThread().getContextClassLoader();
    Thread.currentThread().setContextClassLoader(Attachment.class.getClassLoader());
    try {
      profile.setParameter(Watch.OPTION, scenario);
      NormService service = new NormService();
      service.init(container, profile);
      ServiceDescriptor descriptor = new ServiceDescriptor(service.getName(), service);
      descriptor.setMandatory(true);
      return descriptor;
    } finally {
      Thread.currentThread().setContextClassLoader(applications);
    }
  }
}
