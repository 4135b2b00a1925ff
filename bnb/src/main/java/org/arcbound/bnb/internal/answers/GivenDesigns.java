package org.arcbound.bnb.internal.answers;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.arcbound.core.internal.presolve.Presolve;
import org.arcbound.core.internal.presolve.Reductions;
import org.arcbound.core.internal.problem.Problem;
import org.arcbound.core.internal.work.Clock;
import org.arcbound.model.Checker;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.Solution;
import org.arcbound.model.internal.flat.Variants;
import org.arcbound.routing.internal.exact.Router;
import org.arcbound.routing.internal.flows.Routing;
import org.jspecify.annotations.Nullable;

/** Routes designs that are given in the user's terms, with no regard to any limit or rule. */
public final class GivenDesigns {
  private final Presolve presolve;
  private final Problem problem;
  private final BooleanSupplier stopped;
  private final Router router;
  private final FailureCheck failures;
  private final WholeRouter whole;

  /** What the search for the last design has found, if it took one. */
  private WholeRouter.@Nullable Found searched;

  /** Prepares to route, or throws {@link Stopped}. */
  public GivenDesigns(Instance instance, BooleanSupplier stopped) {
    this(instance, WholeRouter.NONE, stopped);
  }

  /** Does so with a way to route whole demands. */
  public GivenDesigns(Instance instance, WholeRouter whole, BooleanSupplier stopped) {
    this.whole = whole;
    presolve = presolveOf(instance);
    failures = new FailureCheck(instance, stopped);
    this.stopped = stopped;
    problem = presolve.expansion(stopped).problem;
    router = new Router(problem, new Clock(stopped));
  }

  /** Returns a presolve in which asset i is link i, and any may be built. */
  static Presolve presolveOf(Instance instance) {
    return new Presolve(
        Variants.withoutConditions(instance), Limits.none(), null, Reductions.KEEPING_ARCS);
  }

  /** Makes another, for another thread. */
  GivenDesigns(GivenDesigns other) {
    presolve = other.presolve;
    whole = other.whole;
    stopped = other.stopped;
    problem = other.problem;
    failures = new FailureCheck(presolve.instance, stopped);
    router = new Router(problem, new Clock(stopped));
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
    Routing best = router.route(inCore(units, problem), Double.POSITIVE_INFINITY);
    searched =
        best != null && best.splits() ? whole.route(presolve.instance, units, stopped) : null;
    return (searched != null
            ? searched.flows()
            : Optional.ofNullable(best)
                .map(routing -> presolve.lift(units, routing.flows.toList())))
        .filter(
            flows ->
                Checker.strictViolations(presolve.instance, Limits.none(), flows).isEmpty()
                    && failures.violation(flows).isEmpty());
  }

  static int[] inCore(int[] units, Problem problem) {
    return problem.space.clamp(j -> j < units.length ? units[j] : 0);
  }

  /** Returns whether the last design was proved to have no routing. */
  boolean wasInfeasible() {
    return Double.isInfinite(searched == null ? router.bound() : searched.bound());
  }

  /** Returns what the search for the last design has found, if it took one. */
  Optional<WholeRouter.Found> searched() {
    return Optional.ofNullable(searched);
  }

  /** See {@link Router#restrictTo}. */
  void restrictTo(int[] units) {
    router.restrictTo(inCore(units, problem));
  }

  /** Names what keeps all the arcs together from carrying the demands. */
  Optional<String> bottleneck() {
    return new InfeasibilityDiagnosis(presolve, stopped).bottleneck();
  }
}
