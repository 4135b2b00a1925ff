package org.arcbound.certificate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.arcbound.model.Arc;
import org.arcbound.model.ArcStatus;
import org.arcbound.model.Commodity;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.TwoWay;

/**
 * A random instance that is small enough to list each design with each routing of whole units over
 * simple paths.
 */
final class TinyCase {
  static final int NODES = 4;
  static final int LINKS = 7;
  static final int DEMANDS = 2;

  /** A design, and each demand's flow on each way. */
  record Point(int[] units, int[][] flow) {}

  final Instance instance;
  final Limits limits;
  final List<Point> points = new ArrayList<>();

  /** By demand and way. Way 2a runs along link a, and the next runs back. */
  private final int[][] flow = new int[DEMANDS][2 * LINKS];

  TinyCase(Random random) {
    List<Arc> arcs = new ArrayList<>();
    for (int a = 0; a < LINKS; a++) {
      Arc last = a > 0 && random.nextInt(4) == 0 ? arcs.get(a - 1) : null;
      int tail = last == null ? random.nextInt(NODES) : last.tail();
      int head = last == null ? (tail + 1 + random.nextInt(NODES - 1)) % NODES : last.head();
      Arc arc =
          Arc.of(tail, head, 1 + random.nextInt(5), 1, 1 + random.nextInt(5))
              .withTwoWay(TwoWay.values()[random.nextInt(4) % 3]);
      arcs.add(
          switch (random.nextInt(8)) {
            case 0 -> arc.withMaxUnits(2);
            case 1 -> arc.withStatus(ArcStatus.EXISTING);
            case 2, 3, 4 -> arc.withOneOf("from " + tail);
            default -> arc;
          });
    }
    List<Commodity> commodities = new ArrayList<>();
    for (int k = 0; k < DEMANDS; k++) {
      int origin = random.nextInt(NODES);
      Commodity commodity =
          Commodity.of(
              origin, (origin + 1 + random.nextInt(NODES - 1)) % NODES, 1 + random.nextInt(3));
      commodities.add(random.nextInt(6) == 0 ? commodity.withUnservedCost(9) : commodity);
    }
    instance = Instance.of(NODES, arcs, commodities);
    limits = Limits.none().withSpendLimit(8 + random.nextInt(12));
    send(0, 0, new HashSet<>());
  }

  /** Sends the units of a demand from one on, and then the later demands. */
  private void send(int k, int unit, Set<String> seen) {
    if (!seen.add(k + " " + unit + Arrays.deepToString(flow))) {
      return;
    } else if (k == DEMANDS) {
      build(new int[LINKS], 0, Stream.of(flow).map(int[]::clone).toArray(int[][]::new));
      return;
    }
    Commodity commodity = instance.commodities().get(k);
    Runnable next =
        unit + 1 == commodity.demand() ? () -> send(k + 1, 0, seen) : () -> send(k, unit + 1, seen);
    int origin = commodity.supplies().get(0) > 0 ? 0 : 1;
    walk(k, commodity.terminals().get(origin), commodity.terminals().get(1 - origin), 0, next);
    if (commodity.unservedCost().isPresent()) {
      next.run();
    }
  }

  private void walk(int k, int node, int sink, int visited, Runnable next) {
    if (node == sink) {
      next.run();
      return;
    }
    for (int way = 0; way < 2 * LINKS; way++) {
      Arc arc = instance.arcs().get(way / 2);
      boolean back = way % 2 == 1;
      int end = back ? arc.tail() : arc.head();
      if ((back ? arc.head() : arc.tail()) == node
          && !(back && arc.twoWay() == TwoWay.NO)
          && (visited >> end & 1) == 0) {
        flow[k][way]++;
        walk(k, end, sink, visited | 1 << node, next);
        flow[k][way]--;
      }
    }
  }

  /** Lists the designs that hold a routing, given the units of the links before one. */
  private void build(int[] units, int a, int[][] routing) {
    if (a == LINKS) {
      double spend =
          IntStream.range(0, LINKS)
              .mapToDouble(b -> units[b] * instance.arcs().get(b).openingCost())
              .sum();
      if (spend <= limits.spendLimit().orElseThrow()) {
        points.add(new Point(units.clone(), routing));
      }
      return;
    }
    Arc arc = instance.arcs().get(a);
    int along = routing[0][2 * a] + routing[1][2 * a];
    int back = routing[0][2 * a + 1] + routing[1][2 * a + 1];
    int load = arc.twoWay() == TwoWay.YES ? Math.max(along, back) : along + back;
    boolean rivalled =
        !arc.oneOf().isEmpty()
            && IntStream.range(0, a)
                .anyMatch(b -> units[b] > 0 && instance.arcs().get(b).oneOf().equals(arc.oneOf()));
    for (units[a] = arc.status() == ArcStatus.EXISTING ? 1 : 0;
        units[a] <= (rivalled ? 0 : arc.maxUnits());
        units[a]++) {
      if (load <= units[a] * arc.capacity()) {
        build(units, a + 1, routing);
      }
    }
  }
}
