package org.arcbound.heuristics.internal.exchange;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.arcbound.core.internal.problem.Completion;
import org.arcbound.core.internal.problem.Design;
import org.arcbound.core.internal.problem.DesignSpace;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.core.internal.problem.Problem;
import org.arcbound.routing.internal.flows.Route;

/** A design as a graph, whose changes are kept or undone together. */
final class OpenArcs {
  static final int NONE = -1;

  final Design design;
  final CapacityRows rows;

  /** By row, and so by arc too; 0 on one that is closed. */
  final double[] capacity;

  /**
   * The open variables, in the first {@link #count} places. The {@link #fixed} ones come first,
   * which never close.
   */
  final int[] list;

  final int fixed;
  int count;

  /** Tells designs apart. */
  long key;

  /** The open arcs that leave and enter each node, in the first places of its row. */
  final int[][] leaving;

  final int[] leavingCount;
  final int[][] entering;
  final int[] enteringCount;

  /** The variables that the move in progress has touched, and all variables' units before it. */
  final IntArrayList touched = new IntArrayList();

  final int[] kept;

  /** A typical flow on a row. A variable opens with the units for that. */
  double typicalLoad;

  private final FlowNetwork network;
  private final DesignSpace space;
  private final int[] place;

  /** The units that the graph has, and the design's changes that it has followed. */
  private final int[] shown;

  private int followed;

  OpenArcs(Problem problem) {
    network = problem.network;
    space = problem.space;
    design = new Design(space);
    rows = new CapacityRows(network);
    capacity = new double[rows.count()];
    list = new int[space.size];
    place = new int[space.size];
    shown = new int[space.size];
    kept = space.least.clone();
    leaving = Arrays.stream(network.outgoing).map(int[]::clone).toArray(int[][]::new);
    entering = Arrays.stream(network.incoming).map(int[]::clone).toArray(int[][]::new);
    leavingCount = new int[network.nodes];
    enteringCount = new int[network.nodes];
    IntStream.range(0, space.size).forEach(this::show);
    fixed = count;
  }

  /** Takes a design, with the largest of each clique's members. */
  void reset(int[] units) {
    change(space.keepingBest(space.clamp(j -> units[j]), j -> 0));
    commit();
    design.aimLower();
  }

  /** Moves to another design. */
  void change(int[] units) {
    for (int j = 0; j < units.length; j++) {
      design.set(j, units[j]);
    }
    follow();
  }

  boolean isOpen(int arc) {
    return capacity[arc] > 0;
  }

  /** Opens an arc, and returns false if it is open, or {@link #NONE}. */
  boolean open(int arc) {
    return arc != NONE
        && !isOpen(arc)
        && raise(network.owner[arc], network.unitsFor(network.capacityRow[arc], typicalLoad));
  }

  /**
   * Closes an arc, and what needs it. Returns false if it is closed already, always open, or {@link
   * #NONE}.
   */
  boolean close(int arc) {
    return arc != NONE && lower(network.owner[arc], 0);
  }

  /**
   * Gives a variable more units, with all that it needs, and in place of any rivals. Returns false
   * if it cannot have more, or is {@link #NONE}.
   */
  boolean raise(int variable, int units) {
    boolean possible =
        variable != NONE
            && design.units[variable] < Math.min(space.most[variable], Math.max(1, units))
            && design.raiseInstead(variable, Math.max(1, units));
    follow();
    return possible;
  }

  /** Gives it fewer, and returns false if it cannot have fewer. */
  boolean lower(int variable, int units) {
    if (variable == NONE || design.units[variable] <= Math.max(space.least[variable], units)) {
      return false;
    }
    if (units > space.least[variable]) {
      design.set(variable, units);
    } else {
      design.close(variable);
    }
    follow();
    return true;
  }

  /** Does so unless a row would miss them. */
  void trim(int variable, int units) {
    Completion.lower(design, variable, Math.max(space.least[variable], units));
    follow();
  }

  /** Returns what the move in progress has added to a variable. */
  int added(int variable) {
    return design.units[variable] - kept[variable];
  }

  boolean isChanged() {
    boolean changed = false;
    for (int i = 0; i < touched.size(); i++) {
      changed |= added(touched.getInt(i)) != 0;
    }
    return changed;
  }

  /**
   * Keeps the changes. The design's sums start afresh, so that rounding does not gather in them.
   */
  void commit() {
    for (int i = 0; i < touched.size(); i++) {
      kept[touched.getInt(i)] = design.units[touched.getInt(i)];
    }
    touched.clear();
    design.reset(kept);
    followed = 0;
  }

  void rollBack() {
    design.undoTo(0);
    followed = 0;
    while (!touched.isEmpty()) {
      show(touched.popInt());
    }
  }

  private void follow() {
    for (; followed < design.mark(); followed++) {
      int variable = design.changed(followed);
      if (!touched.contains(variable)) {
        touched.add(variable);
      }
      show(variable);
    }
  }

  /** Brings the graph in line with a variable. */
  private void show(int variable) {
    int before = shown[variable];
    int units = design.units[variable];
    shown[variable] = units;
    key += (units - before) * Route.keyOf(variable);
    for (int row : rows.ofVariable[variable]) {
      capacity[row] = rows.capacity(row, units);
    }
    for (int arc : network.arcsOf[variable]) {
      capacity[arc] = capacity[network.capacityRow[arc]];
      int tail = network.tail[arc];
      int head = network.head[arc];
      if (before == 0 && units > 0) {
        leaving[tail][leavingCount[tail]++] = arc;
        entering[head][enteringCount[head]++] = arc;
      } else if (before > 0 && units == 0) {
        remove(arc, leaving[tail], --leavingCount[tail]);
        remove(arc, entering[head], --enteringCount[head]);
      }
    }
    if (before == 0 && units > 0) {
      place[variable] = count;
      list[count++] = variable;
    } else if (before > 0 && units == 0) {
      int last = list[--count];
      list[place[variable]] = last;
      place[last] = place[variable];
    }
  }

  private static void remove(int arc, int[] arcs, int last) {
    int i = 0;
    while (arcs[i] != arc) {
      i++;
    }
    arcs[i] = arcs[last];
  }
}
