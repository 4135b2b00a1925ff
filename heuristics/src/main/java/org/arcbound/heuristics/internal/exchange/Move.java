package org.arcbound.heuristics.internal.exchange;

/**
 * The ways of changing a design. Most keep the number of arcs, and a way in and out of each node.
 */
enum Move {
  DROP,
  ADD,

  /** Moves one end of an arc. */
  END,

  /** Replaces an arc by a promising one anywhere. */
  REPLACE,

  /** Replaces an arc by one that serves the flow that it carried. */
  MEND,

  /** Closes an arc, reroutes, and opens the arc that then helps most. */
  RELIEVE,

  /** Opens an arc, reroutes, and closes the arc that it displaces. */
  DISPLACE,

  /** Exchanges the heads of two arcs, or their tails. */
  CROSS,

  /** Rotates those of three, which can move a node or a chain elsewhere. */
  ROTATE,

  /** Gives an arc the head or tail of another, and mends what that one carried. */
  EJECT,

  /** Reverses a chain of arcs, in place or between its neighbours. */
  REVERSE,

  /** Puts a node into an arc, and drops another arc. */
  DETOUR,

  /** Takes a node out of a chain. */
  BYPASS,

  /** Closes a stretch of a demand's route, and opens a whole new path for it. */
  PATH,
  /**
   * Changes an arc by some units, for its next size, or for a rival. This and the rest need counts
   * or cliques.
   */
  RESIZE,
  /** Makes an arc smaller, reroutes, and opens or enlarges the arc that then helps most. */
  SHRINK,
  /** Makes one arc smaller and another larger. */
  TRADE
}
