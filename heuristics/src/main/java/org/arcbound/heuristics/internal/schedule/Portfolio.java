package org.arcbound.heuristics.internal.schedule;

import java.util.Arrays;
import java.util.Objects;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.arcbound.core.internal.problem.CoreSolution;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.core.internal.problem.Layout;
import org.arcbound.core.internal.problem.Problem;
import org.arcbound.heuristics.internal.admm.AdmmSearch;
import org.arcbound.heuristics.internal.designs.Guide;
import org.arcbound.heuristics.internal.designs.Heuristic;
import org.arcbound.heuristics.internal.designs.Method;
import org.arcbound.heuristics.internal.designs.WorkerContext;
import org.arcbound.heuristics.internal.guided.Dive;
import org.arcbound.heuristics.internal.guided.Forest;
import org.arcbound.heuristics.internal.guided.LagrangianHeuristic;
import org.arcbound.heuristics.internal.guided.SlopeScaling;
import org.arcbound.heuristics.internal.local.LocalSearch;
import org.arcbound.heuristics.internal.local.Mender;
import org.arcbound.heuristics.internal.metric.MetricSearch;
import org.arcbound.lagrangian.internal.bundle.Bundle;
import org.arcbound.routing.internal.flows.Routing;
import org.jspecify.annotations.Nullable;

/** One worker's heuristics: when they run, and which. */
public final class Portfolio {
  /** After so many first slices, a quick proof is unlikely, and fresh designs get a longer look. */
  private static final int LATE_SLICES = 10;

  /** While there is no design, one that is this much larger than the nearest is left. */
  private static final double NEARLY_NEAREST = 1.03;

  /** Further dives in one run, while each comes nearer to a first design. */
  private static final int PRESSED_DIVES = 2;

  /** The first rounding gets only this part of a slice, since it holds up the root. */
  private static final int ROUNDING_PART = 8;

  private final Bundle bundle;
  private final Problem problem;
  private final FlowNetwork network;

  private final Slices slices;

  /** The variables that are always open. */
  private final long fixed;

  private final WorkerContext context;
  private final Set<Method> methods;
  private final Effort effort;
  private final Shares shares;
  private final LagrangianHeuristic lagrangian;
  private final LocalSearch local;

  private final Exchanges exchanges;
  private final Pivoting pivots;
  private @Nullable Dive dive;
  private @Nullable Shrinker shrinker;
  private @Nullable MetricSearch metric;
  private @Nullable AdmmSearch admm;
  private long spent;

  /** Whether a method that starts afresh has landed over a limit. */
  private boolean limitsBind;

  public Portfolio(WorkerContext context, Bundle bundle, Set<Method> methods, Effort effort) {
    this.context = context;
    this.bundle = bundle;
    this.methods = methods;
    this.effort = effort;
    problem = context.problem;
    network = problem.network;
    slices = new Slices(problem);
    fixed = Arrays.stream(problem.space.least).filter(count -> count > 0).count();
    shares = new Shares((double) slices.first);
    lagrangian = new LagrangianHeuristic(context, bundle);
    local = new LocalSearch(context);
    pivots = new Pivoting(context, network.oneFlow && methods.contains(Method.PIVOTS));
    exchanges = new Exchanges(context, lagrangian);
    if (network.rules.hasWhole && methods.contains(Method.ANNEALING)) {
      context.evaluator.mendWith(new Mender(context, slices.first / ROUNDING_PART));
    }
    SlopeScaling slopes = new SlopeScaling(context);

    // In the order of their first runs. Those that start afresh seldom beat a design that has been
    // worked on.
    add(Method.PIVOTS, 12, 3, pivots::canImprove, work -> pivots.improve(spent));
    add(Method.ADMM, problem.isCoarse() ? 30 : 1, 0.3, this::admmSuits, this::alternate);
    add(Method.DIVE, 0.6, 0.6, this::isGuided, afresh(Method.DIVE, this::dive));
    add(Method.METRIC, 12, 1, this::metricSuits, this::searchCapacities);
    add(
        Method.ANNEALING,
        network.rules.hasWhole ? (problem.space.hasCounts ? 40 : 2) : 1,
        network.rules.hasWhole ? 10 : 1,
        () -> context.designs.pool().size() > 0 && buildsNetwork(),
        work -> local.anneal(slices.forLocal(spent)));
    add(Method.FEW_ARCS, 4, 4, this::mayShrink, this::shrink);
    add(Method.EXCHANGE, 2, 25, this::canExchange, work -> exchanges.improve(limitsBind, work));

    add(
        Method.SLOPE_SCALING,
        0.3,
        5,
        this::isGuided,
        afresh(
            Method.SLOPE_SCALING,
            () -> repair(slopes.run(guide(), exchanges.arcPrice()), Method.SLOPE_SCALING)));
    add(
        Method.LAGRANGIAN,
        0.3,
        5,
        () -> isGuided() && limitsBind && canExchange(),
        work -> exchanges.followRelaxation(guide(), work));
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
      shares.add(
          () -> limitsBind ? underLimits : promise, () -> isOutsider(method), ready, heuristic);
    }
  }

  /** Returns whether a method can run, but seldom wins on a problem of this structure. */
  private boolean isOutsider(Method method) {
    boolean lazy = problem.hasLazyLayers();
    return switch (method) {
      // They see the lazy layers only when their designs are reinforced.
      case PIVOTS, ANNEALING, SLOPE_SCALING, ADMM -> lazy;
      // A change of one count among many is too small a step, though it will do to find any design.
      case EXCHANGE, LAGRANGIAN -> lazy || (problem.space.hasCounts && context.designs.exist());
      // Each of its relaxations needs many cuts for the lazy layers.
      case DIVE ->
          lazy && problem.space.rows.isEmpty() && methods.contains(Method.METRIC) && metricSuits();
      // With one layer to carry, moving flow is quicker than learning inequalities.
      case METRIC -> !lazy;
      default -> false;
    };
  }

  /** Looks for a first design, with no help from the relaxation. */
  public void begin(@Nullable CoreSolution start) {
    long before = context.work();
    if (problem.layout == Layout.CORRIDORS
        && methods.contains(Method.GREEDY)
        && !context.designs.exist()) {
      context.evaluator.offerIfQuick(problem.space.least, Method.GREEDY);
    }
    if (start != null && !context.stopped()) {
      adapt(start);
    }
    if (!isOutsider(Method.PIVOTS)) {
      pivots.construct();
    }
    if (context.designs.pool().size() == 0
        && methods.contains(Method.GREEDY)
        && !context.stopped()) {
      construct();
    }
    Routing nearest = context.designs.nearest().routing();
    if (nearest != null && !context.designs.exist() && methods.contains(Method.GREEDY)) {
      lagrangian.keepBusiest(nearest, Method.GREEDY);
    }
    // A greedy design is far too dear to stand for as long as a root takes.
    if (start == null
        && methods.contains(Method.ADMM)
        && !isOutsider(Method.ADMM)
        && !limitsBind
        && admmSuits()
        && !context.stopped()) {
      alternate(slices.forLocal(spent) / 2);
    }
    spent += context.work() - before;
  }

  private void construct() {
    if (problem.space.limits > 0 && network.hasReverses && !problem.hasLazyLayers()) {
      context.evaluator.offerIfQuick(Forest.of(problem), Method.GREEDY);
      limitsBind =
          context.designs.pool().size() > 0 && context.designs.pool().best().design.isTight();
    }
    // If even a forest fills a limit, paths that are laid one by one will not keep to it.
    if (!limitsBind) {
      local.construct(slices.forLocal(spent) / 4);
    }
  }

  /** Routes a start at the present costs, and repairs it if it breaks a rule. */
  private void adapt(CoreSolution start) {
    Routing routing =
        context.evaluator.reinforceAndOffer(
            problem.space.clamp(j -> start.units()[j]), Double.POSITIVE_INFINITY, Method.START);
    if (context.stopped() || (routing != null && routing.design.isAllowed())) {
      return;
    }
    if (routing != null && (!buildsNetwork() || isOutsider(Method.ANNEALING))) {
      lagrangian.keepBusiest(routing, Method.START);
    } else {
      local.repair(
          (routing == null ? start : routing.toSolution()).flows(),
          Method.START,
          10 * slices.forLocal(spent));
    }
  }

  /** Rounds the bundle's present state, and leaves it as it is. */
  public void roundRelaxation() {
    if (methods.contains(Method.LAGRANGIAN) && network.commodities > 0 && !pivotsSuffice()) {
      long before = context.work();
      if (problem.layout == Layout.DENSE && !problem.hasLazyLayers()) {
        local.complete(lagrangian.roundedFlows(), Method.LAGRANGIAN, slices.first / ROUNDING_PART);
      } else {
        lagrangian.openAbove(Guide.USED);
      }
      spent += context.work() - before;
    }
  }

  /** Gives the heuristics their share of a long root's work. */
  public void runBesideRoot() {
    long before = context.work();
    if (!isOutsider(Method.PIVOTS)) {
      pivots.runIfDue(bundle.bound(), spent);
    }
    spent += context.work() - before;
    while (effort.interruptsRoot(context.work() - spent, spent) && !context.stopped() && runOne()) {
      // Each run pays off some of what the designs are owed.
    }
  }

  /** Returns the work that they have done. */
  public long spent() {
    return spent;
  }

  /** Runs one method once. Returns false if none can run yet. */
  public boolean runOne() {
    Shares.Account next =
        network.commodities == 0
            ? null
            : shares.next(effort.hopesForQuickProof() ? 0 : (double) slices.first);
    if (next == null) {
      return false;
    }
    long workBefore = context.work();
    double earningsBefore = context.evaluator.earnings();
    next.heuristic.run(slices.forExchange(spent, context.designs.exist()));
    context.clock.work += slices.edges;
    long work = context.work() - workBefore;
    double earnings = context.evaluator.earnings() - earningsBefore;
    shares.record(next, work, earnings);
    spent += work;
    effort.designed(work, earnings >= 1);
    return true;
  }

  private boolean isGuided() {
    return context.designs.guide() != null;
  }

  private Guide guide() {
    return Objects.requireNonNull(context.designs.guide());
  }

  /**
   * Pivots move all commodities at once, and so are far quicker than moves of paths. Those are
   * better at keeping to limits.
   */
  private boolean pivotsSuffice() {
    return pivots.canImprove()
        && !isOutsider(Method.PIVOTS)
        && context.designs.exist()
        && !limitsBind;
  }

  private boolean canExchange() {
    return mayExchange() && exchanges.canStart();
  }

  private boolean mayShrink() {
    return limitsBind && problem.space.limits > 0 && !context.designs.exist();
  }

  private void shrink(long work) {
    shrinker = shrinker == null ? new Shrinker(context) : shrinker;
    shrinker.run(work);
  }

  private boolean admmSuits() {
    return context.designs.known() != null
        && buildsNetwork()
        && (!effort.hopesForQuickProof() || slices.areLong());
  }

  private void alternate(long work) {
    Routing known = Objects.requireNonNull(context.designs.known());
    admm = admm == null ? new AdmmSearch(context, known) : admm;
    Routing last = admm.run(known, work);
    if (last != null && !last.design.isAllowed()) {
      repair(last, Method.ADMM);
    }
  }

  private boolean metricSuits() {
    return isGuided()
        && context.designs.pool().size() > 0
        && (problem.hasLazyLayers() || !effort.hopesForQuickProof())
        && MetricSearch.suits(context.designs.pool().best());
  }

  private void searchCapacities(long work) {
    metric = metric == null ? new MetricSearch(context) : metric;
    metric.run(work);
  }

  private boolean mayExchange() {
    return methods.contains(Method.EXCHANGE)
        && (buildsNetwork() || (effort.hasWideGap() && !pivotsSuffice()))
        && !(context.designs.exist() && effort.hopesForQuickProof());
  }

  /**
   * The local searches move paths and join places. Where most arcs are always open, the relaxation
   * is quicker.
   */
  private boolean buildsNetwork() {
    return !pivotsSuffice()
        && (context.designs.pool().size() == 0
            || problem.layout == Layout.DENSE
            || network.rules.hasWhole
            || fixed < problem.space.builtIn(context.designs.pool().best().units));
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
        && (nearest == null || routing.design.share() <= factor * nearest.design.share());
  }

  /** Briefly tries to bring a method's design within the limits, and passes it on as it was. */
  private @Nullable Routing repair(@Nullable Routing routing, Method method) {
    if (routing != null) {
      limitsBind |= routing.design.excess() > 0;
      pivots.polish(routing, method, spent);
      if (buildsNetwork() && !isOutsider(Method.ANNEALING)) {
        local.repair(routing.flows.toList(), method, slices.first / 2);
      }
    }
    return routing;
  }

  /** Works on a method's design at length, unless its run has already beaten a cost. */
  private void follow(@Nullable Routing routing, double cost, Method method) {
    if (routing == null
        || context.designs.bestCost() < cost
        || !mayExchange()
        || isOutsider(Method.EXCHANGE)) {
      return;
    }
    boolean worthIt =
        Double.isFinite(cost)
            ? !routing.design.isAllowed() || spent > LATE_SLICES * slices.first
            : isNearest(routing, NEARLY_NEAREST);
    if (worthIt) {
      exchanges.follow(routing, slices.forExchange(spent, context.designs.exist()), method);
    }
  }
}
