package org.arcbound.core.internal.network;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The arcs that one decision opens together. Their leader stands for the decision, and the others
 * follow it.
 */
public final class Ties {
  /** By arc; itself if it follows none. */
  public final int[] leader;

  /** The arcs that follow another, and can carry flow. */
  public final int[] followers;

  private final int[][] members;

  /** Ties no arcs. */
  Ties(int arcs) {
    this(IntStream.range(0, arcs).toArray(), a -> true);
  }

  Ties(int[] leader, IntPredicate isUsable) {
    this.leader = leader;
    followers =
        IntStream.range(0, leader.length).filter(a -> follows(a) && isUsable.test(a)).toArray();
    members = new int[leader.length][];
    Arrays.setAll(members, a -> new int[] {a});
    for (int a : followers) {
      int[] more = Arrays.copyOf(members[leader[a]], members[leader[a]].length + 1);
      more[more.length - 1] = a;
      members[leader[a]] = more;
    }
  }

  public boolean follows(int arc) {
    return leader[arc] != arc;
  }

  /** Returns the arcs that open with an arc, itself among them and the leader first. */
  public int[] members(int arc) {
    return members[leader[arc]];
  }

  /** Returns y = y_leader for each follower. */
  Stream<Row> rows() {
    return Arrays.stream(followers)
        .mapToObj(a -> new Row(Row.Kind.TIE, new int[] {a, leader[a]}, new double[] {1, -1}, 0));
  }
}
