package org.arcbound.bnb.internal.answers;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.arcbound.core.internal.network.Network;
import org.arcbound.core.internal.presolve.Presolve;
import org.arcbound.core.internal.statement.CoreSolution;
import org.arcbound.core.internal.work.Stopped;
import org.arcbound.heuristics.internal.routing.FailureRouter;
import org.arcbound.heuristics.internal.routing.Routing;
import org.arcbound.model.Checker;
import org.arcbound.model.Failure;
import org.arcbound.model.Instance;
import org.arcbound.model.Solution;
import org.arcbound.model.internal.Text;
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

  private record Tools(Presolve presolve, Network network, FailureRouter router) {}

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
    Routing routing = own.router.routeAfter(number, GivenDesigns.inCore(units, own.network));
    if (routing == null) {
      return own.router.provedFailure() ? Verdict.FAILED : Verdict.UNDECIDED;
    }
    Solution rerouted =
        design.withFlowsOf(own.presolve.lift(CoreSolution.of(units, routing.toSolution().flows())));
    return Checker.violationsAfter(instance, failure, rerouted).isEmpty()
        ? Verdict.SURVIVED
        : Verdict.UNDECIDED;
  }

  private Tools tools() {
    if (tools == null) {
      Presolve presolve = GivenDesigns.presolveOf(instance);
      Network network = presolve.network(stopped);
      tools = new Tools(presolve, network, new FailureRouter(network, stopped));
    }
    return tools;
  }
}
