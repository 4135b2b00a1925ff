package org.arcbound.heuristics.internal.pivots;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.arcbound.core.internal.network.DesignLimits;
import org.arcbound.core.internal.network.Network;
import org.arcbound.core.internal.statement.CoreSolution;
import org.arcbound.heuristics.internal.designs.Guide;
import org.arcbound.heuristics.internal.designs.Method;
import org.arcbound.heuristics.internal.designs.WorkerContext;
import org.arcbound.heuristics.internal.routing.Routing;
import org.jspecify.annotations.Nullable;

/**
 * Simulated annealing on the pivots of the network simplex, where all commodities add up to one
 * flow.
 */
public final class PivotSearch {
  /** The last temperature, over the mean fixed cost that is paid. */
  private static final double COLD = 0.035;

  /** The power by which draws lean to the sides that the relaxation likes. */
  private static final double SKEW = 4;

  /** Between two buildings of the forest, pivots get this much work for each edge and node. */
  private static final int STAGE = 70;

  /**
   * How fast the price of the limits rises in a stage that ends over them, and falls in another.
   */
  private static final double RISE = 1.2;

  private static final double FALL = 0.95;

  private final WorkerContext context;
  private final Network network;
  private final TreeFlow tree;
  private final Edges edges;

  /** The sides to draw from; a promising one is there many times. */
  private final int[] draws;

  private @Nullable Guide drawnBy;

  private double typicalCharge;
  private double typicalAmount;

  /** What a typical arc's share of the limits costs, over its fixed cost. */
  private double limitPrice;

  private final boolean[] best;
  private double bestCost;

  public PivotSearch(WorkerContext context) {
    this.context = context;
    network = context.network;
    tree = new TreeFlow(network, context.random);
    edges = tree.edges;
    best = new boolean[network.arcs];
    draws = new int[16 * edges.count];
    rank(null);
  }

  /** Returns whether it can work on a network. A pivot knows nothing of units, ties and rules. */
  public static boolean suits(Network network) {
    return network.oneFlow && !network.hasFailures() && network.problem.hasPlainChoices();
  }

  /** Routes over all arcs with each fixed cost spread over a full arc, and improves that. */
  public void construct(long work) {
    boolean[] all = new boolean[network.arcs];
    double[] slope = new double[network.arcs];
    for (int a = 0; a < all.length; a++) {
      all[a] = network.capacity[a] > 0 && !network.alternatives.isOutsized(a);
      slope[a] = all[a] ? network.fixedCost[a] / network.capacity[a] : 0;
    }
    Routing routing =
        context.evaluator.routeAndOffer(network.withAllUnits(all), slope, Method.GREEDY);
    if (routing != null) {
      run(routing, COLD, work, Method.PIVOTS);
    }
  }

  /**
   * Cools from a routing and a temperature over the mean fixed cost, and offers the best design
   * that it meets.
   */
  public void run(Routing start, double heat, long work, Method method) {
    if (edges.count == 0) {
      return;
    }
    long before = tree.work;
    if (context.designs.guide() != drawnBy) {
      rank(context.designs.guide());
    }
    load(start);
    bestCost = Double.POSITIVE_INFINITY;
    for (double done = 0;
        done < 1 && Double.isFinite(tree.cost) && !context.stopped();
        done = (double) (tree.work - before) / work) {
      tree.rebuild(typicalAmount);
      anneal(
          typicalCharge * heat * StrictMath.pow(Math.min(1, COLD / heat), done),
          STAGE * (long) (edges.count + network.nodes));
      if (!network.limits.list.isEmpty()) {
        limitPrice =
            Math.min(
                1e4,
                tree.usage.excess() > 0 ? Math.max(0.05, RISE * limitPrice) : FALL * limitPrice);
        setCharges();
      }
    }
    context.addWork(tree.work - before);
    if (Double.isFinite(bestCost)) {
      context.evaluator.routeIfNew(network.withAllUnits(best), method);
    }
  }

  private double surcharge(int arc) {
    double sum = 0;
    for (DesignLimits.Limit limit : network.limits.list) {
      sum += limit.weights()[arc] / limit.unit();
    }
    return limitPrice * typicalCharge * sum;
  }

  private void setCharges() {
    for (int i = 0; i < edges.charge.length; i++) {
      int arc = edges.directed[i] < 0 ? -1 : network.arcOf[edges.directed[i]];
      edges.charge[i] = arc < 0 ? 0 : network.fixedCost[arc] + surcharge(arc);
    }
    tree.reprice();
  }

  private void load(Routing start) {
    CoreSolution solution = start.toSolution();
    double[] net = solution.totals(network.arcs);
    double[] unserved = new double[network.commodities];
    solution.flows().forEach(flow -> unserved[flow.commodity()] += flow.unserved());
    Arrays.fill(tree.flow, 0);
    for (int side = 0; side < edges.from.length; side++) {
      double amount = 0;
      for (int i = edges.first[side]; i < edges.first[side + 1]; i++) {
        int a = edges.directed[i];
        amount +=
            a < 0 ? unserved[~a] : Math.max(0, a < network.arcs ? net[a] : -net[network.arcOf[a]]);
      }
      tree.flow[side >> 1] += (1 - 2 * (side & 1)) * Math.min(amount, edges.most[side]);
    }
    int[] paid = solution.open().stream().filter(a -> !network.existing[a]).toArray();
    typicalCharge =
        Math.max(
                Arrays.stream(paid).mapToDouble(a -> network.fixedCost[a]).sum(),
                0.01 * start.cost() + Double.MIN_NORMAL)
            / Math.max(1, paid.length);
    typicalAmount = Arrays.stream(paid).mapToDouble(start::load).average().orElse(1);
    setCharges();
  }

  private void anneal(double temperature, long work) {
    SplittableRandom random = context.random;
    boolean news = true;
    for (long end = tree.work + work; tree.work < end; ) {
      int side = draws[random.nextInt(draws.length)];
      double rise = tree.price(tree.flow[side >> 1] != 0 && random.nextBoolean() ? side ^ 1 : side);
      if (rise <= 0
          || (rise < 20 * temperature
              && rise < -temperature * StrictMath.log(random.nextDouble()))) {
        // A run of gains is noted only at its end.
        if (rise > 0 && news) {
          note();
          news = false;
        }
        tree.pivot(rise);
        news |= rise < 0;
      }
    }
    note();
  }

  private void note() {
    double cost = tree.cost;
    for (int i = 0; i < network.limits.list.size(); i++) {
      cost -= limitPrice * typicalCharge * tree.usage.used(i) / network.limits.list.get(i).unit();
    }
    if (cost < bestCost && tree.usage.isAllowed()) {
      bestCost = cost;
      tree.design(best);
      tree.work += edges.count / 2;
    }
  }

  /**
   * Has the sides drawn the more often, the less the relaxation minds them. With no guide, all are
   * alike.
   */
  private void rank(@Nullable Guide guide) {
    drawnBy = guide;
    double[] dislike = new double[edges.from.length];
    int[] sides = IntStream.range(0, dislike.length).filter(side -> edges.most[side] > 0).toArray();
    for (int side : sides) {
      dislike[side] =
          guide == null
              ? 0
              : Arrays.stream(edges.directed, edges.first[side], edges.first[side + 1])
                  .mapToDouble(a -> a < 0 ? 0 : guide.dislike[network.arcOf[a]])
                  .min()
                  .orElseThrow();
    }
    IntArrays.stableSort(sides, (one, other) -> Double.compare(dislike[one], dislike[other]));
    for (int i = 0; i < draws.length; i++) {
      draws[i] =
          sides[
              (int)
                  (sides.length
                      * StrictMath.pow((double) i / draws.length, guide == null ? 1 : SKEW))];
    }
  }
}
