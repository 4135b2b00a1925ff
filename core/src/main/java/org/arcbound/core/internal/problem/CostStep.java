package org.arcbound.core.internal.problem;

import java.util.Arrays;
import java.util.PrimitiveIterator;
import java.util.function.IntFunction;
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
   * A layer's flows are whole multiples of the amounts' common divisor if they are one flow or all
   * whole, or if no capacity can bind.
   */
  public static CostStep of(Problem problem) {
    DesignSpace space = problem.space;
    long common =
        divisor(
            DoubleStream.concat(
                DoubleStream.of(space.constant),
                IntStream.range(0, space.size)
                    .filter(j -> space.most[j] > 0)
                    .mapToDouble(j -> space.cost[j])),
            SCALE);
    for (int i = 0; i < problem.network.layers.size() && common >= 0; i++) {
      long own = stepOfFlows(problem.network.layers.get(i).network());
      common = own < 0 ? own : gcd(common, own);
    }
    return common < 0 ? NONE : new CostStep(common / SCALE);
  }

  /** Returns the step of a layer's cost times the scale, or −1. */
  private static long stepOfFlows(FlowNetwork layer) {
    IntFunction<IntStream> kinds =
        a -> IntStream.range(0, layer.hasOwnCosts(a) ? layer.commodities : 1);
    long unit =
        divisor(
            DoubleStream.concat(
                    IntStream.range(0, layer.arcs)
                        .boxed()
                        .flatMapToDouble(a -> kinds.apply(a).mapToDouble(k -> layer.cost(a, k))),
                    Arrays.stream(layer.demands.unservedCost))
                .filter(Double::isFinite),
            SCALE);
    if (unit <= 0) {
      return unit;
    }
    boolean whole =
        layer.oneFlow
            || IntStream.range(0, layer.commodities).allMatch(layer.demands::isWhole)
            || IntStream.range(0, layer.arcs)
                .allMatch(
                    a ->
                        !layer.mayFill(a)
                            && kinds
                                .apply(a)
                                .allMatch(k -> layer.limit(a, k) == 0 || !layer.hasOwnLimit(a, k)));
    long amount =
        !whole
            ? -1
            : divisor(
                DoubleStream.concat(
                    Arrays.stream(layer.demands.supplies)
                        .flatMapToDouble(Arrays::stream)
                        .map(Math::abs),
                    IntStream.range(0, layer.arcs)
                        .filter(layer::mayFill)
                        .mapToDouble(a -> layer.unitCapacity[a])),
                1);
    return amount < 0 || (double) unit * amount > LARGEST ? -1 : unit * amount;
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
