package org.arcbound.bnb;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.arcbound.model.Arc;
import org.arcbound.model.ArcStatus;
import org.arcbound.model.Asset;
import org.arcbound.model.Checker;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.Solution;
import org.arcbound.model.internal.flat.Flattening;
import org.arcbound.model.internal.flat.Variants;
import org.arcbound.model.testing.Oracle;
import org.arcbound.model.testing.PlanCase;

/**
 * A seeded case with every feature and so few choices that all its designs can be listed, each with
 * the oracle's cost.
 */
final class EnumeratedCase {
  private static final int MOST_DESIGNS = 100;

  /** A design, whose flows cost infinitely much if it cannot carry the demands. */
  @SuppressWarnings("ArrayRecordComponent")
  record Listed(int[] units, Solution plan, double spend, double flowCost) {
    double cost() {
      return spend + flowCost;
    }
  }

  final Instance instance;
  final Limits limits;
  final List<Listed> designs = new ArrayList<>();
  private final BitSet free = new BitSet();
  private final int[] usual;

  EnumeratedCase(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Instance whole = PlanCase.of(seed).plain();
    usual =
        new Solver(
                Variants.withoutConditions(whole),
                Limits.none(),
                Options.defaults().withThreads(1).withNodeLimit(1))
            .solve()
            .solution()
            .map(design -> design.unitsByAsset(whole))
            .orElse(new int[whole.assets().size()]);
    chooseFree(whole, random);
    Instance narrowed =
        rebuilt(
            whole,
            (i, units) ->
                free.get(i)
                    ? ArcStatus.CANDIDATE
                    : units > 0 ? ArcStatus.EXISTING : ArcStatus.FORBIDDEN,
            usual);
    list(narrowed, new int[usual.length], 0);
    instance =
        seed % 4 == 0 || designs.stream().anyMatch(one -> keeps(narrowed, Limits.none(), one))
            ? narrowed
            : narrowed.withRules(List.of());
    Listed typical = designs.get(random.nextInt(designs.size()));
    Limits budgeted =
        random.nextInt(3) == 0 ? Limits.none().withBudget(random.nextInt(1, 5)) : Limits.none();
    limits = random.nextInt(4) == 0 ? budgeted.withSpendLimit(typical.spend + 0.001) : budgeted;
  }

  /** Half of the choices are in a good design, and each comes with its sizes. */
  private void chooseFree(Instance whole, SplittableRandom random) {
    List<Asset<?>> assets = whole.assets();
    for (int tries = 0, count = 1; tries < 60; tries++) {
      int drawn = random.nextInt(assets.size());
      for (int i = 0;
          i < assets.size() && (usual[drawn] > 0 || random.nextInt(4) == 0 || free.get(drawn));
          i++) {
        int choices = 1 + mostUnits(assets.get(i));
        if ((i == drawn || assets.get(i).isSizeOf(assets.get(drawn)))
            && !free.get(i)
            && assets.get(i).status() == ArcStatus.CANDIDATE
            && count * choices <= MOST_DESIGNS) {
          free.set(i);
          count *= choices;
        }
      }
    }
  }

  private static int mostUnits(Asset<?> asset) {
    return Math.min(3, asset.maxUnits());
  }

  private static Instance rebuilt(
      Instance base, BiFunction<Integer, Integer, ArcStatus> status, int[] units) {
    List<Arc> arcs = new ArrayList<>();
    for (Arc arc : base.arcs()) {
      int i = arcs.size();
      ArcStatus own = status.apply(i, units[i]);
      Arc sized =
          own == ArcStatus.EXISTING && units[i] > 1
              ? Arc.of(arc.tail(), arc.head(), 0, arc.unitCost(0), units[i] * arc.capacity())
                  .withTwoWay(arc.twoWay())
              : arc;
      arcs.add(with(sized.withMaxUnits(own == ArcStatus.CANDIDATE ? mostUnits(arc) : 1), own));
    }
    int firstHub = arcs.size() + base.sources().size();
    return Instance.of(base.nodeCount(), arcs, base.commodities())
        .withRules(base.rules())
        .withSources(
            IntStream.range(arcs.size(), firstHub)
                .mapToObj(i -> with(base.sources().get(i - arcs.size()), status.apply(i, units[i])))
                .toList())
        .withHubs(
            IntStream.range(firstHub, units.length)
                .mapToObj(i -> with(base.hubs().get(i - firstHub), status.apply(i, units[i])))
                .toList());
  }

  private static <T extends Asset<T>> T with(T asset, ArcStatus status) {
    return (status == ArcStatus.EXISTING ? asset.withOneOf("") : asset).withStatus(status);
  }

  private void list(Instance narrowed, int[] units, int index) {
    if (index == units.length) {
      Solution plan = new Flattening(narrowed).lift(units, List.of(), List.of());
      Instance fixed =
          rebuilt(
              narrowed.withRules(List.of()),
              (i, count) -> count > 0 ? ArcStatus.EXISTING : ArcStatus.FORBIDDEN,
              units);
      designs.add(
          new Listed(
              units.clone(), plan, plan.fixedCost(narrowed), Oracle.optimum(fixed, Limits.none())));
      return;
    }
    Asset<?> asset = narrowed.assets().get(index);
    int least = asset.status() == ArcStatus.EXISTING ? 1 : 0;
    for (units[index] = least;
        units[index] <= (free.get(index) ? asset.maxUnits() : least);
        units[index]++) {
      list(narrowed, units, index + 1);
    }
  }

  private static boolean keeps(Instance instance, Limits limits, Listed design) {
    return Double.isFinite(design.flowCost)
        && Checker.violations(Variants.withDemands(instance, k -> 0), limits, design.plan)
            .isEmpty();
  }

  /** Returns the feasible designs under some limits, from the cheapest. */
  List<Listed> feasible(Limits given) {
    return designs.stream()
        .filter(one -> keeps(instance, given, one))
        .sorted(Comparator.comparingDouble(Listed::cost))
        .toList();
  }

  Listed find(Solution design) {
    return designs.stream()
        .filter(one -> Arrays.equals(one.units, design.unitsByAsset(instance)))
        .findFirst()
        .orElseThrow();
  }
}
