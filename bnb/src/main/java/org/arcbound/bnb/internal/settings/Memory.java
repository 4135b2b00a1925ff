package org.arcbound.bnb.internal.settings;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.arcbound.core.internal.presolve.Dimensions;
import org.arcbound.core.internal.presolve.Presolve;
import org.arcbound.core.internal.problem.Layout;
import org.arcbound.lagrangian.internal.corridors.Corridors;
import org.arcbound.lagrangian.internal.dense.LaneGroup;
import org.arcbound.model.internal.Numbers;
import org.arcbound.routing.internal.congestion.CapacityOracle;

/**
 * Shares a memory limit between the arrays that every search needs, its bundles where those grow,
 * and its waiting subproblems.
 *
 * @param threads as many of those asked for as fit
 */
public record Memory(
    int threads, long forTree, long forSideTree, long forBundle, boolean holdsLanes) {
  private static final long MEGABYTE = 1 << 20;

  /** The least that is left for subproblems. */
  private static final long LEAST = 4 * MEGABYTE;

  /**
   * What a search needs in any case, and more for each thread. A thread's need includes two bundles
   * at their smallest.
   */
  private record Needs(long shared, long perThread, long bundle) {
    long with(int threads) {
      return shared + threads * perThread;
    }

    long megabytes() {
      return (with(1) + LEAST) / MEGABYTE + 1;
    }
  }

  /** Returns whether a problem fits with one thread. */
  public static boolean fits(Presolve presolve, Settings settings) {
    return needs(presolve).with(1) + LEAST <= limit(settings);
  }

  /**
   * Returns whether there is room for the copies of the network that the further reductions make.
   */
  static boolean holdsReductions(Presolve plain, Settings settings) {
    return 500L * plain.statement.links.size() + 200L * plain.statement.nodes <= limit(settings);
  }

  private static long limit(Settings settings) {
    return Math.min(HeapShare.heap() / MEGABYTE, settings.memoryLimit()) * MEGABYTE;
  }

  /**
   * Returns the shares for a solve.
   *
   * @throws IllegalArgumentException if the problem does not fit with one thread
   */
  public static Memory of(Presolve presolve, Settings settings) {
    Needs needs = needs(presolve);
    long heap = HeapShare.heap();
    long limit = limit(settings);
    if (!fits(presolve, settings)) {
      throw new IllegalArgumentException(
          "with 1 thread this instance needs %s MB, but %s; %s"
              .formatted(
                  needs.megabytes(),
                  limit + MEGABYTE > heap
                      ? "the Java heap safely holds " + limit / MEGABYTE + " MB"
                      : "the memory limit is " + limit / MEGABYTE + " MB",
                  needs.megabytes() * MEGABYTE > heap
                      ? "run Java with -Xmx"
                          + (long) (1.1 * (double) needs.megabytes() / HeapShare.SAFE)
                          + "m"
                      : "raise the limit"));
    }
    int threads =
        (int) Math.min(settings.threads(), (limit - LEAST - needs.shared) / needs.perThread);
    long left = Math.min(limit - needs.with(threads), Math.max(LEAST, HeapShare.spare()));
    long growth = left / (presolve.layout == Layout.CORRIDORS ? 2 : 8);
    left -= growth;
    // Lanes make a proof several times faster, so they come before the waiting subproblems.
    Dimensions size = Dimensions.of(presolve);
    long lanes = threads * LaneGroup.bytes(size.nodes(), size.edges(), size.commodities());
    boolean holdsLanes = presolve.layout == Layout.DENSE && lanes <= left / 2;
    left -= holdsLanes ? lanes : 0;
    // Each thread has a second bundle for its dives.
    return new Memory(
        threads, left * 7 / 8, left / 8 / threads, needs.bundle + growth / threads / 2, holdsLanes);
  }

  /** Claims what a solve needs in any case, beside the other solves of this process. */
  public static HeapShare reserve(
      Presolve presolve, Settings settings, BooleanSupplier stopped, Consumer<String> notes) {
    return HeapShare.take(
        needs(presolve).with(of(presolve, settings).threads) + LEAST,
        stopped,
        () ->
            notes.accept(
                "waiting for other solves to free the memory that this one needs; a larger heap would let them run together"));
  }

  /** Returns what the waiting subproblems may take now. That is less while other solves run. */
  public long forTreeNow() {
    return Math.min(forTree, Math.max(LEAST, HeapShare.spare()) / 2);
  }

  /** Returns what the subproblems that one worker holds may take. */
  public long forHand() {
    return forTree / 4 / threads;
  }

  /** Returns a sentence for the user, if fewer threads fit than were asked for. */
  public Optional<String> shortfall(Settings settings) {
    return threads == settings.threads()
        ? Optional.empty()
        : Optional.of(
            "the memory holds %s of the %s; a larger heap or memory limit would allow more"
                .formatted(threads, Numbers.count(settings.threads(), "thread")));
  }

  /**
   * Returns the megabytes for one of some tasks that share a heap, with each other and with Spark,
   * and that together keep to a limit. A task never gets less than it needs.
   */
  public static long forTask(Presolve presolve, long heap, int neighbours, long limit) {
    return Math.max(needs(presolve).megabytes(), Math.min(heap / 3, limit) / neighbours);
  }

  private static Needs needs(Presolve presolve) {
    Dimensions size = Dimensions.of(presolve);
    long arcs = size.edges();
    long nodes = size.nodes();
    long commodities = size.commodities();
    // Each further layer has a network and routers of its own, and each lazy one keeps some paths.
    long scratch =
        (1024 + 400L * (size.layers() - 1)) * arcs
            + (700 + 200L * (size.layers() - 1)) * nodes
            + 400
                * Math.min(
                    CapacityOracle.MOST_PATHS,
                    size.closings() * (commodities + arcs * size.layers()));
    if (presolve.layout == Layout.DENSE) {
      long perPair = size.plain() ? 8 : 32;
      return new Needs(
          perPair * arcs * commodities + 100 * nodes,
          (12 * arcs + 128 * nodes + 1024) * commodities + scratch,
          0);
    }
    // Solutions and routings hold each arc of each trip.
    long steps = (long) (commodities * (presolve.meanTripArcs() + 2));

    // A bundle's paths have a flow and several multipliers on each arc that is still to be built.
    long onPaths = (long) (150.0 * steps * size.candidates() / Math.max(1, arcs));
    long bundle = MEGABYTE + 600 * commodities;
    return new Needs(
        Corridors.mostBytes(commodities, 2 * arcs) + 80 * steps + 200 * commodities + 200 * nodes,
        10 * steps + onPaths + 200 * commodities + 2 * bundle + scratch,
        bundle);
  }
}
