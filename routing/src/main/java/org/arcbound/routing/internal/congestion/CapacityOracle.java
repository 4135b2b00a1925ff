package org.arcbound.routing.internal.congestion;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.arcbound.core.internal.problem.LazyLayer;
import org.arcbound.core.internal.problem.Problem;
import org.arcbound.core.internal.work.Clock;

/**
 * Holds designs against each layer of a problem of plain pairs: against the lazy ones, or else
 * against its own. One thread owns it.
 */
public final class CapacityOracle {
  /**
   * The paths that are kept from one question to the next. Further lazy layers start from their own
   * layer's each time.
   */
  public static final long MOST_PATHS = 300_000;

  /** Those that were short most lately come first. */
  public final List<LazyLayer> questions;

  private final Clock clock;
  private final List<Trunks> trunks;
  private final Map<Integer, Congestion> bases = new HashMap<>();
  private final IdentityHashMap<LazyLayer, Congestion> kept = new IdentityHashMap<>();
  private long keptPaths;

  public CapacityOracle(Problem problem, Clock clock) {
    this.clock = clock;
    int[] closers = problem.closers();
    trunks =
        problem.network.layers.stream().map(layer -> new Trunks(problem, layer, closers)).toList();
    questions = new ArrayList<>(problem.lazyLayers);
    for (int i = 0; i < trunks.size() && !problem.hasLazyLayers(); i++) {
      if (trunks.get(i).commodities.length > 0) {
        questions.add(new LazyLayer(i, trunks.get(i).layer, IntArrays.EMPTY_ARRAY));
      }
    }
  }

  /** Moves the question at an index to the front. */
  public void promote(int index) {
    questions.add(0, questions.remove(index));
  }

  public Trunks trunks(int layer) {
    return trunks.get(layer);
  }

  /**
   * Returns the routing of a question, with some capacities by trunk.
   *
   * @param onlyOpen whether no path may take a trunk with no capacity
   */
  public Congestion congestion(LazyLayer question, double[] capacity, boolean onlyOpen) {
    Trunks own = trunks.get(question.layer());
    double[] passable = new double[own.graph.arcs];
    Arrays.setAll(passable, a -> onlyOpen ? capacity[own.graph.owner[a]] : 1);
    Congestion base =
        bases.computeIfAbsent(question.layer(), layer -> new Congestion(own.graph, clock));
    Congestion congestion = question.closed().length == 0 ? base : kept.get(question);
    if (congestion == null) {
      base.set(capacity, passable);
      base.start();
      congestion = new Congestion(base);
      keptPaths += own.graph.commodities + own.count();
      if (keptPaths <= MOST_PATHS) {
        kept.put(question, congestion);
      }
    }
    for (int arc : question.closed()) {
      passable[own.arcOf[arc]] = 0;
    }
    congestion.set(capacity, passable);
    return congestion;
  }
}
