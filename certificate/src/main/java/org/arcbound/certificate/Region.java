package org.arcbound.certificate;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;

/**
 * A set of designs: a range of units for each link, and the groups that must open one of theirs.
 */
final class Region {
  final int[] least;
  final int[] most;
  final BitSet required;
  private final Problem problem;

  /** By group, its links. */
  private final List<List<Integer>> members;

  /** Makes the set of all designs. */
  Region(Problem problem) {
    this.problem = problem;
    least = problem.links.stream().mapToInt(Link::least).toArray();
    most = problem.links.stream().mapToInt(Link::most).toArray();
    required = new BitSet();
    members = Stream.<List<Integer>>generate(ArrayList::new).limit(problem.groups).toList();
    for (int a = 0; a < least.length; a++) {
      if (problem.links.get(a).group() >= 0) {
        members.get(problem.links.get(a).group()).add(a);
      }
    }
  }

  Region(Region other) {
    problem = other.problem;
    members = other.members;
    least = other.least.clone();
    most = other.most.clone();
    required = (BitSet) other.required.clone();
  }

  /** Keeps the designs for which a split is true, or else those for which it is false. */
  void narrow(Split split, boolean truth) {
    int first = split.links()[0];
    int group = problem.links.get(first).group();
    if (!truth) {
      for (int a : split.links()) {
        most[a] = Math.min(most[a], split.count() - 1);
      }
      return;
    }
    if (split.links().length == 1) {
      least[first] = Math.max(least[first], split.count());
    }
    if (group >= 0) {
      required.set(group);
      for (int a : members.get(group)) {
        most[a] = Arrays.binarySearch(split.links(), a) < 0 ? 0 : most[a];
      }
    }
  }

  /** Returns true if its ranges contradict each other, or if what it must build breaks a limit. */
  boolean isPlainlyEmpty() {
    long count = 0;
    BigDecimal spend = BigDecimal.ZERO;
    boolean limited = Double.isFinite(problem.spendLimit);
    for (int a = 0; a < least.length; a++) {
      if (least[a] > most[a]) {
        return true;
      }
      if (least[a] > 0) {
        Link link = problem.links.get(a);
        count += link.counted() ? 1 : 0;
        spend =
            limited
                ? spend.add(new BigDecimal(link.fixedCost()).multiply(BigDecimal.valueOf(least[a])))
                : spend;
      }
    }
    return count > problem.budget
        || (limited && spend.compareTo(new BigDecimal(problem.spendLimit)) > 0);
  }
}
