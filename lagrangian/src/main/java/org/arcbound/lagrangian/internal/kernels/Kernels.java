package org.arcbound.lagrangian.internal.kernels;

/**
 * The loops that take most of a proof's time. All implementations give the very same bits, so a run
 * may change from one to another at any moment, and still repeats exactly.
 *
 * <p>An arc's step minimises the proximal master over that arc. With trial prices π, steps t_k, h_k
 * = 1 / (2 t_k) and targets z_k = x_k − h_k (c_k − π_tail,k + π_head,k):
 *
 * <pre>
 * min  F y + τ/2 (y − y_old)² + Σ t_k (x_k − z_k)²
 *      0 ≤ x_k ≤ u_k y,   Σ x_k ≤ u y,   least ≤ y ≤ most
 * </pre>
 *
 * <p>For a capacity price α ≥ 0 and w_k = z_k − α h_k, the flows are x_k = clip(w_k, 0, u_k y).
 * Newton's method on y and α needs five sums. Over the flows at their cap, they are Σ t u (w − u
 * y), Σ t u² and Σ u. Over all it is Σ x, and over those in between Σ h.
 */
public interface Kernels {
  /** Widens each price difference past its rounding, so that no reduced cost is overestimated. */
  double WIDEN = 1 + 0x1p-50;

  /** A Newton step that moves y, or a flow's share, by less than this is taken unchecked. */
  double SETTLED = 0.03;

  /** With no flow between its bounds, α moves as if so many were. */
  double DAMPING = 0.5;

  /** Newton steps on an arc, at most. */
  int NEWTON_STEPS = 4;

  /**
   * Finds a batch's targets at the trial prices and a price for each opening, and moves y and α.
   * Returns whether all its arcs have settled.
   */
  boolean settle(Batches batches, int batch, double[] trial, double budgetPrice, Step step);

  /** Sets the flows for the present y and α, and keeps the trial prices in line with them. */
  void apply(Batches batches, int batch, double[] trial, Step step);

  /**
   * Makes the trial prices the centre and moves them on by as much. A running mean takes a share of
   * them.
   */
  void moveCentre(double[] centre, double[] trial, double[] mean, double share, int from, int to);

  /**
   * Finds an arc's reduced costs, base + cost[k] − (λ_tail,k − λ_head,k), and sums those below a
   * level.
   */
  void price(Pricing arc, double[] prices, double level);

  /**
   * Lists the commodities whose reduced cost is at least low and below high, and returns their
   * number.
   */
  int list(Pricing arc, double low, double high);
}
