package org.scripwatch.agents.internal.hosting.service;

import jade.core.Agent;
import jade.core.AgentContainer;
import jade.core.Filter;
import jade.core.Profile;
import jade.core.Service;
import jade.core.VerticalCommand;
import jade.core.management.AgentManagementSlice;
import jade.security.JADESecurityException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scripwatch.agents.internal.hosting.guest.Log;
import org.scripwatch.agents.internal.hosting.service.messages.Container;
import org.scripwatch.agents.internal.platform.CommunityException;
import org.scripwatch.agents.internal.platform.containers.Platform;
import org.scripwatch.agents.internal.platform.jvm.OwnJvm;
import org.scripwatch.input.BadInputException;

/**
 * Stops a container whose service cannot work, and says why. It uses no library, since a library
 * may be the reason.
 */
final class Refusal implements Installation {
  private final AgentContainer core;
  private final Profile profile;
  private final AtomicBoolean isExplained = new AtomicBoolean();

  /**
   * Whether the JVM is there for this container alone. Whoever started it then looks at its status.
   */
  private final boolean ownsJvm = isUnderBoot();

  private final Filter outgoing = new Refusing();
  private final Filter incoming = new Refusing();

  Refusal(AgentContainer core, Profile profile) {
    this.core = core;
    this.profile = profile;
  }

  static boolean isUnderBoot() {
    return Stream.of(new Throwable().getStackTrace())
        .anyMatch(caller -> caller.getClassName().equals("jade.Boot"));
  }

  /** Says why, once, and under {@code jade.Boot} ends the JVM. */
  void explain(Throwable cause) {
    if (!isExplained.getAndSet(true)) {
      RuntimeException reason =
          ClassPathClash.explain(cause)
              .<RuntimeException>map(CommunityException::new)
              .orElseGet(
                  () ->
                      cause instanceof RuntimeException own
                          ? own
                          : new IllegalStateException(cause.toString(), cause));
      new Log("NormService").fail(reason);
      Watch.of(profile)
          .ifPresent(
              watch ->
                  watch.report(
                      reason instanceof BadInputException
                          ? Watch.Event.REFUSED
                          : Watch.Event.FAILED,
                      String.valueOf(reason.getMessage())));
      if (ownsJvm && !OwnJvm.isEnding()) {
        System.exit(2);
      }
    }
  }

  /** Stops the container from another thread, as soon as it can be stopped. */
  void stop(Runnable first) {
    Thread stopper =
        new Thread(
            () -> {
              first.run();
              try {
                Platform.of(new Container(core).awaitStart(), core.getMain() != null).close();
              } catch (CommunityException hasStopped) {
                // Its application has been quicker.
              }
            },
            "scripwatch-service");
    stopper.setDaemon(true);
    stopper.start();
  }

  @Override
  public Filter filter(boolean isOutgoing) {
    return isOutgoing ? outgoing : incoming;
  }

  @Override
  public Service.@Nullable Slice sliceOf(Service service) {
    return null;
  }

  @Override
  public void boot() {
    stop(() -> {});
  }

  @Override
  public void shutDown() {}

  private static final class Refusing extends Filter {
    @Override
    protected boolean accept(VerticalCommand command) {
      if (AgentManagementSlice.INFORM_CREATED.equals(command.getName())
          && command.getParam(1) instanceof Agent agent
          && !Container.isInfrastructure(agent)) {
        command.setReturnValue(new JADESecurityException("NormService could not start"));
        return false;
      }
      return true;
    }
  }
}
