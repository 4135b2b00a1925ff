package org.arcbound.model;

import java.util.Locale;

/** What a solve established. */
public enum Status {
  /** A checked design, proved within the gap that was asked for. */
  OPTIMAL,
  /** A checked design and a valid bound; the run was stopped before the proof. */
  FEASIBLE,
  /** Proved that no design exists. */
  INFEASIBLE,
  /** Stopped with neither a design nor a proof that there is none. */
  UNKNOWN;

  /** Returns the status as files and the command line spell it. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
