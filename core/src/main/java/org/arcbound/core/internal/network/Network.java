package org.arcbound.core.internal.network;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.arcbound.core.internal.statement.Demand;
import org.arcbound.core.internal.statement.Link;
import org.arcbound.core.internal.statement.OneFlow;
import org.arcbound.core.internal.statement.Statement;
import org.arcbound.core.internal.work.Clock;
import org.arcbound.model.internal.Tolerance;

/**
 * A core problem laid out for the hot loops, which all threads read and none writes.
 *
 * <p>Flow runs along directed arcs. Directed arc a is arc a from its tail to its head, and those
 * from {@link #arcs} on lead back along the two-way arcs. Ends, unit costs and capacities are held
 * by directed arc. A capacity row has the number of its first directed arc; the two directions of a
 * link may share one. Each further scenario has as many rows again; see {@link #rowOffset}.
 */
public final class Network {

  public final Statement problem;
  public final Layout layout;
  public final int nodes;

  /** The nodes that a usable arc touches. Allowances of work count these alone. */
  public final int linkedNodes;

  public final int arcs;
  public final int directedArcs;
  public final int commodities;

  /** By directed arc: its arc, its capacity row, and its reverse or −1. */
  public final int[] arcOf;

  public final int[] capacityRow;
  public final int[] opposite;

  /** By directed arc, the leader of its arc. */
  public final int[] leaderOf;

  public final Alternatives alternatives;

  public final Ties ties;
  public final DesignLimits limits;

  /** The arcs that are open in every design, and that something can use. */
  public final boolean[] existing;

  public final int[] tail;
  public final int[] head;
  public final double[] fixedCost;

  /** With all units. It is finite, and 0 on an arc that no commodity can use. */
  public final double[] capacity;

  /** The same by capacity row, of all scenarios. */
  public final double[] rowCapacity;

  public final int scenarios;

  /** Each scenario as a network of its own. */
  public final Subnetworks parts;

  /** With one unit. */
  public final double[] unitCapacity;

  /** By arc, the most units. */
  public final int[] units;

  public final boolean hasUnits;

  /** Each arc's least unit cost over the commodities; infinite if none can use it. */
  public final double[] leastUnitCost;

  /** Whether every arc treats all commodities alike, so that {@link #leastUnitCost} says all. */
  public final boolean uniform;

  /** Whether all commodities add up to one flow; see {@link OneFlow}. */
  public final boolean oneFlow;

  private final Terms terms;

  /** The directed arcs that leave, and that enter, each node. */
  public final int[][] outgoing;

  public final int[][] incoming;

  public final Demands demands;

  /** Lays a problem out, or throws {@link Stopped}. Every commodity must have something to move. */
  public Network(Statement problem, Layout layout, Clock clock) {
    this.problem = problem;
    this.layout = layout;
    nodes = problem.nodes;
    arcs = problem.arcs.size();
    commodities = problem.commodities.size();
    demands = new Demands(problem.commodities, false);
    directedArcs =
        arcs
            + (int)
                problem.arcs.stream()
                    .filter(arc -> arc.direction() != Link.Direction.ONE_WAY)
                    .count();
    arcOf = new int[directedArcs];
    capacityRow = new int[directedArcs];
    opposite = new int[directedArcs];
    tail = new int[directedArcs];
    head = new int[directedArcs];
    fixedCost = new double[arcs];
    uniform = problem.uniform && problem.commodities.stream().allMatch(one -> one.weight() == 1);
    scenarios = problem.scenarios;
    parts = new Subnetworks(problem, false);
    oneFlow = OneFlow.holds(problem);
    terms = new Terms(directedArcs, scenarios);
    terms.layOut(problem, uniform, layout, clock);
    rowCapacity = terms.byScenario;
    capacity = terms.capacity;
    leastUnitCost = terms.leastCost;
    alternatives = new Alternatives(problem, problem::rank);
    layOutDirections();
    hasUnits = problem.hasUnits;
    units = problem.arcs.stream().mapToInt(Link::units).toArray();
    unitCapacity =
        hasUnits
            ? IntStream.range(0, directedArcs)
                .mapToDouble(a -> Math.min(capacity[a], problem.arcs.get(arcOf[a]).capacity()))
                .toArray()
            : capacity;
    existing = new boolean[arcs];
    int[] leader = new int[arcs];
    for (int a = 0; a < arcs; a++) {
      Link arc = problem.arcs.get(a);
      existing[a] = capacity[a] > 0 && arc.status() == Link.Status.EXISTING;
      leader[a] = arc.leader() == Link.NONE ? a : arc.leader();
    }
    ties = new Ties(leader, a -> capacity[a] > 0);
    leaderOf = Arrays.stream(arcOf).map(a -> leader[a]).toArray();
    limits = DesignLimits.of(this);
    outgoing = arcsByNode(tail);
    incoming = arcsByNode(head);
    linkedNodes =
        (int)
            IntStream.range(0, nodes)
                .filter(i -> outgoing[i].length + incoming[i].length > 0)
                .count();
  }

  private Network(
      Network base,
      Terms terms,
      Demands demands,
      double[] fixedCost,
      List<DesignLimits.Limit> limits) {
    existing = base.existing;
    ties = base.ties;
    leaderOf = base.leaderOf;
    problem = base.problem;
    nodes = base.nodes;
    linkedNodes = base.linkedNodes;
    arcs = base.arcs;
    commodities = base.commodities;
    tail = base.tail;
    head = base.head;
    this.fixedCost = fixedCost.clone();
    capacity = base.capacity;
    rowCapacity = base.rowCapacity;
    scenarios = base.scenarios;
    parts = terms == base.terms ? base.parts : new Subnetworks(problem, true);
    unitCapacity = base.unitCapacity;
    units = base.units;
    hasUnits = base.hasUnits;
    uniform = base.uniform;
    oneFlow = base.oneFlow;
    layout = base.layout;
    outgoing = base.outgoing;
    incoming = base.incoming;

    directedArcs = base.directedArcs;
    arcOf = base.arcOf;
    capacityRow = base.capacityRow;
    opposite = base.opposite;
    alternatives = base.alternatives;
    this.demands = demands;
    this.terms = terms;
    leastUnitCost = terms.leastCost;
    this.limits = new DesignLimits(this, limits);
  }

  /** Returns a copy with the rules but no limits, whose fixed costs its one owner may change. */
  public Network unlimitedCopy() {
    return new Network(this, terms, demands, fixedCost, List.of());
  }

  /**
   * Returns a copy in which flow is free, and a design costs its use of the last limit, which is
   * lifted.
   */
  public Network withCostOfLimit() {
    return new Network(
        this,
        terms.withFreeFlow(),
        new Demands(problem.commodities, true),
        limits.last().weights(),
        limits.list.subList(0, limits.list.size() - 1));
  }

  Network withFreeFlow() {
    return new Network(
        this, terms.withFreeFlow(), new Demands(problem.commodities, true), fixedCost, List.of());
  }

  /** Returns what a commodity's scenario adds to the numbers of the capacity rows. */
  public int rowOffset(int commodity) {
    return demands.scenario[commodity] * directedArcs;
  }

  /** Returns whether a design must survive failures. */
  public boolean hasFailures() {
    return problem.failures > 0;
  }

  /** Returns the fixed cost of an arc and of those that are tied to it. */
  public double openingCost(int arc) {
    double sum = 0;
    for (int tied : ties.members(arc)) {
      sum += fixedCost[tied];
    }
    return sum;
  }

  /**
   * Returns the origin of one flow if it only feeds the true sources, by existing arcs that are all
   * full; or else −1.
   */
  public int feeder() {
    int origin = demands.source(0);
    boolean feeds =
        problem.plainPairs
            && incoming[origin].length == 0
            && problem.commodities.stream().noneMatch(Demand::isOptional)
            && Arrays.stream(outgoing[origin])
                    .mapToDouble(
                        a ->
                            existing[arcOf[a]]
                                ? problem.arcs.get(arcOf[a]).capacity()
                                : Double.POSITIVE_INFINITY)
                    .sum()
                <= problem.totalDemand * (1 + 1e-12);
    return feeds ? origin : -1;
  }

  /** Returns whether the relaxation counts an arc's y against the budget. */
  public boolean isCounted(int arc) {
    return units[arc] == 1 && !ties.follows(arc);
  }

  /** Returns the units that an arc needs for a load on one of its capacity rows, up to rounding. */
  public int unitsFor(int arc, double load) {
    if (load <= 0 || unitCapacity[arc] == capacity[arc]) {
      return load > 0 ? 1 : 0;
    }
    return (int)
        Math.min(
            units[arc], Math.ceil(load / (unitCapacity[arc] * (1 + 0.75 * Tolerance.ROUNDING))));
  }

  /**
   * Returns the share of the usual proximal weight that an arc's y has. Units that are small beside
   * a usual amount must move by many at once.
   */
  public double inertia(int arc, double usualAmount) {
    double size =
        units[arc] > 1 && unitCapacity[arc] > 0 ? Math.min(1, unitCapacity[arc] / usualAmount) : 1;
    return size * size;
  }

  /** Returns the fixed costs of so many units of each arc. */
  public double costOf(int[] design) {
    double sum = 0;
    for (int a = 0; a < arcs; a++) {
      sum += design[a] * fixedCost[a];
    }
    return sum;
  }

  /** Returns the design that has all units of some arcs. */
  public int[] withAllUnits(boolean[] open) {
    int[] design = new int[arcs];
    Arrays.setAll(design, a -> open[a] ? units[a] : 0);
    return design;
  }

  public int existingCount() {
    int count = 0;
    for (boolean exists : existing) {
      count += exists ? 1 : 0;
    }
    return count;
  }

  /**
   * Returns whether it has links or failures, and so owes much of its bound to cuts with no flows
   * in them.
   */
  public boolean needsCuts() {
    return hasLinks() || hasFailures();
  }

  /** Returns whether any arc runs both ways, or has alternatives or units. */
  public boolean hasLinks() {
    return directedArcs > arcs || alternatives.count() > 0 || hasUnits;
  }

  /**
   * Returns a commodity's unit cost on an arc. Where all are alike it does not look at the
   * commodity, and so may be finite for one that is barred from the arc.
   */
  public double plainCost(int arc, int commodity) {
    return uniform ? leastUnitCost[arc] : terms.costs[arc][commodity];
  }

  /** Returns a commodity's unit cost on a directed arc; infinite where it cannot use it. */
  public double unitCost(int directed, int commodity) {
    return flowLimit(directed, commodity) > 0
        ? plainCost(directed, commodity)
        : Double.POSITIVE_INFINITY;
  }

  /** Returns the bound u_ak, with all units. */
  public double flowLimit(int directed, int commodity) {
    return layout == Layout.DENSE
        ? terms.limits[directed][commodity]
        : Math.min(capacity[directed], demands.amount[commodity]);
  }

  /** Returns a directed arc's unit costs by commodity, unless the network is uniform. */
  public double[] unitCosts(int directed) {
    return terms.costs[directed];
  }

  /** Returns a directed arc's bounds by commodity, in the dense layout. */
  public double[] flowLimits(int directed) {
    return terms.limits[directed];
  }

  /** Returns whether a commodity's own capacity on an arc says more than the shared one. */
  public boolean hasOwnLimit(int arc, int commodity) {
    return flowLimit(arc, commodity) < Math.min(demands.amount[commodity], capacity[arc]);
  }

  /** Returns the number of prices: a balance row for each node and commodity. */
  public int balanceRows() {
    return nodes * commodities;
  }

  public int balanceRow(int node, int commodity) {
    return node * commodities + commodity;
  }

  /**
   * Returns the capacity row of an arc's way back if that has a capacity of its own, or else −1.
   */
  public int backRow(int arc) {
    return opposite[arc] >= 0 && capacityRow[opposite[arc]] != arc ? opposite[arc] : -1;
  }

  /**
   * Returns a cost that no solution of the relaxation exceeds, and so no cycle-free routing of any
   * design.
   */
  public double costCeiling() {
    double ceiling = problem.constant;
    for (int a = 0; a < arcs; a++) {
      ceiling += units[a] * fixedCost[a];
      double[] most = flowLimits(a);
      for (int k = 0; k < most.length; k++) {
        ceiling += most[k] > 0 ? most[k] * plainCost(a, k) : 0;
      }
      // Cheapest paths pay no heed to the capacities.
      ceiling += most.length == 0 && capacity[a] > 0 ? problem.totalDemand * leastUnitCost[a] : 0;
    }
    for (int k = 0; k < commodities; k++) {
      ceiling += demands.isOptional(k) ? demands.amount[k] * demands.unservedCost[k] : 0;
    }
    return ceiling * (1 + 1e-6);
  }

  /** Gives each two-way arc its way back. */
  private void layOutDirections() {
    for (int a = 0, back = arcs; a < arcs; a++) {
      Link arc = problem.arcs.get(a);
      tail[a] = arc.tail();
      head[a] = arc.head();
      fixedCost[a] = arc.fixedCost();
      arcOf[a] = a;
      capacityRow[a] = a;
      opposite[a] = arc.direction() == Link.Direction.ONE_WAY ? -1 : back;
      if (opposite[a] >= 0) {
        arcOf[back] = a;
        capacityRow[back] = problem.sharesCapacity(arc) ? a : back;
        opposite[back] = a;
        tail[back] = head[a];
        head[back] = tail[a];
        terms.copy(a, back++);
      }
    }
  }

  private int[][] arcsByNode(int[] end) {
    int[] degree = new int[nodes];
    for (int directed = 0; directed < directedArcs; directed++) {
      degree[end[directed]] += capacity[directed] > 0 ? 1 : 0;
    }
    int[][] byNode = new int[nodes][];
    Arrays.setAll(byNode, node -> new int[degree[node]]);
    Arrays.fill(degree, 0);
    for (int directed = 0; directed < directedArcs; directed++) {
      if (capacity[directed] > 0) {
        byNode[end[directed]][degree[end[directed]]++] = directed;
      }
    }
    return byNode;
  }
}
