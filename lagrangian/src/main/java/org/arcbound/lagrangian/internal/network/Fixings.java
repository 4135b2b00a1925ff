package org.arcbound.lagrangian.internal.network;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.function.IntConsumer;

/**
 * The decisions that have been made, in their order so that they can be undone.
 *
 * <p>Decision a opens or closes arc a with the arcs that are tied to it, and opening it closes its
 * alternatives. Decision arcs + a is "a or a larger one of its group": refusing it closes those,
 * and taking it closes the smaller ones and <i>requires</i> the group to open one. A literal is
 * twice a decision, plus one if it is taken.
 */
public final class Fixings {
  private static final byte FREE = 0;
  private static final byte CLOSED = 1;
  private static final byte OPEN = 2;

  private final int arcs;
  private final Alternatives alternatives;
  private final Ties ties;

  /** By arc, and then by group, which is open once it is required. */
  private final byte[] state;

  private final IntArrayList trail = new IntArrayList();

  /** The states that have left {@link #FREE}, and how many had before each literal. */
  private final IntArrayList changed = new IntArrayList();

  private final IntArrayList changedBefore = new IntArrayList();

  /** By arc. The dense layout finds more of them than corridors do. */
  private final boolean[] unusable;

  private int openCount;

  /** Starts with every arc free, except the existing ones and those that can carry nothing. */
  public Fixings(Network network) {
    this(network.arcs, network.alternatives, network.ties);
    for (int a = 0; a < arcs; a++) {
      state[a] = network.existing[a] ? OPEN : network.capacity[a] > 0 ? FREE : CLOSED;
      openCount += network.existing[a] ? 1 : 0;
      unusable[a] = state[a] == CLOSED;
    }
  }

  /** Starts with so many arcs, all free. */
  public Fixings(int arcs) {
    this(arcs, new Alternatives(arcs), new Ties(arcs));
  }

  private Fixings(int arcs, Alternatives alternatives, Ties ties) {
    this.ties = ties;
    this.arcs = arcs;
    this.alternatives = alternatives;
    unusable = new boolean[arcs];
    state = new byte[arcs + alternatives.count()];
  }

  public static int literal(int decision, boolean open) {
    return 2 * decision + (open ? 1 : 0);
  }

  public static int decisionOf(int literal) {
    return literal >> 1;
  }

  public static boolean opens(int literal) {
    return (literal & 1) != 0;
  }

  public Alternatives alternatives() {
    return alternatives;
  }

  /** Returns the decision for an arc or a larger alternative; for an arc with none, its own. */
  public int orLarger(int arc) {
    return alternatives.groupOf[arc] < 0 ? arc : arcs + arc;
  }

  public boolean isFree(int arc) {
    return state[arc] == FREE;
  }

  /** Returns whether a decision can still go either way. */
  public boolean isUndecided(int decision) {
    if (decision < arcs) {
      return isFree(decision) && !ties.follows(decision);
    }
    int arc = decision - arcs;
    int group = alternatives.groupOf[arc];
    return isFree(arc) && !(isRequired(group) && smallestFree(group) == arc);
  }

  /** Returns a group's first free arc, or −1. */
  public int smallestFree(int group) {
    for (int arc : alternatives.members[group]) {
      if (isFree(arc)) {
        return arc;
      }
    }
    return -1;
  }

  public boolean isOpen(int arc) {
    return state[arc] == OPEN;
  }

  public boolean isClosed(int arc) {
    return state[arc] == CLOSED;
  }

  /** Returns whether a group must open an arc, or has. */
  public boolean isRequired(int group) {
    return state[arcs + group] == OPEN;
  }

  /** Returns the open arcs that follow no other. */
  public int openCount() {
    return openCount;
  }

  /**
   * Makes a decision. Those of one subproblem may come in any order. One on an unusable arc, from a
   * search in the other layout, changes nothing.
   */
  public void fix(int decision, boolean open) {
    int arc = decision % arcs;
    if (unusable[arc]) {
      return;
    } else if (ties.follows(arc)) {
      fix(ties.leader[arc], open);
      return;
    }
    int group = alternatives.groupOf[arc];
    boolean implied = group >= 0 && (decision >= arcs || (!open && isClosed(arc)));
    if (!isFree(arc) && !implied) {
      throw new IllegalStateException("arc " + (arc + 1) + " is fixed twice");
    }
    trail.add(literal(decision, open));
    changedBefore.add(changed.size());
    if (decision < arcs) {
      set(arc, open ? OPEN : CLOSED);
    }
    if (group >= 0 && open) {
      set(arcs + group, OPEN);
    }
    boolean smaller = true;
    for (int other : alternatives.around(arc)) {
      smaller &= other != arc;
      if (decision < arcs ? open : smaller == open) {
        set(other, CLOSED);
      }
    }
  }

  private void set(int index, byte value) {
    if (state[index] == FREE) {
      state[index] = value;
      openCount += isCounted(index) ? 1 : 0;
      changed.add(index);
      if (ties.followers.length > 0 && index < arcs) {
        for (int tied : ties.members(index)) {
          set(tied, value);
        }
      }
    }
  }

  private boolean isCounted(int index) {
    return state[index] == OPEN && index < arcs && ties.leader[index] == index;
  }

  /** Shows each arc that the decisions after a mark have fixed. */
  public void forEachFixedSince(int mark, IntConsumer action) {
    for (int i = mark < trail.size() ? changedBefore.getInt(mark) : changed.size();
        i < changed.size();
        i++) {
      if (changed.getInt(i) < arcs) {
        action.accept(changed.getInt(i));
      }
    }
  }

  /** Returns the number of decisions made, as a mark for {@link #undoTo} and {@link #since}. */
  public int mark() {
    return trail.size();
  }

  /** Undoes the decisions that were made after a mark. */
  public void undoTo(int mark) {
    if (trail.size() > mark) {
      for (int kept = changedBefore.getInt(mark); changed.size() > kept; ) {
        int index = changed.popInt();
        openCount -= isCounted(index) ? 1 : 0;
        state[index] = FREE;
      }
      trail.size(mark);
      changedBefore.size(mark);
    }
  }

  /** Returns the literals of the decisions made after a mark. */
  public int[] since(int mark) {
    int[] literals = new int[trail.size() - mark];
    trail.getElements(mark, literals, 0, literals.length);
    return literals;
  }
}
