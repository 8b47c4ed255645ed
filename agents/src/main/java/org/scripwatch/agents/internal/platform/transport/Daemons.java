package org.scripwatch.agents.internal.platform.transport;

/** Threads that do not keep the JVM alive. */
final class Daemons {
  /** JADE interrupts and destroys the groups of its own threads, from which ours may be started. */
  private static final ThreadGroup GROUP = Thread.currentThread().getThreadGroup();

  private Daemons() {}

  static Thread start(String name, Runnable work) {
    Thread thread = new Thread(GROUP, work, name);
    thread.setDaemon(true);
    thread.start();
    return thread;
  }
}
