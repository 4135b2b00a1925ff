package org.arcbound.heuristics.internal.routing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.arcbound.core.internal.network.Network;
import org.arcbound.core.internal.work.Stopped;
import org.arcbound.lagrangian.internal.bundle.Evidence;
import org.jspecify.annotations.Nullable;

/**
 * Routes one scenario's commodities over a design at least cost, by column generation. No LP is
 * solved where cheapest paths fit the capacities, or where the network simplex can route all
 * commodities as one flow. Columns and prices carry over from one design to the next.
 *
 * <p>What it proves, it proves by {@link Pricer}'s exact evaluation, never by the LP solver's word.
 * One thread owns it.
 */
final class ScenarioRouter {
  /** The relative saving for which a column enters. */
  private static final double SAVING = 1e-13;

  /** Columns remembered for a commodity: a better start against a larger LP. */
  private static final int REMEMBERED = 4;

  private static final double PENALTY_FACTOR = 1e3;
  private static final int MAX_PENALTY_RAISES = 12;
  private static final int MAX_MAGNIFICATIONS = 6;

  /**
   * From so many nearly full capacities times commodities, the LP takes far longer than the {@link
   * PathEquilibrium}.
   */
  private static final long LARGE_LP = 200_000;

  /** How near to the optimum the equilibrium brings a large LP's start. */
  private static final double LP_START = 1e-4;

  private final Network network;
  private final BooleanSupplier stopped;
  private final Pricer pricer;
  private final double[] none;
  private final double[] capacityPrice;
  private final RoutingDual dual;
  private final List<List<Column>> remembered = new ArrayList<>();
  private final List<List<Column>> inLp = new ArrayList<>();
  private @Nullable NearRouter near;
  private long work;

  ScenarioRouter(Network network, BooleanSupplier stopped) {
    this.network = network;
    this.stopped = stopped;
    dual = new RoutingDual(network, stopped);
    pricer = dual.pricer;
    capacityPrice = dual.capacityPrice;
    none = new double[network.directedArcs];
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
  void restrictTo(int[] units) {
    pricer.setDesign(units);
    pricer.keepCheapestColumns();
  }

  /** Returns what the flows cost if no shared capacity binds; 0 if the run was stopped. */
  double leastCost(int[] units) {
    pricer.setDesign(units);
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
  boolean isRefuted(int[] units) {
    pricer.setDesign(units);
    return dual.provesInfeasible();
  }

  /** See {@link Router#route(int[], double[], double, double)}. */
  @Nullable Routing route(int[] units, double[] unitSurcharge, double cutoff, double tolerance) {
    dual.surcharge =
        unitSurcharge.length == network.directedArcs
            ? unitSurcharge
            : Arrays.stream(network.arcOf).mapToDouble(a -> unitSurcharge[a]).toArray();
    dual.begin();

    try {
      Routing routing = routeUnlessStopped(units, cutoff, tolerance);
      if (routing != null) {
        routing.given = units;
      }
      return routing;
    } catch (Stopped e) {
      return null;
    }
  }

  /**
   * Returns arcs on one of which every design has more units than the last. The last design must
   * have been proved to have no routing.
   */
  int[] remedies() {
    try {
      return pricer.shortCuts(capacityPrice);
    } catch (Stopped e) {
      return IntStream.range(0, network.arcs).toArray();
    }
  }

  /** Returns a routing if one can be had with no LP. It need not be the best. */
  @Nullable Routing routeQuickly(int[] units) {
    pricer.setDesign(units);
    dual.surcharge = none;
    dual.begin();
    try {
      Routing direct = Double.isFinite(pricer.evaluate(none, none, 1)) ? cheapest() : null;
      if (direct == null || direct.fits(pricer.capacity)) {
        return direct;
      }
      return needsLargeLp(direct)
          ? approach(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY)
          : null;
    } catch (Stopped e) {
      return null;
    }
  }

  private Routing cheapest() {
    Routing direct = new Routing(network);
    for (Column column : pricer.cheapest) {
      direct.add(column, 1);
    }
    return direct;
  }

  private @Nullable Routing routeUnlessStopped(int[] units, double cutoff, double tolerance) {
    pricer.setDesign(units);
    dual.bound = Math.max(0, pricer.evaluate(dual.surcharge, none, 1));
    if (dual.bound >= cutoff) {
      return null;
    }
    Routing direct = cheapest();
    if (direct.fits(pricer.capacity)) {
      return direct;
    }
    if (network.oneFlow) {
      Routing routing = pricer.routeAsOneFlow(dual.surcharge, capacityPrice);
      if (routing == null && dual.provesInfeasible()) {
        return null;
      } else if (routing != null && routing.isExact() && routing.fits(pricer.capacity)) {
        dual.evaluate();
        return dual.bound < cutoff ? routing : null;
      }
      // Rounding has left it undecided, which the LP can magnify.
    } else if (needsLargeLp(direct)) {
      Routing rough = approach(cutoff, tolerance > 0 ? tolerance : LP_START);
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
      Routing routing = generateColumns(lp, cutoff);
      work += lp.work;
      return routing;
    }
  }

  private boolean needsLargeLp(Routing direct) {
    return network.problem.plainPairs
        && (long) direct.rowsOver(RoutingLp.NEARLY_FULL, pricer.capacity) * network.commodities
            >= LARGE_LP;
  }

  private @Nullable Routing approach(double cutoff, double share) {
    near = near == null ? new NearRouter(network, dual) : near;
    return near.route(cutoff, share);
  }

  /** Returns a lower bound on the last design's flow cost; infinite if it has no routing. */
  double bound() {
    return dual.bound;
  }

  /** See {@link Router#evidence}. */
  Evidence evidence(double fixedCost) {
    return dual.evidence(fixedCost);
  }

  /**
   * Returns the last price of an arc's capacity: after a proof of infeasibility, its weight there.
   */
  double capacityPrice(int arc) {
    return capacityPrice[arc]
        + (network.backRow(arc) < 0 ? 0 : capacityPrice[network.backRow(arc)]);
  }

  /** Returns all the work done, in elementary steps. */
  long work() {
    return work + pricer.clock.work + (near == null ? 0 : near.work());
  }

  /** Returns the mean cost of a unit's route, with a stand-in for when cheapest paths are free. */
  private double typicalUnitCost() {
    double sum = 0;
    for (Column column : pricer.cheapest) {
      sum +=
          (column.cost + column.payment(dual.surcharge)) / network.demands.amount[column.commodity];
    }
    if (sum > 0) {
      return sum / network.commodities;
    }
    double least = Double.POSITIVE_INFINITY;
    for (int a = 0; a < network.arcs; a++) {
      for (int k = 0; k < (network.uniform ? 1 : network.commodities); k++) {
        double cost = network.plainCost(a, k) + dual.surcharge[a];
        least = cost > 0 ? Math.min(least, cost) : least;
      }
    }
    return Double.isFinite(least) ? least : 1;
  }

  private void seed(RoutingLp lp, Routing direct) {
    for (int k = 0; k < network.commodities; k++) {
      inLp.get(k).clear();
      inLp.get(k).add(pricer.cheapest[k]);
      enter(lp, direct.columns.get(k));
      for (Column column : remembered.get(k)) {
        if (column.liesWithin(pricer.isOpen)) {
          enter(lp, column);
        }
      }
    }
  }

  private void enter(RoutingLp lp, Column column) {
    if (addIfNew(inLp.get(column.commodity), column)) {
      lp.add(column);
    }
  }

  private static boolean addIfNew(List<Column> columns, Column column) {
    for (Column known : columns) {
      if (known.sameAs(column)) {
        return false;
      }
    }
    return columns.add(column);
  }

  private @Nullable Routing generateColumns(RoutingLp lp, double cutoff) {
    int raises = 0;
    int magnifications = 0;
    while (lp.solve(capacityPrice, stopped)) {
      dual.evaluate();
      if (dual.bound >= cutoff) {
        return null;
      }
      boolean overfull = lp.addRows();
      if (enterCheaperColumns(lp) || overfull) {
        continue;
      }
      Routing routing = lp.routing();
      if (routing.fits(pricer.capacity)) {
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
    for (Column column : pricer.cheapest) {
      double best = Double.POSITIVE_INFINITY;
      for (Column known : inLp.get(column.commodity)) {
        best = Math.min(best, known.cost + known.payment(dual.unitPrice));
      }
      if (column.cost + column.payment(dual.unitPrice) < best * (1 - SAVING)) {
        enter(lp, column);
        entered = true;
      }
    }
    return entered;
  }

  /** Has later LPs start with a routing's columns. */
  void remember(Routing routing) {
    for (Column column : routing.columns) {
      List<Column> columns = remembered.get(column.commodity);
      columns.removeIf(column::sameAs);
      columns.add(column);
      if (columns.size() > REMEMBERED) {
        columns.remove(0);
      }
    }
  }
}
