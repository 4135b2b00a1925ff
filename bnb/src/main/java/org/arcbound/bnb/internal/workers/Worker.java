package org.arcbound.bnb.internal.workers;

import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.arcbound.bnb.internal.answers.InfeasibilityDiagnosis;
import org.arcbound.bnb.internal.explore.Explorer;
import org.arcbound.bnb.internal.explore.LaneExplorer;
import org.arcbound.bnb.internal.explore.Root;
import org.arcbound.bnb.internal.explore.TreeTools;
import org.arcbound.bnb.internal.proof.RecordWriter;
import org.arcbound.bnb.internal.settings.Settings;
import org.arcbound.bnb.internal.tasks.Activity;
import org.arcbound.bnb.internal.tree.Subproblem;
import org.arcbound.bnb.internal.tree.Tree;
import org.arcbound.core.internal.problem.LinearRow;
import org.arcbound.heuristics.internal.designs.Designs;
import org.arcbound.heuristics.internal.designs.Method;
import org.arcbound.heuristics.internal.designs.WorkerContext;
import org.arcbound.heuristics.internal.schedule.Effort;
import org.arcbound.heuristics.internal.schedule.Portfolio;
import org.arcbound.heuristics.internal.schedule.Trend;
import org.arcbound.lagrangian.internal.bundle.Bundle;
import org.arcbound.lagrangian.internal.kernels.Kernels;
import org.jspecify.annotations.Nullable;

/**
 * One thread's loop: explore the best subproblem and plunge, with heuristics in between and when
 * idle.
 */
public final class Worker {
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

  /** The work after which a root calls for help: late if that leaves no one to find designs. */
  private static final long WORK_ALONE = 20_000_000;

  private static final long LEAST_ALONE = 2_000_000;

  private final int id;
  private final Crew crew;
  private final Settings settings;
  private final Replica replica;
  private final Tree tree;
  private final Designs designs;
  private final WorkerContext context;
  private final TreeTools tools;
  private final Effort effort;
  private final Portfolio portfolio;
  private final LaneSwitch lanes;
  private @Nullable Explorer explorer;

  /** The child that it plunges into. */
  private @Nullable Subproblem next;

  private @Nullable FewestArcs fewestArcs;

  /** The work of that search, once it is given up. */
  private long countingWork;

  /** The work on the tree when the root was bounded, and when it was last accounted for. */
  private long rootWork;

  private long accounted;

  /** Prepares for the calling thread. The first worker has the root. */
  public Worker(int id, Crew crew, @Nullable RecordWriter writer) {
    this.id = id;
    this.crew = crew;
    settings = crew.settings();
    replica = new Replica(id, crew, writer);
    tree = replica.tree;
    context = replica.context;
    designs = context.designs;
    Bundle bundle = crew.bundles().make(context::stopped, replica.team);
    context.count(bundle::work);
    context.count(this::countingWork);
    tools =
        new TreeTools(
            context,
            bundle,
            replica.cuts,
            replica.pseudoCosts,
            settings.methods().contains(Method.LAGRANGIAN));
    effort =
        new Effort(
            settings.anytime(), !context.problem.space.rows.isEmpty(), context.problem.sideWork());
    portfolio = new Portfolio(context, bundle, settings.methods(), effort);
    lanes = new LaneSwitch(tree, context, crew.memory().holdsLanes(), this::lanes);
  }

  /** Works until the search is over or stopped. */
  public void run() {
    Crew.Origin origin = crew.origin();
    // The last worker looks for a first design while the first, if it is another, bounds the root.
    if (id == settings.threads() - 1) {
      origin.routings().forEach(routing -> designs.inherit(routing.on(context.problem)));
      if (context.problem.network.commodities > 0) {
        portfolio.begin(origin.start() == null ? null : crew.presolve().lower(origin.start()));
      }
    }
    replica.setActivity(Activity.EXPLORING);
    List<LinearRow> cuts = origin.rootCuts();
    if (id == 0 && cuts != null) {
      atRoot(root -> root.recall(origin.prices(), cuts));
    }
    while (next != null || lanes.busy() != null || !context.stopped()) {
      step();
    }
    replica.leave();
  }

  private void step() {
    if (context.stopped()) {
      if (next != null || lanes.busy() != null) {
        explore(); // What is in progress goes back to the tree.
      }
      return;
    } else if (replica.task().start().helpWanted()) {
      replica.waitAs(Activity.HELPING);
      return;
    } else if (replica.task().start().rootBounded() && takeSideTurn()) {
      return;
    }
    if (tree.isIdle()) {
      replica.waitAs(Activity.EXPLORING);
    }
    if (tree.isIdle()) {
      fill();
    } else if (replica.task().start().rootBounded()) {
      explore();
    } else {
      boundRoot();
    }
  }

  /** Runs a heuristic, or the search for the fewest arcs, if one is due. Returns whether it was. */
  private boolean takeSideTurn() {
    return (effort.designsAreDue() && runHeuristic()) || countArcs();
  }

  private void boundRoot() {
    atRoot(
        root ->
            root.helpedAfter(replica.task().start().othersSeek() ? LEAST_ALONE : WORK_ALONE)
                .with(portfolio::runBesideRoot)
                .interruptedWhen(this::cutsOweDesigns)
                .bound(this::designAtRoot));
  }

  private void atRoot(Consumer<Root> action) {
    action.accept(
        new Root(
            tools,
            tree,
            () -> {
              if (!leavesDesigns()) {
                portfolio.roundRelaxation();
              }
            }));
    rootWork = treeWork();
    account();
    if (designs.guide() != null) {
      replica.openTree();
    }
  }

  private void explore() {
    if (next != null || !lanes.takeRound(!effort.neglectsProof())) {
      Subproblem subproblem = next == null ? explorer().take() : next;
      if (subproblem != null) {
        long before = context.work();
        next = explorer().process(subproblem);
        lanes.doneAlone(context.work() - before);
      }
    }
    account();
  }

  /** Runs a heuristic, while the others have its waiting subproblems. Returns whether one ran. */
  private boolean runHeuristic() {
    replica.setActivity(Activity.OCCUPIED);
    boolean ran = portfolio.runOne();
    replica.setActivity(Activity.EXPLORING);
    return ran;
  }

  private void fill() {
    if (context.stopped() || !tree.isIdle() || replica.task().start().helpWanted()) {
      return;
    }
    if (replica.task().start().rests()) {
      replica.waitAs(Activity.RESTING);
      return;
    }
    boolean scouts = explorer == null && replica.task().start().rootBounded();
    replica.setFilling(scouts || !settings.anytime());
    if (scouts) {
      explorer().scout();
    }
    boolean busy = scouts || (settings.anytime() ? runHeuristic() : portfolio.runOne());
    replica.setFilling(false);
    if (!busy) {
      replica.waitAs(Activity.WAITING);
    }
  }

  /** Returns whether the root can leave its heuristics to other workers. */
  private boolean leavesDesigns() {
    return replica.task().start().othersSeek() && designs.exist();
  }

  private boolean cutsOweDesigns() {
    effort.cut(treeWork() - accounted, 1 - tree.bound() / designs.bestCost());
    accounted = treeWork();
    // With lazy layers the bound says little until the cuts are in.
    return !leavesDesigns()
        && effort.designsAreOverdue()
        && (settings.anytime() || !context.problem.hasLazyLayers() || !designs.exist());
  }

  private void designAtRoot() {
    if (leavesDesigns()) {
      return;
    }
    replica.team.setOpen(false);
    boolean overdue = effort.designsAreOverdue();
    while (!effort.isWeary()
        && portfolio.runOne()
        && overdue
        && effort.designsAreDue()
        && !context.stopped()) {
      // Each run pays off some of what the designs are owed.
    }
    // A tree would take long to show what one routing over all arcs can.
    if (!designs.exist() && !overdue && crew.origin().wholeTree()) {
      new InfeasibilityDiagnosis(crew.presolve(), crew.stopped())
          .capacity()
          .filter(any -> tree.proof().takesObstacle(context.problem, crew.stopped()))
          .ifPresent(crew.origin().onObstacle().andThen(any -> tree.proveEmpty()));
    }
  }

  /** Credits the designs with their share of the work that has gone into the tree. */
  private void account() {
    double bound = tree.bound();
    double cost = designs.bestCost();
    double doublings =
        Double.isFinite(cost)
            ? replica.task().doublings()
            : fewestArcs == null ? Double.POSITIVE_INFINITY : fewestArcs.doublings();
    // With whole demands, more of a gap is the design's.
    double gap = (context.problem.network.rules.hasWhole ? 2 : 1) * (1 - bound / cost);
    effort.proved(treeWork() - accounted, doublings, gap);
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
    replica.setTreeWork(accounted);
  }

  /** Gives the search for the fewest arcs a turn if it is due, and returns whether it was. */
  private boolean countArcs() {
    if (id > 0
        || designs.exist()
        || context.problem.space.limits == 0
        || !settings.methods().contains(Method.FEW_ARCS)
        || !crew.origin().wholeTree()
        || tree.subproblems() == 0) {
      countingWork = countingWork();
      fewestArcs = null;
      return false;
    }
    double limit = context.problem.space.allowance(context.problem.space.limits - 1);
    FewestArcs search =
        fewestArcs == null
            ? new FewestArcs(context, limit, crew.memory().forSideTree(), tree.proof())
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

  private long countingWork() {
    return countingWork + (fewestArcs == null ? 0 : fewestArcs.work());
  }

  private long treeWork() {
    return context.work() - portfolio.spent() - countingWork();
  }

  private LaneExplorer lanes(Kernels kernels) {
    return new LaneExplorer(
        tools, tree, Objects.requireNonNull(designs.guide()), explorer(), kernels);
  }

  private Explorer explorer() {
    if (explorer == null) {
      explorer = new Explorer(tools, tree, Objects.requireNonNull(designs.guide()));
    }
    return explorer;
  }
}
