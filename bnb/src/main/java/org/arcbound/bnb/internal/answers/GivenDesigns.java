package org.arcbound.bnb.internal.answers;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.arcbound.heuristics.internal.routing.Router;
import org.arcbound.lagrangian.internal.reductions.Presolve;
import org.arcbound.lagrangian.internal.reductions.Reductions;
import org.arcbound.model.ArcStatus;
import org.arcbound.model.Checker;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.Savings;
import org.arcbound.model.Solution;

/** Routes designs that are given in the user's terms, with no regard to any limit. */
public final class GivenDesigns {
  private final Presolve presolve;
  private final BooleanSupplier stopped;
  private final Router router;

  /** Prepares to route, or throws {@link Stopped}. */
  public GivenDesigns(Instance instance, BooleanSupplier stopped) {
    presolve = new Presolve(instance, Limits.none(), null, Reductions.KEEPING_ARCS);
    this.stopped = stopped;
    router = new Router(presolve.network(stopped), stopped);
  }

  /** Returns the cheapest flows over some arcs, if any are found and pass the checker. */
  public Optional<Solution> route(int[] arcs) {
    boolean[] open = new boolean[presolve.problem.arcs.size()];
    Arrays.stream(arcs).forEach(arc -> open[arc] = true);
    return Optional.ofNullable(router.route(open, Double.POSITIVE_INFINITY))
        .map(routing -> presolve.lift(routing.toSolution()))
        .filter(
            flows -> Checker.strictViolations(presolve.instance, Limits.none(), flows).isEmpty());
  }

  /** Prices a design without each of its new links, the dearest first, until it is stopped. */
  public Savings savings(Solution design) {
    Instance instance = presolve.instance;
    List<Integer> links =
        design
            .openArcs()
            .primitiveStream()
            .filter(arc -> instance.arcs().get(arc).status() != ArcStatus.EXISTING)
            .boxed()
            .sorted(Comparator.comparingDouble(arc -> -instance.arcs().get(arc).fixedCost()))
            .toList();
    Map<Integer, Double> costs = new HashMap<>();
    for (int i = 0; i < links.size() && !stopped.getAsBoolean(); i++) {
      int[] others = design.openArcs().newWithout(links.get(i)).toArray();
      Solution rest = route(others).orElse(null);
      if (rest != null) {
        costs.put(links.get(i), Solution.of(others, rest.flows(), rest.unserved()).cost(instance));
      } else if (Double.isInfinite(router.bound())) {
        costs.put(links.get(i), Double.POSITIVE_INFINITY);
      }
    }
    return Savings.of(design.cost(instance), costs);
  }
}
