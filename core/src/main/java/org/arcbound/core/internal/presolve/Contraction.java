package org.arcbound.core.internal.presolve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.arcbound.core.internal.problem.CoreSolution;
import org.arcbound.core.internal.statement.Demand;
import org.arcbound.core.internal.statement.Link;
import org.arcbound.core.internal.statement.Statement;
import org.arcbound.core.internal.undo.ExpandedStretches;
import org.arcbound.core.internal.undo.ExpandedStretches.Stretch;
import org.arcbound.core.internal.undo.FreePaths;
import org.arcbound.core.internal.undo.Undo;
import org.arcbound.core.internal.work.Clock;
import org.arcbound.model.internal.Numbers;

/**
 * Contracts the existing arcs that have room for everything to distances. All commodities then run
 * from one new source to one new sink, and each pays its own way to and from an arc as that arc's
 * cost. Only the ends of the other arcs that lead to each other remain as nodes. So a facility
 * location problem becomes two nodes, with an arc for each site.
 */
final class Contraction implements Reduction {
  private static final int SOURCE = 0;
  private static final int SINK = 1;

  /**
   * It must leave at most this share of the arcs and nodes, since each arc gets terms by commodity.
   */
  private static final double MOST_LEFT = 0.34;

  /** The most distances that are held. */
  private static final double MOST_DISTANCES = 4e6;

  private final Statement original;
  private final int[] priced;

  /** By original link, the reduced one, or −1. */
  private final int[] number;

  private final FreePaths free;

  private final List<Stretch> stretches = new ArrayList<>();
  private final List<Link> arcs = new ArrayList<>();

  /** By original node, its reduced one, if it remains. */
  private final Map<Integer, Integer> kept = new LinkedHashMap<>();

  private final Statement reduced;

  private Contraction(Statement statement, int[] priced, int[] roots, Clock clock) {
    original = statement;
    this.priced = priced;
    BitSet links = new BitSet();
    IntStream.range(0, statement.links.size())
        .filter(i -> statement.links.get(i).isUsable() && isFree(i, statement))
        .forEach(links::set);
    free = new FreePaths(statement, links);
    for (int root : roots) {
      free.tree(root);
      clock.check(statement.nodes + statement.links.size());
    }
    number = new int[statement.links.size()];
    Arrays.fill(number, -1);
    build(clock);
    reduced =
        statement.with(
            2 + kept.size(),
            arcs,
            statement.commodities.stream()
                .map(one -> Demand.pair(SOURCE, SINK, one.demand(), one.unservedCost()).beside(one))
                .toList(),
            a -> number[a]);
  }

  static Optional<Reduction> of(Statement statement, Clock clock) {
    int[] priced =
        IntStream.range(0, statement.links.size())
            .filter(a -> statement.links.get(a).isUsable() && !isFree(a, statement))
            .toArray();
    if (!statement.plainPairs
        || statement.commodities.size() < 2
        || priced.length > mostLeft(statement)) {
      return Optional.empty();
    }
    int[] roots =
        IntStream.concat(
                ends(statement, priced, false),
                statement.commodities.stream().mapToInt(one -> one.terminals()[0]))
            .distinct()
            .toArray();
    // Corridors serve better where the existing arcs give whole routes.
    if ((double) roots.length * statement.nodes > MOST_DISTANCES
        || LayoutChoice.existingLinksSuffice(statement)) {
      return Optional.empty();
    }
    Contraction contraction = new Contraction(statement, priced, roots, clock);
    return contraction.arcs.size() + contraction.reduced.nodes <= mostLeft(statement)
            && contraction.keepsChoices()
        ? Optional.of(contraction)
        : Optional.empty();
  }

  private static double mostLeft(Statement statement) {
    return MOST_LEFT * (statement.links.size() + statement.nodes);
  }

  private static boolean isFree(int link, Statement statement) {
    Link arc = statement.links.get(link);
    return arc.exists()
        && arc.capacity() >= statement.totalDemand
        && arc.failure() == Link.NONE
        && !statement.isConstrained(link);
  }

  /**
   * A link that no commodity can reach can no longer be opened, which a tie or a rule may ask for.
   */
  private boolean keepsChoices() {
    return Arrays.stream(priced)
        .allMatch(a -> !original.isConstrained(a) || reduced.rank(number[a]) > 0);
  }

  /** Returns the nodes at which flow can enter some arcs, or else leave them. */
  private static IntStream ends(Statement statement, int[] arcs, boolean entries) {
    return Arrays.stream(arcs)
        .mapToObj(statement.links::get)
        .flatMapToInt(
            arc ->
                arc.isOneWay()
                    ? IntStream.of(entries ? arc.tail() : arc.head())
                    : IntStream.of(arc.tail(), arc.head()))
        .distinct();
  }

  private void build(Clock clock) {
    int[] entries = ends(original, priced, true).toArray();
    int[] exits = ends(original, priced, false).toArray();
    for (int i = 0; i < exits.length && arcs.size() <= mostLeft(original); i++) {
      clock.check(entries.length);
      for (int entry : entries) {
        if (Double.isFinite(free.tree(exits[i]).distance(entry))) {
          add(new Stretch(exits[i], -1, entry));
        }
      }
    }
    Arrays.stream(entries)
        .filter(kept::containsKey)
        .forEach(node -> add(new Stretch(-1, -1, node)));
    Arrays.stream(exits).filter(kept::containsKey).forEach(node -> add(new Stretch(node, -1, -1)));
    add(new Stretch(-1, -1, -1));
    for (int a : priced) {
      Link arc = original.links.get(a);
      add(
          new Stretch(
              kept.containsKey(arc.tail()) ? arc.tail() : -1,
              a,
              kept.containsKey(arc.head()) ? arc.head() : -1));
      number[a] = arcs.size() - 1;
    }
    for (int a = 0; a < number.length; a++) {
      if (number[a] < 0 && original.isConstrained(a)) {
        number[a] = arcs.size();
        stretches.add(new Stretch(-1, a, -1));
        arcs.add(original.links.get(a).between(SOURCE, SINK).with(Link.Status.FORBIDDEN, null));
      }
    }
  }

  private int node(int given, int otherwise) {
    return given < 0 ? otherwise : kept.computeIfAbsent(given, first -> 2 + kept.size());
  }

  private void add(Stretch stretch) {
    int tail = node(stretch.from(), SOURCE);
    int head = node(stretch.to(), SINK);
    if (tail == head) {
      return;
    }
    Link arc =
        stretch.priced() < 0
            ? Link.of(tail, head, 0, 0, Double.POSITIVE_INFINITY, Link.Status.EXISTING)
            : original.links.get(stretch.priced()).between(tail, head);
    stretches.add(stretch);
    if (stretch.from() >= 0 && stretch.to() >= 0) {
      arcs.add(arc.carrying(length(stretch, 0), arc.capacity()));
    } else {
      double[] costs =
          IntStream.range(0, original.commodities.size())
              .mapToDouble(k -> length(stretch, k))
              .toArray();
      arcs.add(
          arc.with(
              arc.status(),
              new Link.Terms(
                  k -> Double.isFinite(costs[k]) ? costs[k] : 0,
                  k -> Double.isFinite(costs[k]) ? Double.POSITIVE_INFINITY : 0)));
    }
  }

  private double length(Stretch stretch, int k) {
    int from = stretch.start(original.commodities.get(k));
    int to = stretch.end(original.commodities.get(k));
    if (stretch.priced() < 0) {
      return free.distance(from, to);
    }
    Link arc = original.links.get(stretch.priced());
    return free.distance(from, arc.tail()) + arc.unitCost() + free.distance(arc.head(), to);
  }

  @Override
  public Statement reduced() {
    return reduced;
  }

  @Override
  public String summary() {
    return "contracted the existing arcs to distances, which leaves "
        + Numbers.count(arcs.size(), "arc");
  }

  @Override
  public List<Undo> undo() {
    return List.of(new ExpandedStretches(free, stretches));
  }

  /** Keeps the flows on the priced arcs. A repair finds the free paths between them again. */
  @Override
  public CoreSolution lower(CoreSolution start) {
    int[] open =
        stretches.stream()
            .mapToInt(stretch -> stretch.priced() < 0 ? 0 : start.units()[stretch.priced()])
            .toArray();
    return new CoreSolution(
        open,
        start.flows().stream()
            .map(flow -> flow.renumbered(flow.commodity(), arc -> number[arc]))
            .toList());
  }
}
