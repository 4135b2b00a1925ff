package org.arcbound.core.internal.problem;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The arcs that a subproblem's decisions on routes bar to some whole demands. Immutable.
 *
 * <p>Such a decision asks whether a commodity takes an arc. If it is refused, that arc is barred.
 * If it is taken, so is every other way out of the arc's tail and into its head, and so is going
 * unserved. These decisions have numbers below 0, which checkpoints store.
 */
public final class Bars {
  public static final Bars NONE = new Bars(Map.of(), 0, 0);

  /** Stands for going unserved. */
  public static final int UNSERVED = -1;

  /**
   * The number of the first decision. The last few below 0 are left to say that there is no
   * decision.
   */
  public static final int FIRST = -(1 << 30);

  private static final int SPARE = 8;

  /** By commodity, its barred arcs plus 1. */
  private final Map<Integer, BitSet> barred;

  private final int firstArc;
  private final int firstCommodity;

  private Bars(Map<Integer, BitSet> barred, int firstArc, int firstCommodity) {
    this.barred = barred;
    this.firstArc = firstArc;
    this.firstCommodity = firstCommodity;
  }

  /**
   * Returns the decision on a commodity and an arc of its layer, or −1 if the network has too many
   * to number.
   */
  public static int decision(FlowNetwork network, int commodity, int arc) {
    long number = FIRST + (long) commodity * network.arcs + arc;
    return number < -SPARE ? (int) number : -1;
  }

  /** Returns whether a decision is on a route. */
  public static boolean isOnRoute(int decision) {
    return decision < -SPARE;
  }

  /** Returns those of some fixings. */
  public static Bars of(Fixings fixings, FlowNetwork network) {
    if (!fixings.decidesRoutes()) {
      return NONE;
    }
    Map<Integer, BitSet> barred = new HashMap<>();
    for (int literal : fixings.since(0)) {
      if (isOnRoute(Fixings.decisionOf(literal))) {
        int number = Fixings.decisionOf(literal) - FIRST;
        int arc = number % network.arcs;
        BitSet own = barred.computeIfAbsent(number / network.arcs, first -> new BitSet());
        (Fixings.takes(literal)
                ? Stream.of(
                        network.outgoing[network.tail[arc]],
                        network.incoming[network.head[arc]],
                        new int[] {network.reverse[arc], UNSERVED})
                    .flatMapToInt(Arrays::stream)
                    .filter(other -> other != arc)
                : IntStream.of(arc))
            .forEach(other -> own.set(other + 1));
      }
    }
    return new Bars(barred, 0, 0);
  }

  /** Returns them under a layer's own numbers. */
  public Bars in(FlowNetwork.Layer layer) {
    return isEmpty() ? this : new Bars(barred, layer.firstArc(), layer.firstCommodity());
  }

  public boolean isEmpty() {
    return barred.isEmpty();
  }

  /** Returns whether anything is barred to a commodity. */
  public boolean touch(int commodity) {
    return !isEmpty() && barred.containsKey(firstCommodity + commodity);
  }

  /** Returns whether an arc, or going {@link #UNSERVED}, is barred to a commodity. */
  public boolean bar(int commodity, int arc) {
    BitSet own = isEmpty() ? null : barred.get(firstCommodity + commodity);
    return own != null && own.get(arc == UNSERVED ? 0 : firstArc + arc + 1);
  }

  /** Returns whether a commodity may take a path. With no arcs, it goes unserved. */
  public boolean allow(int commodity, int[] path) {
    return !touch(commodity)
        || (path.length == 0
            ? !bar(commodity, UNSERVED)
            : Arrays.stream(path).noneMatch(arc -> bar(commodity, arc)));
  }

  /** Returns some lengths by arc, with an infinite one where a commodity is barred. */
  public IntToDoubleFunction on(int commodity, IntToDoubleFunction length) {
    BitSet own = isEmpty() ? null : barred.get(firstCommodity + commodity);
    return own == null
        ? length
        : arc -> own.get(firstArc + arc + 1) ? Double.POSITIVE_INFINITY : length.applyAsDouble(arc);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Bars that
        && barred.equals(that.barred)
        && firstArc == that.firstArc
        && firstCommodity == that.firstCommodity;
  }

  @Override
  public int hashCode() {
    return barred.hashCode();
  }
}
