package org.arcbound.heuristics.internal.designs;

import java.util.Locale;

/** The ways in which a design is found. */
public enum Method {
  /** The routing of a search node's own design. */
  TREE,

  /** The design that the user gave, repaired if need be. */
  START,
  GREEDY,
  LAGRANGIAN,
  SLOPE_SCALING,
  DIVE,
  FEW_ARCS,
  ANNEALING,
  EXCHANGE,
  PIVOTS,
  METRIC,
  ADMM;

  /** Returns the name that users see. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
