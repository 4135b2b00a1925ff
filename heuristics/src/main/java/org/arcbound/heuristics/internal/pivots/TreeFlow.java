package org.arcbound.heuristics.internal.pivots;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.arcbound.core.internal.graph.NodeHeap;
import org.arcbound.core.internal.network.Network;
import org.arcbound.core.internal.network.Usage;
import org.arcbound.core.internal.statement.OneFlow;

/**
 * One flow on a spanning forest, which pivots change. A pivot is priced with the fixed costs that
 * appear and vanish.
 */
final class TreeFlow {
  /**
   * The share of pivots that go to a random breakpoint, and not to the one that saves most fixed
   * costs.
   */
  private static final double RANDOM_SHARE = 0.25;

  final Edges edges;
  final Usage usage;

  /** By edge, along its first side. */
  final double[] flow;

  double cost;
  long work;

  private final Network network;
  private final SplittableRandom random;
  private final SpanningForest forest;
  private final double dust;

  /** By edge, its cost, and the arc that it opens or −1. */
  private final double[] edgeCost;

  private final int[] openArc;

  /** Beside the cycle: the flow in its direction, and then the cost after the pivot. */
  private final double[] along;

  private final double[] newCost;

  /** The amount that a pivot pushes, and the place of the side that it takes to a breakpoint. */
  private double amount;

  private int leaving;

  TreeFlow(Network network, SplittableRandom random) {
    this.network = network;
    this.random = random;
    edges = new Edges(network);
    forest = new SpanningForest(edges);
    usage = new Usage(network);
    dust = OneFlow.dust(network.problem);
    flow = new double[edges.count];
    edgeCost = new double[edges.count];
    openArc = new int[edges.count];
    along = new double[network.nodes + 1];
    newCost = new double[along.length];
  }

  /** Takes in new flows or charges. */
  void reprice() {
    usage.clear();
    Arrays.fill(openArc, -1);
    cost = 0;
    for (int edge = 0; edge < flow.length; edge++) {
      edgeCost[edge] = edges.cost(2 * edge, flow[edge]);
      cost += edgeCost[edge];
      noteArc(edge);
    }
    work += 2L * flow.length;
  }

  private int arcFor(int side, double signed) {
    int option = edges.option(side, signed);
    return option == Edges.NONE || edges.directed[option] < 0
        ? -1
        : network.arcOf[edges.directed[option]];
  }

  private void noteArc(int edge) {
    if (openArc[edge] >= 0) {
      usage.add(openArc[edge], -1);
    }
    openArc[edge] = flow[edge] == 0 ? -1 : arcFor(2 * edge, flow[edge]);
    if (openArc[edge] >= 0) {
      usage.add(openArc[edge], 1);
    }
  }

  /** Marks the arcs that are in use. */
  void design(boolean[] open) {
    Arrays.fill(open, false);
    for (int arc : openArc) {
      if (arc >= 0) {
        open[arc] = true;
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
    work += 10L * flow.length + 30L * nodes;
  }

  /**
   * Prices the pivot that a side would enter by, and returns the rise in cost. It is infinite if
   * there is none.
   */
  double price(int entering) {
    work += 4;
    if (forest.contains[entering >> 1]) {
      return Double.POSITIVE_INFINITY;
    }
    forest.close(entering);
    int[] cycle = forest.cycle;
    work += 12 + 5L * forest.length;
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
      choice |=
          along[i] < 0
              && edges.first[side + 1]
                      - edges.first[side]
                      + edges.first[(side ^ 1) + 1]
                      - edges.first[side ^ 1]
                  > 1;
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
    boolean anywhere = random.nextDouble() < RANDOM_SHARE;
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

  /** Draws 0, or the capacity of an option that is too small for an amount. */
  private double smallerSize(int side, double carried) {
    int options = edges.first[side + 1] - edges.first[side];
    double capacity = options < 2 ? 0 : edges.capacity[edges.first[side] + random.nextInt(options)];
    return capacity < carried - dust ? capacity : 0;
  }

  /** Makes the pivot that was priced last, unless it would open two alternatives. */
  void pivot(double rise) {
    int[] cycle = forest.cycle;
    for (int i = 0; amount > 0 && network.alternatives.count() > 0 && i < forest.length; i++) {
      int arc = arcFor(cycle[i], along[i]);
      int old = openArc[cycle[i] >> 1];
      if (arc >= 0
          && usage.isBarred(arc)
          && (old < 0 || network.alternatives.groupOf[old] != network.alternatives.groupOf[arc])) {
        return;
      }
    }
    for (int i = 0; amount > 0 && i < forest.length; i++) {
      int edge = cycle[i] >> 1;
      flow[edge] = (cycle[i] & 1) == 0 ? along[i] : -along[i];
      edgeCost[edge] = newCost[i];
      noteArc(edge);
    }
    work += (amount > 0 ? 8L : 1L) * forest.length;
    cost += rise;
    forest.exchange(leaving);
  }
}
