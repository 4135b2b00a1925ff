package org.arcbound.lagrangian.internal.cuts;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.arcbound.core.internal.problem.FlowNetwork;

/** A set of nodes that changes a node at a time, and the arcs in use that cross its border. */
final class NodeSet {
  final IntArrayList members = new IntArrayList();

  /** Whether the inequality is about what leaves the members, or else about what enters them. */
  boolean sends;

  /** The exclusive or of the members' hashes. */
  long hash;

  long work;

  private final Support support;
  private final boolean[] isMember;
  private final IntArrayList crossing = new IntArrayList();

  /**
   * By place in the support, one more than its index among the crossing arcs; 0 if it does not
   * cross.
   */
  private final int[] index;

  NodeSet(Support support) {
    this.support = support;
    isMember = new boolean[support.network.nodes];
    index = new int[support.arcs.length];
  }

  boolean contains(int node) {
    return isMember[node];
  }

  /** Returns whether a node is on the side that sends. */
  boolean isSender(int node) {
    return isMember[node] == sends;
  }

  void flip(int node) {
    isMember[node] = !isMember[node];
    hash ^= HashCommon.murmurHash3(node + 1L);
    if (isMember[node]) {
      members.add(node);
    } else {
      members.removeInt(members.lastIndexOf(node));
    }
    for (int place : support.incident[node]) {
      if (index[place] == 0) {
        crossing.add(place);
        index[place] = crossing.size();
      } else {
        int last = crossing.popInt();
        if (last != place) {
          crossing.set(index[place] - 1, last);
          index[last] = index[place];
        }
        index[place] = 0;
      }
    }
    work += 4 + 2L * support.incident[node].length;
  }

  void clear() {
    while (!members.isEmpty()) {
      isMember[members.popInt()] = false;
    }
    while (!crossing.isEmpty()) {
      index[crossing.popInt()] = 0;
    }
    hash = 0;
  }

  /** Returns the places in the support of the arcs that cross. */
  IntArrayList crossing() {
    return crossing;
  }

  /** Adds the arcs that leave the sending side and are not in use. */
  void addUnused(IntArrayList arcs) {
    FlowNetwork network = support.network;
    for (int i = 0; i < members.size(); i++) {
      for (int a : (sends ? network.outgoing : network.incoming)[members.getInt(i)]) {
        if (isMember[network.tail[a]] != isMember[network.head[a]] && !support.has[a]) {
          arcs.add(a);
        }
      }
    }
    work += 200 + 8L * (arcs.size() + members.size());
  }
}
