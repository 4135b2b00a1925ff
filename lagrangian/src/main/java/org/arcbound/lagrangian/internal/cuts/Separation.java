package org.arcbound.lagrangian.internal.cuts;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.arcbound.core.internal.network.Layout;
import org.arcbound.core.internal.network.Network;
import org.arcbound.core.internal.network.Row;
import org.arcbound.lagrangian.internal.bundle.CutPricing;

/**
 * One search for cuts, by as many threads as the bundle's team has.
 *
 * @param rows the best that were found; they hold whatever is fixed
 */
public record Separation(List<Row> rows, long work) {
  /** The rows taken, for each node. */
  private static final int ROWS_PER_NODE = 2;

  /** The scenarios that one search looks at. They are drawn at random. */
  private static final int SCENARIOS = 4;

  /**
   * A family, with its share of the work beside the others'. What one leaves goes to those after
   * it.
   */
  private record Share(CutFamily family, double weight) {}

  private static List<Share> families(Support support, CutMemory known, SplittableRandom random) {
    Network network = support.network;
    List<Share> families = new ArrayList<>();
    // Flow terms need one-way arcs: on a two-way one, flow could circle to earn their price.
    boolean withFlows = network.directedArcs == network.arcs && network.layout == Layout.DENSE;
    boolean dicuts = withFlows && network.oneFlow;
    if (withFlows && network.hasUnits) {
      families.add(new Share(new ResidualCapacityCuts(support), 0.01));
    }
    if (dicuts) {
      families.add(
          new Share(new CutSetSearch(support, new DicutScorer(support), known, random), 1.5));
    }
    if ((network.hasLinks() && !dicuts) || !withFlows || network.hasFailures()) {
      families.add(new Share(new ConnectivityCuts(support, random), 0.3));
      families.add(new Share(new PartitionSearch(support, random), 0.7));
    }
    if (withFlows && !(dicuts && network.commodities == 1)) {
      families.add(
          new Share(new CutSetSearch(support, new CutScorer(support, random), known, random), 1));
    }
    return families;
  }

  /** Spends an amount of work on cutting off a bundle's present flows and openings. */
  public static Separation of(
      CutPricing bundle,
      CutMemory known,
      SplittableRandom random,
      long allowance,
      BooleanSupplier stopped) {
    Network network = bundle.network();
    List<Support> supports =
        Arrays.stream(draw(network, random)).mapToObj(s -> new Support(bundle, s)).toList();
    int parts = bundle.team().size();
    List<List<Share>> families = new ArrayList<>();
    for (int part = 0; part < parts; part++) {
      SplittableRandom own = part == 0 ? random : random.split();
      families.add(new ArrayList<>());
      if (part == 0 && network.hasFailures() && network.problem.plainPairs) {
        families
            .get(0)
            .add(
                new Share(new FailureMetricCuts(supports.get(0), network, known), supports.size()));
      }
      for (Support support : supports) {
        families.get(part).addAll(families(support, known, own));
      }
    }
    List<List<Candidate>> found =
        Stream.<List<Candidate>>generate(ArrayList::new).limit(parts).toList();
    long[] work = new long[parts];
    bundle
        .team()
        .run(
            parts,
            part -> {
              double weightLeft = families.get(part).stream().mapToDouble(Share::weight).sum();
              for (Share share : families.get(part)) {
                long own =
                    (long) (((double) allowance / parts - work[part]) * share.weight / weightLeft);
                work[part] += share.family.search(part, parts, own, stopped, found.get(part));
                weightLeft -= share.weight;
              }
            });
    boolean[] used = new boolean[network.arcs];
    supports.forEach(support -> Arrays.stream(support.arcs).forEach(a -> used[a] = true));
    List<Row> rows =
        Candidate.select(
            found.stream().flatMap(List::stream).toList(),
            a -> used[a],
            network.arcs,
            ROWS_PER_NODE * network.nodes);
    families.forEach(own -> own.forEach(share -> share.family.noteTaken(rows)));
    return new Separation(rows, Arrays.stream(work).sum());
  }

  private static int[] draw(Network network, SplittableRandom random) {
    if (network.scenarios == 1) {
      return new int[] {0};
    }
    int[] scenarios = network.parts.inUse();
    for (int i = 0; i < Math.min(SCENARIOS, scenarios.length); i++) {
      IntArrays.swap(scenarios, i, random.nextInt(i, scenarios.length));
    }
    return Arrays.copyOf(scenarios, Math.min(SCENARIOS, scenarios.length));
  }
}
