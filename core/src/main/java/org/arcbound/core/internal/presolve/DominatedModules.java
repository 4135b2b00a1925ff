package org.arcbound.core.internal.presolve;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.arcbound.core.internal.problem.CoreSolution;
import org.arcbound.core.internal.statement.Link;
import org.arcbound.core.internal.statement.Statement;
import org.arcbound.model.internal.Numbers;

/**
 * Forbids each module of a link whose capacity some units of another give at no more cost, where
 * that other has units enough for all demand.
 */
final class DominatedModules implements Reduction {
  private final Statement original;
  private final Statement reduced;

  /** By arc, the one that takes its place; mostly itself. */
  private final int[] replacement;

  private DominatedModules(Statement statement) {
    original = statement;
    replacement = IntStream.range(0, statement.links.size()).toArray();
    List<Link> arcs = new ArrayList<>(statement.links);
    for (List<Integer> modules : modules(statement)) {
      for (int a : modules) {
        replacement[a] =
            modules.stream()
                .filter(b -> b != a && replacement[b] == b && beats(arcs.get(b), arcs.get(a)))
                .findFirst()
                .orElse(a);
      }
      modules.stream()
          .filter(a -> replacement[a] != a)
          .forEach(a -> arcs.set(a, arcs.get(a).with(Link.Status.FORBIDDEN, null)));
    }
    reduced = statement.with(arcs, statement.commodities);
  }

  /**
   * Returns the sets of parallel candidates that differ only in their cost and capacity, and are
   * free to choose.
   */
  static Collection<List<Integer>> modules(Statement statement) {
    Map<List<Object>, List<Integer>> links = new LinkedHashMap<>();
    for (int a = 0; a < statement.links.size(); a++) {
      Link arc = statement.links.get(a);
      if (arc.isUsable()
          && !arc.exists()
          && arc.capacity() > 0
          && arc.terms() == null
          && arc.group() == Link.NONE
          && !statement.isConstrained(a)) {
        links
            .computeIfAbsent(
                List.of(
                    arc.tail(),
                    arc.head(),
                    arc.direction(),
                    arc.unitCost(),
                    arc.failure(),
                    statement.travel.kind(a)),
                first -> new ArrayList<>())
            .add(a);
      }
    }
    return links.values();
  }

  static Optional<Reduction> of(Statement statement) {
    return Optional.of(statement)
        .filter(given -> given.hasUnits)
        .map(DominatedModules::new)
        .filter(modules -> modules.count() > 0)
        .map(modules -> modules);
  }

  private long count() {
    return IntStream.range(0, replacement.length).filter(a -> replacement[a] != a).count();
  }

  private boolean beats(Link one, Link other) {
    return one.wholeCapacity() >= original.totalDemand
        && unitsFor(one, other) * one.fixedCost() <= other.fixedCost();
  }

  /** Returns the units of one module that stand in for a unit of another. */
  private double unitsFor(Link one, Link other) {
    return Math.max(
        1, Math.ceil(Math.min(other.capacity(), original.totalDemand) / one.capacity()));
  }

  @Override
  public Statement reduced() {
    return reduced;
  }

  @Override
  public String summary() {
    return "left out " + Numbers.count(count(), "module") + " that others beat";
  }

  @Override
  public boolean keepsNumbers() {
    return true;
  }

  @Override
  public CoreSolution lower(CoreSolution start) {
    int[] units = start.design(replacement.length);
    for (int a = 0; a < units.length; a++) {
      for (int from = a, to = replacement[a]; from != to; from = to, to = replacement[to]) {
        Link arc = original.links.get(to);
        units[to] =
            (int)
                Math.min(
                    arc.units(), units[to] + units[from] * unitsFor(arc, original.links.get(from)));
        units[from] = 0;
      }
    }
    return new CoreSolution(
        units,
        start.flows().stream().map(flow -> flow.renumbered(flow.commodity(), this::last)).toList());
  }

  private int last(int arc) {
    return replacement[arc] == arc ? arc : last(replacement[arc]);
  }
}
