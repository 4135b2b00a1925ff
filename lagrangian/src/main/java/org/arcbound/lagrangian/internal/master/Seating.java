package org.arcbound.lagrangian.internal.master;

import java.util.Arrays;
import org.arcbound.lagrangian.internal.kernels.Batches;
import org.arcbound.lagrangian.internal.network.Fixings;
import org.arcbound.lagrangian.internal.network.Network;

/** Seats the bundled arcs in batches: those of like size together, and no two that share a node. */
final class Seating {
  private static final int WIDTH = Batches.WIDTH;

  /** Waiting arcs that are tried for a batch. Those further on are too much smaller. */
  private static final int LOOK_AHEAD = 24;

  /** The slots after the prices that the padding moves. */
  static final int SPARE_SLOTS = 2 * WIDTH;

  final Batches batches;

  /** By seat; −1 where it is empty. */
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

  Seating(Network network, Weights weights, ArcBundle[] bundles) {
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

  int seats() {
    return WIDTH * batches.count;
  }

  int places() {
    return batches.start[batches.count];
  }

  /** Returns the place of a seat's first flow. */
  int firstPlace(int seat) {
    return batches.start[seat / WIDTH] + seat % WIDTH;
  }

  /** Lays the bundles out. */
  void fill(Fixings fixings) {
    batches.count = group(sort());
    batches.reserve(places());
    for (int seat = 0; seat < seats(); seat++) {
      if (arcAt[seat] >= 0) {
        seat(bundles[arcAt[seat]], seat);
      } else {
        leaveEmpty(seat);
      }
      pad(seat, network.slots() + 2 * (seat % WIDTH));
    }
    bound(fixings);
  }

  /** Holds each y to the fixings. */
  void bound(Fixings fixings) {
    for (int seat = 0; seat < seats(); seat++) {
      int arc = arcAt[seat];
      batches.least[seat] = arc >= 0 && fixings.isOpen(arc) ? 1 : 0;
      batches.most[seat] = arc < 0 || fixings.isClosed(arc) ? 0 : 1;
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
      int seated = 0;
      for (int last = count, tried = 0;
          seated < WIDTH && next[last] != count && tried < LOOK_AHEAD;
          tried++) {
        int arc = order[next[last]];
        if (taken[network.tail[arc]] == stamp || taken[network.head[arc]] == stamp) {
          last = next[last];
        } else {
          taken[network.tail[arc]] = stamp;
          taken[network.head[arc]] = stamp;
          arcAt[WIDTH * batch + seated++] = arc;
          next[last] = next[next[last]];
        }
      }
      Arrays.fill(arcAt, WIDTH * batch + seated, WIDTH * (batch + 1), -1);
    }
    return batch;
  }

  private void seat(ArcBundle bundle, int seat) {
    Batches to = batches;
    int arc = bundle.arc;
    double[] unitCost = network.unitCosts(arc);
    double halves = 0;
    double limits = 0;
    int place = firstPlace(seat);
    for (int i = 0; i < bundle.size; i++, place += WIDTH) {
      int k = bundle.commodity(i);
      to.tailSlot[place] = bundle.tailSlot + k;
      to.headSlot[place] = bundle.headSlot + k;
      to.flow[place] = bundle.flow[i];
      to.cost[place] = network.uniform ? network.leastUnitCost[arc] : unitCost[k];
      to.limit[place] = bundle.flowLimits[k];
      to.step[place] = weights.step[k];
      to.half[place] = weights.halfInverse[k];
      to.weight[place] = to.step[place] * to.limit[place];
      halves += to.half[place];
      limits += to.limit[place];
    }
    to.size[seat] = bundle.size;
    to.capacity[seat] = network.capacity[arc];
    to.opening[seat] = bundle.opening;
    to.capacityPrice[seat] = bundle.twoLanes ? 0 : bundle.capacityPrice;
    to.fixedCost[seat] = network.fixedCost[arc];
    to.inertia[seat] = weights.tau;
    to.backSign[seat] = network.opposite[arc] < 0 ? 1 : -1;
    to.meanHalf[seat] = bundle.size == 0 ? weights.halfInverse[0] : halves / bundle.size;
    to.priceReach[seat] = bundle.size == 0 ? 0 : halves / limits;
    to.live[seat] = bundle.twoLanes ? 0 : 1;
  }

  private void leaveEmpty(int seat) {
    batches.size[seat] = 0;
    batches.opening[seat] = 0;
    batches.capacityPrice[seat] = 0;
    batches.live[seat] = 0;
  }

  /**
   * Padding moves spare slots, a pair for each seat of a batch so that the stores need not wait.
   */
  private void pad(int seat, int spare) {
    Batches to = batches;
    int from = firstPlace(seat) + WIDTH * to.size[seat];
    for (int place = from; place < to.start[seat / WIDTH + 1]; place += WIDTH) {
      to.tailSlot[place] = spare;
      to.headSlot[place] = spare + 1;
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
    for (int seat = 0; seat < seats(); seat++) {
      if (arcAt[seat] >= 0) {
        ArcBundle bundle = bundles[arcAt[seat]];
        bundle.opening = batches.opening[seat];
        if (!bundle.twoLanes) {
          bundle.capacityPrice = batches.capacityPrice[seat];
        }
        for (int i = 0, place = firstPlace(seat); i < bundle.size; i++, place += WIDTH) {
          bundle.flow[i] = batches.flow[place];
        }
      }
    }
  }
}
