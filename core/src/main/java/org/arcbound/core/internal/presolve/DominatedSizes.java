package org.arcbound.core.internal.presolve;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.arcbound.core.internal.statement.CoreSolution;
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

  static Optional<Reduction> of(Statement problem) {
    DominatedSizes sizes = new DominatedSizes(problem, problem::rank);
    return IntStream.range(0, problem.arcs.size()).allMatch(a -> sizes.replacement[a] == a)
        ? Optional.empty()
        : Optional.of(sizes);
  }

  /** Compares the sizes by some ranks of their capacities. */
  public DominatedSizes(Statement problem, IntToDoubleFunction rank) {
    List<Link> arcs = new ArrayList<>(problem.arcs);
    replacement = IntStream.range(0, arcs.size()).toArray();
    for (int[] group : problem.groups(rank)) {
      Map<List<Object>, Integer> cheapest = new HashMap<>();
      for (int a : group) {
        Link arc = arcs.get(a);
        List<Object> kind =
            arc.terms() != null || problem.isConstrained(a)
                ? List.of(a)
                : List.of(arc.tail(), arc.head(), arc.direction(), arc.unitCost(), arc.failure());
        Integer larger = cheapest.get(kind);
        if (larger != null && arcs.get(larger).fixedCost() <= arc.fixedCost()) {
          replacement[a] = larger;
          arcs.set(a, arc.with(Link.Status.FORBIDDEN, null));
        } else {
          cheapest.put(kind, a);
        }
      }
    }
    reduced = problem.with(arcs, problem.commodities);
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
    BitSet open = new BitSet();
    start.open().stream().forEach(arc -> open.set(replacement[arc]));
    return new CoreSolution(
        open,
        start.units(),
        start.flows().stream()
            .map(flow -> flow.renumbered(flow.commodity(), arc -> replacement[arc]))
            .toList());
  }
}
