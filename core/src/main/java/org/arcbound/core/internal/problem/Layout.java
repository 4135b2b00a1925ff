package org.arcbound.core.internal.problem;

/**
 * How the relaxation is held. Both have the same value, so the choice is one of speed and memory.
 */
public enum Layout {
  /**
   * A price for each node and commodity, and cuts: the quickest where commodities may go anywhere.
   */
  DENSE,

  /** A few paths for each commodity, and prices along those alone. */
  CORRIDORS
}
