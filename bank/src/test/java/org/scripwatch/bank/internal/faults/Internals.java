package org.scripwatch.bank.internal.faults;

import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.function.BooleanSupplier;

/** The parts of a banker that a dishonest owner or a power cut can reach, and its API hides. */
final class Internals {
  private Internals() {}

  @SuppressWarnings("unchecked")
  static <T> T field(Object owner, String name) {
    try {
      return (T) accessible(owner, name).get(owner);
    } catch (ReflectiveOperationException e) {
      throw new AssertionError(e);
    }
  }

  /** Makes each commit of a ledger or journal fail if the power is gone by then. */
  static void wire(Object file, BooleanSupplier powerFails) {
    Object database = field(file, "database");
    Connection real = field(database, "connection");
    Object wired =
        Proxy.newProxyInstance(
            Internals.class.getClassLoader(),
            new Class<?>[] {Connection.class},
            (proxy, method, arguments) -> {
              if (method.getName().equals("commit") && powerFails.getAsBoolean()) {
                throw new SQLException("the power is gone");
              }
              try {
                return method.invoke(real, arguments);
              } catch (InvocationTargetException e) {
                throw e.getCause();
              }
            });
    try {
      accessible(database, "connection").set(database, wired);
    } catch (ReflectiveOperationException e) {
      throw new AssertionError(e);
    }
  }

  private static Field accessible(Object owner, String name) throws NoSuchFieldException {
    Field field = owner.getClass().getDeclaredField(name);
    field.setAccessible(true);
    return field;
  }
}
