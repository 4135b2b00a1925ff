package org.arcbound.lagrangian.internal.kernels;

/**
 * The master's arcs, laid out for a sweep. An arc has too few flows to fill vectors, so a vector
 * holds {@link #WIDTH} arcs instead: a <i>batch</i>, whose arcs share no node and so can step at
 * once.
 *
 * <p>Arc j of batch b has the <i>slot</i> WIDTH · b + j. Its flow i has the <i>place</i> start[b] +
 * WIDTH · i + j. Short arcs and batches are padded with flows whose limit is 0.
 */
public final class Batches {
  public static final int WIDTH = 4;

  public int count;
  public final int[] start;

  // By slot.
  public final int[] size;
  public final double[] capacity;
  public final double[] opening;
  public final double[] capacityPrice;
  public final double[] fixedCost;

  /** The bounds on y. */
  public final double[] least;

  public final double[] most;

  /** The proximal weight τ of y. */
  public final double[] inertia;

  /** The sign of a flow against the arc: −1 if there may be one, and else 1. */
  public final double[] backSign;

  /** The mean h of the arc's flows, and the share of a flow that a unit of α moves. */
  public final double[] meanHalf;

  public final double[] priceReach;

  /** 1 where Newton's method is to step the arc, and else 0. */
  public final double[] live;

  /** What the arc's flows and opening cost after its last step. */
  public final double[] arcCost;

  // By place.
  public int[] tailRow = {};
  public int[] headRow = {};
  public double[] flow = {};
  public double[] cost = {};
  public double[] limit = {};

  /** The commodity's step t, and h = 1 / (2 t). */
  public double[] step = {};

  public double[] half = {};

  /** u / (2 h), which is t u until rows add their own resistance. */
  public double[] weight = {};

  public Batches(int arcs) {
    int slots = WIDTH * arcs;
    start = new int[arcs + 1];
    size = new int[slots];
    capacity = new double[slots];
    opening = new double[slots];
    capacityPrice = new double[slots];
    fixedCost = new double[slots];
    least = new double[slots];
    most = new double[slots];
    inertia = new double[slots];
    backSign = new double[slots];
    meanHalf = new double[slots];
    priceReach = new double[slots];
    live = new double[slots];
    arcCost = new double[slots];
  }

  /** Makes room for so many places, and may lose those that there are. */
  public void reserve(int places) {
    if (flow.length < places) {
      int room = places + places / 4;
      tailRow = new int[room];
      headRow = new int[room];
      flow = new double[room];
      cost = new double[room];
      limit = new double[room];
      step = new double[room];
      half = new double[room];
      weight = new double[room];
    }
  }
}
