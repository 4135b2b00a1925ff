package org.arcbound.core.internal.presolve;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.arcbound.core.internal.problem.CoreSolution;
import org.arcbound.core.internal.statement.Link;
import org.arcbound.core.internal.statement.Statement;

/**
 * Forbids each size of a link that another size beats in both fixed cost and capacity. Arcs keep
 * their numbers.
 */
public final class DominatedSizes implements Reduction {
  private final Statement reduced;

  /** For a dominated size, the one that beats it; for any other arc, itself. */
  private final int[] replacement;

  static Optional<Reduction> of(Statement statement) {
    DominatedSizes sizes = new DominatedSizes(statement, statement::rank);
    return IntStream.range(0, statement.links.size()).allMatch(a -> sizes.replacement[a] == a)
        ? Optional.empty()
        : Optional.of(sizes);
  }

  /** Compares the sizes by some ranks of their capacities. */
  public DominatedSizes(Statement statement, IntToDoubleFunction rank) {
    List<Link> arcs = new ArrayList<>(statement.links);
    replacement = IntStream.range(0, arcs.size()).toArray();
    for (int[] group : statement.groups(rank)) {
      Map<List<Object>, Integer> cheapest = new HashMap<>();
      for (int a : group) {
        Link arc = arcs.get(a);
        List<Object> kind =
            arc.terms() != null || statement.isConstrained(a)
                ? List.of(a)
                : List.of(
                    arc.tail(),
                    arc.head(),
                    arc.direction(),
                    arc.unitCost(),
                    arc.failure(),
                    statement.travel.kind(a));
        Integer larger = cheapest.get(kind);
        if (larger != null && arcs.get(larger).fixedCost() <= arc.fixedCost()) {
          replacement[a] = larger;
          arcs.set(a, arc.with(Link.Status.FORBIDDEN, null));
        } else {
          cheapest.put(kind, a);
        }
      }
    }
    reduced = statement.with(arcs, statement.commodities);
  }

  @Override
  public Statement reduced() {
    return reduced;
  }

  @Override
  public boolean keepsNumbers() {
    return true;
  }

  @Override
  public CoreSolution lower(CoreSolution start) {
    int[] units = new int[replacement.length];
    IntStream.range(0, units.length)
        .filter(a -> start.units()[a] > 0)
        .forEach(a -> units[replacement[a]] = start.units()[a]);
    return new CoreSolution(
        units,
        start.flows().stream()
            .map(flow -> flow.renumbered(flow.commodity(), arc -> replacement[arc]))
            .toList());
  }
}
