package org.arcbound.bnb.internal.answers;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.arcbound.core.internal.presolve.Presolve;
import org.arcbound.heuristics.internal.designs.Incumbent;
import org.arcbound.heuristics.internal.designs.Method;
import org.arcbound.model.Checker;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.Solution;
import org.arcbound.routing.internal.flows.Routing;
import org.jspecify.annotations.Nullable;

/** The best design, shared by all workers. Nothing becomes it without passing the checker. */
public final class BestDesign {
  /** A smaller relative saving is rounding, and no news. */
  private static final double LEAST_SAVING = 1e-12;

  private static final int MOST_REMEMBERED = 1 << 16;

  private final LongOpenHashSet offered = new LongOpenHashSet();
  private final Instance instance;
  private final Limits limits;
  private final Consumer<CheckedDesign> onImprovement;

  private final FailureCheck failures;
  private final BooleanSupplier stopped;
  private @Nullable Ranking ranking;
  private volatile @Nullable CheckedDesign best;

  /** Starts with no design. Improvements are announced in order, and must be taken quickly. */
  public BestDesign(Instance instance, Limits limits, Consumer<CheckedDesign> onImprovement) {
    this(instance, limits, onImprovement, () -> false);
  }

  /** Does so for a run whose end cuts short the check of the failures. */
  public BestDesign(
      Instance instance,
      Limits limits,
      Consumer<CheckedDesign> onImprovement,
      BooleanSupplier stopped) {
    failures = new FailureCheck(instance, stopped);
    this.instance = instance;
    this.limits = limits;
    this.stopped = stopped;
    this.onImprovement = onImprovement;
  }

  /** Has every design that passes the checker go to a ranking too, before any worker starts. */
  public void rankIn(Ranking designs) {
    ranking = designs;
    designs.designs().forEach(this::accept);
  }

  /** Returns the cost from which a design is of no interest. */
  public double costToBeat() {
    return ranking == null ? cost() : ranking.costToBeat();
  }

  /** Offers a design of the tree's, and returns whether it has passed the checker. */
  public boolean passes(Solution solution) {
    List<String> violations = new ArrayList<>();
    offer(solution, Method.TREE, violations::add);
    return violations.isEmpty();
  }

  public @Nullable CheckedDesign best() {
    return best;
  }

  /** Returns the best design's cost, which is infinite while there is none. */
  public double cost() {
    CheckedDesign design = best;
    return design == null ? Double.POSITIVE_INFINITY : design.cost();
  }

  /**
   * Returns this as the core sees it: a routing is lifted to the user's instance, and checked
   * there.
   */
  public Incumbent behind(Presolve presolve) {
    return new Incumbent() {
      @Override
      public double cost() {
        return BestDesign.this.cost();
      }

      @Override
      public boolean offer(Routing routing, Method method) {
        return routing.cost() < costToBeat() * (1 - LEAST_SAVING)
            && (ranking == null || isNew(routing))
            && BestDesign.this.offer(
                presolve.lift(routing.toSolution()), method, BestDesign.this::refuse);
      }

      @Override
      public boolean passesWithoutLimits(Routing routing) {
        return violation(presolve.lift(routing.toSolution()), Limits.none()).isEmpty();
      }
    };
  }

  /**
   * The engine and the reductions should hand in nothing that fails, so tests end here. A run goes
   * on without it.
   */
  private void refuse(String violation) {
    assert stopped.getAsBoolean()
        : "the checker has refused a design of the engine's: " + violation;
  }

  private Optional<String> violation(Solution solution, Limits applying) {
    Optional<String> intact =
        Checker.strictViolations(instance, applying, solution).stream().findFirst();
    if (intact.isPresent() || !instance.mustSurvive()) {
      return intact;
    }
    synchronized (failures) {
      return failures.violation(solution);
    }
  }

  /**
   * The heuristics come back to the same designs again and again. A collision of hashes only costs
   * them one.
   */
  private synchronized boolean isNew(Routing routing) {
    if (offered.size() >= MOST_REMEMBERED) {
      offered.clear();
    }
    return offered.add(Double.doubleToLongBits(routing.cost()) ^ Arrays.hashCode(routing.units));
  }

  /**
   * Offers a solution, and returns whether it became the best. The first rule that it breaks is
   * passed on.
   */
  public boolean offer(Solution solution, Method method, Consumer<String> onViolation) {
    Optional<String> violation = violation(solution, limits);
    violation.ifPresent(onViolation);
    return violation.isEmpty()
        && accept(new CheckedDesign(solution, solution.cost(instance), method));
  }

  /**
   * Offers a design that the checker has passed already, and returns whether it became the best.
   */
  public synchronized boolean accept(CheckedDesign design) {
    if (ranking != null) {
      ranking.offer(design);
    }
    if (design.cost() >= cost()) {
      return false;
    }
    best = design;
    onImprovement.accept(design);
    return true;
  }
}
