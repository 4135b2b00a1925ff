package org.arcbound.core.internal.problem;

/**
 * Which paths a commodity may take, as the engine knows it.
 *
 * @param maxTime the most time on a path; infinite for no limit
 * @param maxHops the most hops on a path; infinite for no limit
 * @param whole whether all of the commodity takes one path
 */
public record Restriction(double maxTime, double maxHops, boolean whole) {
  public boolean isLimited() {
    return Double.isFinite(maxTime) || Double.isFinite(maxHops);
  }

  Restriction splittable() {
    return new Restriction(maxTime, maxHops, false);
  }
}
