package org.arcbound.core.internal.graph;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Splits a flow into paths, sink by sink. Cycles are cancelled, and flow that comes from nowhere is
 * dropped.
 */
public final class FlowDecomposition {
  /** Takes an amount along some arcs, the last first. With no arcs, the amount is left unserved. */
  @FunctionalInterface
  public interface Taker {
    void take(int[] arcs, double amount);
  }

  /** The flow that is left on an arc, in a list of those into one node. */
  private static final class Entering {
    final int arc;
    final int from;
    final @Nullable Entering next;
    double amount;

    Entering(int arc, int from, double amount, @Nullable Entering next) {
      this.arc = arc;
      this.from = from;
      this.amount = amount;
      this.next = next;
    }
  }

  private final double dust;
  private final double[] supply;
  private final @Nullable Entering[] entering;

  /** The walk back from a sink, and by node the walk's length on reaching it, plus 1. */
  private final List<Entering> walk = new ArrayList<>();

  private final int[] reachedAt;

  /** Starts with no flow, and uses up the supplies by node that it is given. */
  public FlowDecomposition(double[] supply, double dust) {
    this.supply = supply;
    this.dust = dust;
    entering = new Entering[supply.length];
    reachedAt = new int[supply.length];
  }

  /** Adds an amount on an arc. A negative one runs backwards, and paths complement that arc. */
  public void add(int arc, int tail, int head, double amount) {
    if (amount < -dust) {
      add(~arc, head, tail, -amount);
    } else if (amount > dust) {
      entering[head] = new Entering(arc, tail, amount, entering[head]);
    }
  }

  /**
   * Takes the paths of a commodity, after an amount that is left unserved. Within the dust, that is
   * none of it or all.
   */
  public void serve(int[] terminals, double[] supplies, double unserved, Taker taker) {
    double left = unserved <= dust ? 0 : unserved >= supplies[0] - dust ? supplies[0] : unserved;
    if (left > 0) {
      taker.take(IntArrays.EMPTY_ARRAY, left);
    }
    for (int i = 1; i < terminals.length; i++) {
      take(terminals[i], -supplies[i] - left, taker);
    }
  }

  /** Takes paths that bring an amount to a sink, as far as the flow has them. */
  public void take(int sink, double amount, Taker taker) {
    for (double left = amount; left > dust; ) {
      int source = walkBack(sink);
      if (walk.isEmpty()) {
        break;
      }
      double carried = Math.min(Math.min(left, supply[source]), least(0));
      carried = left - carried <= dust ? left : carried;
      int[] arcs = new int[walk.size()];
      Arrays.setAll(arcs, i -> walk.get(i).arc);
      remove(0, carried);
      supply[source] -= carried;
      left -= carried;
      taker.take(arcs, carried);
    }
  }

  /** Walks to a node with supply, and returns it. The walk is empty if there is none. */
  private int walkBack(int sink) {
    int node = sink;
    reachedAt[sink] = 1;
    while (node == sink || supply[node] <= dust) {
      Entering step = firstInto(node);
      if (step != null) {
        walk.add(step);
        int before = reachedAt[step.from];
        if (before > 0) {
          remove(before - 1, least(before - 1));
        }
        reachedAt[step.from] = walk.size() + 1;
      } else if (walk.isEmpty()) {
        break;
      } else {
        remove(walk.size() - 1, Double.POSITIVE_INFINITY);
      }
      node = walk.isEmpty() ? sink : walk.get(walk.size() - 1).from;
    }
    reachedAt[sink] = 0;
    return node;
  }

  private @Nullable Entering firstInto(int node) {
    Entering first = entering[node];
    while (first != null && first.amount <= dust) {
      first = first.next;
    }
    entering[node] = first;
    return first;
  }

  private double least(int from) {
    double least = Double.POSITIVE_INFINITY;
    for (int i = from; i < walk.size(); i++) {
      least = Math.min(least, walk.get(i).amount);
    }
    return least;
  }

  /** Takes an amount off the walk's steps from one on, and ends the walk before that one. */
  private void remove(int from, double amount) {
    while (walk.size() > from) {
      Entering step = walk.remove(walk.size() - 1);
      step.amount -= amount;
      reachedAt[step.from] = 0;
    }
  }
}
