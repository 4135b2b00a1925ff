package org.arcbound.lagrangian.internal.corridors;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.core.internal.problem.Problem;
import org.arcbound.core.internal.work.Clock;
import org.arcbound.core.internal.work.Stopped;
import org.arcbound.model.internal.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * A network with its free arcs contracted, which all threads read and none writes.
 *
 * <p>An arc that is always open is <i>free</i> if it is proved to have room: for all the demand, or
 * for all that has it in its corridor. Other arcs are <i>priced</i>. A commodity that has a route
 * of free arcs, or may go unserved, gets a {@link Corridor}; if no priced arc is in it, its cost is
 * a constant. The others may use the whole network.
 */
public final class Corridors {
  /** Arcs that are proved free shorten the corridors, which may prove more. */
  private static final int MOST_ROUNDS = 4;

  /** The memory for corridors: this much, and so much more for each commodity. */
  private static final long BYTES = 32 << 20;

  private static final long BYTES_EACH = 1_200;

  /** By arc. */
  public final boolean[] free;

  /** The commodities that a choice can affect, by sink. */
  public final int[] affected;

  /** What the others cost. */
  public final double constant;

  /** By commodity. */
  final @Nullable Corridor[] corridors;

  private Corridors(FlowNetwork network, boolean[] free, int[] bySink, Clock clock) {
    this.free = free;
    corridors = new Corridor[network.commodities];
    build(network, bySink, clock);
    IntArrayList open = new IntArrayList();
    double sum = 0;
    for (int k : bySink) {
      Corridor corridor = corridors[k];
      if (corridor == null || corridor.arcs().length > 0) {
        open.add(k);
      } else {
        sum += network.demands.amount[k] * corridor.direct();
        corridors[k] = null;
      }
    }
    affected = open.toIntArray();
    constant = sum;
  }

  /** Contracts a problem. If it is stopped, the commodities that are left get no corridor. */
  public static Corridors of(Problem problem, BooleanSupplier stopped) {
    FlowNetwork network = problem.network;
    int[] bySink = IntStream.range(0, network.commodities).toArray();
    IntArrays.stableSort(
        bySink, (j, k) -> Integer.compare(network.demands.sink(j), network.demands.sink(k)));
    Clock clock = new Clock(stopped);
    Corridors last = new Corridors(network, withRoom(problem, network.mostFlow), bySink, clock);
    for (int round = 1; round < MOST_ROUNDS; round++) {
      boolean[] free = withRoom(problem, last.mostLoads(network));
      if (Arrays.equals(free, last.free) || stopped.getAsBoolean()) {
        break;
      }
      last = new Corridors(network, free, bySink, clock);
    }
    return last;
  }

  /** Returns the most memory that the contraction of so many commodities takes. */
  public static long mostBytes(long commodities, long arcs) {
    long each =
        Math.min(BYTES_EACH + BYTES / Math.max(1, commodities), 200 + (32 + 10 * arcs) * arcs);
    return commodities * each
        + 80 * Math.min(CorridorBuilder.MOST_REMEMBERED, (commodities + arcs) * arcs);
  }

  private static boolean[] withRoom(Problem problem, double[] mostLoads) {
    FlowNetwork network = problem.network;
    boolean[] free = new boolean[network.arcs];
    for (int a = 0; a < free.length; a++) {
      free[a] =
          problem.isAlwaysOpen(a)
              && network.capacity[a] >= Math.min(network.mostFlow[a], mostLoads[a]);
    }
    return free;
  }

  /** Returns the demand that may want each arc; none counts on one that is free already. */
  private double[] mostLoads(FlowNetwork network) {
    double[] load = new double[network.arcs];
    double anywhere = 0;
    for (int k : affected) {
      Corridor corridor = corridors[k];
      if (corridor == null) {
        anywhere += network.demands.amount[k];
      } else {
        for (int arc : corridor.arcs()) {
          load[network.capacityRow[arc]] += network.demands.amount[k];
        }
      }
    }
    for (int a = 0; a < load.length; a++) {
      load[a] =
          network.capacityRow[a] != a
              ? load[network.capacityRow[a]]
              : load[a] + (free[a] ? 0 : anywhere);
    }
    return load;
  }

  private void build(FlowNetwork network, int[] bySink, Clock clock) {
    CorridorBuilder builder = new CorridorBuilder(network, free, clock);
    long room = BYTES + BYTES_EACH * bySink.length;
    try {
      for (int i = 0; i < bySink.length && room > 0; i++) {
        int k = bySink[i];
        Corridor corridor = network.rules.bind(k) ? null : builder.corridor(k);
        corridors[k] = corridor;
        room -= corridor == null ? 0 : corridor.bytes();
      }
    } catch (Stopped e) {
      return;
    }
  }

  /** Returns the priced arcs that a commodity's corridor has; empty if it has no corridor. */
  public OptionalInt width(int commodity) {
    Corridor corridor = corridors[commodity];
    return corridor == null ? OptionalInt.empty() : OptionalInt.of(corridor.arcs().length);
  }

  /** Returns a sentence for the user. */
  public String summary() {
    IntSummaryStatistics widths =
        Arrays.stream(affected).flatMap(k -> width(k).stream()).summaryStatistics();
    return String.format(
        Locale.ROOT,
        "corridors: of %s, the route is the same in every design for %d, depends on a few arcs for %d (%.1f on average), and may use any arc for %d",
        Numbers.count(corridors.length, "commodity"),
        corridors.length - affected.length,
        widths.getCount(),
        widths.getAverage(),
        affected.length - widths.getCount());
  }
}
