package org.scripwatch.norms.internal.message;

import java.util.function.IntUnaryOperator;
import org.scripwatch.norms.internal.field.Where;

/**
 * Hears of what a norm's author should know. Each call has a place in the norms file, and the
 * indices of two messages.
 */
public interface Remarks {
  /** Hears nothing. */
  Remarks NONE = (place, judged, other) -> {};

  /** A {@code where} failed for another reason than a missing field. */
  void misfit(String place, int judged, int other);

  /** A {@code where} was worked out. */
  default void tested(Where where, Where.Fit fit) {}

  /** Whether to find out where version 3 would differ, which takes time. */
  default boolean comparesVersions() {
    return false;
  }

  /** Version 3 would differ on whether these two fit. */
  default void differs(String place, int judged, int other) {}

  /** The same listener, for which each index is first turned into another number. */
  default Remarks through(IntUnaryOperator numbers) {
    Remarks listener = this;
    return new Remarks() {
      @Override
      public void misfit(String place, int judged, int other) {
        listener.misfit(place, numbers.applyAsInt(judged), numbers.applyAsInt(other));
      }

      @Override
      public void tested(Where where, Where.Fit fit) {
        listener.tested(where, fit);
      }

      @Override
      public boolean comparesVersions() {
        return listener.comparesVersions();
      }

      @Override
      public void differs(String place, int judged, int other) {
        listener.differs(place, numbers.applyAsInt(judged), numbers.applyAsInt(other));
      }
    };
  }
}
