package org.arcbound.bench.internal.jobs;

import java.util.List;
import org.arcbound.bench.internal.peers.Peer.Point;
import org.arcbound.model.Solution;
import org.arcbound.model.Solution.Flow;
import org.jspecify.annotations.Nullable;

/**
 * What a solver's process says, unchecked.
 *
 * @param status as {@code solve} or {@code bound} would say it
 * @param steps search nodes or iterations, for our own solver
 * @param history the designs over time, if the solver reports them
 */
public record Claim(
    String status,
    Point end,
    @Nullable Long steps,
    @Nullable List<Point> history,
    @Nullable Design design) {

  /** A solution in a form that JSON holds. */
  public record Design(
      List<Integer> openArcs,
      List<Flow> flows,
      List<Solution.Unserved> unserved,
      List<Solution.Units> units,
      List<Integer> openSources,
      List<Solution.Supply> supplied,
      List<Integer> openHubs) {
    public static Design of(Solution solution) {
      return new Design(
          solution.openArcs().collect(arc -> arc).castToList(),
          solution.flows().castToList(),
          solution.unserved().castToList(),
          solution.units().castToList(),
          solution.openSources().collect(source -> source).castToList(),
          solution.supplied().castToList(),
          solution.openHubs().collect(hub -> hub).castToList());
    }

    Solution toSolution() {
      return Solution.of(array(openArcs), flows, unserved)
          .withUnits(units)
          .withSources(array(openSources), supplied)
          .withHubs(array(openHubs));
    }

    private static int[] array(List<Integer> indices) {
      return indices.stream().mapToInt(index -> index).toArray();
    }
  }
}
