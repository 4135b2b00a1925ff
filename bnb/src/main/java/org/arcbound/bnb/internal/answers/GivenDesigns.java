package org.arcbound.bnb.internal.answers;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.arcbound.core.internal.network.Network;
import org.arcbound.core.internal.presolve.Presolve;
import org.arcbound.core.internal.presolve.Reductions;
import org.arcbound.core.internal.statement.CoreSolution;
import org.arcbound.heuristics.internal.routing.Router;
import org.arcbound.model.Checker;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.Solution;
import org.arcbound.model.internal.flat.Variants;

/** Routes designs that are given in the user's terms, with no regard to any limit or rule. */
public final class GivenDesigns {
  private final Presolve presolve;
  private final Network network;
  private final BooleanSupplier stopped;
  private final Router router;
  private final FailureCheck failures;

  /** Prepares to route, or throws {@link Stopped}. */
  public GivenDesigns(Instance instance, BooleanSupplier stopped) {
    presolve = presolveOf(instance);
    failures = new FailureCheck(instance, stopped);
    this.stopped = stopped;
    network = presolve.network(stopped);
    router = new Router(network, stopped);
  }

  /** Returns a presolve in which asset i is arc i, and any may be built. */
  static Presolve presolveOf(Instance instance) {
    return new Presolve(
        Variants.withoutConditions(instance), Limits.none(), null, Reductions.KEEPING_ARCS);
  }

  /** Makes another, for another thread. */
  GivenDesigns(GivenDesigns other) {
    presolve = other.presolve;
    stopped = other.stopped;
    network = other.network;
    failures = new FailureCheck(presolve.instance, stopped);
    router = new Router(network, stopped);
  }

  /**
   * Returns a solution's design with its cheapest flows, if any are found and it passes the
   * checker, in every failure too.
   */
  public Optional<Solution> route(Solution design) {
    return route(design.unitsByAsset(presolve.instance));
  }

  /** Does so for so many units of each asset. */
  public Optional<Solution> route(int[] units) {
    return Optional.ofNullable(router.route(inCore(units, network), Double.POSITIVE_INFINITY))
        .map(routing -> presolve.lift(CoreSolution.of(units, routing.toSolution().flows())))
        .filter(
            flows ->
                Checker.strictViolations(presolve.instance, Limits.none(), flows).isEmpty()
                    && failures.violation(flows).isEmpty());
  }

  static int[] inCore(int[] units, Network network) {
    int[] core = Arrays.copyOf(units, network.arcs);
    Arrays.setAll(core, a -> Math.min(core[a], network.units[a]));
    return core;
  }

  /** Returns whether the last design was proved to have no routing. */
  boolean wasInfeasible() {
    return Double.isInfinite(router.bound());
  }

  /** See {@link Router#restrictTo}. */
  void restrictTo(int[] units) {
    router.restrictTo(inCore(units, network));
  }

  /** Names what keeps all the arcs together from carrying the demands. */
  Optional<String> bottleneck() {
    return new InfeasibilityDiagnosis(presolve, network, stopped).bottleneck();
  }
}
