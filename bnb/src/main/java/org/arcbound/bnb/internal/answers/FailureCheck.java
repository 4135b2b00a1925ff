package org.arcbound.bnb.internal.answers;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.arcbound.core.internal.presolve.Expansion;
import org.arcbound.core.internal.presolve.Presolve;
import org.arcbound.core.internal.problem.LazyLayer;
import org.arcbound.core.internal.problem.Problem;
import org.arcbound.core.internal.work.Clock;
import org.arcbound.core.internal.work.Stopped;
import org.arcbound.model.Checker;
import org.arcbound.model.Failure;
import org.arcbound.model.Instance;
import org.arcbound.model.Solution;
import org.arcbound.model.internal.Text;
import org.arcbound.routing.internal.exact.LazyRouter;
import org.arcbound.routing.internal.flows.Flows;
import org.jspecify.annotations.Nullable;

/**
 * Routes a design after each failure, and puts every such routing before the checker. One thread at
 * a time may use it.
 */
public final class FailureCheck {
  /** What was found out about one failure. */
  public enum Verdict {
    SURVIVED,
    FAILED,
    UNDECIDED
  }

  private final Instance instance;
  private final List<Failure> failures;
  private final BooleanSupplier stopped;

  /** The failures' numbers. Those that lately were not survived come first. */
  private final IntArrayList order;

  /** Null until there is something to route. */
  private @Nullable Tools tools;

  private record Tools(Presolve presolve, Expansion expansion, LazyRouter router) {}

  public FailureCheck(Instance instance, BooleanSupplier stopped) {
    this.instance = instance;
    this.stopped = stopped;
    failures = instance.failures();
    order = IntArrayList.toList(IntStream.range(0, failures.size()));
  }

  /**
   * Returns what is wrong with a design whose own flows have passed the checker, unless it survives
   * every failure.
   */
  public Optional<String> violation(Solution design) {
    double[] flows = failures.isEmpty() ? new double[0] : design.totalFlows(instance);
    for (int i = 0; i < order.size(); i++) {
      int failure = order.getInt(i);
      Verdict verdict = verdict(design, flows, failure);
      if (verdict != Verdict.SURVIVED) {
        order.add(0, order.removeInt(i));
        return Optional.of(
            (verdict == Verdict.FAILED
                    ? "it does not survive "
                    : "it could not be shown to survive ")
                + describe(failures.get(failure)));
      }
    }
    return Optional.empty();
  }

  static String describe(Failure failure) {
    return "the failure of " + Text.printable(failure.name());
  }

  /**
   * Returns the verdicts on such a design, in the order of {@link Instance#failures()}. After so
   * many that it fails, the rest are undecided.
   */
  List<Verdict> verdicts(Solution design, int mostFailed) {
    double[] flows = design.totalFlows(instance);
    List<Verdict> verdicts = new ArrayList<>();
    int failed = 0;
    for (int failure = 0; failure < failures.size(); failure++) {
      verdicts.add(failed < mostFailed ? verdict(design, flows, failure) : Verdict.UNDECIDED);
      failed += verdicts.get(failure) == Verdict.FAILED ? 1 : 0;
    }
    return verdicts;
  }

  private Verdict verdict(Solution design, double[] flows, int number) {
    Failure failure = failures.get(number);
    if (failure.arcs().stream().allMatch(arc -> flows[arc] == 0)) {
      return Verdict.SURVIVED;
    } else if (stopped.getAsBoolean()) {
      return Verdict.UNDECIDED;
    }
    Tools own;
    try {
      own = tools();
    } catch (Stopped e) {
      return Verdict.UNDECIDED;
    }
    int[] units = design.unitsByAsset(instance);
    Problem problem = own.expansion.problem;
    Flows whole = new Flows(problem.network);
    for (LazyLayer lazy : own.expansion.after(number)) {
      Flows part = own.router.route(lazy, GivenDesigns.inCore(units, problem));
      if (part == null) {
        return own.router.refuted() != null ? Verdict.FAILED : Verdict.UNDECIDED;
      }
      whole.add(problem.network.layers.get(lazy.layer()), part);
    }
    Solution rerouted = design.withFlowsOf(own.presolve.lift(units, whole.toList()));
    return Checker.violationsAfter(instance, failure, rerouted).isEmpty()
        ? Verdict.SURVIVED
        : Verdict.UNDECIDED;
  }

  private Tools tools() {
    if (tools == null) {
      Presolve presolve = GivenDesigns.presolveOf(instance);
      Expansion expansion = presolve.expansion(stopped);
      tools = new Tools(presolve, expansion, new LazyRouter(expansion.problem, new Clock(stopped)));
    }
    return tools;
  }
}
