package org.arcbound.lagrangian.internal.master;

import it.unimi.dsi.fastutil.bytes.ByteArrays;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.arcbound.core.internal.problem.DesignSpace;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.core.internal.problem.LinearRow;
import org.arcbound.core.internal.problem.Problem;
import org.arcbound.lagrangian.internal.kernels.Cells;
import org.arcbound.lagrangian.internal.kernels.Kernels;
import org.arcbound.lagrangian.internal.kernels.Multipliers;

/**
 * The linear rows that the lanes share, each lane with prices of its own. First come the design
 * space's: the cardinality row and the cliques, which an evaluation keeps exactly, and then the
 * others. The cuts follow.
 *
 * <p>A row with no price and some slack in every lane sleeps until the next layout, and costs the
 * sweeps nothing.
 */
public final class RowPool {
  /** The slack from which a row may sleep; its largest weight on a y is about 1. */
  static final double SLEEP = 0.1;

  /** The least price that pays, as the shortfall that would give it in one sweep. */
  private static final double LEAST_PRICE = 0.5;

  final List<PricedRow> list = new ArrayList<>();
  final int firstClique;

  /**
   * The number of the design space's first row that is not kept exactly, and that of the first cut.
   */
  final int firstRow;

  final int firstCut;

  /** By row, in the master's units. */
  final Cells inverseStep;

  /** By where a row's lanes begin, 1 if it is awake. */
  byte[] awake = {};

  /**
   * By row, the layouts for which it has been idle: asleep, or among several lanes paying in none.
   */
  int[] idleFor = IntArrays.EMPTY_ARRAY;

  private final int lanes;
  private final Multipliers prices;
  private final Weights weights;
  private final Variable[] variables;

  private final SharedBundles bundles;
  private final FlowNetwork network;
  private final Object2IntOpenHashMap<PricedRow> numbers = new Object2IntOpenHashMap<>();

  RowPool(
      Problem problem,
      Kernels kernels,
      Multipliers prices,
      Weights weights,
      SharedBundles bundles) {
    this.prices = prices;
    this.weights = weights;
    this.bundles = bundles;
    network = problem.network;
    variables = bundles.variables;
    lanes = kernels.lanes;
    inverseStep = kernels.cells(0);
    numbers.defaultReturnValue(-1);
    DesignSpace space = problem.space;
    firstClique = space.hasCardinality ? 1 : 0;
    firstRow = firstClique + space.cliques.length;
    firstCut = space.cliques.length + space.rows.size();
    if (space.hasCardinality) {
      add(new PricedRow(space.rows.get(0), weights.designScale * weights.amountUnit, network));
    }
    Arrays.stream(space.cliques)
        .forEach(clique -> add(LinearRow.atMost(Arrays.stream(clique), member -> 1, 1)));
    space.rows.stream().skip(firstClique).forEach(this::add);
  }

  /** Returns the number here of one of the design space's rows. */
  int numberOf(int row) {
    return row < firstClique ? row : row + firstRow - firstClique;
  }

  public int size() {
    return list.size();
  }

  PricedRow get(int row) {
    return list.get(row);
  }

  /** Returns what a lone lane's shortfalls are worth at its trial prices, without their signs. */
  public double imbalance() {
    return weights.costUnit()
        * IntStream.range(0, size())
            .mapToDouble(
                row ->
                    Math.abs(
                        Math.max(prices.floor.get(row), prices.trial.get(row)) * slack(row, 0)))
            .sum();
  }

  /** Returns a row's step over ρ, in the master's units. */
  double step(int row) {
    return list.get(row).step / weights.amountUnit;
  }

  /** Returns by how much a lane was over a row's right side at the last layout or sweep. */
  double slack(int row, int lane) {
    return (prices.centre.get(row * lanes + lane) - prices.trial.get(row * lanes + lane))
        / (weights.rho * step(row));
  }

  /** Returns whether a lane prices a row, or may soon. */
  boolean matters(int row, int lane) {
    return prices.centre.get(row * lanes + lane) != 0 || slack(row, lane) < SLEEP;
  }

  /**
   * Returns whether a lane has given a row a price that is worth its terms. Every lane prices every
   * cut that is tight, so without this test they would pass ever more cuts on to each other.
   */
  boolean pays(int row, int lane) {
    return prices.mean.get(row * lanes + lane) > LEAST_PRICE * weights.rho * step(row)
        && prices.centre.get(row * lanes + lane) > 0;
  }

  void add(LinearRow row) {
    add(new PricedRow(row, weights.stepOf(row), network));
  }

  /** Returns a row's number. One that is new has no price in any lane. */
  int add(PricedRow row) {
    int number = numbers.getInt(row);
    if (number < 0) {
      number = list.size();
      list.add(row);
      prices.reserve(list.size() * lanes);
      for (int at = number * lanes; at < list.size() * lanes; at++) {
        prices.set(at, 0);
        prices.floor.set(at, 0);
      }
      inverseStep.reserve(list.size());
      awake = ByteArrays.grow(awake, list.size() * lanes);
      idleFor = IntArrays.grow(idleFor, list.size());
      idleFor[number] = 0;
      enter(number);
    }
    return number;
  }

  private void enter(int number) {
    PricedRow priced = list.get(number);
    LinearRow row = priced.row;
    double step = step(number);
    numbers.put(priced, number);
    inverseStep.set(number, 1 / step);
    for (int i = 0; i < row.variables().length; i++) {
      Variable variable = variables[row.variables()[i]];
      variable.terms.add(number * lanes, 0, row.weights()[i], step * row.weights()[i]);
      if (number < firstRow) {
        variable.exact.add(number * lanes, 0, row.weights()[i], 0);
      }
    }
    for (int i = 0; i < row.arcs().length; i++) {
      int arc = row.arcs()[i];
      Way[] ways = Objects.requireNonNull(bundles.ofArc[arc]).ways;
      Way way = ways[ways[0].arc == arc ? 0 : ways.length - 1];
      if (way.eitherWay) {
        throw new IllegalArgumentException("a cut counts flows on arcs that are held as one");
      }
      way.rows.add(number);
      way.weights.add(row.arcWeights()[i] * weights.amountUnit);
    }
  }

  /** Drops the cuts that fail a test. The others keep their order and their prices. */
  void keepCuts(IntPredicate test) {
    int kept = firstCut;
    int count = list.size();
    for (int row = firstCut; row < count; row++) {
      if (test.test(row)) {
        prices.move(row * lanes, kept * lanes, lanes);
        idleFor[kept] = idleFor[row];
        list.set(kept++, list.get(row));
      }
    }
    if (kept == count) {
      return;
    }
    list.subList(kept, count).clear();
    numbers.clear();
    for (Variable variable : variables) {
      variable.terms.size = 0;
      variable.exact.size = 0;
      for (RowBundle bundle : variable.rows) {
        for (Way way : bundle.ways) {
          way.rows.clear();
          way.weights.clear();
        }
      }
    }
    for (int row = 0; row < kept; row++) {
      enter(row);
    }
  }

  /** Returns whether the cuts are just these, in this order. */
  boolean hasCuts(PricedRow[] cuts) {
    boolean same = cuts.length == list.size() - firstCut;
    for (int i = 0; same && i < cuts.length; i++) {
      same = cuts[i].equals(list.get(firstCut + i));
    }
    return same;
  }
}
