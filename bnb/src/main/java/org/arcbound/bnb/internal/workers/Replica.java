package org.arcbound.bnb.internal.workers;

import it.unimi.dsi.fastutil.bytes.ByteArrays;
import java.util.Objects;
import org.arcbound.bnb.internal.answers.Finds;
import org.arcbound.bnb.internal.proof.Proof;
import org.arcbound.bnb.internal.proof.RecordWriter;
import org.arcbound.bnb.internal.proof.WrittenProof;
import org.arcbound.bnb.internal.settings.Settings;
import org.arcbound.bnb.internal.tasks.Activity;
import org.arcbound.bnb.internal.tasks.News;
import org.arcbound.bnb.internal.tasks.Report;
import org.arcbound.bnb.internal.tasks.Sequencer;
import org.arcbound.bnb.internal.tasks.Task;
import org.arcbound.bnb.internal.tree.Cutoff;
import org.arcbound.bnb.internal.tree.PseudoCosts;
import org.arcbound.bnb.internal.tree.Tree;
import org.arcbound.core.internal.work.Team;
import org.arcbound.heuristics.internal.designs.Designs;
import org.arcbound.heuristics.internal.designs.Guide;
import org.arcbound.heuristics.internal.designs.WorkerContext;
import org.arcbound.lagrangian.internal.cuts.CutPool;
import org.jspecify.annotations.Nullable;

/**
 * One worker's copy of what all share, and its trade of reports for tasks. It trades only after set
 * amounts of its own counted work, so that it learns the same things at the same steps in every
 * run.
 */
final class Replica {

  /** A worker that waits looks so often whether the root needs its help. */
  private static final long LOOK_NANOS = 1_000_000;

  /**
   * A heuristic's own step takes about this share of the time of a bundle's. Workers whose clocks
   * ran at different rates would hold each other up.
   */
  private static final double LIGHT_STEP = 1.0 / 3;

  final Tree tree;
  final WorkerContext context;
  final Team team;
  final PseudoCosts pseudoCosts;
  final CutPool cuts = new CutPool();

  private final Thread thread = Thread.currentThread();
  private final int id;
  private final Crew crew;
  private final Sequencer sequencer;
  private final Finds finds;
  private final @Nullable RecordWriter writer;
  private Task task;
  private Activity activity = Activity.STARTING;

  /** Whether the answer to its last report is still to be taken. */
  private boolean asking;

  /** Whether it is only filling the time until there is other work, and whether that has come. */
  private boolean filling;

  private boolean calledAway;

  /** The time that it has waited for others, and that of its next report. */
  private long waited;

  private long due;
  private long treeWork;

  /** Its heuristics' own steps, and all steps outside its bundles when it last looked. */
  private long lightWork;

  private long stepsSeen;
  private boolean rootBounded;
  private Report.RootState toldRoot = Report.RootState.OPEN;
  private @Nullable Guide toldGuide;

  /** Prepares for the calling thread. */
  Replica(int id, Crew crew, @Nullable RecordWriter writer) {
    this.id = id;
    this.crew = crew;
    this.writer = writer;
    sequencer = crew.sequencer();
    Settings settings = crew.settings();
    team = id == 0 ? crew.rootTeam() : new Team();
    finds = new Finds(crew.presolve(), settings.best() > 0, crew.stopped());
    context =
        new WorkerContext(
            crew.bundles().problem(),
            Designs.withNews(finds),
            settings.seed() * 1024 + id,
            this::poll);
    pseudoCosts = crew.origin().pseudoCosts().copy();
    tree =
        new Tree(
            new Cutoff(finds::costToBeat, settings.gap(), crew.step()),
            crew.memory().forHand(),
            writer == null ? Proof.NONE : new WrittenProof(writer));
    tree.setAudit(crew.audit());
    if (settings.best() > 0) {
      tree.recordIn(finds::passes);
    }
    task = Objects.requireNonNull(sequencer.take(id));
    learn(task);
    due = task.length();
  }

  /** Returns what it was last told. */
  Task task() {
    return task;
  }

  void setActivity(Activity other) {
    activity = other;
  }

  /** Notes how much of its work has gone into bounds. */
  void setTreeWork(long work) {
    treeWork = work;
  }

  /** Lets all workers into the tree. */
  void openTree() {
    rootBounded = true;
    trade(true);
  }

  /** While it fills the time, its work is cut short by a subproblem or the root's call for help. */
  void setFilling(boolean now) {
    filling = now;
    calledAway = false;
  }

  /**
   * Reports with nothing to do, and waits for the answer. If the last report's answer brings
   * subproblems, that will do.
   */
  void waitAs(Activity state) {
    takeAnswer();
    if (tree.isIdle()) {
      activity = state;
      trade(true);
      activity = Activity.EXPLORING;
    }
  }

  /** Stops the search, and gives back all that it has. */
  void leave() {
    sequencer.stop();
    takeAnswer();
    activity = Activity.OCCUPIED;
    sequencer.hand(report());
  }

  /**
   * Trades if that is due, and returns whether the present work should end. All long loops come
   * here.
   */
  private boolean poll() {
    if (crew.stopped().getAsBoolean()) {
      return true;
    } else if (Thread.currentThread().equals(thread) && !team.isRunning()) {
      long time = time();
      sequencer.pass(id, time);
      if (!calledAway && (time >= due || hasUrgentNews())) {
        // With others, it goes on while its report waits for its turn, unless it has no subproblem.
        trade(crew.settings().threads() == 1 || (filling && task.start().rootBounded()));
        calledAway = filling && (tree.hasWaiting() || task.start().helpWanted());
      }
    }
    return calledAway;
  }

  private boolean hasUrgentNews() {
    return finds.hasNews()
        || tree.isProvedEmpty()
        || rootState() != toldRoot
        || !Objects.equals(context.designs.guide(), toldGuide);
  }

  private long time() {
    long steps = context.clock.work;
    lightWork += activity == Activity.EXPLORING && !filling ? 0 : steps - stepsSeen;
    stepsSeen = steps;
    return context.work() - (long) ((1 - LIGHT_STEP) * (double) lightWork) - team.saved() + waited;
  }

  private Report.RootState rootState() {
    return rootBounded
        ? Report.RootState.BOUNDED
        : team.isOpen() ? Report.RootState.CALLING_FOR_HELP : Report.RootState.OPEN;
  }

  private void trade(boolean waits) {
    takeAnswer();
    sequencer.hand(report());
    asking = true;
    if (waits) {
      takeAnswer();
    }
    due = time() + task.length();
  }

  private Report report() {
    Designs designs = context.designs;
    Guide guide = Objects.equals(designs.guide(), toldGuide) ? null : designs.guide();
    toldGuide = designs.guide();
    toldRoot = rootState();
    boolean wantsMore = activity != Activity.STARTING && activity != Activity.OCCUPIED;
    return new Report(
        id,
        new Report.Clocks(time(), context.work(), treeWork),
        activity,
        wantsMore ? tree.appetite() : 0,
        tree.handBack(wantsMore && !tree.isIdle()),
        toldRoot,
        finds.takeNews(),
        new News(
            designs.takeNews(),
            guide,
            designs.nearest().leastArcs(),
            pseudoCosts.takeNews(),
            cuts.takeNews()),
        writer == null ? ByteArrays.EMPTY_ARRAY : writer.takeRecords());
  }

  private void takeAnswer() {
    if (!asking) {
      return;
    }
    asking = false;
    boolean mayHelp =
        activity == Activity.HELPING
            || (activity == Activity.WAITING && !task.start().rootBounded());
    while (mayHelp && !sequencer.await(id, LOOK_NANOS)) {
      crew.rootTeam().help(() -> sequencer.hasAnswer(id));
    }
    Task answer = sequencer.take(id);
    if (answer != null) {
      task = answer;
      learn(answer);
    }
  }

  private void learn(Task answer) {
    waited += Math.max(0, answer.time() - time());
    finds.learn(answer.bestCost(), answer.costToBeat());
    tree.receive(answer.deal());
    team.setHelpers(answer.start().helpers());
    for (News news : answer.news()) {
      news.teach(context.designs, pseudoCosts);
      cuts.learn(news.cuts());
      toldGuide = news.guide() == null ? toldGuide : news.guide();
    }
  }
}
