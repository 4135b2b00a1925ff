package org.arcbound.routing.internal.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.arcbound.core.internal.problem.Bars;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.core.internal.problem.Layout;
import org.arcbound.core.internal.work.Clock;
import org.arcbound.core.internal.work.Stopped;
import org.arcbound.routing.internal.flows.Flows;
import org.arcbound.routing.internal.flows.Route;
import org.jspecify.annotations.Nullable;

/**
 * Routes one layer's commodities over a design at least cost, by column generation. No LP is solved
 * where cheapest paths fit the capacities, or where the network simplex can route all commodities
 * as one flow. Columns and prices carry over from one design to the next.
 *
 * <p>What it proves, it proves by {@link Pricer}'s exact evaluation, never by the LP solver's word.
 * One thread owns it.
 */
final class LayerRouter {
  /** The relative saving for which a column enters. */
  private static final double SAVING = 1e-13;

  /** Columns remembered for a commodity: a better start against a larger LP. */
  private static final int REMEMBERED = 4;

  private static final double PENALTY_FACTOR = 1e3;
  private static final int MAX_PENALTY_RAISES = 12;
  private static final int MAX_MAGNIFICATIONS = 6;

  /**
   * From so many nearly full capacities times commodities, the LP takes far longer than the {@link
   * Equilibrium}.
   */
  private static final long LARGE_LP = 200_000;

  /** How near to the optimum the equilibrium brings a large LP's start. */
  private static final double LP_START = 1e-4;

  private final FlowNetwork network;
  private final Clock clock;
  private final Pricer pricer;
  private final double[] none;
  private final double[] capacityPrice;
  private final RoutingDual dual;
  private final List<List<Route>> remembered = new ArrayList<>();
  private final List<List<Route>> inLp = new ArrayList<>();
  private @Nullable NearRouter near;

  LayerRouter(FlowNetwork network, Clock clock) {
    this.network = network;
    this.clock = clock;
    dual = new RoutingDual(network, clock);
    pricer = dual.pricer;
    capacityPrice = dual.capacityPrice;
    none = new double[network.arcs];
    for (int k = 0; k < network.commodities; k++) {
      remembered.add(new ArrayList<>());
      inLp.add(new ArrayList<>());
    }
  }

  /** Suggests a capacity row's price per unit for the next routing to start from. */
  void suggestPrice(int capacityRow, double price) {
    capacityPrice[capacityRow] = price;
  }

  /**
   * Promises that all later designs are parts of one, so that only what they displace is routed
   * anew. May throw {@link Stopped}.
   */
  void restrictTo(double[] capacity) {
    pricer.setDesign(capacity);
    pricer.keepCheapestRoutes();
  }

  void setBars(Bars bars) {
    pricer.bars = bars;
  }

  /** Returns what the flows cost if no shared capacity binds; 0 if the run was stopped. */
  double leastCost(double[] capacity) {
    pricer.setDesign(capacity);
    try {
      return Math.max(0, pricer.evaluate(none, none, 1));
    } catch (Stopped e) {
      return 0;
    }
  }

  /**
   * Returns whether the suggested prices prove that a design has no routing. May throw {@link
   * Stopped}.
   */
  boolean isRefuted(double[] capacity) {
    pricer.setDesign(capacity);
    return dual.provesInfeasible();
  }

  /**
   * Routes within capacities by arc, with a surcharge by arc; see {@link Router#route(int[],
   * double[], double, double)}.
   */
  @Nullable Flows route(double[] capacity, double[] surcharge, double cutoff, double tolerance) {
    dual.surcharge = surcharge;
    dual.begin();
    try {
      return routeUnlessStopped(capacity, cutoff, tolerance);
    } catch (Stopped e) {
      return null;
    }
  }

  /**
   * Returns arcs on one of which every design has more capacity than the last, which must have been
   * proved to have no routing.
   */
  IntStream remedies() {
    try {
      return pricer.shortCuts(capacityPrice);
    } catch (Stopped e) {
      return IntStream.range(0, network.arcs);
    }
  }

  /** Returns a routing if one can be had with no LP. It need not be the best. */
  @Nullable Flows routeQuickly(double[] capacity) {
    pricer.setDesign(capacity);
    dual.surcharge = none;
    dual.begin();
    try {
      Flows direct = Double.isFinite(pricer.evaluate(none, none, 1)) ? cheapest() : null;
      if (direct == null || direct.fit(pricer.capacity)) {
        return direct;
      }
      return needsLargeLp(direct)
          ? approach(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY)
          : null;
    } catch (Stopped e) {
      return null;
    }
  }

  private Flows cheapest() {
    Flows direct = new Flows(network);
    for (Route column : pricer.cheapest) {
      direct.add(column, network.demands.amount[column.commodity]);
    }
    return direct;
  }

  private @Nullable Flows routeUnlessStopped(double[] capacity, double cutoff, double tolerance) {
    pricer.setDesign(capacity);
    dual.bound = Math.max(0, pricer.evaluate(dual.surcharge, none, 1));
    if (dual.bound >= cutoff) {
      return null;
    }
    Flows direct = cheapest();
    if (direct.fit(pricer.capacity)) {
      return direct;
    }
    if (network.oneFlow) {
      Flows routing = pricer.routeAsOneFlow(dual.surcharge, capacityPrice);
      if (routing == null && dual.provesInfeasible()) {
        return null;
      } else if (routing != null && routing.areExact() && routing.fit(pricer.capacity)) {
        dual.evaluate();
        return dual.bound < cutoff ? routing : null;
      }
      // Rounding has left it undecided, which the LP can magnify.
    } else if (needsLargeLp(direct)) {
      Flows rough = approach(cutoff, tolerance > 0 ? tolerance : LP_START);
      if (dual.bound >= cutoff || (rough != null && tolerance > 0)) {

        return dual.bound < cutoff ? rough : null;
      } else if (rough != null) {
        remember(rough);
      }
    }
    dual.evaluate();
    if (dual.bound >= cutoff) {
      return null;
    }
    try (RoutingLp lp =
        new RoutingLp(
            network, pricer.capacity, dual.surcharge, pricer.cheapest.clone(), typicalUnitCost())) {
      seed(lp, direct);
      return generateColumns(lp, cutoff);
    }
  }

  private boolean needsLargeLp(Flows direct) {
    return network.plainPairs
        && pricer.bars.isEmpty()
        && IntStream.range(0, network.arcs)
                    .filter(row -> direct.load[row] > RoutingLp.NEARLY_FULL * pricer.capacity[row])
                    .count()
                * network.commodities
            >= LARGE_LP;
  }

  private @Nullable Flows approach(double cutoff, double share) {
    near = near == null ? new NearRouter(network, dual) : near;
    return near.route(cutoff, share);
  }

  /** Returns a lower bound on the last design's flow cost; infinite if it has no routing. */
  double bound() {
    return dual.bound;
  }

  /** See {@link Router#provingPrices}. */
  double[] provingPrices(Layout layout) {
    return dual.provingPrices(layout);
  }

  /** Returns a capacity row's last price: after a proof of infeasibility, its weight there. */
  double capacityPrice(int row) {
    return pricer.capacity[row] > 0 ? capacityPrice[row] : 0;
  }

  /** Returns the mean cost of a unit's route, with a stand-in for when cheapest paths are free. */
  private double typicalUnitCost() {
    double sum = 0;
    for (Route column : pricer.cheapest) {
      sum += column.unitCost + column.payment(dual.surcharge);
    }
    if (sum > 0) {
      return sum / network.commodities;
    }
    double least = Double.POSITIVE_INFINITY;
    for (int a = 0; a < network.arcs; a++) {
      for (int k = 0; k < (network.uniform ? 1 : network.commodities); k++) {
        double cost = network.cost(a, k) + dual.surcharge[a];
        least = cost > 0 ? Math.min(least, cost) : least;
      }
    }
    return Double.isFinite(least) ? least : 1;
  }

  private void seed(RoutingLp lp, Flows direct) {
    for (int k = 0; k < network.commodities; k++) {
      inLp.get(k).clear();
      inLp.get(k).add(pricer.cheapest[k]);

      remembered.get(k).stream()
          .filter(
              column ->
                  column.liesWithin(pricer.capacity)
                      && pricer.bars.allow(column.commodity, column.arcs))
          .forEach(column -> enter(lp, column));
    }
    direct.forEach((column, amount) -> enter(lp, column));
  }

  private void enter(RoutingLp lp, Route column) {
    if (addIfNew(inLp.get(column.commodity), column)) {
      lp.add(column);
    }
  }

  private static boolean addIfNew(List<Route> columns, Route column) {
    for (Route known : columns) {
      if (known.sameAs(column)) {
        return false;
      }
    }
    return columns.add(column);
  }

  private @Nullable Flows generateColumns(RoutingLp lp, double cutoff) {
    int raises = 0;
    int magnifications = 0;
    while (lp.solve(capacityPrice, clock)) {
      dual.evaluate();
      if (dual.bound >= cutoff) {
        return null;
      }
      boolean overfull = lp.addRows();
      if (enterCheaperColumns(lp) || overfull) {
        continue;
      }
      Flows routing = lp.flows();
      if (routing.fit(pricer.capacity)) {
        remember(routing);
        return routing;
      }
      if (dual.provesInfeasible()) {
        return null;
      }
      if (lp.overflows() && ++raises <= MAX_PENALTY_RAISES) {
        lp.raisePenalty(PENALTY_FACTOR);
      } else if (raises <= MAX_PENALTY_RAISES && ++magnifications <= MAX_MAGNIFICATIONS) {
        lp.magnify();
      } else {
        break;
      }
    }
    Arrays.fill(capacityPrice, 0);
    return null;
  }

  private boolean enterCheaperColumns(RoutingLp lp) {
    boolean entered = false;
    for (Route column : pricer.cheapest) {
      double best = Double.POSITIVE_INFINITY;
      for (Route known : inLp.get(column.commodity)) {
        best = Math.min(best, known.unitCost + known.payment(dual.unitPrice));
      }
      if (column.unitCost + column.payment(dual.unitPrice) < best * (1 - SAVING)) {
        enter(lp, column);
        entered = true;
      }
    }
    return entered;
  }

  /** Has later LPs start with the routes of some flows. */
  void remember(Flows flows) {
    flows.forEach(
        (column, amount) -> {
          List<Route> columns = remembered.get(column.commodity);
          columns.removeIf(column::sameAs);
          columns.add(column);
          if (columns.size() > REMEMBERED) {
            columns.remove(0);
          }
        });
  }
}
