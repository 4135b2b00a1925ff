package org.arcbound.core.internal.network;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.arcbound.core.internal.problem.Domain;

/**
 * The decisions that have been made, in their order so that they can be undone.
 *
 * <p>Decision a opens or closes arc a with the arcs that are tied to it, and opening it closes its
 * alternatives. On an arc with units, decision a + (n − 1) · arcs is "n or more". On an arc of a
 * group, decision arcs + a is "a or a larger one": refusing it closes those, and taking it closes
 * the smaller ones and <i>requires</i> the group to open one. A literal is twice a decision, plus
 * one if it is taken.
 */
public final class Fixings implements Domain {
  private final int arcs;
  private final Alternatives alternatives;
  private final Ties ties;
  private final int[] units;

  /**
   * The fewest and the most units: by arc, and then by group, which has one once it is required.
   */
  private final int[] least;

  private final int[] most;
  private final IntArrayList trail = new IntArrayList();

  /**
   * For each change its index and the two bounds before it, and this list's size before each
   * literal.
   */
  private final IntArrayList changes = new IntArrayList();

  private final IntArrayList changesBefore = new IntArrayList();

  /** By arc. The dense layout finds more of them than corridors do. */
  private final boolean[] unusable;

  private int openCount;

  /** Starts with every arc free, except the existing ones and those that can carry nothing. */
  public Fixings(Network network) {
    this(network.units, network.alternatives, network.ties);
    for (int a = 0; a < arcs; a++) {
      unusable[a] = network.capacity[a] == 0;
      least[a] = network.existing[a] ? 1 : 0;
      most[a] = unusable[a] ? 0 : units[a];
      openCount += least[a];
    }
  }

  /** Starts with so many arcs of one unit, all free. */
  public Fixings(int arcs) {
    this(IntStream.generate(() -> 1).limit(arcs).toArray(), new Alternatives(arcs), new Ties(arcs));
  }

  private Fixings(int[] units, Alternatives alternatives, Ties ties) {
    this.units = units;
    this.ties = ties;
    this.alternatives = alternatives;
    arcs = units.length;
    unusable = new boolean[arcs];
    least = new int[arcs + alternatives.count()];
    most = new int[least.length];
    Arrays.fill(most, 1);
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

  /** Returns the decision that an arc has so many units or more. */
  public int atLeast(int arc, int count) {
    return arc + (count - 1) * arcs;
  }

  public boolean hasUnits(int arc) {
    return units[arc] > 1;
  }

  @Override
  public int least(int arc) {
    return least[arc];
  }

  @Override
  public int most(int arc) {
    return most[arc];
  }

  public boolean isFree(int arc) {
    return least[arc] < most[arc];
  }

  /**
   * Writes the free arcs into room for one more than all, and returns their number. Which are free
   * is hard to predict, so a loop over these is much quicker than one that asks each.
   */
  public int listFree(int[] into) {
    int count = 0;
    for (int a = 0; a < arcs; a++) {
      into[count] = a;
      count += (least[a] - most[a]) >>> 31;
    }
    return count;
  }

  /** Does so for the open ones. */
  public int listOpen(int[] into) {
    int count = 0;
    for (int a = 0; a < arcs; a++) {
      into[count] = a;
      count += -least[a] >>> 31;
    }
    return count;
  }

  /** Returns whether a decision can still go either way. */
  public boolean isUndecided(int decision) {
    int arc = decision % arcs;
    if (decision < arcs || hasUnits(arc)) {
      return least[arc] <= decision / arcs && decision / arcs < most[arc] && !ties.follows(arc);
    }
    int group = alternatives.groupOf[arc];
    return isFree(arc) && !(isRequired(group) && smallestFree(group) == arc);
  }

  /** Returns whether an arc cannot have the units that a decision on it alone asks for. */
  public boolean isRefused(int decision) {
    return most[decision % arcs] <= decision / arcs;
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

  /** Returns whether an arc has at least one unit in every design. */
  public boolean isOpen(int arc) {
    return least[arc] > 0;
  }

  public boolean isClosed(int arc) {
    return most[arc] == 0;
  }

  @Override
  public boolean isRequired(int group) {
    return isOpen(arcs + group);
  }

  /** Returns the open arcs that count in the budget, with the existing ones. */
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
    int count = decision / arcs + 1;
    if (hasUnits(arc)
        ? (open ? count > most[arc] : count <= least[arc])
        : !isFree(arc) && !implied) {
      throw new IllegalStateException("arc " + (arc + 1) + " is fixed twice");
    }
    trail.add(literal(decision, open));
    changesBefore.add(changes.size());
    if (hasUnits(arc)) {
      change(
          arc,
          Math.max(least[arc], open ? count : 0),
          open ? most[arc] : Math.min(most[arc], count - 1));
    } else if (decision < arcs) {
      set(arc, open ? 1 : 0);
    }
    if (group >= 0 && open) {
      set(arcs + group, 1);
    }
    boolean smaller = true;
    for (int other : alternatives.around(arc)) {
      smaller &= other != arc;
      if (decision < arcs ? open : smaller == open) {
        set(other, 0);
      }
    }
  }

  private void set(int index, int value) {
    if (isFree(index)) {
      change(index, value, value);
      if (ties.followers.length > 0 && index < arcs) {
        for (int tied : ties.members(index)) {
          set(tied, value);
        }
      }
    }
  }

  private void change(int index, int low, int high) {
    changes.add(index);
    changes.add(least[index]);
    changes.add(most[index]);
    bound(index, low, high);
  }

  private void bound(int index, int low, int high) {
    boolean counted = index < arcs && !hasUnits(index) && !ties.follows(index);
    openCount += counted ? low - least[index] : 0;
    least[index] = low;
    most[index] = high;
  }

  /** Shows each arc whose bounds the decisions after a mark have changed. */
  public void forEachFixedSince(int mark, IntConsumer action) {
    for (int i = mark < trail.size() ? changesBefore.getInt(mark) : changes.size();
        i < changes.size();
        i += 3) {
      if (changes.getInt(i) < arcs) {
        action.accept(changes.getInt(i));
      }
    }
  }

  /** Shows each group that the decisions after a mark have required. */
  public void forEachRequiredSince(int mark, IntConsumer action) {
    for (int i = mark < trail.size() ? changesBefore.getInt(mark) : changes.size();
        i < changes.size();
        i += 3) {
      if (changes.getInt(i) >= arcs) {
        action.accept(changes.getInt(i) - arcs);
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
      for (int i = changes.size() - 3; i >= changesBefore.getInt(mark); i -= 3) {
        bound(changes.getInt(i), changes.getInt(i + 1), changes.getInt(i + 2));
      }
      changes.size(changesBefore.getInt(mark));
      trail.size(mark);
      changesBefore.size(mark);
    }
  }

  /** Returns the literals of the decisions made after a mark. */
  public int[] since(int mark) {
    int[] literals = new int[trail.size() - mark];
    trail.getElements(mark, literals, 0, literals.length);
    return literals;
  }

  /** Returns a y held to an arc's bounds. */
  public double clamp(int arc, double y) {
    return y < least[arc] ? least[arc] : y > most[arc] ? most[arc] : y;
  }
}
