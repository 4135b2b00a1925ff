package org.arcbound.core.internal.network;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.arcbound.core.internal.problem.DesignSpace;
import org.arcbound.core.internal.statement.CoreRule;
import org.arcbound.model.internal.Tolerance;

/**
 * The limits that rule out some designs, each Σ weight · y ≤ most, and the problem's rules beside
 * them. A {@link Usage} holds a design against them. Immutable.
 */
public final class DesignLimits {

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

    CoreRule asRule() {
      int[] arcs = IntStream.range(0, weights.length).filter(a -> weights[a] > 0).toArray();
      return new CoreRule(arcs, Arrays.stream(arcs).mapToDouble(a -> weights[a]).toArray(), most);
    }
  }

  /** The budget and the spend limit, where they can bind. */
  public final List<Limit> list;

  public final Rules rules;

  /** All of that as the core's data. */
  public final DesignSpace space;

  /**
   * The budget as the relaxation counts it, with the existing arcs; the number of arcs if there is
   * none.
   */
  public final int budget;

  private final Network network;

  DesignLimits(Network network, List<Limit> list) {
    this.network = network;
    this.list =
        list.stream()
            .filter(
                limit ->
                    limit.most
                        < IntStream.range(0, network.arcs)
                            .mapToDouble(a -> limit.weights[a] * network.units[a])
                            .sum())
            .toList();
    rules = new Rules(network);
    space = CoreView.spaceOf(network, this.list, rules);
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
    Arrays.setAll(ones, a -> network.existing[a] || !network.isCounted(a) ? 0 : 1);
    return new DesignLimits(
        network,
        List.of(
            Limit.of(Measure.COUNT, ones, network.problem.budget),
            Limit.of(
                Measure.SPEND,
                network.fixedCost.clone(),
                network.problem.spendLimit * (1 + Tolerance.SPEND))));
  }

  /** Returns whether there is no limit and no rule. */
  public boolean allowAll() {
    return list.isEmpty() && rules.list.isEmpty();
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
            list.stream()
                .filter(limit -> limit.measure != Measure.COUNT)
                .map(limit -> spendRow(limit.asRule())),
            rules.list.stream().map(rule -> row(rule, Row.Kind.RULE)))
        .flatMap(rows -> rows)
        .toList();
  }

  private static Row spendRow(CoreRule limit) {
    return row(limit, Row.Kind.LIMIT).derivedBy(new Derivation.Spend(), 1 / limit.unit());
  }

  /** Returns a rule as a row whose typical weight has the size 1. */
  private static Row row(CoreRule rule, Row.Kind kind) {
    double unit = rule.unit();
    return new Row(
        kind,
        rule.arcs(),
        Arrays.stream(rule.weights()).map(weight -> -weight / unit).toArray(),
        -rule.most() / unit * (1 + Math.copySign(1e-14, rule.most())));
  }
}
