package org.arcbound.bnb.internal.tree;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.arcbound.bnb.internal.proof.Proof;
import org.arcbound.core.internal.problem.CoreSolution;
import org.jspecify.annotations.Nullable;

/**
 * One worker's part of a search tree: the subproblems that wait for it, and one for each of its
 * <i>seats</i>. It knows the rest of the tree as of its last {@link Deal}.
 */
public final class Tree {
  private final Cutoff cutoff;
  private final OpenSubproblems waiting;
  private final Proof proof;
  private Audit audit = Audit.NONE;
  private Optional<Predicate<CoreSolution>> recorder = Optional.empty();
  private Deal elsewhere = Deal.ofAll(List.of());

  /** By seat, with the best bound that is known of it. */
  private final List<@Nullable Subproblem> inProgress = new ArrayList<>();

  private int busy;

  /** The subproblems that it has begun, may begin in all, and has reported as done. */
  private long begun;

  private long allowed;
  private long reported;

  /** The waiting subproblems that it has taken in the present task. */
  private int taken;

  private double discarded = Double.POSITIVE_INFINITY;
  private boolean empty;

  /** Starts with no subproblem, and keeps those that wait to so many bytes. */
  public Tree(Cutoff cutoff, long memory, Proof proof) {
    this.cutoff = cutoff;
    this.proof = proof;
    waiting = new OpenSubproblems(memory);
  }

  public void setAudit(Audit other) {
    audit = other;
  }

  /**
   * Has the tree go through all designs below its cutoff. The recorder says whether a design passes
   * the checker; the bound then leaves that one out.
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

  public Proof proof() {
    return proof;
  }

  public void receive(Deal deal) {
    elsewhere = deal;
    allowed += deal.credit();
    waiting.pushHand(deal.hand());
    waiting.forceDepthFirst(deal.depthFirst());
  }

  /** Returns how many of the best subproblems it would like for its next task. */
  public int appetite() {
    return waiting.isDepthFirst() ? (waiting.size() == 0 ? 1 : 0) : 2 + 2 * taken;
  }

  /**
   * Ends a task. If it goes on exploring, it keeps its share of the subproblems at most; and else
   * only those in progress.
   */
  public Holding handBack(boolean exploring) {
    // Too few subproblems for all workers are better in the seats of others than waiting here.
    long most = Math.min(allowed - begun, Math.max(busy > 0 ? 0 : 1, elsewhere.share() - busy));
    List<Subproblem> returned = waiting.shed(appetite(), exploring ? most : 0);
    List<Subproblem> kept = new ArrayList<>(waiting.subproblems());
    inProgress.stream().filter(Objects::nonNull).forEach(kept::add);
    allowed = kept.isEmpty() ? begun : allowed;
    long done = begun - busy - reported;
    reported += done;
    taken = 0;
    Holding holding = new Holding(returned, kept, busy, done, discarded, empty);
    empty = false;
    return holding;
  }

  /** Returns the number of one more seat. */
  public int addSeat() {
    inProgress.add(null);
    return inProgress.size() - 1;
  }

  /** Moves what is left of one seat's subproblem to another, which has none. */
  public void handOver(int from, int to, Subproblem rest) {
    inProgress.set(from, null);
    inProgress.set(to, rest);
  }

  /** See {@link Cutoff#value}. */
  public double cutoff() {
    return cutoff.value();
  }

  /**
   * Returns how far a value is from closing its subproblem; with no design or a poor one, a tenth
   * of it.
   */
  public double distance(double value) {
    return Math.min(cutoff() - value, 0.1 * value);
  }

  /** Gives a seat the best waiting subproblem, if there is one. */
  public @Nullable Subproblem take(int seat) {
    return take(seat, waiting::pop);
  }

  /**
   * Prefers the last of the trail whose estimate is within a share of the way from the lowest to
   * the cutoff.
   */
  public @Nullable Subproblem takeNear(int seat, double share) {
    double level = lowestEstimate() + share * (cutoff() - lowestEstimate());
    return take(seat, () -> waiting.popNear(level));
  }

  private @Nullable Subproblem take(int seat, Supplier<Subproblem> next) {
    while (hasWaiting()) {
      Subproblem subproblem = next.get();
      if (subproblem.bound() < cutoff()) {
        busy++;
        taken++;
        return begin(seat, subproblem);
      }
      discard(subproblem.bound());
    }
    return null;
  }

  public void clearTrail() {
    waiting.clearTrail();
  }

  public boolean hasWaiting() {
    return begun < allowed && waiting.bound() < cutoff();
  }

  /** Returns whether it has nothing to work on. */
  public boolean isIdle() {
    return busy == 0 && !hasWaiting();
  }

  private Subproblem begin(int seat, Subproblem subproblem) {
    inProgress.set(seat, subproblem);
    begun++;
    return subproblem;
  }

  /**
   * Replaces a seat's subproblem by its children. The seat goes on with the first if its estimate
   * is within a share of the way from the lowest to the cutoff; that child is then returned. The
   * second may be left on the trail.
   */
  public @Nullable Subproblem branch(
      int seat, Subproblem first, Subproblem second, double plungeShare, boolean onTrail) {
    if (onTrail) {
      waiting.pushOnTrail(second);
    } else {
      waiting.push(second);
    }
    double lowest = Math.min(lowestEstimate(), first.estimate());
    if (begun < allowed
        && (waiting.isDepthFirst()
            || first.estimate() - lowest <= plungeShare * (cutoff() - lowest))) {
      return begin(seat, first);
    }
    putBack(seat, first);
    return null;
  }

  /** Returns a seat's unfinished subproblem to those that wait. */
  public void putBack(int seat, Subproblem subproblem) {
    waiting.push(subproblem);
    release(seat);
  }

  /** Does so, and has it counted only when it is taken again. */
  public void postpone(int seat, Subproblem subproblem) {
    begun--;
    putBack(seat, subproblem);
  }

  /** Ends a seat's subproblem, none of whose remaining designs is below the bound. */
  public void finish(int seat, double bound) {
    discard(bound);
    release(seat);
  }

  /** Notes that a part of a subproblem was cut away, with the bound that justified it. */
  public void discard(double bound) {
    discarded = Math.min(discarded, bound);
  }

  /** Takes a better bound for what is left of a seat's subproblem. */
  public void raise(int seat, double bound) {
    Subproblem subproblem = Objects.requireNonNull(inProgress.get(seat));
    inProgress.set(seat, subproblem.withBound(Math.max(subproblem.bound(), bound)));
  }

  private void release(int seat) {
    inProgress.set(seat, null);
    busy--;
  }

  /** Takes a proof from elsewhere that there is no design. */
  public void proveEmpty() {
    empty = true;
  }

  /** Returns whether it has such a proof to report. */
  public boolean isProvedEmpty() {
    return empty;
  }

  /**
   * Returns the whole tree's bound as far as it is known here. It is exact only if no one else has
   * a part.
   */
  public double bound() {
    double open = Math.min(elsewhere.bound(), waiting.bound());
    for (Subproblem subproblem : inProgress) {
      open = subproblem == null ? open : Math.min(open, subproblem.bound());
    }
    return cutoff.bound(open, discarded);
  }

  /** Returns about the most that the tree's bound could be without more branching. */
  public double lowestEstimate() {
    return Math.min(elsewhere.lowestEstimate(), waiting.estimate());
  }

  /** See {@link Deal#crowded}. */
  public boolean isCrowded() {
    return elsewhere.crowded();
  }

  /** Returns about how many subproblems have been begun in the whole tree. */
  public long subproblems() {
    return elsewhere.done() + begun - reported;
  }

  /** Returns about how many subproblems are open in the whole tree. */
  public long openSubproblems() {
    return elsewhere.open() + busy + waiting.size();
  }

  /** Returns about how many of those this worker can count on. */
  public long share() {
    return Math.max(elsewhere.share(), (long) busy + waiting.size());
  }
}
