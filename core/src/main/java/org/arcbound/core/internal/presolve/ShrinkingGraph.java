package org.arcbound.core.internal.presolve;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.arcbound.core.internal.statement.Link;
import org.arcbound.core.internal.statement.OneFlow;
import org.arcbound.core.internal.statement.Statement;
import org.arcbound.core.internal.undo.ExpandedArcs;
import org.arcbound.core.internal.undo.Undo;

/**
 * One flow's graph while arcs are removed and joined. It keeps a log of that, by which designs are
 * lifted and lowered. Arcs are never renumbered, and new ones come last.
 */
final class ShrinkingGraph {
  private sealed interface Change {}

  /** A new arc stands for two in a row. */
  private record Joined(int arc, int first, int second) implements Change {}

  private record Replaced(int arc, int by) implements Change {}

  /** Every design has this amount on an arc, beside what later arcs carry. */
  private record Settled(int arc, double amount) implements Change {}

  final List<Link> arcs;
  final double[] supply;

  /** By node, the arcs that are left. */
  final List<IntArrayList> entering;

  final List<IntArrayList> leaving;

  /** The nodes whose arcs have changed since they were looked at. */
  final IntLinkedOpenHashSet waiting = new IntLinkedOpenHashSet();

  double constant;

  private final List<Change> log = new ArrayList<>();
  private final BitSet removed = new BitSet();
  private final BitSet pinned = new BitSet();

  ShrinkingGraph(Statement statement) {
    arcs = new ArrayList<>();
    supply = OneFlow.supply(statement);
    entering = Stream.generate(IntArrayList::new).limit(statement.nodes).toList();
    leaving = Stream.generate(IntArrayList::new).limit(statement.nodes).toList();
    for (int a = 0; a < statement.links.size(); a++) {
      add(statement.links.get(a));
      pinned.set(a, !statement.isPlain(a));
    }
    removed.andNot(pinned);
  }

  private void add(Link arc) {
    if (arc.isUsable() && arc.capacity() > 0) {
      leaving.get(arc.tail()).add(arcs.size());
      entering.get(arc.head()).add(arcs.size());
      touch(arc);
    } else {
      removed.set(arcs.size());
    }
    arcs.add(arc);
  }

  private void touch(Link arc) {
    waiting.add(arc.tail());
    waiting.add(arc.head());
  }

  /** Returns whether an arc must stay as it is, since it has units, ties or rules. */
  boolean isPinned(int arc) {
    return pinned.get(arc);
  }

  int[] remaining() {
    return IntStream.range(0, arcs.size()).filter(a -> !removed.get(a)).toArray();
  }

  void remove(int index) {
    Link arc = arcs.get(index);
    removed.set(index);
    leaving.get(arc.tail()).rem(index);
    entering.get(arc.head()).rem(index);
    touch(arc);
  }

  void replace(int arc, int by) {
    remove(arc);
    log.add(new Replaced(arc, by));
  }

  /** Adds an arc for two in a row, of which at most one has alternatives. Both stay. */
  void join(int first, int second) {
    Link one = arcs.get(first);
    Link other = arcs.get(second);
    log.add(new Joined(arcs.size(), first, second));
    add(
        Link.of(
                one.tail(),
                other.head(),
                one.fixedCost() + other.fixedCost(),
                one.unitCost() + other.unitCost(),
                Math.min(one.capacity(), other.capacity()),
                one.exists() ? other.status() : one.status())
            .oneWay(Math.max(one.group(), other.group())));
  }

  /** Pays for an arc that every design opens. */
  void open(int index) {
    Link arc = arcs.get(index);
    constant += arc.fixedCost();
    arcs.set(
        index,
        Link.of(arc.tail(), arc.head(), 0, arc.unitCost(), arc.capacity(), Link.Status.EXISTING));
    log.add(new Settled(index, 0));
  }

  /** Sends an amount along an existing arc in every design. */
  void send(int index, double amount) {
    Link arc = arcs.get(index);
    constant += amount * arc.unitCost();
    supply[arc.tail()] -= amount;
    supply[arc.head()] += amount;
    log.add(new Settled(index, amount));
  }

  /** Returns the way back from the remaining arcs to the first so many. */
  Undo undo(int links) {
    List<ExpandedArcs.Addition> additions = new ArrayList<>();
    for (int i = log.size() - 1; i >= 0; i--) {
      if (log.get(i) instanceof Joined joined) {
        additions.add(new ExpandedArcs.Addition(joined.first, 0, joined.arc));
        additions.add(new ExpandedArcs.Addition(joined.second, 0, joined.arc));
      } else if (log.get(i) instanceof Settled settled) {
        additions.add(new ExpandedArcs.Addition(settled.arc, settled.amount, -1));
      }
    }
    return new ExpandedArcs(links, arcs.size(), remaining(), pinned, additions);
  }

  /** Carries a design and its flows on the first arcs over to the remaining ones. */
  void lower(BitSet open, double[] flow) {
    for (Change change : log) {
      if (change instanceof Joined joined) {
        open.set(joined.arc, open.get(joined.first) && open.get(joined.second));
        flow[joined.arc] = Math.min(flow[joined.first], flow[joined.second]);
      } else if (change instanceof Replaced replaced) {
        open.set(replaced.by, open.get(replaced.by) || open.get(replaced.arc));
        flow[replaced.by] += flow[replaced.arc];
      } else if (change instanceof Settled settled) {
        open.set(settled.arc);
        flow[settled.arc] -= settled.amount;
      }
    }
  }
}
