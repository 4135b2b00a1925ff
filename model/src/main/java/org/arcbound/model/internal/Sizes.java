package org.arcbound.model.internal;

/** The size limits. Within them, a solve still checks that it fits the memory that it has. */
public final class Sizes {
  /** The most nodes, arcs or commodities. */
  public static final long MOST = 1_000_000;

  /** The most nodes or arcs times commodities: in all, and where each such pair must be held. */
  public static final long MOST_PAIRS = 20_000_000_000L;

  public static final long MOST_DENSE_PAIRS = 100_000_000;

  public static final String TOO_DENSE =
      "the instance is too large: with costs or capacities by commodity, or with several sources or sinks, the limit is "
          + MOST_DENSE_PAIRS
          + " for nodes or arcs times commodities";

  private Sizes() {}

  public static boolean fitsDensely(long nodes, long arcs, long commodities) {
    return Math.max(nodes, arcs) * commodities <= MOST_DENSE_PAIRS;
  }
}
