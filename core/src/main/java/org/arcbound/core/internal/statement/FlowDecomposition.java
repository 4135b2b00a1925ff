package org.arcbound.core.internal.statement;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Splits a flow into paths, sink by sink. Cycles are cancelled, and flow that comes from nowhere is
 * dropped.
 */
public final class FlowDecomposition {
  /**
   * An amount from a source along some arcs, the last first. An arc that is taken backwards is
   * complemented. With no arcs, the amount is left unserved.
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  public record Path(int source, int[] arcs, double amount) {
    public CoreSolution.Flow of(int commodity) {
      int[] own = new int[arcs.length];
      double[] amounts = new double[arcs.length];
      for (int i = 0; i < own.length; i++) {
        own[i] = arcs[i] < 0 ? ~arcs[i] : arcs[i];
        amounts[i] = arcs[i] < 0 ? -amount : amount;
      }
      return new CoreSolution.Flow(commodity, own, amounts, arcs.length == 0 ? amount : 0);
    }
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

  private final Statement problem;
  private final double dust;
  private final double[] supply;
  private final @Nullable Entering[] entering;

  /** The walk back from a sink, and by node the walk's length on reaching it, plus 1. */
  private final List<Entering> walk = new ArrayList<>();

  private final int[] reachedAt;

  /** Starts with no flow, and uses up the supplies that it is given. */
  public FlowDecomposition(Statement problem, double[] supply, double dust) {
    this.problem = problem;
    this.supply = supply;
    this.dust = dust;
    entering = new Entering[problem.nodes];
    reachedAt = new int[problem.nodes];
  }

  /** Adds an amount on an arc, negative from head to tail. */
  public void add(int index, double amount) {
    if (Math.abs(amount) > dust) {
      Link arc = problem.arcs.get(index);
      int to = amount > 0 ? arc.head() : arc.tail();
      entering[to] =
          new Entering(
              amount > 0 ? index : ~index,
              amount > 0 ? arc.tail() : arc.head(),
              Math.abs(amount),
              entering[to]);
    }
  }

  public FlowDecomposition addAll(double[] flow) {
    for (int a = 0; a < flow.length; a++) {
      add(a, flow[a]);
    }
    return this;
  }

  /**
   * Takes the paths of a commodity, after an amount that is left unserved. Within the dust, that is
   * none of it or all.
   */
  public List<Path> serve(Demand commodity, double unserved) {
    double left =
        unserved <= dust
            ? 0
            : unserved >= commodity.demand() - dust ? commodity.demand() : unserved;
    int[] terminals = commodity.terminals();
    List<Path> paths = new ArrayList<>();
    if (left > 0) {
      paths.add(new Path(terminals[0], new int[0], left));
    }
    for (int i = 1; i < terminals.length; i++) {
      paths.addAll(take(terminals[i], -commodity.supplies()[i] - left));
    }
    return paths;
  }

  /** Takes paths that bring an amount to a sink, as far as the flow has them. */
  public List<Path> take(int sink, double amount) {
    List<Path> paths = new ArrayList<>();
    for (double left = amount; left > dust; ) {
      int source = walkBack(sink);
      if (walk.isEmpty()) {
        break;
      }
      double carried = Math.min(Math.min(left, supply[source]), least(0));
      carried = left - carried <= dust ? left : carried;
      int[] arcs = new int[walk.size()];
      for (int i = 0; i < arcs.length; i++) {
        arcs[i] = walk.get(i).arc;
      }
      remove(0, carried);
      supply[source] -= carried;
      left -= carried;
      paths.add(new Path(source, arcs, carried));
    }
    return paths;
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
