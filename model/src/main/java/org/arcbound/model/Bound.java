package org.arcbound.model;

import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The relaxation's answer. Arcbound implements it; later versions may add methods. */
public interface Bound {
  /** Why a method ended. */
  enum Ending {
    /** It estimates that it is within its tolerance of the relaxation's optimum. */
    CONVERGED,
    /** A limit or its caller stopped it. */
    STOPPED,
    /** It has proved that no design exists. */
    INFEASIBLE;

    /** Returns the ending as the command line spells it. */
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** Returns why the method ended. The value is a valid bound whichever it is. */
  Ending ending();

  /** Returns a cost that no design is below; infinite if there is no design. */
  double value();

  /** Returns why there is no design, if that is proved. */
  Optional<String> reason();

  /** Returns the limits that the bound is for. */
  Limits limits();

  /** Returns the method's name. */
  String method();

  /** Returns the evaluations of the relaxation that steered the method. */
  long iterations();

  /** Returns the time that it took. */
  double seconds();

  /** Returns the instance's {@link Instance#notes() notes}. */
  default List<String> notes() {
    return List.of();
  }
}
