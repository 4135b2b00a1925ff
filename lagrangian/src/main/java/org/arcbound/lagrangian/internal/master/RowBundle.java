package org.arcbound.lagrangian.internal.master;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import org.arcbound.lagrangian.internal.kernels.Cells;
import org.arcbound.lagrangian.internal.kernels.Kernels;
import org.arcbound.lagrangian.internal.kernels.Members;
import org.arcbound.lagrangian.internal.kernels.Multipliers;

/**
 * A capacity row with its bundle. Its <i>items</i> are the pairs of one of its one or two ways and
 * a commodity of its layer, way by way.
 */
final class RowBundle extends Members {
  final int index;
  final int owner;
  final Way[] ways;

  /** Its layer's first commodity, and their number. */
  final int first;

  final int span;

  /** By member. */
  int[] item = IntArrays.EMPTY_ARRAY;

  /** The items that the last evaluation wants in the bundle. */
  int[] wanted = IntArrays.EMPTY_ARRAY;

  int wantedCount;

  /**
   * Whether the members' constants are out of date, and whether linear rows have stiffened them.
   */
  boolean changed;

  boolean resisted;

  RowBundle(
      Kernels kernels,
      int index,
      int owner,
      double capacity,
      Way[] ways,
      int first,
      int span,
      int banks) {
    super(kernels, index, capacity, banks);
    this.index = index;
    this.owner = owner;
    this.ways = ways;
    eitherWay = ways[0].eitherWay;
    this.first = first;
    this.span = span;
  }

  Way way(int ofItem) {
    return ways[ofItem < span ? 0 : 1];
  }

  int commodity(int ofItem) {
    return first + (ofItem < span ? ofItem : ofItem - span);
  }

  /** Makes room for so many members. */
  void reserve(int members, int lanes) {
    if (members > item.length) {
      item = IntArrays.grow(item, members + 3);
      ends = Arrays.copyOf(ends, 2 * item.length);
      idle = Arrays.copyOf(idle, item.length);
      constants.reserve(CONSTANTS * item.length);
      for (int which = CONSTANTS - 1; which > 0; which--) {
        constants.copy(which * room, constants, which * item.length, room);
      }
      room = item.length;
      for (Cells bank : shares) {
        bank.reserve(lanes * item.length);
      }
    }
  }

  /** Adds a member with no flow, whose ends and constants are still to be set. */
  int add(int newItem, int lanes) {
    reserve(size + 1, lanes);
    item[size] = newItem;
    idle[size] = 0;
    for (Cells bank : shares) {
      bank.fill(size * lanes, lanes, 0);
    }
    changed = true;
    return size++;
  }

  /** Puts the last member in another's place. */
  void remove(int member, int lanes) {
    size--;
    item[member] = item[size];
    idle[member] = idle[size];
    ends[2 * member] = ends[2 * size];
    ends[2 * member + 1] = ends[2 * size + 1];
    for (int which = 0; which < CONSTANTS; which++) {
      setConstant(member, which, constant(size, which));
    }
    for (Cells bank : shares) {
      bank.copy(size * lanes, bank, member * lanes, lanes);
    }
    changed = true;
  }

  double constant(int member, int which) {
    return constants.get(which * room + member);
  }

  void setConstant(int member, int which, double value) {
    constants.set(which * room + member, value);
  }

  /** Takes a lane's flows off, and out of its trial prices. */
  void takeOff(int lane, int laneCount, Multipliers nodes) {
    for (int member = 0; member < size; member++) {
      double shift = constant(member, Members.SHIFT) * shares[0].get(member * laneCount + lane);
      nodes.trial.add(ends[2 * member] + lane, shift);
      nodes.trial.add(ends[2 * member + 1] + lane, -shift);
      shares[0].set(member * laneCount + lane, 0);
    }
  }
}
