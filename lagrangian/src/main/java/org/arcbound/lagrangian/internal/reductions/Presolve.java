package org.arcbound.lagrangian.internal.reductions;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.arcbound.lagrangian.internal.network.Clock;
import org.arcbound.lagrangian.internal.network.Layout;
import org.arcbound.lagrangian.internal.network.Network;
import org.arcbound.lagrangian.internal.problem.CoreProblem;
import org.arcbound.lagrangian.internal.problem.CoreSolution;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.Solution;

/**
 * An instance, the chain of reductions that restates it, and the core problem at the chain's end.
 * Immutable.
 */
public final class Presolve {
  /** Makes a reduction of a problem that is to be held in a layout. */
  public interface Step {
    Reduction apply(CoreProblem problem, Layout layout);
  }

  public final Instance instance;
  public final Limits limits;
  public final Layout layout;
  public final CoreProblem problem;

  private final List<Reduction> chain = new ArrayList<>();

  public Presolve(Instance instance, Limits limits) {
    this(instance, limits, LayoutChoice.of(instance), Reductions.ALL);
  }

  public Presolve(Instance instance, Limits limits, Layout layout, List<Step> steps) {
    this.instance = instance;
    this.limits = limits;
    this.layout = layout;
    CoreProblem last = Translation.problem(instance, limits);
    for (Step step : steps) {
      Reduction reduction = step.apply(last, layout);
      chain.add(reduction);
      last = reduction.reduced();
    }
    problem = last;
  }

  /** Lays the core problem out for the hot loops. */
  public Network network() {
    return network(() -> false);
  }

  /** Does so, or throws {@link Stopped}: at the size limit that takes seconds. */
  public Network network(BooleanSupplier stopped) {
    return new Network(problem, layout, new Clock(stopped));
  }

  /** Returns a design of the core problem in the user's terms. It is still to be checked. */
  public Solution lift(CoreSolution design) {
    CoreSolution lifted = design;
    for (int i = chain.size() - 1; i >= 0; i--) {
      lifted = chain.get(i).lift(lifted);
    }
    return Translation.solution(instance, lifted);
  }

  public CoreSolution lower(Solution start) {
    CoreSolution lowered = Translation.start(instance, start);
    for (Reduction reduction : chain) {
      lowered = reduction.lower(lowered);
    }
    return lowered;
  }

  public boolean keepsNumbers() {
    return chain.stream().allMatch(Reduction::keepsNumbers);
  }

  /** Returns one of the instance's commodities by which to name one of the core's. */
  public int original(int commodity) {
    int k = commodity;
    for (int i = chain.size() - 1; i >= 0; i--) {
      k = chain.get(i).original(k);
    }
    return k;
  }
}
