package org.arcbound.bnb.internal.tree;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A whole search tree, as of each worker's last report.
 *
 * <p>Each design lies in a waiting subproblem, in one that is held, or in a part that was discarded
 * with a bound. The global bound is the least of the three, so it is valid at every moment, and
 * what the search has proved is read from it alone.
 */
public final class SharedTree {

  /** What one worker, or one task on a cluster, has been given. */
  public static final class Holder {
    private List<Subproblem> held = List.of();
    private double bound = Double.POSITIVE_INFINITY;
    private int busy;
    private long credit;

    private void hold(List<Subproblem> subproblems) {
      held = subproblems;
      bound = held.stream().mapToDouble(Subproblem::bound).min().orElse(Double.POSITIVE_INFINITY);
    }
  }

  /**
   * No task processes more subproblems. The rest of a node limit stays free for holders that come
   * later.
   */
  private static final long MOST_CREDIT = 1 << 20;

  private final Cutoff cutoff;
  private final OpenSubproblems waiting;
  private final List<Holder> holders = new ArrayList<>();
  private final boolean fromRoot;
  private final long earlier;
  private final long nodeLimit;
  private double discarded;
  private long done;
  private boolean empty;

  /**
   * Starts on what is left of a tree, and lets so many more subproblems be begun.
   *
   * @param passed the subproblems of earlier passes over the same designs
   */
  public SharedTree(
      Cutoff cutoff, OpenSubproblems waiting, Remainder start, long passed, long nodeLimit) {
    this.cutoff = cutoff;
    this.waiting = waiting;
    this.nodeLimit = nodeLimit;
    start.open().forEach(waiting::push);
    discarded = start.discarded();
    fromRoot = start.subproblems() == 0;
    earlier = passed + start.subproblems();
  }

  public Holder addHolder() {
    holders.add(new Holder());
    return holders.get(holders.size() - 1);
  }

  /** Takes a holder away. What it still has waits again. */
  public void remove(Holder holder) {
    holder.held.forEach(waiting::push);
    holders.remove(holder);
  }

  public void takeIn(Holder holder, Holding holding) {
    holding.returned().forEach(waiting::push);
    holder.hold(holding.kept());
    holder.busy = holding.busy();
    holder.credit = holding.kept().isEmpty() ? 0 : holder.credit - holding.done();
    done += holding.done();
    discarded = Math.min(discarded, holding.discarded());
    empty |= holding.empty();
  }

  /**
   * Gives a holder up to so many of the best subproblems, but no more than its share among some
   * workers.
   */
  public Deal deal(Holder holder, int wanted, int workers) {
    long share = -Math.floorDiv(-held() - waiting.size(), workers);
    long free = nodeLimit - done - holders.stream().mapToLong(one -> one.credit).sum();
    long credit =
        Math.max(
            0,
            Math.min(MOST_CREDIT, -Math.floorDiv(-free - holder.credit, workers)) - holder.credit);
    long count = Math.min(wanted, Math.min(share, holder.credit + credit) - holder.held.size());
    List<Subproblem> hand = new ArrayList<>();
    for (double limit = cutoff.value(); hand.size() < count && waiting.bound() < limit; ) {
      Subproblem next = waiting.pop();
      if (next.bound() < limit) {
        hand.add(next);
      } else {
        discarded = Math.min(discarded, next.bound());
      }
    }
    holder.hold(Stream.concat(holder.held.stream(), hand.stream()).toList());
    credit = holder.held.isEmpty() ? 0 : credit;
    holder.credit += credit;
    return new Deal(
        hand,
        credit,
        share,
        Math.min(discarded, openBound(holder)),
        waiting.estimate(),
        held() + waiting.size() - holder.held.size(),
        earlier + done,
        waiting.isCrowded(),
        waiting.isDepthFirst());
  }

  /** Returns whether a holder that has nothing would be dealt something. */
  public boolean hasWaiting() {
    return waiting.bound() < cutoff.value()
        && done + holders.stream().mapToLong(one -> one.credit).sum() < nodeLimit;
  }

  public long waiting() {
    return waiting.size();
  }

  private long held() {
    return holders.stream().mapToLong(holder -> holder.held.size()).sum();
  }

  private double openBound(@Nullable Holder except) {
    double bound = waiting.bound();
    for (Holder holder : holders) {
      bound = holder.equals(except) ? bound : Math.min(bound, holder.bound);
    }
    return bound;
  }

  private boolean isEmpty() {
    return empty && Double.isInfinite(cutoff.value());
  }

  /**
   * Returns whether no design is left to look for. The bound of a subproblem in progress may not be
   * written down yet.
   */
  public boolean isClosed() {
    return isEmpty()
        || (openBound(null) >= cutoff.value()
            && holders.stream().allMatch(holder -> holder.busy == 0));
  }

  public boolean isAtLimit() {
    return done >= nodeLimit;
  }

  public double cutoff() {
    return cutoff.value();
  }

  /** Returns a cost that no design is below; infinite if there is no design. */
  public double bound() {
    return isEmpty() ? Double.POSITIVE_INFINITY : cutoff.bound(openBound(null), discarded);
  }

  /** Returns the subproblems that have been processed, with those of earlier runs. */
  public long subproblems() {
    return earlier + done;
  }

  /** Returns the subproblems that are open, unless all of them are cut off. */
  public long openSubproblems() {
    return isClosed() ? 0 : held() + waiting.size();
  }

  public Remainder remainder() {
    if (isEmpty()) {
      return new Remainder(List.of(), Double.POSITIVE_INFINITY, Math.max(1, subproblems()));
    }
    List<Subproblem> open =
        Stream.concat(
                waiting.subproblems().stream(),
                holders.stream().flatMap(holder -> holder.held.stream()))
            .map(subproblem -> subproblem.withBound(cutoff.step().roundUp(subproblem.bound())))
            .toList();
    return new Remainder(
        open, cutoff.step().roundUp(discarded), fromRoot && done == 0 ? 0 : subproblems());
  }
}
