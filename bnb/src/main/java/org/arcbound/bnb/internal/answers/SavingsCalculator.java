package org.arcbound.bnb.internal.answers;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.arcbound.core.internal.work.Stopped;
import org.arcbound.model.ArcStatus;
import org.arcbound.model.Instance;
import org.arcbound.model.Savings;
import org.arcbound.model.Solution;
import org.arcbound.model.internal.flat.Conditions;

/**
 * Prices designs without each new asset in turn. An asset takes its project with it, and all that
 * requires those.
 */
public final class SavingsCalculator {
  private final Instance instance;
  private final Conditions conditions;
  private final BooleanSupplier stopped;
  private final List<GivenDesigns> routers;

  /** Prepares some threads' work, or throws {@link Stopped}. */
  public SavingsCalculator(
      Instance instance, int threads, WholeRouter whole, BooleanSupplier stopped) {
    this.instance = instance;
    this.stopped = stopped;
    conditions = new Conditions(instance);
    routers =
        Stream.iterate(new GivenDesigns(instance, whole, stopped), GivenDesigns::new)
            .limit(Math.min(threads, Runtime.getRuntime().availableProcessors()))
            .toList();
  }

  /** Works from the dearest asset down, until it is stopped. */
  public Savings of(Solution design) {
    int[] units = design.unitsByAsset(instance);
    Queue<Integer> waiting =
        IntStream.range(0, units.length)
            .filter(i -> units[i] > 0 && instance.assets().get(i).status() != ArcStatus.EXISTING)
            .boxed()
            .sorted(
                Comparator.comparingDouble(i -> -units[i] * instance.assets().get(i).fixedCost()))
            .collect(Collectors.toCollection(ConcurrentLinkedQueue::new));
    Map<Integer, Double> costs = new ConcurrentHashMap<>();
    routers.parallelStream().forEach(router -> work(router, units, waiting, costs));
    return Savings.of(design.cost(instance), costs);
  }

  private void work(
      GivenDesigns router, int[] units, Queue<Integer> waiting, Map<Integer, Double> costs) {
    try {
      router.restrictTo(units);
    } catch (Stopped e) {
      return;
    }
    for (Integer asset = waiting.poll();
        asset != null && !stopped.getAsBoolean();
        asset = waiting.poll()) {
      int[] others = units.clone();
      conditions.fallingWith(asset, units).stream().forEach(gone -> others[gone] = 0);
      Solution rest = router.route(others).orElse(null);
      if ((rest != null || router.wasInfeasible())
          && router.searched().map(WholeRouter.Found::proved).orElse(true)) {
        costs.put(asset, rest == null ? Double.POSITIVE_INFINITY : rest.cost(instance));
      }
    }
  }
}
