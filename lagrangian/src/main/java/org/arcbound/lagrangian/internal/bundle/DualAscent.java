package org.arcbound.lagrangian.internal.bundle;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.core.internal.problem.Problem;
import org.arcbound.core.internal.work.Clock;

/**
 * Multipliers for the rows x_ak ≤ u_ak y_a by dual ascent: Wong's method, with the unit costs of
 * Balakrishnan, Magnanti and Wong. Each commodity grows a set of nodes from its sink, and raises
 * the price of entering it, which the arcs into the set pay out of their fixed costs. The set with
 * the fewest such arcs goes first. Capacities and limits are ignored, so the result is only a
 * start.
 */
public final class DualAscent {
  /** A commodity's multipliers that are not 0, and their arcs. */
  public record Multipliers(IntArrayList arcs, DoubleArrayList values) {}

  /**
   * A commodity's set, with the arcs into it: what is left of their unit costs, and their
   * multipliers.
   */
  private static final class Cut {
    final int commodity;
    final BitSet inside = new BitSet();
    final Multipliers found = new Multipliers(new IntArrayList(), new DoubleArrayList());
    int[] arcs = new int[8];
    double[] unpaid = new double[8];
    double[] multiplier = new double[8];
    int size;
    double price;
    boolean active = true;

    Cut(int commodity) {
      this.commodity = commodity;
    }
  }

  /** A smaller share of a fixed cost counts as nothing. */
  private static final double TIGHT = 1e-9;

  /** A set that is this much larger than the smallest goes back in line. */
  private static final double LATITUDE = 1.1;

  private final FlowNetwork network;
  private final double[] cost;
  private final Clock clock;
  private final double[] slack;
  private final List<Cut> cuts;

  /** By node, the commodities that end there. */
  private final Map<Integer, List<Cut>> bySink;

  private DualAscent(Problem problem, Clock clock) {
    network = problem.network;
    cost = problem.space.cost;
    this.clock = clock;
    slack = cost.clone();
    cuts = IntStream.range(0, network.commodities).mapToObj(Cut::new).toList();
    bySink =
        cuts.stream().collect(Collectors.groupingBy(cut -> network.demands.sink(cut.commodity)));
  }

  /**
   * Returns whether the ascent is likely to start better than fixed costs spread over full arcs do.
   */
  public static boolean suits(FlowNetwork network) {
    return network.oneFlow && network.plainPairs;
  }

  /**
   * Returns each commodity's multipliers, as far as the clock has let them rise. The network must
   * be one that it {@link #suits}.
   */
  public static List<Multipliers> of(Problem problem, Clock clock) {
    DualAscent ascent = new DualAscent(problem, clock);
    ascent.run();
    return ascent.cuts.stream().map(cut -> cut.found).toList();
  }

  private void run() {
    PriorityQueue<Cut> waiting = new PriorityQueue<>(Comparator.comparingInt(cut -> cut.size));
    for (Cut cut : cuts) {
      enter(cut, network.demands.sink(cut.commodity));
      waiting.add(cut);
    }
    while (!waiting.isEmpty()) {
      Cut cut = waiting.remove();
      grow(cut);
      cut.active &= !clock.isUp(20 + 6L * cut.size);
      if (cut.active && (waiting.isEmpty() || cut.size <= LATITUDE * waiting.element().size)) {
        raise(cut);
      }
      if (cut.active) {
        waiting.add(cut);
      } else {
        for (int i = cut.size - 1; i >= 0; i--) {
          drop(cut, i);
        }
      }
    }
  }

  private void enter(Cut cut, int node) {
    cut.inside.set(node);
    cut.active &= node != network.demands.source(cut.commodity);
    // A set that holds another's sink would only pay again for what that one's smaller set can pay.
    for (Cut other : bySink.getOrDefault(node, List.of())) {
      cut.active &=
          !other.active
              || node == network.demands.sink(cut.commodity)
              || network.demands.isOptional(other.commodity);
    }
    for (int arc : network.incoming[node]) {
      if (!cut.inside.get(network.tail[arc]) && network.limit(arc, cut.commodity) > 0) {
        cut.arcs = IntArrays.grow(cut.arcs, cut.size + 1);
        cut.unpaid = DoubleArrays.grow(cut.unpaid, cut.size + 1);
        cut.multiplier = DoubleArrays.grow(cut.multiplier, cut.size + 1);
        cut.arcs[cut.size] = arc;
        cut.unpaid[cut.size] = network.cost(arc, cut.commodity);
        cut.multiplier[cut.size++] = 0;
      }
    }
    clock.work += 10 + 4L * network.incoming[node].length;
  }

  /** Takes in the tails of the arcs that have nothing left to pay with. */
  private void grow(Cut cut) {
    for (int i = 0; i < cut.size && cut.active; i++) {
      int owner = network.owner[cut.arcs[i]];
      int tail = network.tail[cut.arcs[i]];
      if (cut.unpaid[i] <= TIGHT * cut.price
          && slack[owner] <= TIGHT * cost[owner]
          && !cut.inside.get(tail)) {
        enter(cut, tail);
      }
    }
    for (int i = cut.size - 1; i >= 0; i--) {
      if (cut.inside.get(network.tail[cut.arcs[i]])) {
        drop(cut, i);
      }
    }
  }

  private static void drop(Cut cut, int i) {
    if (cut.multiplier[i] > 0) {
      cut.found.arcs.add(cut.arcs[i]);
      cut.found.values.add(cut.multiplier[i]);
    }
    cut.arcs[i] = cut.arcs[--cut.size];
    cut.unpaid[i] = cut.unpaid[cut.size];
    cut.multiplier[i] = cut.multiplier[cut.size];
  }

  private void raise(Cut cut) {
    int k = cut.commodity;
    double most = network.demands.unservedCost[k] - cut.price;
    double rise = most;
    for (int i = 0; i < cut.size; i++) {
      rise =
          Math.min(rise, cut.unpaid[i] + slack[network.owner[cut.arcs[i]]] / limit(cut.arcs[i], k));
    }
    cut.active = rise < most;
    for (int i = 0; i < cut.size && Double.isFinite(rise); i++) {
      double paid = Math.max(0, rise - cut.unpaid[i]);
      int owner = network.owner[cut.arcs[i]];
      boolean blocks = cut.unpaid[i] + slack[owner] / limit(cut.arcs[i], k) <= rise;
      cut.unpaid[i] = Math.max(0, cut.unpaid[i] - rise);
      cut.multiplier[i] += paid;
      slack[owner] = blocks ? 0 : Math.max(0, slack[owner] - paid * limit(cut.arcs[i], k));
    }
    cut.price += rise;
  }

  private double limit(int arc, int commodity) {
    return Math.min(network.unitCapacity[arc], network.limit(arc, commodity));
  }
}
