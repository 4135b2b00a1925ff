package org.arcbound.core.internal.presolve;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.Long2DoubleOpenHashMap;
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
        arc -> places.computeIfAbsent(arc.group(), group -> new HashSet<>()).add(place(arc)));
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

  /** Returns a key for an arc's two ends, in either order. */
  private static long place(Link arc) {
    return HashCommon.mix(
        ((long) Math.min(arc.tail(), arc.head()) << 32) | Math.max(arc.tail(), arc.head()));
  }

  @Override
  public Statement reduced() {
    return reduced;
  }

  @Override
  public String summary() {
    return "gave " + Numbers.count(linkOf.length, "two-way link") + " a direction";
  }

  /** Cancels opposite flows between two nodes, and opens the links that still carry any. */
  @Override
  public CoreSolution lift(CoreSolution design) {
    double[] directed = design.totals(reduced.links.size());
    int[] used =
        IntStream.range(0, directed.length).filter(a -> directed[a] > 0 && !kept.get(a)).toArray();
    Long2DoubleOpenHashMap net = new Long2DoubleOpenHashMap();
    for (int a : used) {
      net.addTo(place(reduced.links.get(a)), sign(a) * directed[a]);
    }
    double[] flow = new double[original.links.size()];
    int[] built = design.design(directed.length);
    int[] units = new int[flow.length];
    for (int a : kept.stream().toArray()) {
      flow[a] = directed[a];
      units[a] = built[a];
    }
    for (int a : used) {
      long place = place(reduced.links.get(a));
      double amount = Math.min(directed[a], sign(a) * net.get(place));
      if (amount > OneFlow.dust(original)) {
        net.addTo(place, -sign(a) * amount);
        int link = a < flow.length ? a : linkOf[a - flow.length];
        flow[link] = link == a ? amount : -amount;
        units[link] = built[a];
      }
    }
    return CoreSolution.of(units, flow);
  }

  private int sign(int arc) {
    return reduced.links.get(arc).tail() < reduced.links.get(arc).head() ? 1 : -1;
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
