package org.arcbound.bnb.internal.workers;

import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.arcbound.bnb.internal.answers.CheckedDesign;
import org.arcbound.bnb.internal.explore.Explorer;
import org.arcbound.bnb.internal.explore.LaneExplorer;
import org.arcbound.bnb.internal.explore.Root;
import org.arcbound.bnb.internal.explore.TreeTools;
import org.arcbound.bnb.internal.settings.Settings;
import org.arcbound.bnb.internal.stored.Snapshot;
import org.arcbound.bnb.internal.tree.PseudoCosts;
import org.arcbound.bnb.internal.tree.Subproblem;
import org.arcbound.bnb.internal.tree.Tree;
import org.arcbound.core.internal.presolve.Presolve;
import org.arcbound.core.internal.work.Team;
import org.arcbound.heuristics.internal.designs.Designs;
import org.arcbound.heuristics.internal.designs.Guide;
import org.arcbound.heuristics.internal.designs.Method;
import org.arcbound.heuristics.internal.designs.WorkerContext;
import org.arcbound.heuristics.internal.schedule.Effort;
import org.arcbound.heuristics.internal.schedule.Portfolio;
import org.arcbound.heuristics.internal.schedule.Trend;
import org.arcbound.lagrangian.internal.bound.Bundles;
import org.arcbound.lagrangian.internal.bundle.Bundle;
import org.arcbound.lagrangian.internal.kernels.KernelChoice;
import org.arcbound.lagrangian.internal.kernels.Kernels;
import org.arcbound.model.Solution;
import org.jspecify.annotations.Nullable;

/**
 * One thread's loop: explore the best subproblem and plunge, with heuristics in between and when
 * idle.
 */
final class Worker {
  /**
   * While there is no design, the search for the fewest arcs gets a multiple of the tree's work:
   * the most while its proof is NEAR doublings of work away, and the least from FAR.
   */
  private static final double MOST_COUNTING = 4;

  private static final double LEAST_COUNTING = 0.25;
  private static final double NEAR = 8;
  private static final double FAR = 20;

  /** The share of the tree's work that tightens bounds, once its proof is far. */
  private static final double TIGHTENING = 0.3;

  private static final long REST_MILLIS = 5;

  private final int id;
  private final Tree tree;
  private final Job job;
  private final Settings settings;
  private final long memory;
  private final PseudoCosts pseudoCosts;

  private final Designs designs;

  private final Team rootTeam;
  private final WorkerContext context;
  private final TreeTools tools;
  private final Effort effort;
  private final Portfolio portfolio;
  private final LaneSwitch lanes;
  private @Nullable Explorer explorer;

  private @Nullable FewestArcs fewestArcs;
  private @Nullable Trend trend;

  /** The work on the tree when its trend began, and when it was last accounted for. */
  private long rootWork;

  private long accounted;

  /** Whether a heuristic is only filling the time until a subproblem waits. */
  private boolean filling;

  Worker(
      int id,
      Tree tree,
      Bundles bundles,
      Designs designs,
      Job job,
      PseudoCosts pseudoCosts,
      Team rootTeam,
      long memory,
      BooleanSupplier stopped) {
    this.job = job;
    this.memory = memory;
    this.rootTeam = rootTeam;
    this.id = id;
    this.tree = tree;
    settings = job.settings();
    this.pseudoCosts = pseudoCosts;

    this.designs = designs;

    BooleanSupplier paused =
        () -> stopped.getAsBoolean() || (filling && (tree.hasWaiting() || rootWantsHelp()));
    context = new WorkerContext(bundles.problem(), designs, settings.seed() * 1024 + id, paused);
    Bundle bundle = bundles.make(paused, id == 0 ? rootTeam : new Team());
    context.count(bundle::work);
    tools = new TreeTools(context, bundle, settings.methods().contains(Method.LAGRANGIAN));
    effort = new Effort(settings.anytime(), !context.problem.space.rows.isEmpty());
    portfolio = new Portfolio(context, bundle, settings.methods(), effort);
    // The search for the fewest arcs has this memory only until there is a design.
    lanes = new LaneSwitch(tree, context, memory / 2, this::lanes);
  }

  /** Works until the tree is over or the search is stopped. */
  void run(Presolve presolve, Runnable onRootWithoutDesign) throws InterruptedException {
    // The last worker looks for a first design while the first, if it is another, bounds the root.
    if (id == settings.threads() - 1 && context.problem.network.commodities > 0) {
      Solution start = startOf(job);
      portfolio.begin(start == null ? null : presolve.lower(start));
    }
    Snapshot resumed = job.resumed();
    boolean belowRoot = resumed != null && resumed.subproblems() > 0;
    if (id == 0 && resumed != null && belowRoot) {
      new Root(tools, id, tree, () -> {}).recall(job.inherited().prices(), resumed.cuts);
    }
    Subproblem root = id == 0 && !belowRoot ? tree.take(id) : null;
    if (root != null) {
      new Root(tools, id, tree, portfolio::roundRelaxation)
          .with(portfolio::runBesideRoot)
          .interruptedWhen(this::cutsOweDesigns)
          .bound(root, () -> designAtRoot(onRootWithoutDesign));
      account();
    }
    leaveCoreToJit();
    Subproblem subproblem = null;
    while (subproblem != null || lanes.busy() != null || !(context.stopped() || tree.isOver())) {
      if (!context.stopped()
          && ((rootWantsHelp() && rootTeam.help(context::stopped))
              || (effort.designsAreDue() && portfolio.runOne())
              || countArcs())) {
        continue;
      }
      Guide guide = designs.guide();
      if (subproblem == null && guide != null && lanes.takeRound()) {
        account();
        continue;
      }
      subproblem = subproblem != null || guide == null ? subproblem : tree.take(id);
      if (subproblem != null && guide != null) {
        long before = context.work();
        subproblem = explorer(guide).process(subproblem);
        lanes.doneAlone(context.work() - before);
        account();
      } else if (guide != null && explorer == null && tree.isPastRootBound()) {
        explorer(guide).scout();
      } else {
        fill();
      }
    }
  }

  private boolean cutsOweDesigns() {
    effort.cut(treeWork() - accounted, 1 - tree.bound() / designs.bestCost());
    accounted = treeWork();
    // With lazy layers the bound says little until the cuts are in.
    return effort.designsAreOverdue()
        && (settings.anytime() || !context.problem.hasLazyLayers() || !designs.exist());
  }

  private void designAtRoot(Runnable onRootWithoutDesign) {
    boolean overdue = effort.designsAreOverdue();
    while (portfolio.runOne() && overdue && effort.designsAreDue() && !context.stopped()) {
      // Each run pays off some of what the designs are owed.
    }
    if (!designs.exist() && !overdue) {
      onRootWithoutDesign.run();
    }
  }

  /** Where the workers take every core, one of them gains less in a new JVM than the JIT does. */
  private void leaveCoreToJit() throws InterruptedException {
    boolean spare = id >= Math.max(1, Runtime.getRuntime().availableProcessors() - 1);
    while (spare && KernelChoice.isJitBusy() && !context.stopped() && !tree.isOver()) {
      Thread.sleep(REST_MILLIS);
    }
  }

  /** Credits the designs with their share of the work that has gone into the tree. */
  private void account() {
    double bound = tree.bound();
    if (trend == null) {
      rootWork = treeWork();
      trend = new Trend(bound, rootWork);
    }
    double cost = designs.bestCost();
    double doublings =
        Double.isFinite(cost)
            ? trend.doublings(treeWork() - rootWork, bound, tree.cutoff())
            : fewestArcs == null ? Double.POSITIVE_INFINITY : fewestArcs.doublings();
    effort.proved(treeWork() - accounted, doublings, 1 - bound / cost);
    double tightening =
        TIGHTENING * Trend.remoteness(doublings, NEAR, FAR) * (double) (treeWork() - accounted);
    LaneExplorer busy = lanes.busy();
    if (busy != null) {
      busy.allowTightening(tightening);
      busy.expectProof(doublings < NEAR);
    } else if (explorer != null) {
      explorer.allowTightening(tightening);
    }
    accounted = treeWork();
  }

  private static @Nullable Solution startOf(Job job) {
    CheckedDesign earlier = job.resumed() == null ? null : job.resumed().best;
    Solution start = job.settings().start();
    return start != null || earlier == null ? start : earlier.solution();
  }

  /** Gives the search for the fewest arcs a turn if it is due, and returns whether it was. */
  private boolean countArcs() {
    if (id > 0
        || designs.exist()
        || context.problem.space.limits == 0
        || !job.settings().methods().contains(Method.FEW_ARCS)
        || tree.subproblems() == 0) {
      fewestArcs = null;
      return false;
    }
    double limit = context.problem.space.allowance(context.problem.space.limits - 1);
    FewestArcs search =
        fewestArcs == null
            ? new FewestArcs(context, limit, memory / 2).provedIn(tree.proof())
            : fewestArcs;
    fewestArcs = search;
    double remoteness = Trend.remoteness(search.doublings(), NEAR, FAR);
    double share = MOST_COUNTING + remoteness * (LEAST_COUNTING - MOST_COUNTING);
    if (search.isOver() || search.work() >= share * (treeWork() - rootWork)) {
      return false;
    }
    search.step();
    if (search.provesLimitTooSmall()) {
      tree.proveEmpty();
    }
    return true;
  }

  /** A long root gets help, unless designs matter more. */
  private boolean rootWantsHelp() {
    return id > 0
        && rootTeam.wantsHelp()
        && (designs.guide() == null || (!settings.anytime() && designs.exist()));
  }

  private long treeWork() {
    return context.work() - portfolio.spent();
  }

  private void fill() throws InterruptedException {
    filling = !settings.anytime();
    boolean ran = portfolio.runOne();
    filling = false;
    if (!ran) {
      tree.await();
    }
  }

  private LaneExplorer lanes(Kernels kernels) {
    Guide guide = Objects.requireNonNull(designs.guide());
    return new LaneExplorer(tools, id, tree, pseudoCosts, guide, explorer(guide), kernels);
  }

  private Explorer explorer(Guide guide) {
    if (explorer == null) {
      explorer = new Explorer(tools, id, tree, pseudoCosts, guide);
    }
    return explorer;
  }
}
