package org.arcbound.core.internal.presolve;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.arcbound.core.internal.problem.CoreSolution;
import org.arcbound.core.internal.statement.Link;
import org.arcbound.core.internal.statement.OneFlow;
import org.arcbound.core.internal.statement.Statement;
import org.arcbound.core.internal.undo.NettedDirections;
import org.arcbound.core.internal.undo.Undo;
import org.arcbound.model.internal.Numbers;

/**
 * Makes each two-way link two one-way arcs, each with the whole fixed cost. One flow never needs
 * both directions, since they cancel. The relaxation can then no longer pay for half a link and use
 * it both ways. Links that a tie or a rule may open with no flow stay as they are, with their
 * alternatives.
 */
final class DirectedLinks implements Reduction {
  private final Statement original;
  private final Statement reduced;

  /** The link of each arc that was added. */
  private final int[] linkOf;

  /** The arcs that stay as they are. */
  private final BitSet kept;

  private DirectedLinks(Statement statement, int[] links, BitSet kept) {
    this.kept = kept;
    original = statement;
    linkOf = links;
    List<Link> arcs = new ArrayList<>(statement.links);
    for (int a : links) {
      arcs.add(arcs.get(a).between(arcs.get(a).head(), arcs.get(a).tail()));
    }
    // The sizes of a link become one group for each direction. Rivals in other places stay one
    // group.
    Map<Integer, Set<Long>> places = new HashMap<>();
    arcs.forEach(
        arc ->
            places
                .computeIfAbsent(arc.group(), group -> new HashSet<>())
                .add(NettedDirections.place(arc)));
    for (int a = 0; a < arcs.size(); a++) {
      Link arc = arcs.get(a);
      boolean apart =
          !kept.get(a)
              && arc.tail() < arc.head()
              && places.getOrDefault(arc.group(), Set.of()).size() == 1;
      int group = arc.group() == Link.NONE ? Link.NONE : 2 * arc.group() + (apart ? 1 : 0);
      arcs.set(
          a, kept.get(a) ? arc.decidedBy(arc.units(), group, arc.leader()) : arc.oneWay(group));
    }
    reduced = statement.with(arcs, statement.commodities);
  }

  static Optional<Reduction> of(Statement statement) {
    Set<Integer> groups =
        IntStream.range(0, statement.links.size())
            .filter(statement::isConstrained)
            .mapToObj(a -> statement.links.get(a).group())
            .filter(group -> group != Link.NONE)
            .collect(Collectors.toSet());
    BitSet kept = new BitSet();
    IntStream.range(0, statement.links.size())
        .filter(a -> statement.isConstrained(a) || groups.contains(statement.links.get(a).group()))
        .forEach(kept::set);
    int[] links =
        IntStream.range(0, statement.links.size())
            .filter(a -> !statement.links.get(a).isOneWay() && !kept.get(a))
            .toArray();
    return links.length > 0 && OneFlow.isStated(statement)
        ? Optional.of(new DirectedLinks(statement, links, kept))
        : Optional.empty();
  }

  @Override
  public Statement reduced() {
    return reduced;
  }

  @Override
  public String summary() {
    return "gave " + Numbers.count(linkOf.length, "two-way link") + " a direction";
  }

  @Override
  public List<Undo> undo() {
    return List.of(new NettedDirections(original, linkOf, kept));
  }

  /** Opens a link in the direction of its flow, and in both if it has none. */
  @Override
  public CoreSolution lower(CoreSolution start) {
    double[] flow = start.totals(reduced.links.size());
    int[] units = start.design(flow.length);
    for (int i = 0, back = original.links.size(); i < linkOf.length; i++, back++) {
      units[back] = flow[linkOf[i]] <= 0 ? units[linkOf[i]] : 0;
      units[linkOf[i]] = flow[linkOf[i]] >= 0 ? units[linkOf[i]] : 0;
      flow[back] = Math.max(0, -flow[linkOf[i]]);
      flow[linkOf[i]] += flow[back];
    }
    return CoreSolution.of(units, flow);
  }
}
