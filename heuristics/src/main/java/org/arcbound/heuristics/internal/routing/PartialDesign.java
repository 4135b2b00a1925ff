package org.arcbound.heuristics.internal.routing;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.arcbound.core.internal.network.Network;
import org.arcbound.core.internal.network.Usage;
import org.arcbound.core.internal.statement.CoreRule;
import org.jspecify.annotations.Nullable;

/** A design that is being put together. An arc comes with its project and its prerequisites. */
public final class PartialDesign {
  /** By arc. */
  public final int[] units;

  private final Network network;
  private final Usage usage;

  /** Starts with the existing arcs. */
  public PartialDesign(Network network) {
    this.network = network;
    usage = new Usage(network);
    units = new int[network.arcs];
    Arrays.setAll(units, a -> network.existing[a] ? 1 : 0);
  }

  /**
   * Returns a design with at least the units that some flows need, and with arcs that nothing uses
   * where the rules ask for them. It may still break a rule or a limit.
   *
   * @param given the design that was routed, if there was one. If that is allowed, so is the
   *     result, and it costs no more.
   */
  static int[] completed(Network network, int[] needed, int @Nullable [] given) {
    PartialDesign fresh = of(network, needed);
    if (fresh.usage.rules.shortfall() == 0) {
      return needed;
    }
    fresh.mend(network::openingCost);
    fresh.prune(needed);
    if (given == null) {
      return fresh.units;
    }
    PartialDesign kept = of(network, needed);
    kept.raiseTo(given);
    kept.prune(needed);
    return kept.usage.isAllowed()
            && (!fresh.usage.isAllowed()
                || network.costOf(kept.units) < network.costOf(fresh.units))
        ? kept.units
        : fresh.units;
  }

  static PartialDesign of(Network network, int[] units) {
    PartialDesign design = new PartialDesign(network);
    design.raiseTo(units);
    return design;
  }

  private void raiseTo(int[] others) {
    for (int a = 0; a < units.length; a++) {
      if (others[a] > units[a] && network.capacity[a] > 0) {
        set(a, others[a]);
      }
    }
  }

  private void set(int arc, int count) {
    for (int tied : network.ties.members(arc)) {
      usage.add(tied, count - units[tied]);
      units[tied] = count;
    }
  }

  /**
   * Gives an arc at least so many units, unless that would take the design further over a limit or
   * a rule. Returns whether it has them.
   */
  public boolean add(int arc, int count) {
    return add(arc, count, true);
  }

  /** Returns the open one of an arc's alternatives, or −1. */
  int openAlternative(int arc) {
    return Arrays.stream(network.alternatives.around(arc))
        .filter(other -> other != arc && units[other] > 0)
        .findFirst()
        .orElse(-1);
  }

  /** Does what {@link #add(int, int)} does, in place of any open alternative. */
  boolean addOrResize(int arc, int count) {
    int replaced = openAlternative(arc);
    if (replaced >= 0) {
      set(replaced, 0);
    }
    boolean added = add(arc, count);
    if (replaced >= 0 && !added) {
      set(replaced, 1);
    }
    return added;
  }

  private boolean add(int arc, int count, boolean withinLimits) {
    int[] wanted = network.limits.rules.withPrerequisites(network.ties.leader[arc]);
    int[] before = new int[wanted.length];
    double over = overshoot(withinLimits);
    boolean possible = true;
    for (int i = 0; i < wanted.length; i++) {
      before[i] = units[wanted[i]];
      possible &= network.capacity[wanted[i]] > 0;
      set(wanted[i], Math.max(before[i], i == 0 ? count : 1));
    }
    possible &= overshoot(withinLimits) <= over;
    for (int i = 0; !possible && i < wanted.length; i++) {
      set(wanted[i], before[i]);
    }
    return possible;
  }

  private double overshoot(boolean withLimits) {
    return usage.rules.overshoot() + usage.clashes() + (withLimits ? usage.limitExcess() : 0);
  }

  /** Returns whether an arc would bring the design nearer to a rule that asks for more. */
  public boolean isAskedFor(int arc) {
    return usage.rules.asksFor(network.ties.leader[arc]) || usage.rules.asksFor(arc);
  }

  /**
   * Adds what the rules ask for, the lowest price first, and within the limits as far as that goes.
   */
  public void mend(IntToDoubleFunction price) {
    List<CoreRule> rules = network.limits.rules.list;
    for (int pass = 0; pass < 3 && usage.rules.shortfall() > 0; pass++) {
      for (int r = 0; r < rules.size(); r++) {
        if (usage.rules.over(r) > 0) {
          mend(r, price, pass == 0);
        }
      }
    }
  }

  private void mend(int number, IntToDoubleFunction price, boolean withinLimits) {
    CoreRule rule = network.limits.rules.list.get(number);
    int[] helpers =
        IntStream.range(0, rule.arcs().length).filter(i -> rule.weights()[i] < 0).toArray();
    IntArrays.stableSort(
        helpers,
        (i, j) ->
            Double.compare(
                price.applyAsDouble(rule.arcs()[i]), price.applyAsDouble(rule.arcs()[j])));
    for (int h = 0; h < helpers.length && usage.rules.over(number) > 0; h++) {
      int arc = rule.arcs()[helpers[h]];
      double more = Math.ceil(usage.rules.over(number) / -rule.weights()[helpers[h]]);
      add(arc, (int) Math.min(network.units[arc], units[arc] + more), withinLimits);
    }
  }

  /** Takes out what no flow needs and no rule misses, the dearest first. */
  private void prune(int[] needed) {
    int[] idle =
        IntStream.range(0, units.length)
            .filter(a -> units[a] > needed[a] && !network.ties.follows(a))
            .toArray();
    IntArrays.stableSort(
        idle, (a, b) -> Double.compare(network.openingCost(b), network.openingCost(a)));
    for (boolean pruned = true; pruned; ) {
      pruned = false;
      for (int arc : idle) {
        pruned |= lower(arc, needed[arc]) || lower(arc, Math.max(1, needed[arc]));
      }
    }
  }

  private boolean lower(int arc, int count) {
    int before = units[arc];
    if (count >= before) {
      return false;
    }
    double shortfall = usage.rules.shortfall();
    set(arc, count);
    if (usage.rules.shortfall() > shortfall) {
      set(arc, before);
    }
    return units[arc] < before;
  }
}
