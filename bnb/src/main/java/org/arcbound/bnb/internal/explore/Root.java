package org.arcbound.bnb.internal.explore;

import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.arcbound.bnb.internal.proof.Prover;
import org.arcbound.bnb.internal.tree.Lineage;
import org.arcbound.bnb.internal.tree.Subproblem;
import org.arcbound.bnb.internal.tree.Tree;
import org.arcbound.core.internal.problem.Layout;
import org.arcbound.core.internal.problem.LinearRow;
import org.arcbound.core.internal.problem.Problem;
import org.arcbound.core.internal.work.Team;
import org.arcbound.heuristics.internal.designs.Guide;
import org.arcbound.heuristics.internal.designs.WorkerContext;
import org.arcbound.lagrangian.internal.bundle.Bundle;
import org.arcbound.lagrangian.internal.bundle.WarmStart;
import org.arcbound.lagrangian.internal.cuts.CutMemory;
import org.arcbound.lagrangian.internal.cuts.Separation;
import org.jspecify.annotations.Nullable;

/** Bounds the root. That gives the heuristics their guide, and the tree its cuts. */
public final class Root {
  /** The iteration after which an early guide lets other workers begin. */
  private static final int EARLY_ITERATION = 7;

  /**
   * How hard the root cuts.
   *
   * @param leastGain cutting ends after some passes in a row that close less than this share of the
   *     gap
   * @param iterations those of the bundle in each pass
   * @param nodeWork the search for cuts gets the work of those iterations, and this for each node
   */
  private record Cutting(double leastGain, int patience, int iterations, long nodeWork) {
    /** Where capacity is coarse, the cuts close much more of the gap. */
    static final Cutting COARSE = new Cutting(0.004, 2, 6, 40_000);

    /** The relaxation knows of lazy layers by the cuts alone. */
    static final Cutting LAZY = new Cutting(0.002, 8, 5, 150_000);

    /** In one flow they close most of it, in many small steps. */
    static final Cutting ONE_FLOW = new Cutting(0.0005, 8, 6, 3_000);

    /** Corridors may have thousands of nodes, so the search gets no work by their number. */
    static final Cutting CORRIDORS = new Cutting(0.01, 2, 4, 0);

    /** The effort for each typical fixed cost in the gap, and the most. */
    private static final double EFFORT = 0.75;

    private static final double MOST_EFFORT = 16;

    /**
     * A relaxation of less work than this has a cheap tree, so cuts get less effort in proportion.
     */
    private static final double FULL_EFFORT_WORK = 450_000;

    /** The tree grows exponentially with the gap, so a share of a wide gap is worth more work. */
    static Cutting of(double gapInArcs, long relaxationWork) {
      double worth = gapInArcs * Math.min(1, (double) relaxationWork / FULL_EFFORT_WORK);
      double effort = Math.max(1, Math.min(MOST_EFFORT, EFFORT * worth));
      return new Cutting(
          0.02 / (effort * effort),
          2 + (int) (effort / 2),
          3 + (int) effort / 2,
          (long) (4_000 * effort));
    }
  }

  /**
   * Short passes leave the bound behind the estimate. In a long series, it catches up each time the
   * work has grown so much.
   */
  private static final double RAISE_SPACING = 1.4;

  /**
   * The share of the gap by which the best estimate is doubted after each pass, as it may have been
   * noise.
   */
  private static final double FORGOTTEN = 0.0003;

  private static final int PASS_SWEEPS = 10;
  private static final int LEAST_PASSES = 20;
  private static final int MOST_PASSES = 1500;
  private static final int RECALL_ITERATIONS = 40;

  private final int id;
  private final Tree tree;
  private final WorkerContext context;
  private final Bundle bundle;
  private final Bounder bounder;
  private final Prover prover;
  private final CutMemory sets;
  private final TreeHeuristics treeHeuristics;
  private final Runnable onEarlyGuide;
  private final Team team;
  private Runnable meanwhile = () -> {};
  private BooleanSupplier designsDue = () -> false;
  private long workAlone = Long.MAX_VALUE;
  private double bound;
  private int iterations;

  public Root(TreeTools tools, Tree tree, Runnable onEarlyGuide) {
    id = tree.addSeat();
    this.tree = tree;
    this.onEarlyGuide = onEarlyGuide;
    context = tools.context();
    bundle = tools.bundle();
    sets = tools.cuts().sets;
    treeHeuristics = new TreeHeuristics(tools, tools.bundle());
    team = bundle.team();
    prover = tree.proof().prover(bundle);
    bounder = new Bounder(bundle, context, tree, prover);
  }

  /** Sets what runs between iterations. It must leave the bundle alone. */
  public Root with(Runnable between) {
    meanwhile = between;
    return this;
  }

  /** Has it call for its team once it has done so much work. */
  public Root helpedAfter(long work) {
    workAlone = work;
    return this;
  }

  /** Sets what is asked after each pass of cuts: whether the heuristics should run again. */
  public Root interruptedWhen(BooleanSupplier due) {
    designsDue = due;
    return this;
  }

  /**
   * Takes the root if it waits, bounds it, and returns it to the tree unless that has closed it.
   *
   * @param heuristics runs before the cuts, whose worth is judged by the gap
   */
  public void bound(Runnable heuristics) {
    Subproblem root = tree.take(id);
    if (root == null) {
      return;
    }
    bound = root.bound();
    prover.enter(root.part(), bound);
    bundle.fixings().undoTo(0);
    WarmStart prices = root.warmStart();
    if (prices == null) {
      bundle.startCold();
    } else {
      bundle.start(prices);
    }
    raise();
    long relaxationWork = bundle.work();
    if (isOpen()) {
      seekDesigns(heuristics);
      // Cuts with no flows in them cannot cut anything off where it would do to build nothing.
      if (!context.designs.nothingSuffices() || context.problem.layout == Layout.DENSE) {
        cut(cutting(relaxationWork), heuristics);
      }
      raise();
    }
    team.setOpen(false);
    tree.audit().bounded(bundle.fixings(), bound);
    if (bound >= tree.cutoff()) {
      prover.close();
      tree.finish(id, bound);
    } else {
      if (context.designs.guide() == null && !context.stopped()) {
        context.designs.publish(new Guide(bundle)); // The cutoff of a ranking has risen.
      }
      tree.postpone(
          id,
          Subproblem.at(Lineage.EMPTY.plus(bundle.fixings().since(0)), bound, bundle.save())
              .asPart(root.part()));
    }
  }

  /** Rounds the relaxation and runs the heuristics, and then puts the bundle back as it was. */
  private void seekDesigns(Runnable heuristics) {
    bound = bounder.prove(bound);
    Lineage lineage = Lineage.EMPTY.plus(bundle.fixings().since(0));
    WarmStart state = bundle.save();
    treeHeuristics.atRoot();
    if (isOpen()) {
      heuristics.run();
    }
    bundle.fixings().undoTo(0);
    lineage.applyTo(bundle.fixings());
    bundle.start(state);
  }

  /** Gives a guide to a search that resumes below the root, from the root's cuts. */
  public void recall(@Nullable WarmStart prices, List<LinearRow> cuts) {
    if (prices == null) {
      bundle.startCold(cuts);
    } else {
      bundle.start(prices);
    }
    int iterations = prices == null ? RECALL_ITERATIONS : 1;
    for (int iteration = 0;
        iteration < iterations && !context.stopped() && !bundle.converged(1e-4);
        iteration++) {
      bundle.iterate();
    }
    context.designs.publish(new Guide(bundle));
  }

  private boolean isOpen() {
    return bound < tree.cutoff() && !context.stopped();
  }

  private void raise() {
    bound = bounder.prove(bounder.raiseRoot(bound, this::afterIteration));
    if (bound < tree.cutoff() && !context.stopped()) {
      context.designs.publish(new Guide(bundle));
    }
  }

  private void afterIteration(double value) {
    show(value);
    if (++iterations == EARLY_ITERATION) {
      context.designs.publish(new Guide(bundle));
      onEarlyGuide.run();
    }
  }

  private void show(double value) {
    tree.raise(id, value);
    team.setOpen(context.work() > workAlone);
    meanwhile.run();
  }

  private Cutting cutting(long relaxationWork) {
    Problem problem = context.problem;
    if (problem.layout == Layout.CORRIDORS && !problem.network.rules.exist) {
      return Cutting.CORRIDORS;
    } else if (problem.hasLazyLayers()) {
      return Cutting.LAZY;
    } else if (problem.network.oneFlow) {
      return Cutting.ONE_FLOW;
    } else if (problem.isCoarse()) {
      return Cutting.COARSE;
    }
    return Cutting.of(
        tree.distance(bound) / Objects.requireNonNull(context.designs.guide()).typicalCharge,
        relaxationWork);
  }

  private void cut(Cutting cutting, Runnable heuristics) {
    long passWork = settle(cutting);
    long nextRaise = 2 * bundle.work();
    double before = bound;
    double end = (double) context.work() + context.problem.sideWork();
    for (int pass = 0, poor = 0;
        pass < MOST_PASSES && poor < cutting.patience && (double) context.work() <= end && isOpen();
        pass++) {
      // An estimate that only swings to and fro has gained nothing.
      before = Math.max(bundle.estimate(), before - FORGOTTEN * tree.distance(bound));
      long allowance =
          passWork
              + (long)
                  Math.min(
                      (double) cutting.nodeWork * context.problem.network.linkedNodes,
                      context.problem.sideWork() / LEAST_PASSES);
      Separation found = Separation.of(bundle, sets, context.random, allowance, context::stopped);
      context.clock.work += found.work();
      List<LinearRow> rows = prover.admitted(found.rows());
      if (rows.isEmpty()) {
        poor += 2;
        continue;
      }
      tree.audit().cut(rows);
      bundle.renewRows(rows);
      passWork = settle(cutting);

      boolean gained = bundle.estimate() - before > cutting.leastGain * tree.distance(before);
      poor = gained ? 0 : poor + 1;
      if (designsDue.getAsBoolean()
          || (context.problem.network.oneFlow && bundle.work() > nextRaise)) {
        if (context.problem.network.oneFlow) {
          raise();
        } else if (isOpen()) {
          context.designs.publish(new Guide(bundle));
        }
        seekDesigns(heuristics);
        settle(cutting);
        nextRaise = (long) (RAISE_SPACING * (double) bundle.work());
      }
    }
    bundle.renewRows(List.of());
  }

  /** Runs a pass's iterations, and returns their work. */
  private long settle(Cutting cutting) {
    long before = bundle.work();
    for (int iteration = 0; iteration < cutting.iterations && isOpen(); iteration++) {
      bundle.advance(PASS_SWEEPS);
      bundle.evaluate();
      bound = Math.max(bound, bundle.bound());
    }
    show(bound);
    return bundle.work() - before;
  }
}
