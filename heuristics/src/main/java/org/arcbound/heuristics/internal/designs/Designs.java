package org.arcbound.heuristics.internal.designs;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import org.arcbound.routing.internal.flows.Routing;
import org.jspecify.annotations.Nullable;

/** The designs that one worker has found, tried or been told of, and the root's guide to more. */
public final class Designs {
  /** Designs remembered as routed, before the memory is emptied to keep it small. */
  private static final int MAX_ROUTED = 1 << 18;

  /** What the top of the pool earns a method, where a new best design earns 1. */
  private static final double POOL_EARNING = 0.3;

  private final Incumbent incumbent;
  private final Pool pool = new Pool();
  private final Nearest nearest = new Nearest();

  /** Hashes suffice: a collision only costs a heuristic one try. */
  private final LongOpenHashSet routed = new LongOpenHashSet();

  /** Designs from a search with wider limits, which wait to be worked down to these. */
  private final Queue<Routing> larger = new ArrayDeque<>();

  /**
   * The routings that have entered the pool or become the nearest since they were last asked for;
   * null if no one asks.
   */
  private final @Nullable List<Routing> news;

  private @Nullable Guide guide;
  private boolean nothingSuffices;

  /** Starts a side search, whose designs go to its pool alone. */
  public Designs() {
    this(new Incumbent() {});
  }

  public Designs(Incumbent incumbent) {
    this(incumbent, null);
  }

  private Designs(Incumbent incumbent, @Nullable List<Routing> news) {
    this.incumbent = incumbent;
    this.news = news;
  }

  /** Starts those of a worker that passes them on by {@link #takeNews}. */
  public static Designs withNews(Incumbent incumbent) {
    return new Designs(incumbent, new ArrayList<>());
  }

  /** Returns whether any keeps to the limits. */
  public boolean exist() {
    return Double.isFinite(incumbent.cost());
  }

  /**
   * Returns whether the arcs that are always open have been seen to carry all that must be carried.
   */
  public boolean nothingSuffices() {
    return nothingSuffices;
  }

  /** Returns the best one's cost, which is infinite while there is none. */
  public double bestCost() {
    return incumbent.cost();
  }

  /** Returns the root's relaxation, once it says anything. */
  public @Nullable Guide guide() {
    return guide;
  }

  public void publish(Guide better) {
    guide = better;
  }

  public Pool pool() {
    return pool;
  }

  /** Returns the best routing, or else the one that is least over the limits. */
  public @Nullable Routing known() {
    return pool.size() > 0 ? pool.best() : nearest.routing();
  }

  public Nearest nearest() {
    return nearest;
  }

  /** Takes in a routing, as the nearest if it is over a limit, and returns what it has earned. */
  double offer(Routing routing, Method method) {
    boolean allowed = routing.design.isAllowed();
    boolean best = allowed && incumbent.offer(routing, method);
    int rank =
        allowed
                || (!exist()
                    && nearest.isBeatenBy(routing)
                    && incumbent.passesWithoutLimits(routing))
            ? take(routing)
            : -1;
    if (rank >= 0 && news != null) {
      news.add(routing);
    }
    return best ? 1 : rank < 0 || !allowed ? 0 : POOL_EARNING / (1 + rank * rank);
  }

  /**
   * Takes in a routing that another worker has taken, and returns whether it has a place here too.
   */
  public boolean learn(Routing routing) {
    return take(routing) >= 0;
  }

  private int take(Routing routing) {
    if (!routing.design.isAllowed()) {
      return nearest.offer(routing) ? 0 : -1;
    }
    nothingSuffices |= routing.problem.space.builtIn(routing.units) == 0;
    return pool.offer(routing);
  }

  /** Returns this worker's own routings that have got a place since the last call. */
  public List<Routing> takeNews() {
    List<Routing> taken = List.copyOf(Objects.requireNonNull(news));
    news.clear();
    return taken;
  }

  /** Takes in a routing from an earlier search. */
  public void inherit(Routing routing) {
    if (routing.design.isAllowed()) {
      offer(routing, Method.START);
    } else {
      larger.add(routing);
    }
  }

  /** Hands out each inherited routing that is over the limits once. */
  public @Nullable Routing takeLarger() {
    return larger.poll();
  }

  boolean isNew(int[] units) {
    long hash = 0;
    for (int a = 0; a < units.length; a++) {
      if (units[a] > 0) {
        hash = HashCommon.murmurHash3(hash + a + ((long) units[a] << 32));
      }
    }
    if (routed.size() >= MAX_ROUTED) {
      routed.clear();
    }
    return routed.add(hash);
  }
}
