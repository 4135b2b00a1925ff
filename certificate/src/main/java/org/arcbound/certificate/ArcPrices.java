package org.arcbound.certificate;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.arcbound.model.TwoWay;

/**
 * A price for each unit on each direction of a link: one for all demands, or a higher one of a
 * demand's own. Each demand pays for its cheapest path at these prices, and each link earns the
 * most that its knapsack can. A city needs few such prices.
 */
final class ArcPrices implements Prices {
  private static final int OWN_BYTES = 48;

  /** A demand's own price on a way. Way 2 a runs along link a, and the next runs back. */
  private record Own(int demand, int way, long price) {}

  private record Reached(int node, long distance) {}

  private final Problem problem;
  private final Allowance allowance;

  /** By node, the ways that leave it. */
  private final List<List<Integer>> leaving;

  /** By way: the price for all, and that with the unit cost, or −1 if the way cannot be taken. */
  private final long[] common;

  private final long[] length;

  private final long[] distance;

  ArcPrices(Problem problem, Allowance allowance) throws CertificateException {
    if (problem.demands.isEmpty()
        || !problem.demands.stream().allMatch(Demand::isPair)
        || !problem.hasOneCostOnEachLink()) {
      throw Input.damaged("it prices paths, but not every commodity is a plain pair");
    }
    this.problem = problem;
    this.allowance = allowance;
    leaving = Stream.<List<Integer>>generate(ArrayList::new).limit(problem.nodes).toList();
    common = new long[2 * problem.links.size()];
    length = new long[common.length];
    distance = new long[problem.nodes];
    for (int way = 0; way < common.length; way++) {
      if (way % 2 == 0 || !problem.links.get(way / 2).isOneWay()) {
        leaving.get(end(way ^ 1)).add(way);
      }
    }
  }

  private int end(int way) {
    return way % 2 == 0 ? problem.links.get(way / 2).head() : problem.links.get(way / 2).tail();
  }

  @Override
  public void read(Input in, Relaxation relaxation) throws IOException {
    if (!relaxation.flowCuts.isEmpty()) {
      throw Input.damaged("it prices paths beside a cut with flows");
    }
    Arrays.fill(common, 0);
    for (int left = in.below(common.length + 1L); left > 0; left--) {
      common[in.below(common.length)] = in.whole();
    }
    for (int way = 0; way < common.length; way++) {
      Link link = problem.links.get(way / 2);
      boolean usable = relaxation.region.most[way / 2] > 0 && link.capacity() > 0;
      length[way] =
          usable
              ? Math.addExact(common[way], relaxation.cost(link.unitCost(problem.demands.get(0))))
              : -1;
    }
    List<Own> all = new ArrayList<>();
    // The source whose distances at the common prices are at hand.
    int root = -1;
    for (int k = 0; k < problem.demands.size(); k++) {
      Map<Integer, Long> extra = new HashMap<>();
      for (int left = in.below(common.length + 1L); left > 0; left--) {
        extra.put(in.below(common.length), in.whole());
      }
      allowance.take((long) OWN_BYTES * extra.size());
      for (Map.Entry<Integer, Long> entry : extra.entrySet()) {
        all.add(
            new Own(k, entry.getKey(), Math.addExact(common[entry.getKey()], entry.getValue())));
      }
      Demand demand = problem.demands.get(k);
      if (!extra.isEmpty() || demand.nodes()[0] != root) {
        search(demand.nodes()[0], extra.isEmpty() ? -1 : demand.sink(), extra);
        root = extra.isEmpty() ? demand.nodes()[0] : -1;
      }
      long paid =
          Math.min(
              distance[demand.sink()],
              demand.isOptional() ? relaxation.cost(demand.unservedCost()) : Long.MAX_VALUE);
      relaxation.disconnected |= paid == Long.MAX_VALUE;
      relaxation.constant.add(paid == Long.MAX_VALUE ? 0 : paid, demand.least()[0]);
    }
    valueLinks(all, relaxation);
    allowance.giveBack((long) OWN_BYTES * all.size());
  }

  /**
   * Dijkstra's method, until it has settled a sink or all nodes. A longer distance than {@link
   * Grid#MANY} counts as that.
   */
  private void search(int source, int sink, Map<Integer, Long> extra) {
    Arrays.fill(distance, Long.MAX_VALUE);
    distance[source] = 0;
    PriorityQueue<Reached> queue = new PriorityQueue<>(Comparator.comparingLong(Reached::distance));
    for (Reached next = new Reached(source, 0);
        next != null && next.node != sink;
        next = queue.poll()) {
      for (int way :
          next.distance > distance[next.node] ? List.<Integer>of() : leaving.get(next.node)) {
        long further =
            Math.min(
                Grid.MANY,
                Math.addExact(
                    next.distance, Math.addExact(length[way], extra.getOrDefault(way, 0L))));
        if (length[way] >= 0 && further < distance[end(way)]) {
          distance[end(way)] = further;
          queue.add(new Reached(end(way), further));
        }
      }
    }
  }

  /** All the demands with no price of their own are one item. */
  private void valueLinks(List<Own> all, Relaxation relaxation) {
    Map<Integer, List<Own>> byLink =
        all.stream().collect(Collectors.groupingBy(own -> own.way / 2));
    for (int a = 0; a < problem.links.size(); a++) {
      if (relaxation.region.most[a] > 0) {
        Link link = problem.links.get(a);
        List<Own> items = byLink.getOrDefault(a, List.of());
        Knapsack forward = new Knapsack(items.size() + 2);
        Knapsack back = new Knapsack(items.size() + 2);
        Knapsack returning = link.twoWay() == TwoWay.YES ? back : forward;
        forward.add(-common[2 * a], problem.totalDemand);
        returning.add(-common[2 * a + 1], problem.totalDemand);
        items.forEach(
            own ->
                (own.way % 2 == 0 ? forward : returning)
                    .add(-own.price, problem.demands.get(own.demand).amount()));
        relaxation.setKnapsacks(a, forward, back);
      }
    }
  }
}
