package org.arcbound.bnb.internal.settings;

import java.util.Optional;
import org.arcbound.lagrangian.internal.corridors.Corridors;
import org.arcbound.lagrangian.internal.network.Layout;
import org.arcbound.lagrangian.internal.reductions.LayoutChoice;
import org.arcbound.model.Arc;
import org.arcbound.model.Instance;
import org.arcbound.model.internal.Numbers;

/**
 * Shares a memory limit between the arrays that every search needs, its bundles where those grow,
 * and its waiting subproblems.
 *
 * @param threads as many of those asked for as fit
 */
public record Memory(Layout layout, int threads, long forTree, long forSideTree, long forBundle) {
  private static final long MEGABYTE = 1 << 20;

  /**
   * The share of the heap that is safe: a generational collector keeps about a third for itself.
   */
  private static final double HEAP_SHARE = 0.5;

  /** The least that is left for subproblems. */
  private static final long LEAST = 4 * MEGABYTE;

  /**
   * What a search needs in any case, and more for each thread. A thread's need includes two bundles
   * at their smallest.
   */
  private record Needs(Layout layout, long shared, long perThread, long bundle) {
    long with(int threads) {
      return shared + threads * perThread;
    }

    long megabytes() {
      return (with(1) + LEAST) / MEGABYTE + 1;
    }
  }

  /**
   * Returns the shares for a solve.
   *
   * @throws IllegalArgumentException if the instance does not fit with one thread
   */
  public static Memory of(Instance instance, Settings settings) {
    Layout given = settings.layout();
    Needs needs = needs(instance, given == null ? LayoutChoice.of(instance) : given);
    long heap = (long) (HEAP_SHARE * (double) Runtime.getRuntime().maxMemory());
    long limit = Math.min(heap / MEGABYTE, settings.memoryLimit()) * MEGABYTE;
    if (needs.with(1) + LEAST > limit) {
      throw new IllegalArgumentException(
          "with 1 thread this instance needs %s MB, but %s; %s"
              .formatted(
                  needs.megabytes(),
                  limit + MEGABYTE > heap
                      ? "the Java heap safely holds " + limit / MEGABYTE + " MB"
                      : "the memory limit is " + limit / MEGABYTE + " MB",
                  needs.megabytes() * MEGABYTE > heap
                      ? "run Java with -Xmx"
                          + (long) (1.1 * (double) needs.megabytes() / HEAP_SHARE)
                          + "m"
                      : "raise the limit"));
    }
    int threads =
        (int) Math.min(settings.threads(), (limit - LEAST - needs.shared) / needs.perThread);
    long left = limit - needs.with(threads);
    long growth = needs.layout == Layout.CORRIDORS ? left / 2 : 0;
    left -= growth;
    // Each thread has a second bundle for its dives.
    return new Memory(
        needs.layout,
        threads,
        left * 3 / 4,
        left / 4 / threads,
        needs.bundle + growth / threads / 2);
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
  public static long forTask(
      Instance instance, Layout layout, long heap, int neighbours, long limit) {
    return Math.max(needs(instance, layout).megabytes(), Math.min(heap / 3, limit) / neighbours);
  }

  private static Needs needs(Instance instance, Layout layout) {
    long arcs = instance.arcs().size();
    long nodes = instance.nodeCount();
    long commodities = instance.commodities().size();
    long scratch = 1024 * arcs + 700 * nodes;
    if (layout == Layout.DENSE) {
      long perPair = instance.arcs().anySatisfy(Arc::hasCommodityTerms) ? 32 : 8;
      return new Needs(
          Layout.DENSE,
          perPair * arcs * commodities + 100 * nodes,
          (12 * arcs + 128 * nodes + 1024) * commodities + scratch,
          0);
    }
    // A trip across a map passes about the root of its nodes. Solutions and routings hold each
    // trip.
    long steps = commodities * (long) (Math.sqrt((double) nodes) + 2);
    long bundle = MEGABYTE + 1000 * commodities;
    return new Needs(
        Layout.CORRIDORS,
        Corridors.mostBytes(commodities, 2 * arcs) + 140 * steps + 600 * commodities + 200 * nodes,
        30 * steps + 500 * commodities + 2 * bundle + scratch,
        bundle);
  }
}
