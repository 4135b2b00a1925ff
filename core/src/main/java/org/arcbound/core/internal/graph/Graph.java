package org.arcbound.core.internal.graph;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A directed graph, whose arrays never change. Two arcs may be each other's reverse. The first of
 * such a pair is an <i>edge</i>, and so is an arc with no reverse.
 */
public class Graph {
  public final int nodes;
  public final int arcs;

  /** The nodes that an arc touches. Allowances of work count these alone. */
  public final int linkedNodes;

  public final int[] tail;
  public final int[] head;

  /** By arc; −1 if it has none. */
  public final int[] reverse;

  public final boolean hasReverses;

  /** The arcs that leave, and that enter, each node. */
  public final int[][] outgoing;

  public final int[][] incoming;

  public Graph(int nodes, int[] tail, int[] head, int[] reverse) {
    this.nodes = nodes;
    this.tail = tail;
    this.head = head;
    this.reverse = reverse;
    arcs = tail.length;
    hasReverses = Arrays.stream(reverse).anyMatch(arc -> arc >= 0);
    outgoing = grouped(nodes, tail);
    incoming = grouped(nodes, head);
    linkedNodes =
        (int)
            IntStream.range(0, nodes)
                .filter(node -> outgoing[node].length + incoming[node].length > 0)
                .count();
  }

  /** Returns for each of so many keys the places at which it stands. */
  public static int[][] grouped(int count, int[] keys) {
    int[] left = new int[count];
    for (int key : keys) {
      left[key]++;
    }
    int[][] places = new int[count][];
    Arrays.setAll(places, key -> left[key] == 0 ? IntArrays.EMPTY_ARRAY : new int[left[key]]);
    for (int place = keys.length - 1; place >= 0; place--) {
      places[keys[place]][--left[keys[place]]] = place;
    }
    return places;
  }

  public final boolean isEdge(int arc) {
    return reverse[arc] < 0 || reverse[arc] > arc;
  }

  public final int[] edges() {
    return IntStream.range(0, arcs).filter(this::isEdge).toArray();
  }
}
