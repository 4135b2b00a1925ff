package org.arcbound.bench.internal.trials;

import java.util.List;
import org.arcbound.bench.internal.peers.Peer.Point;
import org.arcbound.model.Solution;
import org.arcbound.model.Solution.Flow;
import org.eclipse.collections.impl.factory.primitive.IntLists;
import org.jspecify.annotations.Nullable;

/**
 * What a solver's process says, unchecked.
 *
 * @param status as {@code solve} or {@code bound} would say it
 * @param steps search nodes or iterations, for our own solver
 * @param history the designs over time, if the solver reports them
 * @param version a peer's
 */
public record Claim(
    String status,
    Point end,
    @Nullable Long steps,
    @Nullable List<Point> history,
    @Nullable Design design,
    @Nullable String version) {

  public Claim(
      String status,
      Point end,
      @Nullable Long steps,
      @Nullable List<Point> history,
      @Nullable Design design) {
    this(status, end, steps, history, design, null);
  }

  Claim by(String peerVersion) {
    return new Claim(status, end, steps, history, design, peerVersion);
  }

  /** A solution in a form that JSON holds. With scenarios, each has its flows in one of its own. */
  public record Design(
      List<Integer> openArcs,
      List<Flow> flows,
      List<Solution.Unserved> unserved,
      List<Solution.Units> units,
      List<Integer> openSources,
      List<Solution.Supply> supplied,
      List<Integer> openHubs,
      List<Path> paths,
      List<Design> scenarios) {
    public static Design of(Solution solution) {
      List<Solution> routings = solution.byScenario();
      boolean plain = routings.get(0).equals(solution);
      return new Design(
          solution.openArcs().collect(arc -> arc).castToList(),
          plain ? solution.flows().castToList() : List.of(),
          plain ? solution.unserved().castToList() : List.of(),
          solution.units().castToList(),
          solution.openSources().collect(source -> source).castToList(),
          plain ? solution.supplied().castToList() : List.of(),
          solution.openHubs().collect(hub -> hub).castToList(),
          plain ? solution.paths().stream().map(Path::of).toList() : List.of(),
          plain ? List.of() : routings.stream().map(Design::of).toList());
    }

    Solution toSolution() {
      Solution solution =
          Solution.of(array(openArcs), flows, unserved)
              .withUnits(units)
              .withSources(array(openSources), supplied)
              .withHubs(array(openHubs))
              .withPaths(paths.stream().map(Path::toSolution).toList());
      return scenarios.isEmpty()
          ? solution
          : solution.withScenarios(scenarios.stream().map(Design::toSolution).toList());
    }

    private static int[] array(List<Integer> indices) {
      return indices.stream().mapToInt(index -> index).toArray();
    }
  }

  /** A solution's path in a form that JSON holds. It has at most one source. */
  public record Path(
      int commodity, double amount, List<Integer> arcs, List<Integer> hubs, List<Integer> sources) {
    static Path of(Solution.Path path) {
      return new Path(
          path.commodity(),
          path.amount(),
          path.arcs().primitiveStream().boxed().toList(),
          path.hubs().primitiveStream().boxed().toList(),
          path.source().stream().boxed().toList());
    }

    Solution.Path toSolution() {
      return new Solution.Path(
          commodity,
          amount,
          IntLists.immutable.ofAll(arcs),
          IntLists.immutable.ofAll(hubs),
          sources.stream().mapToInt(source -> source).findAny());
    }
  }
}
