package org.arcbound.lagrangian.internal.master;

import java.util.Arrays;
import org.arcbound.lagrangian.internal.kernels.Batches;
import org.arcbound.lagrangian.internal.network.Fixings;
import org.arcbound.lagrangian.internal.network.Network;

/** Packs the bundled arcs in batches: those of like size together, and no two that share a node. */
final class BatchPacking {
  private static final int WIDTH = Batches.WIDTH;

  /** Waiting arcs that are tried for a batch. Those further on are too much smaller. */
  private static final int LOOK_AHEAD = 24;

  /** The balance rows after the prices that the padding moves. */
  static final int SPARE_ROWS = 2 * WIDTH;

  final Batches batches;

  /** By slot; −1 where it is empty. */
  final int[] arcAt;

  private final Network network;
  private final Weights weights;
  private final ArcBundle[] bundles;

  /** The arcs by falling size, and each one's successor while both wait. */
  private final int[] order;

  private final int[] next;
  private final int[] firstOfSize;

  /** The last batch that each node had an arc in. */
  private final long[] taken;

  private long stamp;

  BatchPacking(Network network, Weights weights, ArcBundle[] bundles) {
    this.network = network;
    this.weights = weights;
    this.bundles = bundles;
    batches = new Batches(network.arcs);
    arcAt = new int[WIDTH * network.arcs];
    order = new int[network.arcs];
    next = new int[network.arcs + 1];
    firstOfSize = new int[network.commodities + 2];
    taken = new long[network.nodes];
  }

  int slots() {
    return WIDTH * batches.count;
  }

  int places() {
    return batches.start[batches.count];
  }

  /** Returns the place of a slot's first flow. */
  int firstPlace(int slot) {
    return batches.start[slot / WIDTH] + slot % WIDTH;
  }

  /** Lays the bundles out. */
  void fill(Fixings fixings) {
    batches.count = group(sort());
    batches.reserve(places());
    for (int slot = 0; slot < slots(); slot++) {
      if (arcAt[slot] >= 0) {
        pack(bundles[arcAt[slot]], slot);
      } else {
        leaveEmpty(slot);
      }
      pad(slot, network.balanceRows() + 2 * (slot % WIDTH));
    }
    bound(fixings);
  }

  /** Holds each y to the fixings. */
  void bound(Fixings fixings) {
    for (int slot = 0; slot < slots(); slot++) {
      int arc = arcAt[slot];
      batches.least[slot] = arc < 0 ? 0 : fixings.least(arc);
      batches.most[slot] = arc < 0 ? 0 : fixings.most(arc);
    }
  }

  private int sort() {
    int largest = 0;
    for (ArcBundle bundle : bundles) {
      largest = Math.max(largest, bundle.size);
    }
    Arrays.fill(firstOfSize, 0, largest + 2, 0);
    for (ArcBundle bundle : bundles) {
      firstOfSize[largest - bundle.size + 1] += bundle.active ? 1 : 0;
    }
    for (int i = 0; i <= largest; i++) {
      firstOfSize[i + 1] += firstOfSize[i];
    }
    for (ArcBundle bundle : bundles) {
      if (bundle.active) {
        order[firstOfSize[largest - bundle.size]++] = bundle.arc;
      }
    }
    return firstOfSize[largest + 1];
  }

  /** Fills batches with so many sorted arcs, and returns their number. */
  private int group(int count) {
    // The entry after the last arc heads the list of waiting arcs, and ends it.
    for (int i = 0; i <= count; i++) {
      next[i] = i == count ? 0 : i + 1;
    }
    int batch = 0;
    for (; next[count] != count; batch++) {
      batches.start[batch + 1] = batches.start[batch] + WIDTH * bundles[order[next[count]]].size;
      stamp++;
      int packed = 0;
      for (int last = count, tried = 0;
          packed < WIDTH && next[last] != count && tried < LOOK_AHEAD;
          tried++) {
        int arc = order[next[last]];
        if (taken[network.tail[arc]] == stamp || taken[network.head[arc]] == stamp) {
          last = next[last];
        } else {
          taken[network.tail[arc]] = stamp;
          taken[network.head[arc]] = stamp;
          arcAt[WIDTH * batch + packed++] = arc;
          next[last] = next[next[last]];
        }
      }
      Arrays.fill(arcAt, WIDTH * batch + packed, WIDTH * (batch + 1), -1);
    }
    return batch;
  }

  private void pack(ArcBundle bundle, int slot) {
    Batches to = batches;
    int arc = bundle.arc;
    double[] unitCost = network.unitCosts(arc);
    double capacity = network.unitCapacity[arc];
    double halves = 0;
    double limits = 0;
    if (network.scenarios > 1) {
      bundle.groupByScenario(network.demands.scenario);
    }
    int place = firstPlace(slot);
    for (int i = 0; i < bundle.size; i++, place += WIDTH) {
      int k = bundle.commodity(i);
      to.tailRow[place] = bundle.tailRow + k;
      to.headRow[place] = bundle.headRow + k;
      to.flow[place] = bundle.flow[i];
      to.cost[place] = network.uniform ? network.leastUnitCost[arc] : unitCost[k];
      to.limit[place] = bundle.flowLimits[k] < capacity ? bundle.flowLimits[k] : capacity;
      to.step[place] = weights.step[k];
      to.half[place] = weights.halfInverse[k];
      to.weight[place] = to.step[place] * to.limit[place];
      halves += to.half[place];
      limits += to.limit[place];
    }
    to.size[slot] = bundle.size;
    to.capacity[slot] = capacity;
    to.opening[slot] = bundle.opening;
    to.capacityPrice[slot] = bundle.twoCapacities ? 0 : bundle.capacityPrice;
    to.fixedCost[slot] = network.fixedCost[arc];
    to.inertia[slot] = weights.tau * weights.openingInertia[arc];
    to.backSign[slot] = network.opposite[arc] < 0 ? 1 : -1;
    to.meanHalf[slot] = bundle.size == 0 ? weights.halfInverse[0] : halves / bundle.size;
    to.priceReach[slot] = bundle.size == 0 ? 0 : halves / limits;
    to.live[slot] = bundle.twoCapacities || network.scenarios > 1 ? 0 : 1;
  }

  private void leaveEmpty(int slot) {
    batches.size[slot] = 0;
    batches.opening[slot] = 0;
    batches.capacityPrice[slot] = 0;
    batches.live[slot] = 0;
  }

  /**
   * Padding moves spare balance rows, a pair for each slot of a batch so that the stores need not
   * wait.
   */
  private void pad(int slot, int spare) {
    Batches to = batches;
    int from = firstPlace(slot) + WIDTH * to.size[slot];
    for (int place = from; place < to.start[slot / WIDTH + 1]; place += WIDTH) {
      to.tailRow[place] = spare;
      to.headRow[place] = spare + 1;
      to.flow[place] = 0;
      to.cost[place] = 0;
      to.limit[place] = 0;
      to.step[place] = 0;
      to.half[place] = 0;
      to.weight[place] = 0;
    }
  }

  /** Takes the flows and openings back into the bundles. */
  void empty() {
    for (int slot = 0; slot < slots(); slot++) {
      if (arcAt[slot] >= 0) {
        ArcBundle bundle = bundles[arcAt[slot]];
        bundle.opening = batches.opening[slot];
        if (!bundle.twoCapacities) {
          bundle.capacityPrice = batches.capacityPrice[slot];
        }
        for (int i = 0, place = firstPlace(slot); i < bundle.size; i++, place += WIDTH) {
          bundle.flow[i] = batches.flow[place];
        }
      }
    }
  }
}
