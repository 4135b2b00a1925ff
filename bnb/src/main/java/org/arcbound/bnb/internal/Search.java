package org.arcbound.bnb.internal;

import java.time.Duration;
import java.util.EnumSet;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.arcbound.bnb.Listener;
import org.arcbound.bnb.Options;
import org.arcbound.heuristics.internal.Commons;
import org.arcbound.heuristics.internal.Incumbent;
import org.arcbound.heuristics.internal.Incumbent.Design;
import org.arcbound.heuristics.internal.Method;
import org.arcbound.heuristics.internal.routing.Obstacles;
import org.arcbound.heuristics.internal.routing.OrTools;
import org.arcbound.lagrangian.internal.Network;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.Progress;
import org.arcbound.model.Result;
import org.arcbound.model.Status;
import org.jspecify.annotations.Nullable;

/** One solve. Workers search on their own threads, while the caller's keeps time and reports. */
public final class Search {
  /** How often the caller's thread looks at the limits. */
  private static final long POLL_NANOS = 20_000_000;

  private final long startNanos = System.nanoTime();
  private final Network network;
  private final Options options;
  private final BooleanSupplier cancelled;
  private final double timeLimit;
  private final Crew crew = new Crew();
  private final Incumbent incumbent;
  private final Commons commons;
  private final Tree tree;
  private final History history = new History();
  private volatile boolean over;

  /** Why not even the full network can carry the demands, once that is proved. */
  private volatile @Nullable String obstacle;

  private Search(
      Instance instance,
      Limits limits,
      Options options,
      Set<Method> methods,
      BooleanSupplier cancelled) {
    this.options = options;
    this.cancelled = cancelled;
    timeLimit = options.timeLimit().map(Search::seconds).orElse(Double.POSITIVE_INFINITY);
    network = new Network(instance, limits);
    incumbent = new Incumbent(network, design -> improved());
    commons = new Commons(network, incumbent, methods);

    tree =
        new Tree(
            incumbent::cost,
            options.gap(),
            options.nodeLimit().orElse(Long.MAX_VALUE),
            options.threads(),
            new Frontier(Frontier.allowance()),
            Node.at(Path.EMPTY, 0, null));
  }

  /** Solves an instance. Any thread may ask {@code cancelled}. */
  public static Result run(
      Instance instance,
      Limits limits,
      Options options,
      Listener listener,
      BooleanSupplier cancelled) {
    return new Search(instance, limits, options, EnumSet.allOf(Method.class), cancelled)
        .run(listener);
  }

  /** Solves with some methods switched off, to measure what they contribute. */
  public static Result runWithout(
      Set<Method> off, Instance instance, Limits limits, Options options) {
    Set<Method> methods = EnumSet.allOf(Method.class);
    methods.removeAll(off);
    return new Search(instance, limits, options, methods, () -> false).run(new Listener() {});
  }

  private void improved() {
    history.note(() -> progress(incumbent.best()));
    crew.wakeOwner();
  }

  private Result run(Listener listener) {
    obstacle = new Obstacles(network).simple().orElse(null);
    if (obstacle == null) {
      options.start().ifPresent(start -> incumbent.offer(start, Method.START));
      try {
        startWorkers();
        crew.helpWith("loader", OrTools::load);
        watch(listener);
      } finally {
        over = true;
        tree.close();
        crew.join();
      }
      crew.rethrowFailure();
    }
    return conclude();
  }

  private void startWorkers() {
    PseudoCosts pseudoCosts = new PseudoCosts(network.arcs);
    for (int i = 0; i < options.threads(); i++) {
      int id = i;
      crew.start(
          "worker-" + id,
          () -> {
            new Worker(id, tree, commons, options, pseudoCosts, this::isOver)
                .run(this::checkCapacities);
            // The others may be deep in a heuristic.
            if (tree.isOver()) {
              over = true;
            }
          });
    }
  }

  /** A tree would take long to show what one routing over all arcs can. */
  private void checkCapacities() {
    obstacle = new Obstacles(network).capacity(this::isOver).orElse(null);
    if (obstacle != null) {
      over = true;
    }
  }

  private boolean isOver() {
    return over || mustStop();
  }

  private boolean mustStop() {
    return cancelled.getAsBoolean() || elapsed() >= timeLimit;
  }

  private void watch(Listener listener) {
    double announced = Double.POSITIVE_INFINITY;
    double nextReport = 1;
    boolean working = true;
    while (working) {
      working = crew.isWorking() && !isOver() && !Thread.currentThread().isInterrupted();
      history.note(() -> progress(incumbent.best()));
      Design best = incumbent.best();
      if (best != null && best.cost() < announced) {
        announced = best.cost();
        Progress now = progress(best);
        listener.improved(now, outcome(Status.FEASIBLE, now, best, null));
      } else if (working && elapsed() >= nextReport) {
        nextReport = Math.floor(elapsed()) + 1;
        listener.progressed(progress(best));
      } else if (working) {
        LockSupport.parkNanos(POLL_NANOS);
      }
    }
  }

  private Result conclude() {
    Design best = incumbent.best();
    Progress end = progress(best);
    if (best != null && end.bound() >= tree.cutoff()) {
      return outcome(Status.OPTIMAL, end, best, null);
    }
    if (best == null && (obstacle != null || Double.isInfinite(end.bound()))) {
      String reason = obstacle != null ? obstacle : new Obstacles(network).explain(this::mustStop);
      return outcome(Status.INFEASIBLE, progress(null), null, reason);
    }
    return outcome(best == null ? Status.UNKNOWN : Status.FEASIBLE, end, best, stopReason(end));
  }

  private String stopReason(Progress end) {
    if (end.openNodes() == 0) {
      return "some designs are too close to the limits of floating-point precision to decide";
    } else if (end.seconds() >= timeLimit) {
      return "the time limit was reached";
    } else if (end.nodes() >= options.nodeLimit().orElse(Long.MAX_VALUE)) {
      return "the node limit was reached";
    }
    return "the run was interrupted";
  }

  private Progress progress(@Nullable Design best) {
    OptionalDouble objective =
        best == null ? OptionalDouble.empty() : OptionalDouble.of(best.cost());
    return new Progress(elapsed(), tree.nodes(), tree.openNodes(), tree.bound(), objective);
  }

  private Result outcome(
      Status status, Progress progress, @Nullable Design best, @Nullable String reason) {
    return new Outcome(
        status,
        network.limits,
        progress,
        Optional.ofNullable(best),
        Optional.ofNullable(reason),
        history.upTo(progress));
  }

  private double elapsed() {
    return (System.nanoTime() - startNanos) / 1e9;
  }

  private static double seconds(Duration duration) {
    return (double) duration.toSeconds() + duration.toNanosPart() / 1e9;
  }
}
