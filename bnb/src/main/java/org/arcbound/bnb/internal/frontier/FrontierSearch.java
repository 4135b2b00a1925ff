package org.arcbound.bnb.internal.frontier;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.arcbound.bnb.internal.answers.CheckedDesign;
import org.arcbound.bnb.internal.answers.DesignCheck;
import org.arcbound.bnb.internal.search.History;
import org.arcbound.bnb.internal.search.Job;
import org.arcbound.bnb.internal.search.Observer;
import org.arcbound.bnb.internal.search.Outcome;
import org.arcbound.bnb.internal.search.Remote;
import org.arcbound.bnb.internal.search.Search;
import org.arcbound.bnb.internal.settings.Formulation;
import org.arcbound.bnb.internal.settings.Memory;
import org.arcbound.bnb.internal.settings.Settings;
import org.arcbound.bnb.internal.stored.Snapshot;
import org.arcbound.bnb.internal.stored.StoredFrontier;
import org.arcbound.bnb.internal.tree.Remainder;
import org.arcbound.bnb.internal.tree.Subproblem;
import org.arcbound.core.internal.presolve.Presolve;
import org.arcbound.core.internal.problem.Layout;
import org.arcbound.lagrangian.internal.bundle.WarmStart;
import org.arcbound.lagrangian.internal.corridors.Corridors;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.Progress;
import org.arcbound.model.Result;
import org.arcbound.model.Solution;
import org.arcbound.model.Status;
import org.arcbound.routing.internal.flows.Routing;
import org.jspecify.annotations.Nullable;

/**
 * Finds the best cost at each step of an {@link Axis}, from the widest limits downwards. Each step
 * starts from the one above: its bound holds, its designs are repaired, and its prices and cuts
 * carry over.
 *
 * <p>Under a time limit it goes down again and again: first in long strides, then in ever shorter
 * ones, and then each time with twice the time for each unfinished step, whose search resumes where
 * it stopped.
 */
public final class FrontierSearch {
  /**
   * A step's first turn has this share of the time limit, or up to the second if a root needs it.
   */
  private static final double FIRST_SHARE = 1.0 / 128;

  private static final double ROOT_SHARE = 1.0 / 12;

  /** The first lap crosses the range in so many strides, or up to twice as many. */
  private static final int FIRST_STRIDES = 3;

  /** A step with a wider gap is far from a proof, and every other turn goes to its design. */
  private static final double WIDE_GAP = 0.05;

  private static final int TOP = Integer.MAX_VALUE;

  private final long startNanos = System.nanoTime();
  private final Instance instance;
  private final Limits limits;

  /** One for all steps, so that they can share prices and designs. */
  private final Presolve presolve;

  /** The points of a money curve; 0 for a frontier by budget. */
  private final int spendPoints;

  private Axis axis;

  /** On a money curve, a design that every step allows. */
  private @Nullable CheckedDesign thriftiest;

  private final Settings settings;
  private final BooleanSupplier cancelled;
  private final double timeLimit;
  private final NavigableMap<Integer, Outcome> results = new TreeMap<>();
  private final Map<Integer, Snapshot> unfinished = new HashMap<>();
  private List<Routing> designs = List.of();
  private @Nullable WarmStart prices;
  private @Nullable Corridors corridors;

  /** By step, the best routing that its search had. */
  private final NavigableMap<Integer, Routing> routings = new TreeMap<>();

  private double turn;
  private int lap;

  /** The distance between the steps of the present lap; 0 until there is a design. */
  private int stride;

  private @Nullable Remote remote;
  private Job.@Nullable Keeper<StoredFrontier> keeper;
  private double nextKeep;
  private int searches;

  /** Prepares a frontier, which may go on from a stored one of the same kind. */
  public FrontierSearch(
      Instance instance,
      Range range,
      Settings settings,
      @Nullable StoredFrontier stored,
      BooleanSupplier cancelled) {
    this.instance = instance;
    this.cancelled = cancelled;
    limits = range.limits();
    spendPoints = range.spendPoints();
    axis =
        spendPoints > 0
            ? new Axis.Spending(instance, limits, stored == null ? List.of() : stored.amounts())
            : new Axis.Budgets(instance, limits, range.minBudget());
    timeLimit = settings.timeLimit();
    presolve =
        stored != null
            ? stored.presolve()
            : Formulation.strongest(
                Formulation.plain(instance, range.widest(instance), settings),
                settings,
                this::isOver);
    this.settings = settings.withThreads(Memory.of(presolve, settings).threads());
    if (stored != null) {
      thriftiest = stored.thriftiest().orElse(null);
      stored.points().forEach(this::recall);
    }
  }

  /** Takes up a stored step. One whose design fails the check is searched again. */
  private void recall(StoredFrontier.Point point) {
    Limits own =
        point.step() == TOP
            ? limits
            : axis.limitsAt(point.step(), Solution.of(new int[0], List.of()));
    DesignCheck check = new DesignCheck(instance, () -> false);
    if (point.design().flatMap(design -> check.violation(design.solution(), own)).isEmpty()) {
      point.search().ifPresent(search -> unfinished.put(point.step(), search));
      Progress end =
          new Progress(
              0,
              point.subproblems(),
              point.search().map(search -> search.tree.open().size()).orElse(0),
              point.bound(),
              point.design().stream().mapToDouble(CheckedDesign::cost).findAny());
      results.put(
          point.step(),
          Outcome.atEnd(
              new Job(presolve.under(own), settings),
              end,
              point.design().orElse(null),
              new History(),
              () -> "the checkpoint's search has ruled out every design"));
    }
  }

  /** Has a cluster help with each search. */
  public FrontierSearch helpedBy(@Nullable Remote other) {
    remote = other;
    return this;
  }

  public FrontierSearch keptBy(Job.@Nullable Keeper<StoredFrontier> other) {
    keeper = other;
    nextKeep = other == null ? Double.POSITIVE_INFINITY : other.interval();
    return this;
  }

  /** Hands the keeper all steps, with what is known of one that is being searched. */
  private void keep(Map<Integer, Snapshot> running) {
    if (keeper == null) {
      return;
    }
    Map<Integer, StoredFrontier.Point> points = new TreeMap<>();
    results.forEach(
        (step, outcome) ->
            points.put(
                step,
                new StoredFrontier.Point(
                    step,
                    outcome.bound().orElse(Double.POSITIVE_INFINITY),
                    outcome.nodes(),
                    outcome.design(),
                    Optional.ofNullable(unfinished.get(step)))));
    running.forEach(
        (step, search) ->
            points.put(
                step,
                new StoredFrontier.Point(
                    step,
                    search.bound(),
                    search.subproblems(),
                    Optional.ofNullable(search.best),
                    Optional.of(search))));
    keeper
        .store()
        .accept(
            new StoredFrontier(
                presolve,
                settings.gap(),
                spendPoints,
                axis instanceof Axis.Spending spending ? spending.amounts() : List.of(),
                Optional.ofNullable(thriftiest),
                List.copyOf(points.values())));
    nextKeep = elapsed() + keeper.interval();
  }

  /** Returns the problem as it is searched. */
  public Presolve presolve() {
    return presolve;
  }

  /** Runs, and shows each search's result as it comes. */
  public Curve run(Consumer<Result> log) {
    turn = FIRST_SHARE * timeLimit;
    corridors =
        presolve.layout == Layout.CORRIDORS ? Corridors.of(presolve.problem(), this::isOver) : null;
    Outcome top = solve(TOP, null, log);
    while (top.nodes() == 0
        && unfinished.containsKey(TOP)
        && turn < ROOT_SHARE * timeLimit
        && !isOver()) {
      top = solve(TOP, null, log);
    }
    descend(top, log);
    for (boolean moves = true;
        moves && !isOver() && !isComplete() && (stride > 1 || !unfinished.isEmpty()); ) {
      int before = stride > 1 ? -1 : searches;
      if (stride > 1) {
        stride /= 2;
      } else {
        turn *= 2;
        lap++;
      }
      prices = null;
      descend(solve(TOP, null, log), log);
      // What is unfinished may lie outside the range, or have been overtaken.
      moves = searches > before;
    }
    keep(Map.of());
    return curve();
  }

  private void descend(Outcome top, Consumer<Result> log) {
    if (top.design().isEmpty()) {
      return;
    }
    if (stride == 0) {
      layOutSteps(top.design().get());
    }
    Outcome above = top;
    int step = below(stepOf(top));
    while (step >= axis.first() && above.design().isPresent() && !isOver()) {
      above = solve(step, above, log);
      // The steps down to the first that allows this design would repeat it.
      step =
          below(
              Math.min(step, above.status() == Status.OPTIMAL ? stepOf(above) : stepOf(above) + 1));
    }
  }

  private void layOutSteps(CheckedDesign top) {
    if (spendPoints > 0 && thriftiest == null) {
      double spend = top.solution().fixedCost(instance);
      Settings brief =
          settings
              .withStart(top.solution())
              .withTimeLimit(Math.max(0, Math.min(ROOT_SHARE * timeLimit, timeLimit - elapsed())));
      CheckedDesign least = LeastSpend.find(instance, limits, brief, cancelled).orElse(top);
      thriftiest = least;
      axis =
          Axis.Spending.between(
              instance, limits, least.solution().fixedCost(instance), spend, spendPoints);
    }
    int steps = axis.stepOf(top.solution()) - axis.first();
    stride =
        Double.isFinite(timeLimit) ? Integer.highestOneBit(Math.max(1, steps / FIRST_STRIDES)) : 1;
  }

  private int below(int step) {
    return axis.first() + Math.floorDiv(step - 1 - axis.first(), stride) * stride;
  }

  private Outcome solve(int step, @Nullable Outcome above, Consumer<Result> log) {
    Outcome known = results.get(step);
    // Until every step has had a turn, only one that has got nowhere gets another.
    if (known != null
        && (!unfinished.containsKey(step)
            || (lap == 0
                && Double.isFinite(timeLimit)
                && known.nodes() > 0
                && known.design().isPresent()))) {
      return known;
    }
    Settings own = settings;
    if (Double.isFinite(timeLimit)) {
      own = own.withTimeLimit(Math.max(0, Math.min(turn, timeLimit - elapsed())));
    }
    if (known != null && lap % 2 == 1 && known.gap().orElse(1) > WIDE_GAP) {
      own = own.withAnytime(true);
    }
    if (above != null && known == null) {
      own = own.withStart(above.solution().orElseThrow());
    }
    double floor = above == null ? Double.NEGATIVE_INFINITY : above.progress().bound();
    Limits stepLimits =
        above == null ? limits : axis.limitsAt(step, above.solution().orElseThrow());
    Snapshot resumed = unfinished.remove(step);
    if (resumed == null && thriftiest != null) {
      resumed = Snapshot.atRoot(presolve.statement, 0, settings.gap(), List.of(thriftiest));
    }
    Search search =
        new Search(
            new Job(presolve.under(stepLimits), own)
                .as(step == TOP ? Job.Role.ANSWER : Job.Role.TRIAL)
                .inheriting(
                    new Job.Inheritance(
                        resumed,
                        known == null || known.nodes() == 0 ? prices : null,
                        designsFor(step),
                        floor,
                        corridors))
                .helpedBy(remote)
                .keptBy(keeperOf(step))
                .cancelledBy(cancelled));
    searches++;
    Outcome outcome = search.run(Observer.DEAF);
    Snapshot end = search.snapshot();
    if (outcome.status() != Status.OPTIMAL
        && outcome.status() != Status.INFEASIBLE
        && outcome.progress().openNodes() > 0) {
      List<Subproblem> bare =
          end.tree.open().stream().map(subproblem -> subproblem.withWarmStart(null)).toList();
      unfinished.put(step, end.with(new Remainder(bare, end.tree.discarded(), end.subproblems())));
    }
    prices = search.prices() == null ? prices : search.prices();
    designs = search.designs();
    designs.stream().findFirst().ifPresent(best -> routings.put(step, best));
    if (outcome.nodes() == 0) {
      turn = Math.max(turn, Math.min(2 * turn, ROOT_SHARE * timeLimit));
    }
    results.put(step, outcome);
    log.accept(outcome);
    return outcome;
  }

  private Job.@Nullable Keeper<Snapshot> keeperOf(int step) {
    return keeper == null
        ? null
        : new Job.Keeper<>(
            keeper.interval(),
            running -> {
              if (elapsed() >= nextKeep) {
                keep(Map.of(step, running));
              }
            });
  }

  /** Returns the last search's designs, and the best of the next smaller step that has one. */
  private List<Routing> designsFor(int step) {
    return Stream.concat(
            designs.stream(),
            routings.headMap(step, false).descendingMap().values().stream().limit(1))
        .toList();
  }

  private int stepOf(Outcome outcome) {
    return outcome.solution().map(axis::stepOf).orElse(0);
  }

  private boolean isComplete() {
    return curve().status() == Status.OPTIMAL || curve().status() == Status.INFEASIBLE;
  }

  private Curve curve() {
    String reason =
        cancelled.getAsBoolean()
            ? "the run was interrupted"
            : isOver() ? "the time limit was reached" : "a point could not be decided";
    return new Steps(new Job(presolve, settings), axis, results).curve(reason, elapsed());
  }

  /** Returns whether it is cancelled, or its time is up. */
  public boolean isOver() {
    return cancelled.getAsBoolean() || elapsed() >= timeLimit;
  }

  private double elapsed() {
    return (System.nanoTime() - startNanos) / 1e9;
  }
}
