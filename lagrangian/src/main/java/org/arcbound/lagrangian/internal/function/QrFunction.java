package org.arcbound.lagrangian.internal.function;

import java.util.ArrayList;
import java.util.List;
import org.arcbound.lagrangian.internal.network.Clock;
import org.arcbound.lagrangian.internal.network.Fixings;
import org.arcbound.lagrangian.internal.network.Network;
import org.arcbound.lagrangian.internal.team.Team;
import org.jspecify.annotations.Nullable;

/**
 * The exact value of the quasi-separable relaxation, and the only source of its bounds. With the
 * best prices μ_a = −g_a(λ) on the copy rows,
 *
 * <pre>QR(λ) = λ·b + min { Σ (f_a + g_a(λ)) y_a : y in the design set }</pre>
 *
 * <p>A priced row adds ν times its right side, and takes ν times its weights off f and the unit
 * costs. A commodity that may go unserved pays at most that cost for a unit in λ·b.
 *
 * <p>Every value returned has had a bound on its floating-point error subtracted.
 */
public final class QrFunction {
  /**
   * Is shown each arc's knapsack while it is solved, with the arc's value f + g. Several threads
   * may show it different arcs at once.
   */
  public interface Witness {
    /** May say where the knapsack is to look for its split. */
    void prepare(int arc, ArcKnapsack knapsack);

    void refresh(int arc, double arcValue, ArcKnapsack knapsack);
  }

  /** The pairs of an arc and a commodity from which an evaluation is long enough to share. */
  private static final long SHARED_PAIRS = 100_000;

  /** The arcs that a part takes at a time, so that parts seldom write to one cache line. */
  private static final int RUN = 32;

  private record Tools(ArcKnapsack knapsack, Clock clock) {}

  private final Network network;
  private final Team team;

  /** A set of tools for each part of an evaluation. */
  private final List<Tools> tools = new ArrayList<>();

  private volatile boolean cutShort;
  private final Evaluation last;

  public QrFunction(Network network) {
    this(network, new Clock(() -> false), new Team());
  }

  /** Prepares a function whose value is −∞ where a clock cuts the evaluation short. */
  public QrFunction(Network network, Clock clock, Team team) {
    this.team = team;
    this.network = network;
    tools.add(new Tools(new ArcKnapsack(network), clock));
    last = new Evaluation(network);
  }

  /** Returns a lower bound on every design that keeps to the fixings, from any prices. */
  public double evaluate(double[] prices, Fixings fixings) {
    return evaluate(
        new Prices(
            prices,
            new Rows(network, network.limits.rows()),
            new double[network.limits.rows().size()]),
        fixings,
        null);
  }

  /** Evaluates, and shows each knapsack's solution to a witness. */
  public double evaluate(Prices prices, Fixings fixings, @Nullable Witness witness) {
    int parts = (long) network.arcs * network.commodities < SHARED_PAIRS ? 1 : team.size();
    while (tools.size() < parts) {
      tools.add(new Tools(new ArcKnapsack(network), tools.get(0).clock.twin()));
    }
    cutShort = false;
    team.run(parts, part -> valueArcs(part, parts, prices, fixings, witness));
    return cutShort ? last.abandon() : total(prices, fixings, 1);
  }

  private void valueArcs(
      int part, int parts, Prices prices, Fixings fixings, @Nullable Witness witness) {
    ArcKnapsack knapsack = tools.get(part).knapsack;
    Clock clock = tools.get(part).clock;
    for (int a = RUN * part;
        a < network.arcs;
        a += (a + 1) % RUN == 0 ? RUN * (parts - 1) + 1 : 1) {
      if (!fixings.isClosed(a)) {
        if (clock.isUp(network.commodities)) {
          cutShort = true;
          return;
        }
        if (witness != null) {
          witness.prepare(a, knapsack);
        }
        double arcValue =
            network.units[a] > 1
                ? valueUnits(a, knapsack, prices, fixings, true)
                : last.setArc(
                    a,
                    network.fixedCost[a],
                    knapsack.solve(a, prices),
                    prices.rows(),
                    prices.rowPrices());
        if (witness != null) {
          witness.refresh(a, arcValue, knapsack);
        }
      }
    }
  }

  /**
   * Returns whether a direction of the prices proves that no design keeps to the fixings: with all
   * costs 0, any design would cost 0, so a positive bound leaves none. It overwrites the arc
   * values.
   */
  public boolean provesInfeasible(Prices direction, Fixings fixings) {
    last.abandon();
    for (int a = 0; a < network.arcs; a++) {
      if (!fixings.isClosed(a)) {
        if (tools.get(0).clock.isUp(network.commodities)) {
          return false;
        }
        ArcKnapsack knapsack = tools.get(0).knapsack;
        if (network.units[a] > 1) {
          valueUnits(a, knapsack, direction, fixings, false);
        } else {
          last.setArc(
              a,
              0,
              knapsack.solveWithoutCosts(a, direction),
              direction.rows(),
              direction.rowPrices());
        }
      }
    }
    return total(direction, fixings, 0) > 0;
  }

  private double valueUnits(
      int arc, ArcKnapsack knapsack, Prices prices, Fixings fixings, boolean withCosts) {
    knapsack.listUnits(arc, prices, withCosts);
    double value =
        last.setUnits(
            arc,
            withCosts ? network.fixedCost[arc] : 0,
            knapsack.units,
            fixings,
            prices.rows(),
            prices.rowPrices());
    knapsack.finishUnits(arc);
    return value;
  }

  private double total(Prices point, Fixings fixings, double costShare) {
    double[] prices = point.nodes();
    last.begin(fixings, point.rows(), point.rowPrices());
    last.add(costShare * network.problem.constant);
    for (int k = 0; k < network.commodities; k++) {
      int[] terminals = network.demands.terminals[k];
      double sinkPrice = prices[network.balanceRow(network.demands.sink(k), k)];
      for (int i = 0; i < terminals.length - 1; i++) {
        double most =
            network.demands.isOptional(k)
                ? costShare * network.demands.unservedCost[k]
                : Double.POSITIVE_INFINITY;
        last.add(
            network.demands.supplies[k][i]
                * Math.min(most, prices[network.balanceRow(terminals[i], k)] - sinkPrice));
      }
    }
    return last.finish(fixings);
  }

  /** Returns the last evaluation. */
  public Evaluation last() {
    return last;
  }

  /** Returns whether the clock cut the last evaluation short. */
  public boolean wasCutShort() {
    return cutShort;
  }
}
