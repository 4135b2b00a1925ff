package org.arcbound.heuristics.internal.pivots;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import org.arcbound.core.internal.graph.NodeHeap;
import org.arcbound.core.internal.problem.Design;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.core.internal.work.Clock;
import org.arcbound.heuristics.internal.annealing.Occupancy;
import org.arcbound.heuristics.internal.designs.WorkerContext;

/**
 * One flow on a spanning forest, which pivots change. A pivot is priced with the fixed costs that
 * appear and vanish.
 */
final class TreeFlow {

  /** A smaller share of the total demand is rounding. */
  private static final double DUST = 0x1p-46;

  final Edges edges;
  final Occupancy occupancy;

  /** By edge, along its first side. */
  final double[] flow;

  /** What the flow costs without the design. */
  double flowCost;

  private final FlowNetwork network;
  private final SplittableRandom random;
  private final Clock clock;
  private final SpanningForest forest;
  private final double dust;

  /** By edge, what it seems to cost, and the option that it uses. */
  private final double[] edgeCost;

  private final int[] option;

  /** Beside the cycle: the flow in its direction, and then the cost after the pivot. */
  private final double[] along;

  private final double[] newCost;

  /** And the option after it. */
  private final int[] newOption;

  /** The amount that a pivot pushes, and the place of the side that it takes to a breakpoint. */
  private double amount;

  private int leaving;

  TreeFlow(WorkerContext context) {
    network = context.problem.network;
    random = context.random;
    clock = context.clock;
    edges = new Edges(context.problem);
    forest = new SpanningForest(edges);
    occupancy = new Occupancy(context.problem);
    dust = DUST * network.demands.total();
    flow = new double[edges.count];
    edgeCost = new double[edges.count];
    option = new int[edges.count];
    along = new double[network.nodes + 1];
    newCost = new double[along.length];
    newOption = new int[along.length];
  }

  /** Takes in new flows. Returns false if an edge has no option for its flow. */
  boolean load() {
    occupancy.clear();
    flowCost = 0;
    boolean possible = true;
    for (int edge = 0; edge < flow.length; edge++) {
      option[edge] = edges.option(2 * edge, flow[edge]);
      possible &= flow[edge] == 0 || option[edge] != Edges.NONE;
      move(Edges.NONE, 0, option[edge], flow[edge]);
    }
    occupancy.design.keep();
    return possible;
  }

  /**
   * Sets the charges by which pivots are first judged. An arc costs nothing while another keeps its
   * variable open.
   *
   * @param charge by variable
   */
  void charge(IntToDoubleFunction charge) {
    Design design = occupancy.design;
    for (int edge = 0; edge < flow.length; edge++) {
      int own =
          option[edge] == Edges.NONE || edges.arc[option[edge]] < 0
              ? -1
              : network.owner[edges.arc[option[edge]]];
      for (int i = edges.first[2 * edge]; i < edges.first[2 * edge + 2]; i++) {
        int variable = edges.arc[i] < 0 ? -1 : network.owner[edges.arc[i]];
        boolean pays =
            variable >= 0
                && (design.units[variable] == 0
                    || design.space.most[variable] > 1
                    || (variable == own && occupancy.users[variable] == 1));
        edges.charge[i] = pays ? charge.applyAsDouble(variable) : 0;
      }
      edgeCost[edge] = edges.cost(2 * edge, flow[edge]);
    }
    clock.work += 2L * flow.length;
  }

  /** Puts an amount on one option in place of another. Their signs do not matter. */
  private void move(int from, double before, int to, double after) {
    if (to != Edges.NONE) {
      flowCost += edges.unitCost[to] * Math.abs(after);
      if (edges.arc[to] >= 0) {
        occupancy.enter(edges.arc[to], Math.abs(after));
      }
    }
    if (from != Edges.NONE) {
      flowCost -= edges.unitCost[from] * Math.abs(before);
      if (edges.arc[from] >= 0) {
        occupancy.leave(edges.arc[from], Math.abs(before));
      }
    }
  }

  /**
   * Builds the forest from the edges in use, and from short paths that lead out of them. One pivot
   * can then bring in a whole new path.
   */
  void rebuild(double typicalAmount) {
    IntArrayList order = new IntArrayList();
    IntArrayList full = new IntArrayList();
    int nodes = network.nodes;
    NodeHeap heap = new NodeHeap(nodes);
    double[] distance = new double[nodes];
    int[] via = new int[nodes];
    Arrays.fill(distance, Double.POSITIVE_INFINITY);
    for (int edge = 0; edge < flow.length; edge++) {
      if (flow[edge] != 0) {
        (Math.abs(flow[edge]) < edges.most[flow[edge] > 0 ? 2 * edge : 2 * edge + 1] ? order : full)
            .add(edge);
        for (int side = 2 * edge; side < 2 * edge + 2; side++) {
          distance[edges.from[side]] = 0;
          via[edges.from[side]] = edge;
          heap.offer(edges.from[side], 0);
        }
      }
    }
    order.addAll(full);
    while (!heap.isEmpty()) {
      int node = heap.poll();
      order.add(via[node]);
      for (int side : edges.leaving[node]) {
        int next = edges.to(side);
        if (distance[next] > distance[node] && edges.most[side] > 0) {
          double reach =
              distance[node]
                  + edges.cost(side, Math.min(typicalAmount, edges.most[side]))
                      * random.nextDouble(0.85, 1.15);
          if (reach < distance[next]) {
            distance[next] = reach;
            via[next] = side >> 1;
            heap.offer(next, reach);
          }
        }
      }
    }
    for (int i = 0, start = random.nextInt(flow.length); i < flow.length; i++) {
      order.add((start + i) % flow.length);
    }
    forest.build(order);
    clock.work += 10L * flow.length + 30L * nodes;
  }

  /**
   * Prices the pivot that a side would enter by, and returns the rise in cost by the charges. It is
   * infinite if there is none.
   */
  double price(int entering) {
    clock.work += 4;
    if (forest.contains[entering >> 1]) {
      return Double.POSITIVE_INFINITY;
    }
    forest.close(entering);
    int[] cycle = forest.cycle;
    clock.work += 12 + 5L * forest.length;
    amount = Double.POSITIVE_INFINITY;
    boolean choice = false;
    for (int i = 0; i < forest.length; i++) {
      int side = cycle[i];
      along[i] = (side & 1) == 0 ? flow[side >> 1] : -flow[side >> 1];
      double room = edges.most[side] - along[i];
      if (room < amount) {
        amount = room;
        leaving = i;
      }
      choice |= along[i] < 0 && edges.hasBreakpoints(side);
    }
    if (amount <= dust) {
      amount = 0;
      return leaving == 0 ? Double.POSITIVE_INFINITY : 0;
    }
    if (choice) {
      chooseBreakpoint();
    }
    double rise = amount < Double.POSITIVE_INFINITY ? 0 : amount;
    for (int i = 0; i < forest.length && rise < Double.POSITIVE_INFINITY; i++) {
      along[i] = after(cycle[i], along[i]);
      newCost[i] = edges.cost(cycle[i], along[i]);
      rise += newCost[i] - edgeCost[cycle[i] >> 1];
    }
    return rise;
  }

  private double after(int side, double before) {
    double next = before + amount;
    return Math.abs(next) <= dust ? 0 : next < edges.most[side] ? next : edges.most[side];
  }

  /** Where flow can turn round or change its size, a pivot may stop before the cycle is blocked. */
  private void chooseBreakpoint() {
    int[] cycle = forest.cycle;
    double most = amount;
    boolean anywhere = random.nextDouble() < PivotTuning.USUAL.randomShare();
    double best = 0;
    double saving = 0;
    for (int i = 0; i < forest.length; i++) {
      if (along[i] < 0) {
        // Sides in a row with the same flow empty together.
        saving = (i > 0 && along[i] == along[i - 1] ? saving : 0) + edgeCost[cycle[i] >> 1];
        double score = anywhere ? random.nextDouble() : saving;
        double step = -along[i] - (anywhere ? smallerSize(cycle[i] ^ 1, -along[i]) : 0);
        if (score > best && step <= most) {
          best = score;
          amount = step;
          leaving = i;
        }
      }
    }
  }

  /** Draws 0, or a capacity of a side that is too small for an amount. */
  private double smallerSize(int side, double carried) {
    int options = edges.first[side + 1] - edges.first[side];
    int drawn = edges.first[side] + (options < 2 ? 0 : random.nextInt(options));
    double capacity =
        edges.unit[drawn] < carried
            ? (edges.unitsFor(drawn, carried) - 1) * edges.unit[drawn]
            : edges.capacity[drawn];
    return capacity < carried - dust ? capacity : 0;
  }

  /** Returns the cost of the flow with the price of its design. */
  double value() {
    return flowCost + occupancy.design.price();
  }

  /**
   * Makes the pivot that was priced last, unless it would open two rivals or raise the value by
   * more than an allowance.
   */
  void pivot(double allowance) {
    int[] cycle = forest.cycle;
    int moved = amount > 0 ? forest.length : 0;
    Design design = occupancy.design;
    double limit = value() + allowance;
    double before = flowCost;
    int clashes = design.clashes();
    for (int i = 0; i < moved; i++) {
      newOption[i] = edges.option(cycle[i], along[i]);
      move(option[cycle[i] >> 1], flow[cycle[i] >> 1], newOption[i], along[i]);
    }
    clock.work += forest.length + 7L * moved;
    if (value() > limit * (1 + 1e-12) || design.clashes() > clashes) {
      for (int i = 0; i < moved; i++) {
        move(newOption[i], along[i], option[cycle[i] >> 1], flow[cycle[i] >> 1]);
      }
      design.undoTo(0);
      flowCost = before;
      return;
    }
    for (int i = 0; i < moved; i++) {
      int edge = cycle[i] >> 1;
      flow[edge] = (cycle[i] & 1) == 0 ? along[i] : -along[i];
      edgeCost[edge] = newCost[i];
      option[edge] = newOption[i];
    }
    design.keep();
    forest.exchange(leaving);
  }
}
