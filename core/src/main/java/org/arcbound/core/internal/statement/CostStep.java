package org.arcbound.core.internal.statement;

import java.util.List;
import java.util.PrimitiveIterator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A number of which every design's cost is a whole multiple, so that a bound may be rounded up to
 * one. It is 0 if none is known.
 */
public record CostStep(double size) {
  public static final CostStep NONE = new CostStep(0);

  /** Costs are tried with up to two decimals. */
  private static final double SCALE = 100;

  /** Beyond this many hundredths, a double's rounding could hide a fraction. */
  private static final double LARGEST = 1e11;

  /** What a bound and a cost's multiple may be off by, for their size. */
  private static final double ROUNDING = 1e-11;

  /**
   * Flows are whole multiples of the amounts' common divisor in one flow, and where no capacity can
   * bind.
   */
  public static CostStep of(Statement problem) {
    List<Link> usable = problem.arcs.stream().filter(Link::isUsable).toList();
    long fixed =
        divisor(
            DoubleStream.concat(
                DoubleStream.of(problem.constant), usable.stream().mapToDouble(Link::fixedCost)),
            SCALE);
    if (fixed < 0) {
      return NONE;
    }
    int kinds = problem.uniform ? 1 : problem.commodities.size();
    boolean roomy =
        usable.stream()
            .allMatch(
                arc ->
                    IntStream.range(0, kinds)
                        .allMatch(
                            k -> arc.capacity(k) >= problem.totalDemand || arc.capacity(k) == 0));
    boolean whole = !problem.hasScenarios && (roomy || OneFlow.holds(problem));
    if (!whole && usable.stream().anyMatch(arc -> arc.terms() != null || arc.unitCost() > 0)) {
      return NONE;
    }
    long unit =
        divisor(
            DoubleStream.concat(
                usable.stream()
                    .flatMapToDouble(
                        arc ->
                            IntStream.range(0, kinds)
                                .filter(k -> arc.capacity(k) > 0)
                                .mapToDouble(arc::unitCost)),
                problem.commodities.stream()
                    .mapToDouble(Demand::unservedCost)
                    .filter(Double::isFinite)),
            SCALE);
    long amount = unit == 0 ? 0 : whole ? divisor(OneFlow.amounts(problem), 1) : -1;
    return unit < 0 || amount < 0 || (double) unit * amount > LARGEST
        ? NONE
        : new CostStep(gcd(fixed, unit * amount) / SCALE);
  }

  /** Returns the step of which some costs are all multiples. */
  public static CostStep dividing(DoubleStream costs) {
    return new CostStep(Math.max(0, divisor(costs, SCALE)) / SCALE);
  }

  /**
   * Returns the greatest common divisor of some numbers times a scale; −1 unless those are all
   * whole.
   */
  private static long divisor(DoubleStream numbers, double scale) {
    long common = 0;
    for (PrimitiveIterator.OfDouble all = numbers.iterator(); all.hasNext(); ) {
      double scaled = all.nextDouble() * scale;
      if (scaled > LARGEST || Math.abs(scaled - Math.rint(scaled)) > 0x1p-50 * scaled) {
        return -1;
      }
      common = gcd(common, Math.round(scaled));
    }
    return common;
  }

  private static long gcd(long one, long other) {
    return one == 0 ? other : gcd(other % one, one);
  }

  /** Returns the least multiple that is not below a bound, or the bound itself if that is more. */
  public double roundUp(double bound) {
    if (size == 0 || !Double.isFinite(bound)) {
      return bound;
    }
    double multiple = size * Math.ceil(bound * (1 - ROUNDING) / size);
    return Math.max(bound, size == Math.rint(size) ? multiple : multiple * (1 - ROUNDING / 10));
  }

  /**
   * Returns a hair more than the greatest multiple that is not above a limit, or the limit itself
   * if that is less.
   */
  public double roundDown(double limit) {
    return size == 0
        ? limit
        : Math.min(limit, size * Math.floor(limit * (1 + ROUNDING) / size) * (1 + ROUNDING));
  }

  /** Returns the least bound that is rounded up to a target or more. */
  public double leastReaching(double target) {
    if (size == 0 || !Double.isFinite(target)) {
      return target;
    }
    double below = size * (Math.ceil(target * (1 + ROUNDING) / size) - 1);
    return Math.min(target, below * (1 + 2 * ROUNDING) + 1e-6 * size);
  }
}
