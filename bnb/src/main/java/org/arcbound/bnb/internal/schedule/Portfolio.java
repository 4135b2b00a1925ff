package org.arcbound.bnb.internal.schedule;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.arcbound.bnb.internal.explore.Explorers;
import org.arcbound.heuristics.internal.designs.Designs;
import org.arcbound.heuristics.internal.designs.Desk;
import org.arcbound.heuristics.internal.designs.Method;
import org.arcbound.heuristics.internal.designs.WorkClock;
import org.arcbound.heuristics.internal.exchange.ExchangeSearch;
import org.arcbound.heuristics.internal.guided.Dive;
import org.arcbound.heuristics.internal.guided.Guide;
import org.arcbound.heuristics.internal.guided.Guides;
import org.arcbound.heuristics.internal.guided.LagrangianHeuristic;
import org.arcbound.heuristics.internal.guided.SlopeScaling;
import org.arcbound.heuristics.internal.local.LocalSearch;
import org.arcbound.heuristics.internal.routing.Routing;
import org.arcbound.lagrangian.internal.bundle.Bundle;
import org.arcbound.lagrangian.internal.network.Layout;
import org.arcbound.lagrangian.internal.network.Network;
import org.arcbound.lagrangian.internal.problem.CoreSolution;
import org.jspecify.annotations.Nullable;

/** One worker's heuristics: when they run, and which. */
public final class Portfolio {
  /** A run of local search does this much work for each commodity and arc, or more later on. */
  private static final double SLICE = 100;

  /** Later, it does this share of all the heuristics' work so far: slow cooling finds more. */
  private static final double SLICE_SHARE = 0.04;

  /** The exchange search gets at least so many first slices, or a share of the work so far. */
  private static final int EXCHANGE_SLICES = 2;

  private static final double EXCHANGE_SHARE = 0.05;

  /** Its share while there is no design: the way down is long. */
  private static final double HUNTING_SHARE = 0.25;

  /** After so many first slices, a quick proof is unlikely, and fresh designs get a longer look. */
  private static final int LATE_SLICES = 10;

  /** While there is no design, one that is this much larger than the nearest is left. */
  private static final double NEARLY_NEAREST = 1.03;

  /** Further dives in one run, while each comes nearer to a first design. */
  private static final int PRESSED_DIVES = 2;

  /** The first rounding gets a slice over this, since it holds up the root. */
  private static final int ROUNDING_PART = 8;

  /** In the order of their first runs. */
  private static final List<Method> ORDER =
      List.of(
          Method.DIVE,
          Method.ANNEALING,
          Method.FEW_ARCS,
          Method.EXCHANGE,
          Method.NEIGHBOURHOOD,
          Method.SLOPE_SCALING,
          Method.LAGRANGIAN,
          Method.RECOMBINATION);

  private final Bundle bundle;
  private final Network network;
  private final Designs designs;
  private final Desk desk;
  private final Guides guides;
  private final WorkClock clock;
  private final SplittableRandom random;
  private final Set<Method> methods;
  private final Effort effort;
  private final Shares shares = new Shares();
  private final LagrangianHeuristic lagrangian;
  private final LocalSearch local;
  private final SlopeScaling slopeScaling;
  private final SubTrees subTrees;
  private final Exchanges exchanges;
  private @Nullable Dive dive;
  private @Nullable Shrinker shrinker;
  private long spent;

  /** Whether a method that starts afresh has landed over a limit. */
  private boolean limitsBind;

  public Portfolio(
      Bundle bundle,
      Designs designs,
      Desk desk,
      Guides guides,
      WorkClock clock,
      SplittableRandom random,
      Set<Method> methods,
      Effort effort,
      long memory) {
    this.bundle = bundle;
    this.designs = designs;
    this.desk = desk;
    this.guides = guides;
    this.clock = clock;
    this.random = random;
    this.methods = methods;
    this.effort = effort;
    network = bundle.network();
    lagrangian = new LagrangianHeuristic(bundle, desk, random);
    local = new LocalSearch(network, desk, designs.pool(), guides, clock, random);
    slopeScaling = new SlopeScaling(network, desk, designs.pool(), random);
    Explorers explorers =
        new Explorers(bundle, desk, clock, random, methods.contains(Method.LAGRANGIAN));
    subTrees = new SubTrees(network, explorers, desk, designs.pool(), clock, random, memory);
    exchanges =
        new Exchanges(
            designs,
            lagrangian,
            () -> new ExchangeSearch(network, designs, desk, guides, clock, random),
            random);
  }

  /** Looks for a first design, with no help from the relaxation. */
  public void begin(@Nullable CoreSolution start) {
    long before = clock.work();
    if (network.layout == Layout.CORRIDORS && methods.contains(Method.GREEDY) && !designs.exist()) {
      desk.offerExisting(Method.GREEDY);
    }
    if (start != null && !clock.stopped()) {
      adapt(start);
    }
    if (designs.pool().size() == 0 && methods.contains(Method.GREEDY) && !clock.stopped()) {
      local.construct(slice() / 4);
    }
    spent += clock.work() - before;
  }

  /** Routes a start at the present costs, and repairs it if it breaks a rule. */
  private void adapt(CoreSolution start) {
    boolean[] open = start.openAmong(network.arcs);
    Routing routing = desk.routeAndOffer(open, Double.POSITIVE_INFINITY, Method.START);
    if (clock.stopped() || (routing != null && routing.keepsLimits())) {
      return;
    }
    if (routing != null && !buildsNetwork()) {
      lagrangian.keepBusiest(routing, Method.START);
    } else {
      local.repair(
          (routing == null ? start : routing.toSolution()).flows(), Method.START, 10 * slice());
    }
  }

  /** Rounds the bundle's present state, and leaves it as it is. */
  public void roundRelaxation() {
    if (methods.contains(Method.LAGRANGIAN) && network.commodities > 0) {
      long before = clock.work();
      bundle
          .cutPricing()
          .ifPresentOrElse(
              dense ->
                  local.complete(
                      lagrangian.roundedFlows(dense),
                      Method.LAGRANGIAN,
                      firstSlice() / ROUNDING_PART),
              () -> lagrangian.openAbove(Guide.USED));
      spent += clock.work() - before;
    }
  }

  /** Returns the work that they have done. */
  public long spent() {
    return spent;
  }

  /** Runs one method once. Returns false if none can run yet. */
  public boolean runOne() {
    Guide guide = guides.latest();
    List<Method> ready = new ArrayList<>();
    for (Method method : ORDER) {
      if (methods.contains(method) && isReady(method, guide != null)) {
        ready.add(method);
      }
    }
    if (ready.isEmpty() || network.commodities == 0) {
      return false;
    }
    Method method = shares.next(ready, this::promise);
    long workBefore = clock.work();
    double earningsBefore = desk.earnings();
    if (method == Method.EXCHANGE) {
      exchanges.improve(limitsBind, exchangeSlice());
    } else if (method == Method.FEW_ARCS) {
      shrinker =
          shrinker == null
              ? new Shrinker(network, designs.nearest(), desk, clock, random.nextLong())
              : shrinker;
      shrinker.run(exchangeSlice());
    } else if (method == Method.ANNEALING) {
      local.anneal(slice());
    } else if (guide != null) {
      runGuided(method, guide);
    }
    clock.addWork(network.arcs);
    long work = clock.work() - workBefore;
    double earnings = desk.earnings() - earningsBefore;
    shares.record(method, work, earnings);
    spent += work;
    // A run that finds a better design is free.
    effort.designed(earnings >= 1 ? 0 : work);
    return true;
  }

  /** Methods that start afresh seldom beat a design that has been worked on. */
  private double promise(Method method) {
    return switch (method) {
      case EXCHANGE -> limitsBind ? 6 : 2;
      case RECOMBINATION -> limitsBind ? 1 : 2;
      case ANNEALING, NEIGHBOURHOOD -> 1;
      case FEW_ARCS -> 4;
      case DIVE -> 0.6;
      default -> 0.3;
    };
  }

  private boolean isReady(Method method, boolean guided) {
    int pooled = designs.pool().size();
    return switch (method) {
      case EXCHANGE -> mayExchange() && exchanges.canStart();
      case LAGRANGIAN -> guided && limitsBind && mayExchange() && exchanges.canStart();
      case FEW_ARCS -> limitsBind && !designs.exist();
      case ANNEALING -> pooled > 0 && buildsNetwork();
      case NEIGHBOURHOOD -> guided && pooled > 0;
      case RECOMBINATION -> guided && pooled > 1;
      default -> guided;
    };
  }

  private boolean mayExchange() {
    return methods.contains(Method.EXCHANGE)
        && buildsNetwork()
        && (!designs.exist() || !effort.hopesForQuickProof());
  }

  /**
   * The local searches move paths and join places. Where most arcs exist, the relaxation is
   * quicker.
   */
  private boolean buildsNetwork() {
    return !designs.exist()
        || network.layout == Layout.DENSE
        || 2 * network.existingCount()
            < designs.pool().members().stream()
                .mapToInt(member -> member.routing.arcCount())
                .min()
                .orElse(0);
  }

  private void runGuided(Method method, Guide guide) {
    double cost = designs.bestCost();
    switch (method) {
      case NEIGHBOURHOOD -> subTrees.searchAround(guide);
      case RECOMBINATION -> subTrees.recombine(guide);
      case LAGRANGIAN -> exchanges.followRelaxation(guide, exchangeSlice());
      case SLOPE_SCALING ->
          follow(repair(slopeScaling.run(guide, exchanges.arcPrice()), method), cost, method);
      default -> follow(dive(guide), cost, method);
    }
  }

  private @Nullable Routing dive(Guide guide) {
    Dive diver = dive == null ? new Dive(bundle, desk, clock, random) : dive;
    dive = diver;
    Routing last = repair(diver.run(guide), Method.DIVE);
    for (int i = 0; i < PRESSED_DIVES && last != null && isNearest(last, 1); i++) {
      diver.pressBelow(last);
      last = repair(diver.run(guide), Method.DIVE);
    }
    return last;
  }

  /** Returns whether there is no design yet, and a routing is within a factor of the nearest. */
  private boolean isNearest(Routing routing, double factor) {
    Routing nearest = designs.nearest().routing();
    return !designs.exist()
        && (nearest == null || routing.usage().share() <= factor * nearest.usage().share());
  }

  /** Briefly tries to bring a method's design within the limits, and passes it on as it was. */
  private @Nullable Routing repair(@Nullable Routing routing, Method method) {
    if (routing != null) {
      limitsBind |= !routing.keepsLimits();
      if (buildsNetwork()) {
        local.repair(routing.toSolution().flows(), method, firstSlice() / 2);
      }
    }
    return routing;
  }

  /** Works on a method's design at length, unless its run has already beaten a cost. */
  private void follow(@Nullable Routing routing, double cost, Method method) {
    if (routing == null || designs.bestCost() < cost || !mayExchange()) {
      return;
    }
    boolean worthIt =
        Double.isFinite(cost)
            ? !routing.keepsLimits() || spent > LATE_SLICES * firstSlice()
            : isNearest(routing, NEARLY_NEAREST);
    if (worthIt) {
      exchanges.follow(routing, exchangeSlice(), method);
    }
  }

  private long exchangeSlice() {
    double share = !designs.exist() ? HUNTING_SHARE : EXCHANGE_SHARE;
    return Math.max(EXCHANGE_SLICES * firstSlice(), (long) (share * spent));
  }

  private long slice() {
    return Math.max(firstSlice(), (long) (SLICE_SHARE * spent));
  }

  private long firstSlice() {
    if (network.layout == Layout.CORRIDORS) {
      return (long) (SLICE * Math.sqrt(network.linkedNodes) * (network.commodities + network.arcs));
    }
    return (long) (SLICE * network.arcs * (network.commodities + network.linkedNodes));
  }
}
