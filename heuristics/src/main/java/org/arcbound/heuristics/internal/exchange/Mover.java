package org.arcbound.heuristics.internal.exchange;

import static org.arcbound.heuristics.internal.exchange.OpenArcs.NONE;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.SplittableRandom;
import org.arcbound.core.internal.problem.FlowNetwork;

/** Makes each {@link Move} on the open arcs. */
final class Mover {
  private static final int LONGEST_CHAIN = 16;

  final PathMover paths;

  private final FlowNetwork network;
  private final Traffic traffic;
  private final OpenArcs open;
  private final FlowCostEstimator estimator;
  private final ArcSampler sampler;
  private final SplittableRandom random;
  private final double[] loadBefore;
  private final IntArrayList chain = new IntArrayList();

  Mover(Traffic traffic, FlowCostEstimator estimator, ArcSampler sampler, SplittableRandom random) {
    network = traffic.network;
    this.traffic = traffic;
    this.estimator = estimator;
    this.sampler = sampler;
    this.random = random;
    open = traffic.open;
    paths = new PathMover(traffic, sampler, random);
    loadBefore = new double[open.list.length];
  }

  /** Returns whether a move has already rerouted, so that the kept prices are gone. */
  static boolean reroutes(Move move) {
    return move == Move.RELIEVE || move == Move.DISPLACE || move == Move.SHRINK;
  }

  /** Returns false if the draw has failed; the arcs may then be half changed. */
  boolean make(Move move) {
    int arc = sampler.weak();
    if (arc == NONE) {
      return move == Move.PATH ? paths.make() : move == Move.ADD && open.open(sampler.promising());
    }
    return switch (move) {
      case DROP -> open.close(arc);
      case ADD -> open.open(sampler.promising());
      case END -> moveEnd(arc, random.nextBoolean());
      case REPLACE -> open.open(sampler.promising()) && open.close(arc);
      case MEND -> open.close(arc) && open.open(sampler.mending());
      case RELIEVE -> open.close(arc) && relieve();
      case DISPLACE -> displace();
      case CROSS -> pass(arc, 1, false);
      case ROTATE -> pass(arc, 2, false);
      case EJECT -> pass(arc, 1, true);
      case REVERSE -> reverse(arc);
      case DETOUR -> detour(arc);
      case BYPASS -> bypass(arc);
      case PATH -> paths.make();
      case RESIZE -> random.nextInt(3) == 0 ? sampler.resize(network.owner[arc], true) : shrink();
      case SHRINK -> shrink() && relieve();
      case TRADE ->
          shrink()
              && (random.nextBoolean()
                  ? open.open(sampler.promising())
                  : sampler.resize(network.owner[arc], true));
    };
  }

  private boolean shrink() {
    int variable = sampler.oversized();
    return variable != NONE && (sampler.resize(variable, false) || open.lower(variable, 0));
  }

  private boolean moveEnd(int arc, boolean keepsTail) {
    int node = keepsTail ? network.tail[arc] : network.head[arc];
    return open.open(sampler.closedAt(node, keepsTail)) && open.close(arc);
  }

  private boolean relieve() {
    estimator.glance();
    return open.open(sampler.relieving());
  }

  private boolean displace() {
    if (!open.open(sampler.promising())) {
      return false;
    }
    int end = open.count - 1;
    for (int i = open.fixed; i < end; i++) {
      loadBefore[i] = traffic.flow(open.list[i]);
    }
    estimator.glance();
    int displaced = NONE;
    double least = Double.POSITIVE_INFINITY;
    for (int i = open.fixed; i < end; i++) {
      double left = (traffic.flow(open.list[i]) / loadBefore[i] + 0.05) * random.nextDouble(0.5, 1);
      if (left < least) {
        least = left;
        displaced = open.list[i];
      }
    }
    return open.lower(displaced, 0);
  }

  /** Each arc in turn takes the far end of the next. The last takes the first's, or is mended. */
  private boolean pass(int first, int others, boolean mends) {
    boolean heads = random.nextBoolean();
    int[] near = heads ? network.tail : network.head;
    int[] far = heads ? network.head : network.tail;
    int last = first;
    open.close(first);
    for (int i = 0; i < others; i++) {
      int added = sampler.closedAt(near[last], heads);
      last = added == NONE ? NONE : sampler.openAt(far[added], !heads);
      if (!open.close(last)) {
        return false;
      }
      open.open(added);
    }
    if (mends) {
      return open.open(sampler.mending());
    }
    return heads ? join(near[last], far[first]) : join(far[first], near[last]);
  }

  private boolean reverse(int first) {
    boolean inPlace = random.nextBoolean();
    int longest = 1 + random.nextInt(Math.min(network.nodes, LONGEST_CHAIN));
    int wanted = 1 + random.nextInt(longest) + (inPlace ? 0 : 2);
    chain.clear();
    int last = first;
    for (int arc = first; arc != NONE && chain.size() < wanted; ) {
      if (!open.close(arc)) {
        return false;
      }
      chain.add(arc);
      last = arc;
      boolean ring = network.head[arc] == network.tail[first];
      inPlace |= ring;
      arc = ring ? NONE : sampler.openAt(network.head[arc], true);
    }
    int ends = inPlace ? 0 : 1;
    for (int i = ends; i < chain.size() - ends; i++) {
      if (!join(network.head[chain.getInt(i)], network.tail[chain.getInt(i)])) {
        return false;
      }
    }
    return inPlace
        || (chain.size() > 2
            && join(network.tail[first], network.tail[last])
            && join(network.head[first], network.head[last]));
  }

  private boolean detour(int arc) {
    int first = sampler.closedAt(network.tail[arc], true);
    if (first == NONE) {
      return false;
    }
    int node = network.head[first];
    int other =
        random.nextInt(3) == 0 ? sampler.weak() : sampler.openAt(node, random.nextBoolean());
    return join(node, network.head[arc])
        && open.open(first)
        && open.close(arc)
        && open.close(other);
  }

  private boolean bypass(int arc) {
    int next = sampler.openAt(network.head[arc], true);
    return next != NONE
        && join(network.tail[arc], network.head[next])
        && open.close(arc)
        && open.close(next)
        && (random.nextBoolean() || open.open(sampler.mending()));
  }

  private boolean join(int tail, int head) {
    return open.open(sampler.closedBetween(tail, head));
  }
}
