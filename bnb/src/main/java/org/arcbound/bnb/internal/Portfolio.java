package org.arcbound.bnb.internal;

import java.util.ArrayList;
import java.util.List;
import org.arcbound.bnb.Mode;
import org.arcbound.heuristics.internal.ArcCloser;
import org.arcbound.heuristics.internal.Commons;
import org.arcbound.heuristics.internal.Dive;
import org.arcbound.heuristics.internal.Guide;
import org.arcbound.heuristics.internal.LagrangianHeuristic;
import org.arcbound.heuristics.internal.Method;
import org.arcbound.heuristics.internal.SlopeScaling;
import org.arcbound.heuristics.internal.Workbench;
import org.arcbound.heuristics.internal.local.LocalSearch;
import org.arcbound.heuristics.internal.routing.Routing;
import org.arcbound.model.Solution;
import org.jspecify.annotations.Nullable;

/** One worker's heuristics: when they run, and which. */
final class Portfolio {
  /** Their share of all work in anytime mode; the rest raises the bound. */
  private static final double ANYTIME_SHARE = 0.9;

  /** Their share in exact mode: earlier designs against fewer nodes. */
  private static final double EXACT_SHARE = 0.07;

  /** A run of local search does this much work for each commodity and arc, or more later on. */
  private static final double SLICE = 100;

  /** Later, it does this share of all the heuristics' work so far: slow cooling finds more. */
  private static final double SLICE_SHARE = 0.04;

  /** The first rounding gets a slice over this, since it holds up the root. */
  private static final int ROUNDING_PART = 8;

  /** In the order of their first runs. */
  private static final List<Method> ORDER =
      List.of(
          Method.DIVE,
          Method.FEW_ARCS,
          Method.ANNEALING,
          Method.NEIGHBOURHOOD,
          Method.SLOPE_SCALING,
          Method.RECOMBINATION);

  private final Workbench bench;
  private final Commons commons;
  private final double share;
  private final Shares shares = new Shares();
  private final LocalSearch local;
  private final SlopeScaling slopeScaling;
  private final SubTrees subTrees;
  private @Nullable Dive dive;

  /** Of the routings over a limit, the one that is nearest to it. */
  private @Nullable Routing nearest;

  private long spent;

  /** The work of the runs that found no better design; the others are free. */
  private long charged;

  Portfolio(Workbench bench, Mode mode, long memory) {
    this.bench = bench;
    commons = bench.commons;
    share = mode == Mode.ANYTIME ? ANYTIME_SHARE : EXACT_SHARE;
    local = new LocalSearch(bench);
    slopeScaling = new SlopeScaling(bench);
    subTrees = new SubTrees(bench, memory);
  }

  /** Looks for a first design, with no help from the relaxation. */
  void begin(@Nullable Solution start) {
    long before = bench.work();
    if (start != null) {
      boolean[] open = new boolean[bench.network.arcs];
      start.openArcs().forEach(arc -> open[arc] = true);
      Routing routing = bench.routeAndOffer(open, Double.POSITIVE_INFINITY, Method.START);
      if (routing == null || !routing.keepsLimits()) {
        local.repair(
            (routing == null ? start : routing.toSolution()).flows(), Method.START, 10 * slice());
      }
    }
    if (commons.pool.size() == 0 && commons.methods.contains(Method.GREEDY)) {
      local.construct(slice() / 4);
    }
    spent += bench.work() - before;
  }

  /** Rounds the bundle's present state, and leaves it as it is. */
  void roundRelaxation() {
    if (commons.methods.contains(Method.LAGRANGIAN) && bench.network.commodities > 0) {
      long before = bench.work();
      local.complete(
          new LagrangianHeuristic(bench).roundedFlows(),
          Method.LAGRANGIAN,
          firstSlice() / ROUNDING_PART);
      spent += bench.work() - before;
    }
  }

  /** Returns the work that they have done. */
  long spent() {
    return spent;
  }

  /** Returns whether the heuristics are behind their share. */
  boolean isDue() {
    return charged * (1 - share) <= share * (bench.work() - spent);
  }

  /** Runs one method once. Returns false if none can run yet. */
  boolean runOne() {
    Guide guide = commons.guide();
    List<Method> ready = new ArrayList<>();
    for (Method method : ORDER) {
      if (commons.methods.contains(method) && isReady(method, guide != null)) {
        ready.add(method);
      }
    }
    if (ready.isEmpty() || bench.network.commodities == 0) {
      return false;
    }
    Method method = shares.next(ready);
    long workBefore = bench.work();
    double earningsBefore = bench.earnings();
    if (method == Method.FEW_ARCS) {
      local.fewArcs(nearest, slice());
    } else if (method == Method.ANNEALING) {
      local.anneal(slice());
    } else if (guide != null) {
      runGuided(method, guide);
    }
    bench.addWork(bench.network.arcs);
    long work = bench.work() - workBefore;
    double earnings = bench.earnings() - earningsBefore;
    shares.record(method, work, earnings);
    spent += work;
    charged += earnings >= 1 ? 0 : work;
    return true;
  }

  private boolean isReady(Method method, boolean guided) {
    int designs = commons.pool.size();
    return switch (method) {
      case FEW_ARCS -> designs == 0;
      case ANNEALING -> designs > 0;
      case NEIGHBOURHOOD -> guided && designs > 0;
      case RECOMBINATION -> guided && designs > 1;
      default -> guided;
    };
  }

  private void runGuided(Method method, Guide guide) {
    switch (method) {
      case NEIGHBOURHOOD -> subTrees.searchAround(guide);
      case RECOMBINATION -> subTrees.recombine(guide);

      case SLOPE_SCALING -> follow(slopeScaling.run(guide), method);
      default -> {
        dive = dive == null ? new Dive(bench) : dive;
        follow(dive.run(guide), method);
      }
    }
  }

  /** Brings a method's design within the limits, and to a local optimum. */
  private void follow(@Nullable Routing routing, Method method) {
    if (routing != null) {
      Routing fewer = ArcCloser.closeDown(bench, routing, method);
      if (!fewer.keepsLimits() && (nearest == null || fewer.use() < nearest.use())) {
        nearest = fewer;
      }
      local.repair(fewer.toSolution().flows(), method, firstSlice() / 2);
    }
  }

  private long slice() {
    return Math.max(firstSlice(), (long) (SLICE_SHARE * spent));
  }

  private long firstSlice() {
    return (long) (SLICE * bench.network.arcs * (bench.network.commodities + bench.network.nodes));
  }
}
