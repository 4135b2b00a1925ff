package org.arcbound.core.internal.presolve;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.arcbound.core.internal.problem.CoreSolution;
import org.arcbound.core.internal.problem.Layout;
import org.arcbound.core.internal.problem.Problem;
import org.arcbound.core.internal.statement.Statement;
import org.arcbound.core.internal.undo.Undo;
import org.arcbound.core.internal.work.Clock;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.Solution;
import org.arcbound.model.internal.flat.Flattening;
import org.jspecify.annotations.Nullable;

/**
 * An instance, the chain of reductions that restates it, and the core problem at the chain's end.
 * Immutable.
 */
public final class Presolve {
  /** Looks for one kind of reduction. */
  @FunctionalInterface
  public interface Step {
    /** Returns the reduction, unless it has nothing to do. May throw {@link Stopped}. */
    Optional<Reduction> apply(Statement statement, Clock clock);

    default Preserved preserves() {
      return Preserved.OPTIMUM;
    }
  }

  public final Instance instance;
  public final Limits limits;
  public final Layout layout;
  public final Statement statement;

  /** The steps that did something. */
  public final List<Step> steps;

  private final List<Reduction> chain;

  /** The ways back from the statement, in the order in which they are taken. */
  public final List<Undo> undo;

  private final Translation translation;

  /** Null until it is asked for. */
  private volatile @Nullable Expansion expansion;

  /** Not a number until it is asked for. */
  private volatile double meanTripArcs = Double.NaN;

  /** Applies the plain reductions. */
  public Presolve(Instance instance, Limits limits) {
    this(instance, limits, null, Reductions.PLAIN);
  }

  /** Applies some steps. A layout that is null, or cannot hold the result, is chosen here. */
  public Presolve(Instance instance, Limits limits, @Nullable Layout layout, List<Step> steps) {
    this(
        instance,
        limits,
        layout,
        Chain.of(new Translation(instance, limits)).then(steps, Clock.endless()));
  }

  private Presolve(Instance instance, Limits limits, @Nullable Layout wanted, Chain applied) {
    this.instance = instance;
    this.limits = limits;
    translation = applied.translation;
    statement = applied.statement;
    steps = applied.steps;
    chain = applied.reductions;
    undo = applied.undo;
    layout =
        wanted != null && LayoutChoice.canHold(wanted, statement)
            ? wanted
            : LayoutChoice.of(statement);
  }

  private record Chain(
      Translation translation,
      Statement statement,
      List<Step> steps,
      List<Reduction> reductions,
      List<Undo> undo) {
    static Chain of(Translation translation) {
      return new Chain(translation, translation.statement, List.of(), List.of(), List.of());
    }

    Chain then(List<Step> more, Clock clock) {
      Statement last = statement;
      List<Step> done = new ArrayList<>(steps);
      List<Reduction> all = new ArrayList<>(reductions);
      List<Undo> back = new ArrayList<>(undo);
      for (Step step : more) {
        clock.check(last.links.size());
        Reduction reduction = step.apply(last, clock).orElse(null);
        if (reduction != null) {
          done.add(step);
          all.add(reduction);
          back.addAll(0, reduction.undo());
          last = reduction.reduced();
        }
      }
      return new Chain(translation, last, done, all, back);
    }
  }

  /**
   * Applies more steps, or throws {@link Stopped}. If any does something, the layout is set anew.
   */
  public Presolve then(List<Step> more, @Nullable Layout wanted, BooleanSupplier stopped) {
    Chain longer =
        new Chain(translation, statement, steps, chain, undo)
            .then(more, new Clock(stopped, 1 << 18));
    return longer.steps.size() == steps.size()
        ? this
        : new Presolve(instance, limits, wanted, longer);
  }

  /** Returns the same in another layout, if that can hold it. */
  public Presolve in(Layout other) {
    return new Presolve(
        instance, limits, other, new Chain(translation, statement, steps, chain, undo));
  }

  /**
   * Returns the same with another budget and spend limit. This one must have each kind that the
   * other has, since some reductions ask that.
   */
  public Presolve under(Limits other) {
    Statement limited =
        statement.withLimits(
            other.budget().orElse(Integer.MAX_VALUE),
            other.spendLimit().orElse(Double.POSITIVE_INFINITY));
    return new Presolve(
        instance, other, layout, new Chain(translation, limited, steps, chain, undo));
  }

  /** Returns a sentence for the user, if the problem was restated. */
  public Optional<String> summary() {
    List<String> done =
        chain.stream().map(Reduction::summary).filter(text -> !text.isEmpty()).toList();
    return done.isEmpty() ? Optional.empty() : Optional.of("presolve: " + String.join("; ", done));
  }

  /** Returns the problem that the engine solves. */
  public Problem problem() {
    return expansion(() -> false).problem;
  }

  /**
   * Returns the last step to that problem, or throws {@link Stopped}: at the size limit it takes
   * seconds.
   */
  public Expansion expansion(BooleanSupplier stopped) {
    Expansion known = expansion;
    if (known == null) {
      known = new Expansion(statement, layout, new Clock(stopped));
      expansion = known;
    }
    return known;
  }

  /** Returns a solution of the problem in the user's terms. It is still to be checked. */
  public Solution lift(CoreSolution design) {
    return fromStatement(expansion(() -> false).lift(design));
  }

  /**
   * Returns some flows of the problem with a design that is given by link, where the links keep
   * their numbers.
   */
  public Solution lift(int[] units, List<CoreSolution.Flow> flows) {
    return fromStatement(
        new CoreSolution(units, flows.stream().map(expansion(() -> false)::lift).toList()));
  }

  private Solution fromStatement(CoreSolution design) {
    CoreSolution lifted = design;
    for (Undo step : undo) {
      lifted = step.lift(lifted);
    }
    return translation.solution(lifted);
  }

  public CoreSolution lower(Solution start) {
    CoreSolution lowered = translation.start(start);
    for (Reduction reduction : chain) {
      lowered = reduction.lower(lowered);
    }
    return expansion(() -> false).lower(lowered);
  }

  /** Returns about how many arcs a commodity passes. The problem must be one of plain pairs. */
  public double meanTripArcs() {
    if (Double.isNaN(meanTripArcs)) {
      meanTripArcs = LayoutChoice.meanTripArcs(statement);
    }
    return meanTripArcs;
  }

  /** Returns how the sources and hubs became arcs, before any reduction. */
  public Flattening flattening() {
    return translation.flattening;
  }

  public boolean keepsNumbers() {
    return chain.stream().allMatch(Reduction::keepsNumbers);
  }

  /** Returns one of the flat instance's commodities by which to name one of the core's. */
  public int original(int commodity) {
    int k = commodity;
    for (int i = chain.size() - 1; i >= 0; i--) {
      k = chain.get(i).original(k);
    }
    return k;
  }
}
