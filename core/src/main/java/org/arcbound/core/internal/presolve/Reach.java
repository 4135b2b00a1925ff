package org.arcbound.core.internal.presolve;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.arcbound.core.internal.statement.Link;
import org.arcbound.core.internal.statement.Statement;

/** Searches a problem's arcs for the nodes that a terminal can reach, or be reached from. */
final class Reach {
  /** By node, its neighbours in the direction of the search. */
  private final List<IntArrayList> next;

  Reach(Statement problem, boolean forward) {
    next = Stream.generate(IntArrayList::new).limit(problem.nodes).toList();
    for (Link arc : problem.arcs) {
      if (arc.isUsable() && (forward || !arc.isOneWay())) {
        next.get(arc.tail()).add(arc.head());
      }
      if (arc.isUsable() && (!forward || !arc.isOneWay())) {
        next.get(arc.head()).add(arc.tail());
      }
    }
  }

  /**
   * Marks and returns the nodes that are reached from a root, without passing any that is marked.
   */
  IntArrayList from(int root, BitSet marked) {
    IntArrayList found = marked.get(root) ? new IntArrayList() : IntArrayList.of(root);
    marked.set(root);
    for (int i = 0; i < found.size(); i++) {
      IntArrayList neighbours = next.get(found.getInt(i));
      for (int j = 0; j < neighbours.size(); j++) {
        if (!marked.get(neighbours.getInt(j))) {
          marked.set(neighbours.getInt(j));
          found.add(neighbours.getInt(j));
        }
      }
    }
    return found;
  }
}
