package org.arcbound.bnb.internal.schedule;

import java.util.Objects;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.arcbound.bnb.internal.explore.TreeTools;
import org.arcbound.core.internal.network.Layout;
import org.arcbound.core.internal.network.Network;
import org.arcbound.core.internal.statement.CoreSolution;
import org.arcbound.heuristics.internal.designs.Guide;
import org.arcbound.heuristics.internal.designs.Heuristic;
import org.arcbound.heuristics.internal.designs.Method;
import org.arcbound.heuristics.internal.designs.WorkerContext;
import org.arcbound.heuristics.internal.exchange.ExchangeSearch;
import org.arcbound.heuristics.internal.guided.Dive;
import org.arcbound.heuristics.internal.guided.LagrangianHeuristic;
import org.arcbound.heuristics.internal.guided.SlopeScaling;
import org.arcbound.heuristics.internal.local.LocalSearch;
import org.arcbound.heuristics.internal.metric.MetricSearch;
import org.arcbound.heuristics.internal.pivots.PivotSearch;
import org.arcbound.heuristics.internal.routing.Routing;
import org.arcbound.lagrangian.internal.bundle.Bundle;
import org.jspecify.annotations.Nullable;

/** One worker's heuristics: when they run, and which. */
public final class Portfolio {
  /** A slice is one local search's work: at first, this much for each commodity and arc. */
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

  /** The first rounding gets only this part of a slice, since it holds up the root. */
  private static final int ROUNDING_PART = 8;

  private final Bundle bundle;
  private final Network network;
  private final WorkerContext context;
  private final Set<Method> methods;
  private final Effort effort;
  private final Shares shares = new Shares();
  private final LagrangianHeuristic lagrangian;
  private final LocalSearch local;

  private final Exchanges exchanges;
  private final Pivoting pivots;
  private @Nullable Dive dive;
  private @Nullable Shrinker shrinker;
  private @Nullable MetricSearch metric;
  private long spent;

  /** Whether a method that starts afresh has landed over a limit. */
  private boolean limitsBind;

  public Portfolio(TreeTools tools, Set<Method> methods, Effort effort, long memory) {
    this.methods = methods;
    this.effort = effort;
    context = tools.context();
    bundle = tools.bundle();
    network = context.network;
    lagrangian = new LagrangianHeuristic(context, bundle);
    local = new LocalSearch(context);
    pivots = new Pivoting(context, PivotSearch.suits(network) && methods.contains(Method.PIVOTS));
    exchanges = new Exchanges(context, lagrangian);
    SlopeScaling slopes = new SlopeScaling(context);
    SubTrees subTrees = new SubTrees(tools, memory);
    // In the order of their first runs. Those that start afresh seldom beat a design that has been
    // worked on.
    add(Method.PIVOTS, 12, 3, pivots::canImprove, work -> pivots.improve(spent));
    add(Method.DIVE, 0.6, 0.6, () -> guided(0) && mayRelax(), afresh(Method.DIVE, this::dive));
    add(Method.METRIC, 12, 1, this::metricSuits, this::searchCapacities);
    add(Method.ANNEALING, 1, 1, this::mayAnneal, work -> local.anneal(slice()));
    add(Method.FEW_ARCS, 4, 4, this::mayShrink, this::shrink);
    add(Method.EXCHANGE, 2, 25, this::canExchange, work -> exchanges.improve(limitsBind, work));

    add(
        Method.NEIGHBOURHOOD,
        1,
        1,
        () -> guided(1) && mayRelax(),
        work -> subTrees.searchAround(guide()));
    add(
        Method.SLOPE_SCALING,
        0.3,
        5,
        () -> guided(0) && !network.hasFailures(),
        afresh(
            Method.SLOPE_SCALING,
            () -> repair(slopes.run(guide(), exchanges.arcPrice()), Method.SLOPE_SCALING)));
    add(
        Method.LAGRANGIAN,
        0.3,
        5,
        () -> guided(0) && limitsBind && canExchange(),
        work -> exchanges.followRelaxation(guide(), work));
    add(
        Method.RECOMBINATION,
        2,
        1,
        () -> guided(2) && mayRelax(),
        work -> subTrees.recombine(guide()));
  }

  /**
   * Adds a heuristic, with the work that it is due before it has earned any: in general, and where
   * a limit binds.
   */
  private void add(
      Method method,
      double promise,
      double underLimits,
      BooleanSupplier ready,
      Heuristic heuristic) {
    if (methods.contains(method)) {
      shares.add(() -> limitsBind ? underLimits : promise, ready, heuristic);
    }
  }

  /** Looks for a first design, with no help from the relaxation. */
  public void begin(@Nullable CoreSolution start) {
    long before = context.work();
    if (network.layout == Layout.CORRIDORS
        && methods.contains(Method.GREEDY)
        && !context.designs.exist()) {
      context.evaluator.offerExisting(Method.GREEDY);
    }
    if (start != null && !context.stopped()) {
      adapt(start);
    }
    pivots.construct();
    if (context.designs.pool().size() == 0
        && methods.contains(Method.GREEDY)
        && !context.stopped()) {
      local.construct(slice() / 4);
    }
    Routing nearest = context.designs.nearest().routing();
    if (nearest != null && !context.designs.exist() && methods.contains(Method.GREEDY)) {
      lagrangian.keepBusiest(nearest, Method.GREEDY);
    }
    spent += context.work() - before;
  }

  /** Routes a start at the present costs, and repairs it if it breaks a rule. */
  private void adapt(CoreSolution start) {
    Routing routing =
        context.evaluator.reinforceAndOffer(
            start.design(network.arcs), Double.POSITIVE_INFINITY, Method.START);
    if (context.stopped() || (routing != null && routing.keepsLimits())) {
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
    if (methods.contains(Method.LAGRANGIAN) && network.commodities > 0 && !pivotsSuffice()) {
      long before = context.work();
      if (network.layout == Layout.DENSE && !network.hasFailures()) {
        local.complete(
            lagrangian.roundedFlows(bundle), Method.LAGRANGIAN, firstSlice() / ROUNDING_PART);
      } else {
        lagrangian.openAbove(Guide.USED);
      }
      spent += context.work() - before;
    }
  }

  /** Gives pivots their share of a long root's work. They alone need no bundle. */
  public void runBesideRoot() {
    long before = context.work();
    pivots.runIfDue(bundle.bound(), spent);
    spent += context.work() - before;
  }

  /** Returns the work that they have done. */
  public long spent() {
    return spent;
  }

  /** Runs one method once. Returns false if none can run yet. */
  public boolean runOne() {
    Shares.Account next = network.commodities == 0 ? null : shares.next();
    if (next == null) {
      return false;
    }
    long workBefore = context.work();
    double earningsBefore = context.evaluator.earnings();
    next.heuristic.run(exchangeSlice());
    context.addWork(network.arcs);
    long work = context.work() - workBefore;
    double earnings = context.evaluator.earnings() - earningsBefore;
    shares.record(next, work, earnings);
    spent += work;
    // A run that finds a better design is free.
    effort.designed(earnings >= 1 ? 0 : work);
    return true;
  }

  /** Returns whether there is a guide, and so many designs. */
  private boolean guided(int pooled) {
    return context.designs.guide() != null && context.designs.pool().size() >= pooled;
  }

  private Guide guide() {
    return Objects.requireNonNull(context.designs.guide());
  }

  /**
   * Pivots move all commodities at once, and so are far quicker than moves of paths. Those are
   * better at keeping to limits.
   */
  private boolean pivotsSuffice() {
    return pivots.canImprove() && context.designs.exist() && !limitsBind;
  }

  private boolean mayAnneal() {
    return context.designs.pool().size() > 0 && buildsNetwork();
  }

  private boolean canExchange() {
    return mayExchange() && exchanges.canStart();
  }

  private boolean mayShrink() {
    return limitsBind && !network.limits.list.isEmpty() && !context.designs.exist();
  }

  private void shrink(long work) {
    shrinker = shrinker == null ? new Shrinker(context) : shrinker;
    shrinker.run(work);
  }

  /**
   * With failures, a method that solves many relaxations needs many cuts too. Where the metric
   * search can run, it is far quicker.
   */
  private boolean mayRelax() {
    return !network.hasFailures()
        || !network.limits.allowAll()
        || !methods.contains(Method.METRIC)
        || !metricSuits();
  }

  private boolean metricSuits() {
    return guided(1)
        && (network.hasFailures() || !effort.hopesForQuickProof())
        && MetricSearch.suits(network, context.designs.pool().members().get(0).routing);
  }

  private void searchCapacities(long work) {
    metric = metric == null ? new MetricSearch(context) : metric;
    metric.run(work);
  }

  /**
   * The exchange search takes an arc with all its units. That will do to find any design, but not
   * to improve one.
   */
  private boolean mayExchange() {
    return methods.contains(Method.EXCHANGE)
        && ExchangeSearch.suits(network)
        && buildsNetwork()
        && (!context.designs.exist() || !(effort.hopesForQuickProof() || network.hasUnits));
  }

  /**
   * The local searches move paths and join places. They know nothing of failures, and where most
   * arcs exist, the relaxation is quicker.
   */
  private boolean buildsNetwork() {
    if (pivotsSuffice() || network.hasFailures()) {
      return false;
    }
    return !context.designs.exist()
        || network.layout == Layout.DENSE
        || 2 * network.existingCount()
            < context.designs.pool().members().stream()
                .mapToInt(member -> member.routing.arcCount())
                .min()
                .orElse(0);
  }

  /** Has a method build a design, which is then worked on. */
  private Heuristic afresh(Method method, Supplier<@Nullable Routing> builder) {
    return work -> {
      double cost = context.designs.bestCost();
      follow(builder.get(), cost, method);
    };
  }

  private @Nullable Routing dive() {
    Guide guide = guide();
    Dive diver = dive == null ? new Dive(context, bundle) : dive;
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
    Routing nearest = context.designs.nearest().routing();
    return !context.designs.exist()
        && (nearest == null || routing.usage().share() <= factor * nearest.usage().share());
  }

  /** Briefly tries to bring a method's design within the limits, and passes it on as it was. */
  private @Nullable Routing repair(@Nullable Routing routing, Method method) {
    if (routing != null) {
      limitsBind |= routing.usage().excess() > 0;
      pivots.polish(routing, method, spent);
      if (buildsNetwork()) {
        local.repair(routing.toSolution().flows(), method, firstSlice() / 2);
      }
    }
    return routing;
  }

  /** Works on a method's design at length, unless its run has already beaten a cost. */
  private void follow(@Nullable Routing routing, double cost, Method method) {
    if (routing == null || context.designs.bestCost() < cost || !mayExchange()) {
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
    double share = !context.designs.exist() ? HUNTING_SHARE : EXCHANGE_SHARE;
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
