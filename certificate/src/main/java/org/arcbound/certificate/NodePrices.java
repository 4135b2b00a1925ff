package org.arcbound.certificate;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.arcbound.model.TwoWay;

/**
 * A price λ for each node and demand, on its balance there. The demands pay λ · b, and a unit of
 * flow from i to j then costs c − λ_i + λ_j, less what the cuts pay for it.
 */
final class NodePrices implements Prices {
  private final Problem problem;

  /** By node and demand. Each record gives them as changes from the last. */
  private final long[][] price;

  /** By demand, its cost on the present link. */
  private final long[] cost;

  /** By link with terms, its costs on one grid. */
  private final Map<Integer, long[]> terms = new HashMap<>();

  private int bitsOfTerms;

  private final Knapsack forward;
  private final Knapsack back;

  NodePrices(Problem problem, Allowance allowance) throws CertificateException {
    this.problem = problem;
    int count = problem.demands.size();
    allowance.take(bytes(problem));
    price = new long[problem.nodes][count];
    cost = new long[count];
    forward = new Knapsack(count);
    back = new Knapsack(count);
  }

  static long bytes(Problem problem) {
    return 8L
        * problem.demands.size()
        * (problem.nodes + 5 + problem.links.stream().filter(Link::hasTerms).count());
  }

  @Override
  public void read(Input in, Relaxation relaxation) throws IOException {
    int[] shift = new int[cost.length];
    for (int k = 0; k < shift.length; k++) {
      shift[k] = in.below(60);
    }
    for (long[] row : price) {
      for (int k = 0; k < row.length; k++) {
        long steps = (row[k] >> shift[k]) + in.signed();
        if (Math.abs(steps) > Grid.MANY >> shift[k]) {
          throw Input.damaged("a price is too large");
        }
        row[k] = steps << shift[k];
      }
    }
    for (int k = 0; k < cost.length; k++) {
      pay(k, relaxation);
    }
    List<List<Integer>> cutsOf = cutsByLink(relaxation);
    for (int a = 0; a < problem.links.size(); a++) {
      if (relaxation.region.most[a] > 0) {
        setCosts(a, relaxation);
        for (int cut : cutsOf.get(a)) {
          deduct(a, relaxation.flowCuts.get(cut), relaxation.flowPrices.get(cut));
        }
        fillKnapsacks(problem.links.get(a));
        relaxation.setKnapsacks(a, forward, back);
      }
    }
  }

  /** What may go unserved pays no more than that costs. */
  private void pay(int k, Relaxation relaxation) {
    Demand demand = problem.demands.get(k);
    for (int i = 0; i < demand.nodes().length - 1; i++) {
      long lead = price[demand.nodes()[i]][k] - price[demand.sink()][k];
      long paid =
          demand.isOptional() ? Math.min(lead, relaxation.cost(demand.unservedCost())) : lead;
      relaxation.constant.add(paid, (paid < 0 ? demand.most() : demand.least())[i]);
    }
  }

  private List<List<Integer>> cutsByLink(Relaxation relaxation) {
    List<List<Integer>> cutsOf =
        Stream.<List<Integer>>generate(ArrayList::new).limit(problem.links.size()).toList();
    for (int cut = 0; cut < relaxation.flowCuts.size(); cut++) {
      for (int[] links :
          List.of(
              relaxation.flowCuts.get(cut).leaving(), relaxation.flowCuts.get(cut).entering())) {
        for (int a : links) {
          cutsOf.get(a).add(cut);
        }
      }
    }
    return cutsOf;
  }

  private void setCosts(int index, Relaxation relaxation) {
    Link link = problem.links.get(index);
    if (!link.hasTerms() || !relaxation.withCosts) {
      Arrays.fill(
          cost, cost.length == 0 ? 0 : relaxation.cost(link.unitCost(problem.demands.get(0))));
      return;
    }
    if (bitsOfTerms != relaxation.prices.bits()) {
      terms.clear();
      bitsOfTerms = relaxation.prices.bits();
    }
    long[] own =
        terms.computeIfAbsent(
            index,
            first ->
                problem.demands.stream()
                    .mapToLong(demand -> relaxation.cost(link.unitCost(demand)))
                    .toArray());
    System.arraycopy(own, 0, cost, 0, cost.length);
  }

  private void deduct(int link, Cut cut, long cutPrice) {
    long reward = Arrays.binarySearch(cut.leaving(), link) >= 0 ? cutPrice : -cutPrice;
    for (int k : cut.demands()) {
      cost[k] -= reward;
      if (Math.abs(cost[k]) > 4 * Grid.MANY) {
        throw new ArithmeticException();
      }
    }
  }

  /**
   * A flow with no cycle takes a two-way link in one direction only, and the prices favour one at
   * most.
   */
  private void fillKnapsacks(Link link) {
    long[] atTail = price[link.tail()];
    long[] atHead = price[link.head()];
    boolean oneWay = link.isOneWay();
    forward.clear();
    back.clear();
    for (int k = 0; k < cost.length; k++) {
      long gain = atTail[k] - atHead[k];
      long reduced = cost[k] - (oneWay ? gain : Math.abs(gain));
      if (reduced < 0) {
        (gain < 0 && link.twoWay() == TwoWay.YES ? back : forward)
            .add(reduced, problem.limit(link, problem.demands.get(k)));
      }
    }
  }
}
