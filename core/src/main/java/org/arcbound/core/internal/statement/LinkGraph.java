package org.arcbound.core.internal.statement;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.arcbound.core.internal.graph.Graph;

/**
 * Some links of a statement as a graph: an arc for each, and then one back along each two-way link.
 */
public final class LinkGraph extends Graph {
  /** By arc. */
  public final int[] link;

  private LinkGraph(int nodes, int[] tail, int[] head, int[] reverse, int[] link) {
    super(nodes, tail, head, reverse);
    this.link = link;
  }

  public static LinkGraph of(Statement statement, IntPredicate isTaken) {
    int[] taken = IntStream.range(0, statement.links.size()).filter(isTaken).toArray();
    int arcs =
        taken.length
            + (int) Arrays.stream(taken).filter(i -> !statement.links.get(i).isOneWay()).count();
    int[] link = Arrays.copyOf(taken, arcs);
    int[] tail = new int[arcs];
    int[] head = new int[arcs];
    int[] reverse = new int[arcs];
    for (int a = 0, back = taken.length; a < taken.length; a++) {
      Link own = statement.links.get(taken[a]);
      tail[a] = own.tail();
      head[a] = own.head();
      reverse[a] = own.isOneWay() ? -1 : back;
      if (!own.isOneWay()) {
        link[back] = taken[a];
        tail[back] = own.head();
        head[back] = own.tail();
        reverse[back++] = a;
      }
    }
    return new LinkGraph(statement.nodes, tail, head, reverse, link);
  }

  /** Returns a number of each arc's link. */
  public double[] byArc(IntToDoubleFunction ofLink) {
    return Arrays.stream(link).mapToDouble(ofLink).toArray();
  }

  /**
   * Marks and returns the nodes that are reached from a root, or else reach it, without passing any
   * that is marked.
   */
  public IntArrayList reach(int root, boolean forward, BitSet marked) {
    IntArrayList found = marked.get(root) ? new IntArrayList() : IntArrayList.of(root);
    marked.set(root);
    for (int i = 0; i < found.size(); i++) {
      for (int arc : (forward ? outgoing : incoming)[found.getInt(i)]) {
        int next = (forward ? head : tail)[arc];
        if (!marked.get(next)) {
          marked.set(next);
          found.add(next);
        }
      }
    }
    return found;
  }
}
