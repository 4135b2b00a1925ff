package org.arcbound.bnb.internal.rounds;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.arcbound.bnb.internal.answers.CheckedDesign;
import org.arcbound.bnb.internal.settings.Memory;
import org.arcbound.bnb.internal.stored.Snapshot;
import org.arcbound.bnb.internal.tree.OpenSubproblems;
import org.arcbound.bnb.internal.tree.PseudoCosts;
import org.arcbound.bnb.internal.tree.Subproblem;
import org.arcbound.bnb.internal.tree.Tree;
import org.arcbound.bnb.internal.workers.History;
import org.arcbound.bnb.internal.workers.Job;
import org.arcbound.bnb.internal.workers.NearMiss;
import org.arcbound.bnb.internal.workers.Observer;
import org.arcbound.bnb.internal.workers.Outcome;
import org.arcbound.bnb.internal.workers.Search;
import org.arcbound.model.Progress;
import org.arcbound.model.Result;
import org.arcbound.model.Status;

/**
 * The search on many machines. The driver ramps up alone, and searches alone whenever no machine is
 * there. Each round then deals the best open subproblems out in turn, so that every task gets a
 * like share, and takes back what the tasks leave.
 */
public final class Driver {
  /** Open subproblems for each slot, at which the ramp-up ends. */
  private static final int RAMP_UP = 16;

  /**
   * The most subproblems in a task: more could not be reached in its time, and only cost transport.
   */
  private static final int MOST_DEALT = 4000;

  /**
   * A subproblem is sent with all its ancestors, and may then take this many times its usual
   * memory.
   */
  private static final int SENT_SIZE = 8;

  /**
   * A task's seconds are this share of the time so far: longer ones start less often, and idle
   * more.
   */
  private static final double SLICE_SHARE = 0.2;

  /** A round is taken to last at least this much longer for each task, as it does on Spark. */
  private static final double SCHEDULING = 0.015;

  /** Past the time limit, a round is given this long and twice its expected overhead. */
  private static final double GRACE = 0.7;

  private static final double SHORTEST_SLICE = 2;
  private static final double LONGEST_SLICE = 30;

  /** The seconds after which the user is told that the cluster does nothing. */
  private static final double PATIENCE = 10;

  private final long startNanos;
  private final Job job;
  private final Transport transport;
  private final Memory memory;
  private final History history = new History();
  private final Set<String> noted = new HashSet<>();
  private long tasks;

  /** What the last round took beyond its tasks' own seconds. */
  private double overhead;

  /** Prepares a search over a transport that is open. */
  public Driver(Job job, Transport transport) {
    this.job = job;
    this.transport = transport;
    startNanos = transport.nanoTime();
    memory = Memory.of(job.presolve(), job.settings());
  }

  public Result run(Observer observer) throws IOException {
    Search alone = new Search(job.endingAt(open -> canHandOver(open, observer)));
    Result first = alone.run(observer);
    Snapshot state = pruned(alone.snapshot());
    if (first.status() == Status.OPTIMAL
        || first.status() == Status.INFEASIBLE
        || state.subproblems() == 0) {
      return first;
    }
    first.history().forEach(point -> history.note(() -> point));
    byte[] problem = TaskRunner.problem(job.presolve());
    double nextKeep = elapsed() + job.keepEvery();
    try {
      while (!state.tree.open().isEmpty() && subproblemsLeft(state) > 0 && !mustStop()) {
        double cost = state.cost();
        int slots = transport.slots();
        state = slots > 0 ? round(state, problem, slots, observer) : searchAlone(state, observer);
        Progress now = state.progress(elapsed());
        history.note(() -> now);
        observer.observe(
            now,
            slots > 0 && state.cost() < cost
                ? Outcome.of(job, Status.FEASIBLE, now, state.best, null, history)
                : null);
        if (elapsed() >= nextKeep) {
          keep(state);
          nextKeep = elapsed() + job.keepEvery();
        }
      }
    } finally {
      keep(state);
    }
    NearMiss miss =
        state.best == null ? alone.nearMiss(Double.isInfinite(state.bound())) : NearMiss.NONE;
    return Outcome.atEnd(
            job, state.progress(elapsed()), state.best, history, alone::explainInfeasibility)
        .with(miss);
  }

  /** The cores are counted each time, since executors join while the driver searches. */
  private boolean canHandOver(long open, Observer observer) {
    int slots = transport.slots();
    if (slots == 0 && elapsed() - job.secondsSpent() > PATIENCE) {
      noteOnce("Spark has no executor, so the driver searches alone until one joins", observer);
    }
    return slots > 0 && open >= (long) RAMP_UP * slots;
  }

  private Snapshot searchAlone(Snapshot state, Observer observer) {
    Search search =
        new Search(
            job.with(job.settings().withStart(null).withNodeLimit(subproblemsLeft(state)))
                .inheriting(Job.Inheritance.of(state, null))
                .after(elapsed())
                .endingAt(open -> canHandOver(open, observer)));
    search.run(observer);
    return pruned(search.snapshot());
  }

  /**
   * Tasks end by their own clocks. A round is given up past the time limit, or with no one to run
   * it.
   */
  private boolean givesUp(double due, double late, Observer observer) {
    if (elapsed() > due + late + PATIENCE) {
      noteOnce("warning: a round is overdue; Spark may have no executor that can start", observer);
    }
    return job.cancelled().getAsBoolean()
        || transport.slots() == 0
        || elapsed() > job.settings().timeLimit() + GRACE + 2 * late;
  }

  private void noteOnce(String note, Observer observer) {
    if (noted.add(note)) {
      observer.note(note);
    }
  }

  private Snapshot round(Snapshot state, byte[] problem, int slots, Observer observer)
      throws IOException {
    List<Subproblem> open = new ArrayList<>(state.tree.open());
    long room = memory.forTree() / OpenSubproblems.SUBPROBLEM_BYTES;
    // Short of memory, the subproblems nearest to the cutoff go out, since they come back as fewer.
    boolean crowded = open.size() > room / 2;
    Comparator<Subproblem> byBound = Comparator.comparingDouble(Subproblem::bound);
    open.sort(crowded ? byBound.reversed() : byBound);
    int count = (int) Math.min(Math.min(slots, open.size()), subproblemsLeft(state));
    long most = Math.min((long) MOST_DEALT * count, Math.max(count, room / SENT_SIZE));
    int dealt = (int) Math.min(open.size(), most);
    double slice =
        Math.min(
            Math.min(LONGEST_SLICE, job.keepEvery()),
            Math.max(SHORTEST_SLICE, SLICE_SHARE * elapsed()));
    double late = Math.max(SCHEDULING * count, Math.min(slice, overhead));
    double left = job.settings().timeLimit() - elapsed();
    double seconds = Math.max(0, Math.min(slice, Math.max(left / 2, left - late)));
    // A processed subproblem adds one open subproblem at most.
    long subproblems =
        Math.min(
            subproblemsLeft(state) / count, Math.max(RAMP_UP, (room - open.size()) / 2 / count));
    int neighbours = transport.slotsOnHeap();
    List<TaskRunner.Task> work = new ArrayList<>();
    for (int task = 0; task < count; task++) {
      List<Subproblem> hand =
          IntStream.iterate(task, i -> i < dealt, i -> i + count).mapToObj(open::get).toList();
      Snapshot part = state.with(new Tree.Remainder(hand, Double.POSITIVE_INFINITY, 1));
      work.add(
          TaskRunner.task(
              part, job, seconds, subproblems, job.settings().seed() + ++tasks, neighbours));
    }
    double start = elapsed();
    Optional<List<byte[]>> answers =
        transport.run(
            problem,
            work.stream().map(TaskRunner.Task::bytes).toList(),
            () -> givesUp(start + seconds, late, observer));
    if (answers.isEmpty()) {
      return state;
    }
    overhead = elapsed() - start - seconds;
    return merged(state, open.subList(dealt, open.size()), work, answers.get());
  }

  private Snapshot merged(
      Snapshot state, List<Subproblem> kept, List<TaskRunner.Task> work, List<byte[]> answers)
      throws IOException {
    List<Subproblem> open = new ArrayList<>(kept);
    double discarded = state.tree.discarded();
    long subproblems = state.subproblems();
    CheckedDesign best = state.best;
    PseudoCosts learnt = state.pseudoCosts.copy();
    for (int task = 0; task < work.size(); task++) {
      Snapshot answer = work.get(task).answer(answers.get(task), job);
      open.addAll(answer.tree.open());
      discarded = Math.min(discarded, answer.tree.discarded());
      subproblems += answer.subproblems() - 1;
      best = best == null || answer.cost() < best.cost() ? answer.best : best;
      for (int literal = 0; literal < learnt.sum.length; literal++) {
        learnt.add(
            literal,
            answer.pseudoCosts.sum[literal] - state.pseudoCosts.sum[literal],
            answer.pseudoCosts.count[literal] - state.pseudoCosts.count[literal]);
      }
    }
    return pruned(
        new Snapshot(
            new Tree.Remainder(open, discarded, subproblems),
            best,
            state.cuts,
            learnt,
            state.gap()));
  }

  private Snapshot pruned(Snapshot state) {
    double cutoff = Tree.cutoff(state.cost(), job.settings().gap());
    double discarded = state.tree.discarded();
    List<Subproblem> open = new ArrayList<>();
    for (Subproblem subproblem : state.tree.open()) {
      if (subproblem.bound() < cutoff) {
        open.add(subproblem.withWarmStart(null));
      } else {
        discarded = Math.min(discarded, subproblem.bound());
      }
    }
    return state.with(new Tree.Remainder(open, discarded, state.subproblems()));
  }

  private void keep(Snapshot state) {
    job.keep(() -> state);
  }

  private long subproblemsLeft(Snapshot state) {
    return job.settings().nodeLimit()
        - (state.subproblems() - (job.resumed() == null ? 0 : job.resumed().subproblems()));
  }

  private boolean mustStop() {
    return job.cancelled().getAsBoolean() || elapsed() >= job.settings().timeLimit();
  }

  private double elapsed() {
    return job.secondsSpent() + (transport.nanoTime() - startNanos) / 1e9;
  }
}
