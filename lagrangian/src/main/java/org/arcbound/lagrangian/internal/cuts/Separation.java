package org.arcbound.lagrangian.internal.cuts;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.core.internal.problem.LinearRow;
import org.arcbound.core.internal.problem.Problem;
import org.arcbound.lagrangian.internal.bundle.CutPricing;

/**
 * One search for cuts, by as many threads as the bundle's team has.
 *
 * @param rows the best that were found; they hold whatever is fixed
 */
public record Separation(List<LinearRow> rows, long work) {
  /** The rows taken, for each node. */
  private static final int ROWS_PER_NODE = 2;

  /** The layers that one search looks at. They are drawn at random. */
  private static final int LAYERS = 4;

  /**
   * A family, with its share of the work beside the others'. What one leaves goes to those after
   * it.
   */
  record Share(CutFamily family, double weight) {}

  static List<Share> families(Support support, CutMemory known, SplittableRandom random) {
    FlowNetwork network = support.network;
    List<Share> families = new ArrayList<>();
    boolean withFlows = support.takesFlows();
    boolean dicuts = withFlows && network.oneFlow;
    if (support.limitsFlows() && support.space.hasCounts) {
      families.add(new Share(new ResidualCapacityCuts(support), 0.01));
    }
    if (network.rules.hasLimits) {
      families.add(new Share(new JumpCuts(support, random), 0.5));
    }
    if (dicuts) {
      families.add(
          new Share(new CutSetSearch(support, new DicutScorer(support), known, random), 1.5));
    }
    if ((support.problem.isCoarse() && !dicuts) || !withFlows || support.problem.hasLazyLayers()) {
      families.add(new Share(new ConnectivityCuts(support, random), 0.3));
      families.add(new Share(new PartitionSearch(support, random), 0.7));
    }
    if (withFlows && !(dicuts && network.commodities == 1)) {
      families.add(
          new Share(new CutSetSearch(support, new CutScorer(support, random), known, random), 1));
    }
    return families;
  }

  /** Returns the families that look at all layers at once. */
  static List<Share> acrossLayers(List<Support> supports, CutMemory known) {
    Problem problem = supports.get(0).problem;
    return problem.hasLazyLayers() && problem.network.plainPairs
        ? List.of(new Share(new LazyCuts(supports.get(0), known), supports.size()))
        : List.of();
  }

  /** Spends an amount of work on cutting off a bundle's present flows and openings. */
  public static Separation of(
      CutPricing bundle,
      CutMemory known,
      SplittableRandom random,
      long allowance,
      BooleanSupplier stopped) {
    Problem problem = bundle.problem();
    List<Support> supports =
        Arrays.stream(draw(problem.network, random)).mapToObj(s -> new Support(bundle, s)).toList();
    int parts = bundle.team().size();
    List<List<Share>> families = new ArrayList<>();
    for (int part = 0; part < parts; part++) {
      SplittableRandom own = part == 0 ? random : random.split();
      families.add(new ArrayList<>());
      if (part == 0) {
        families.get(0).addAll(acrossLayers(supports, known));
      }
      if (problem.network.rules.hasWhole) {
        families.get(part).add(new Share(new WholeDemandCuts(bundle), 0.01));
      }
      for (Support support : supports) {
        families.get(part).addAll(families(support, known, own));
      }
    }
    List<List<Candidate>> found =
        Stream.<List<Candidate>>generate(ArrayList::new).limit(parts).toList();
    long work =
        bundle
            .team()
            .run(
                parts,
                part -> {
                  long spent = 0;
                  double weightLeft = families.get(part).stream().mapToDouble(Share::weight).sum();
                  for (Share share : families.get(part)) {
                    long own =
                        (long) (((double) allowance / parts - spent) * share.weight / weightLeft);
                    spent += share.family.search(part, parts, own, stopped, found.get(part));
                    weightLeft -= share.weight;
                  }
                  return spent;
                });
    boolean[] used = new boolean[problem.space.size];
    supports.forEach(support -> Arrays.stream(support.variables).forEach(j -> used[j] = true));
    List<LinearRow> rows =
        Candidate.select(
            found.stream().flatMap(List::stream).toList(),
            j -> used[j],
            used.length,
            ROWS_PER_NODE * supports.get(0).network.nodes);
    families.forEach(own -> own.forEach(share -> share.family.noteTaken(rows)));
    return new Separation(rows, work);
  }

  private static int[] draw(FlowNetwork network, SplittableRandom random) {
    if (network.layers.size() == 1) {
      return new int[] {0};
    }
    int[] layers = IntStream.range(0, network.layers.size()).toArray();
    for (int i = 0; i < Math.min(LAYERS, layers.length); i++) {
      IntArrays.swap(layers, i, random.nextInt(i, layers.length));
    }
    return Arrays.copyOf(layers, Math.min(LAYERS, layers.length));
  }
}
