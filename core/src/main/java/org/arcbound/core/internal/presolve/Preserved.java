package org.arcbound.core.internal.presolve;

/** What a reduction is sure to keep of the designs. */
public enum Preserved {
  /** A cheapest one. */
  OPTIMUM,
  /** Each in which nothing is idle, at its own cost. */
  DESIGNS
}
