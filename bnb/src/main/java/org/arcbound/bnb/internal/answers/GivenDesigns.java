package org.arcbound.bnb.internal.answers;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.arcbound.heuristics.internal.routing.Router;
import org.arcbound.lagrangian.internal.problem.CoreSolution;
import org.arcbound.lagrangian.internal.reductions.Presolve;
import org.arcbound.lagrangian.internal.reductions.Reductions;
import org.arcbound.model.ArcStatus;
import org.arcbound.model.Checker;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.Savings;
import org.arcbound.model.Solution;
import org.arcbound.model.internal.flat.Conditions;

/** Routes designs that are given in the user's terms, with no regard to any limit or rule. */
public final class GivenDesigns {
  private final Instance instance;
  private final Presolve presolve;
  private final BooleanSupplier stopped;
  private final Router router;

  /** Prepares to route, or throws {@link Stopped}. */
  public GivenDesigns(Instance instance, BooleanSupplier stopped) {
    this.instance = instance;
    presolve =
        new Presolve(Conditions.none(instance), Limits.none(), null, Reductions.KEEPING_ARCS);
    this.stopped = stopped;
    router = new Router(presolve.network(stopped), stopped);
  }

  /** Returns a solution's design with its cheapest flows, if any are found and pass the checker. */
  public Optional<Solution> route(Solution design) {
    return route(design.unitsByAsset(instance));
  }

  /** Does so for so many units of each asset. */
  public Optional<Solution> route(int[] units) {
    int[] core = Arrays.copyOf(units, presolve.problem.arcs.size());
    Arrays.setAll(core, a -> Math.min(core[a], presolve.problem.arcs.get(a).units()));
    return Optional.ofNullable(router.route(core, Double.POSITIVE_INFINITY))
        .map(routing -> presolve.lift(CoreSolution.of(units, routing.toSolution().flows())))
        .filter(
            flows -> Checker.strictViolations(presolve.instance, Limits.none(), flows).isEmpty());
  }

  /**
   * Prices a design without each of its new links, the dearest first, until it is stopped. A link
   * takes its project with it, and all that requires those.
   */
  public Savings savings(Solution design) {
    int[] units = design.unitsByAsset(instance);
    List<Integer> links =
        design
            .openArcs()
            .primitiveStream()
            .filter(arc -> instance.arcs().get(arc).status() != ArcStatus.EXISTING)
            .boxed()
            .sorted(
                Comparator.comparingDouble(
                    arc -> -units[arc] * instance.arcs().get(arc).fixedCost()))
            .toList();
    Conditions conditions = new Conditions(instance);
    Map<Integer, Double> costs = new HashMap<>();
    for (int i = 0; i < links.size() && !stopped.getAsBoolean(); i++) {
      int[] others = units.clone();
      conditions.fallingWith(links.get(i), units).stream().forEach(asset -> others[asset] = 0);
      Solution rest = route(others).orElse(null);
      if (rest != null) {
        costs.put(links.get(i), rest.cost(instance));
      } else if (Double.isInfinite(router.bound())) {
        costs.put(links.get(i), Double.POSITIVE_INFINITY);
      }
    }
    return Savings.of(design.cost(instance), costs);
  }
}
