package org.arcbound.lagrangian;

import java.util.Comparator;
import java.util.stream.IntStream;

/** Capacitated facility location with minimum outputs and a limit on open sites. */
record FacilityLocation(
    double[] openingCost,
    double[] least,
    double[] most,
    double[] demand,
    double[][] unitCost,
    int maxOpen) {
  QuasiSeparableProblem problem() {
    QuasiSeparableProblem problem = new QuasiSeparableProblem(DesignOracle.atMost(maxOpen));
    for (double amount : demand) {
      problem.setSize(problem.addAtLeast(amount), amount); // row c: customer c is served
    }
    int[] all = IntStream.range(0, demand.length).toArray();
    for (int s = 0; s < openingCost.length; s++) {
      int site = s;
      QuasiSeparableProblem.Block block =
          problem.addBlock(
              openingCost[site], unitCost[site], (cost, sent) -> serve(site, cost, sent));
      for (int customer : all) {
        block.link(customer, customer, 1);
        block.force(new int[] {customer}, new double[] {1}, demand[customer]);
      }
      block.force(all, IntStream.of(all).mapToDouble(c -> 1).toArray(), most[site]);
      block.force(all, IntStream.of(all).mapToDouble(c -> -1).toArray(), -least[site]);
    }
    return problem;
  }

  /** An open site's best plan: the cheapest customers first, while they pay or it must. */
  private void serve(int site, double[] cost, double[] sent) {
    double total = 0;
    for (int customer :
        IntStream.range(0, cost.length)
            .boxed()
            .sorted(Comparator.comparingDouble(c -> cost[c]))
            .toList()) {
      double wanted = cost[customer] < 0 ? most[site] : least[site];
      sent[customer] = Math.max(0, Math.min(demand[customer], wanted - total));
      total += sent[customer];
    }
  }

  BundleResult bound() {
    return BundleMethod.of(BundleMethod.Master.QUASI_SEPARABLE)
        .solve(problem(), (iterations, bound) -> iterations < 10_000);
  }
}
