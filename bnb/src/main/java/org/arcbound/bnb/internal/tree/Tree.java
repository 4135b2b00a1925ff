package org.arcbound.bnb.internal.tree;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.Predicate;
import org.arcbound.bnb.internal.proof.Proof;
import org.arcbound.core.internal.problem.CoreSolution;
import org.arcbound.core.internal.problem.CostStep;
import org.jspecify.annotations.Nullable;

/**
 * Everything about a search tree that its workers share, behind one lock.
 *
 * <p>Each design lies in a waiting subproblem, in a subproblem in progress, or in a part that was
 * discarded with a bound. The global bound is the least of the three, so it is valid at every
 * moment, and what the search has proved is read from it alone.
 */
public final class Tree {
  /** Below this a relative gap drowns in the bounds' rounding. */
  private static final double LEAST_GAP = 1e-9;

  /**
   * What is left of a tree.
   *
   * @param discarded the least bound with which any part was discarded
   * @param subproblems the subproblems processed; 0 until the root has been branched on
   */
  public record Remainder(List<Subproblem> open, double discarded, long subproblems) {
    public static Remainder of(Subproblem root) {
      return new Remainder(List.of(root), Double.POSITIVE_INFINITY, 0);
    }
  }

  private Audit audit = Audit.NONE;
  private Proof proof = Proof.NONE;
  private Optional<Predicate<CoreSolution>> recorder = Optional.empty();
  private final CostStep step;
  private final DoubleSupplier costToBeat;
  private final double gap;
  private final long nodeLimit;
  private final OpenSubproblems waiting;

  /** The bound of each worker's subproblem; infinite while it has none. */
  private double[] inProgress;

  private @Nullable Subproblem[] held;

  /** The workers that hold a subproblem. While any does, more may come to wait. */
  private int busyCount;

  /** The least bound with which any part was discarded. */
  private double discarded = Double.POSITIVE_INFINITY;

  private long subproblems;
  private boolean closed;
  private boolean finishedSubproblem;
  private boolean pastRootBound;

  /** Whether it has been proved by other means that there is no design. */
  private boolean empty;

  public Tree(
      DoubleSupplier costToBeat,
      double gap,
      CostStep step,
      long nodeLimit,
      int workers,
      OpenSubproblems waiting,
      Remainder start) {
    this.costToBeat = costToBeat;

    this.gap = gap;
    this.step = step;
    this.nodeLimit = start.subproblems + Math.min(nodeLimit, Long.MAX_VALUE - start.subproblems);
    this.waiting = waiting;
    inProgress = new double[workers];
    Arrays.fill(inProgress, Double.POSITIVE_INFINITY);
    held = new Subproblem[workers];
    start.open.forEach(waiting::push);
    discarded = start.discarded;
    subproblems = start.subproblems;
  }

  /** Returns the number of one more worker, as which a lane counts. */
  public synchronized int addWorker() {
    held = Arrays.copyOf(held, held.length + 1);
    inProgress = Arrays.copyOf(inProgress, held.length);
    inProgress[held.length - 1] = Double.POSITIVE_INFINITY;
    return held.length - 1;
  }

  /** Moves what is left of one worker's subproblem to another, who has none. */
  public synchronized void handOver(int from, int to, Subproblem rest) {
    subproblems--;
    busyCount++;
    begin(to, rest);
    release(from);
  }

  /** Sets the audit, before any worker starts. */
  public void setAudit(Audit other) {
    audit = other;
  }

  /**
   * Has the tree go through all designs below its cutoff, before any worker starts. The recorder
   * says whether a design passes the checker; the bound then leaves that one out.
   */
  public void recordIn(Predicate<CoreSolution> designs) {
    recorder = Optional.of(designs);
  }

  public Optional<Predicate<CoreSolution>> recorder() {
    return recorder;
  }

  public Audit audit() {
    return audit;
  }

  /** Sets the proof that the workers add to, before any of them starts. */
  public void setProof(Proof other) {
    proof = other;
  }

  public Proof proof() {
    return proof;
  }

  /** Returns the bound from which a part cannot beat a cost by more than a gap. */
  public static double cutoff(double cost, double gap) {
    // A hair more, so that the reported gap is within the one asked for after rounding.
    return cost * (1 - (Math.max(gap, LEAST_GAP) - 1e-15));
  }

  /** Returns what is left to do, with the subproblems in progress as if they had not been begun. */
  public synchronized Remainder remainder() {
    if (empty && Double.isInfinite(cutoff())) {
      return new Remainder(List.of(), Double.POSITIVE_INFINITY, Math.max(1, subproblems));
    }
    List<Subproblem> open = new ArrayList<>(waiting.subproblems());
    for (int worker = 0; worker < held.length; worker++) {
      Subproblem subproblem = held[worker];
      if (subproblem != null) {
        open.add(subproblem.withBound(inProgress[worker]).withWarmStart(null));
      }
    }
    open.replaceAll(subproblem -> subproblem.withBound(step.roundUp(subproblem.bound())));
    return new Remainder(open, discarded, subproblems - busyCount);
  }

  /** Returns the bound from which a part holds no design worth finding. */
  public double cutoff() {
    return step.leastReaching(cutoff(costToBeat.getAsDouble(), gap));
  }

  /**
   * Returns how far a value is from closing its subproblem; with no design or a poor one, a tenth
   * of it.
   */
  public double distance(double value) {
    return Math.min(cutoff() - value, 0.1 * value);
  }

  /** Hands out the best waiting subproblem, if there is one. */
  public @Nullable Subproblem take(int worker) {
    return take(worker, new OpenSubproblems.Trail(), 0);
  }

  /**
   * Prefers the last of a trail whose estimate is within a share of the way from the lowest to the
   * cutoff.
   */
  public synchronized @Nullable Subproblem take(
      int worker, OpenSubproblems.Trail trail, double share) {
    if (!hasWaiting()) {
      return null;
    }
    double level = waiting.estimate() + share * (cutoff() - waiting.estimate());
    Subproblem subproblem = waiting.pop(trail, level);
    for (double cutoff = cutoff();
        subproblem.bound() >= cutoff;
        subproblem = waiting.pop(trail, level)) {
      discard(subproblem.bound());
      if (waiting.size() == 0) {
        return null;
      }
    }
    busyCount++;
    return begin(worker, subproblem);
  }

  public synchronized boolean hasWaiting() {
    return !closed && subproblems < nodeLimit && waiting.bound() < cutoff();
  }

  /** Returns whether no subproblem will be handed out again. */
  public synchronized boolean isOver() {
    return closed || (busyCount == 0 && !hasWaiting());
  }

  /** Waits a little, unless there is a subproblem to take. */
  public synchronized void await() throws InterruptedException {
    for (int i = 0; i < 2 && !hasWaiting() && !isOver(); i++) {
      wait(2);
    }
  }

  private Subproblem begin(int worker, Subproblem subproblem) {
    inProgress[worker] = subproblem.bound();
    held[worker] = subproblem;
    subproblems++;
    return subproblem;
  }

  /**
   * Replaces a worker's subproblem by its children. The worker goes on with the first if its
   * estimate is within a share of the way from the lowest to the cutoff; that child is then
   * returned.
   */
  public @Nullable Subproblem branch(
      int worker, Subproblem first, Subproblem second, double plungeShare) {
    return branch(worker, first, second, plungeShare, new OpenSubproblems.Trail());
  }

  /** Does so, and leaves the second child on a trail. */
  public synchronized @Nullable Subproblem branch(
      int worker,
      Subproblem first,
      Subproblem second,
      double plungeShare,
      OpenSubproblems.Trail trail) {
    finishedSubproblem = true;
    waiting.push(second, trail);
    double lowest = Math.min(waiting.estimate(), first.estimate());
    if (!closed
        && subproblems < nodeLimit
        && (waiting.isDepthFirst()
            || first.estimate() - lowest <= plungeShare * (cutoff() - lowest))) {
      notifyAll();
      return begin(worker, first);
    }
    putBack(worker, first);
    return null;
  }

  /** Returns a worker's unfinished subproblem to those that wait. */
  public synchronized void putBack(int worker, Subproblem subproblem) {
    waiting.push(subproblem);
    release(worker);
  }

  /** Returns a worker's subproblem to those that wait, to be counted when it is taken again. */
  public synchronized void postpone(int worker, Subproblem subproblem) {
    subproblems--;
    pastRootBound = true;
    putBack(worker, subproblem);
  }

  /** Ends a worker's subproblem, none of whose remaining designs is below the bound. */
  public synchronized void finish(int worker, double bound) {
    finishedSubproblem = true;
    discard(bound);
    release(worker);
  }

  /** Notes that a part of a subproblem was cut away, with the bound that justified it. */
  public synchronized void discard(double bound) {
    discarded = Math.min(discarded, step.roundUp(bound));
  }

  /** Publishes a better bound for what is left of a worker's subproblem. */
  public synchronized void raise(int worker, double bound) {
    inProgress[worker] = Math.max(inProgress[worker], bound);
  }

  private void release(int worker) {
    inProgress[worker] = Double.POSITIVE_INFINITY;
    held[worker] = null;
    busyCount--;
    notifyAll();
  }

  /** Ends the search with a proof from elsewhere that there is no design. */
  public synchronized void proveEmpty() {
    empty = true;
    close();
  }

  /** Hands out no more subproblems, and wakes the workers that wait for one. */
  public synchronized void close() {
    closed = true;
    notifyAll();
  }

  /** Returns a cost that no design is below; infinite if there is no design. */
  public synchronized double bound() {
    if (empty && Double.isInfinite(cutoff())) {
      return Double.POSITIVE_INFINITY;
    }
    double open = waiting.bound();
    for (double own : inProgress) {
      open = Math.min(open, own);
    }
    return Math.min(Math.min(discarded, step.roundUp(open)), costToBeat.getAsDouble());
  }

  /** Returns whether the root has been bounded here, and has come back to be branched on. */
  public synchronized boolean isPastRootBound() {
    return pastRootBound;
  }

  /** Returns about the most that the tree's bound could be without more branching. */
  public synchronized double lowestEstimate() {
    return waiting.estimate();
  }

  /** Returns whether waiting subproblems are about to lose their warm starts. */
  public synchronized boolean isCrowded() {
    return waiting.isCrowded();
  }

  public synchronized boolean hasFinishedSubproblem() {
    return finishedSubproblem;
  }

  public synchronized long subproblems() {
    return subproblems;
  }

  /** Returns the subproblems that are in progress or wait, unless all that wait are cut off. */
  public synchronized long openSubproblems() {
    return busyCount + (waiting.bound() < cutoff() ? waiting.size() : 0L);
  }
}
