package org.arcbound.core.internal.presolve;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.arcbound.core.internal.statement.Link;
import org.arcbound.core.internal.statement.Statement;

/** Drops the terms by commodity where they are the same for all, as they are for a single one. */
record UniformTerms(Statement reduced) implements Reduction {
  static Optional<Reduction> of(Statement statement) {
    if (statement.uniform || statement.commodities.isEmpty()) {
      return Optional.empty();
    }
    List<Link> arcs = new ArrayList<>();
    for (Link arc : statement.links) {
      boolean alone = statement.commodities.size() == 1;
      for (int k = 0; !alone && arc.terms() != null && k < statement.commodities.size(); k++) {
        if (arc.unitCost(k) != arc.unitCost(0)
            || arc.capacity(k) < Math.min(arc.capacity(), statement.commodities.get(k).demand())) {
          return Optional.empty();
        }
      }
      double capacity = alone ? arc.capacity(0) : arc.capacity();
      arcs.add(
          capacity > 0
              ? arc.carrying(arc.unitCost(0), capacity)
              : arc.carrying(0, 0).with(Link.Status.FORBIDDEN, null));
    }
    return Optional.of(new UniformTerms(statement.with(arcs, statement.commodities)));
  }
}
