package org.arcbound.lagrangian.internal.network;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The limits that rule out some designs, each Σ weight · y ≤ most. A {@link Usage} holds a design
 * against them. Immutable.
 */
public final class DesignLimits {
  /** Half of what the checker allows a sum of fixed costs, so that no design is in doubt. */
  private static final double SPEND_ROUNDING = 5e-12;

  /** What a limit adds up. */
  public enum Measure {
    COUNT,
    SPEND
  }

  /**
   * One limit.
   *
   * @param weights by arc
   * @param unit a typical arc's weight: the median, which outliers do not move
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  public record Limit(Measure measure, double[] weights, double most, double unit) {
    static Limit of(Measure measure, double[] weights, double most) {
      double[] sorted = Arrays.stream(weights).filter(weight -> weight > 0).sorted().toArray();
      return new Limit(measure, weights, most, sorted.length == 0 ? 1 : sorted[sorted.length / 2]);
    }

    /** Returns it as a row whose typical weight is −1. */
    Row row() {
      int[] arcs = IntStream.range(0, weights.length).filter(a -> weights[a] > 0).toArray();
      double[] scaled = Arrays.stream(arcs).mapToDouble(a -> -weights[a] / unit).toArray();
      return new Row(Row.Kind.LIMIT, arcs, scaled, -most / unit * (1 + 1e-14));
    }
  }

  public final List<Limit> list;

  /**
   * The budget as the relaxation counts it, with the existing arcs; the number of arcs if there is
   * none.
   */
  public final int budget;

  private final Network network;

  DesignLimits(Network network, List<Limit> list) {
    this.network = network;
    this.list =
        list.stream().filter(limit -> limit.most < Arrays.stream(limit.weights).sum()).toList();
    budget =
        this.list.stream()
            .filter(limit -> limit.measure == Measure.COUNT)
            .mapToInt(limit -> (int) limit.most + network.existingCount())
            .findFirst()
            .orElse(network.arcs);
  }

  /** Returns a problem's budget and its spend limit. */
  static DesignLimits of(Network network) {
    double[] ones = new double[network.arcs];
    Arrays.setAll(ones, a -> network.existing[a] || network.ties.follows(a) ? 0 : 1);
    return new DesignLimits(
        network,
        List.of(
            Limit.of(Measure.COUNT, ones, network.problem.budget),
            Limit.of(
                Measure.SPEND,
                network.fixedCost.clone(),
                network.problem.spendLimit * (1 + SPEND_ROUNDING))));
  }

  public boolean has(Measure measure) {
    return list.stream().anyMatch(limit -> limit.measure == measure);
  }

  /** Returns the limit whose use is minimised where no design is known. There must be one. */
  public Limit last() {
    return list.get(list.size() - 1);
  }

  /**
   * Returns the rows that every relaxation has. The budget has none, since each master prices it
   * apart.
   */
  public List<Row> rows() {
    return Stream.of(
            network.alternatives.rows(),
            network.ties.rows(),
            list.stream().filter(limit -> limit.measure != Measure.COUNT).map(Limit::row))
        .flatMap(rows -> rows)
        .toList();
  }
}
