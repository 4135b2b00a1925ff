package org.arcbound.bnb.internal.frontier;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.arcbound.bnb.internal.answers.CheckedDesign;
import org.arcbound.bnb.internal.settings.Formulation;
import org.arcbound.bnb.internal.settings.Memory;
import org.arcbound.bnb.internal.settings.Settings;
import org.arcbound.bnb.internal.stored.Snapshot;
import org.arcbound.bnb.internal.tree.Subproblem;
import org.arcbound.bnb.internal.tree.Tree;
import org.arcbound.bnb.internal.workers.History;
import org.arcbound.bnb.internal.workers.Job;
import org.arcbound.bnb.internal.workers.NearMiss;
import org.arcbound.bnb.internal.workers.Observer;
import org.arcbound.bnb.internal.workers.Outcome;
import org.arcbound.bnb.internal.workers.Search;
import org.arcbound.core.internal.presolve.Presolve;
import org.arcbound.core.internal.problem.Layout;
import org.arcbound.lagrangian.internal.bundle.WarmStart;
import org.arcbound.lagrangian.internal.corridors.Corridors;
import org.arcbound.model.Frontier;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.Progress;
import org.arcbound.model.Result;
import org.arcbound.model.Status;
import org.arcbound.model.internal.Numbers;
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

  /**
   * Prepares to search the budgets from that of the limits, if they have one, down to {@code
   * minBudget}.
   */
  public static FrontierSearch byBudget(
      Instance instance,
      Limits limits,
      int minBudget,
      Settings settings,
      BooleanSupplier cancelled) {
    return new FrontierSearch(instance, limits, minBudget, 0, settings, cancelled);
  }

  /** Prepares to search so many spend limits. */
  public static FrontierSearch bySpend(
      Instance instance, Limits limits, int points, Settings settings, BooleanSupplier cancelled) {
    return new FrontierSearch(instance, limits, 0, points, settings, cancelled);
  }

  private FrontierSearch(
      Instance instance,
      Limits limits,
      int minBudget,
      int spendPoints,
      Settings settings,
      BooleanSupplier cancelled) {
    axis = new Axis.Budgets(instance, limits, minBudget);
    this.spendPoints = spendPoints;
    this.instance = instance;
    this.limits = limits;
    this.cancelled = cancelled;
    timeLimit = settings.timeLimit();
    Limits widest =
        spendPoints > 0
            ? limits.withSpendLimit(Numbers.LARGEST)
            : limits.withBudget(instance.assets().size());
    presolve =
        Formulation.strongest(
            Formulation.plain(instance, widest, settings), settings, this::isOver);
    this.settings = settings.withThreads(Memory.of(presolve, settings).threads());
  }

  /** Returns the problem as it is searched. */
  public Presolve presolve() {
    return presolve;
  }

  /** Runs, and shows each search's result as it comes. */
  public Frontier run(Consumer<Result> log) {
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
    while (!isOver() && !isComplete() && (stride > 1 || !unfinished.isEmpty())) {
      if (stride > 1) {
        stride /= 2;
      } else {
        turn *= 2;
        lap++;
      }
      prices = null;
      descend(solve(TOP, null, log), log);
    }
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
    if (spendPoints > 0) {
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
            || (lap == 0 && known.nodes() > 0 && known.design().isPresent()))) {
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
      resumed = Snapshot.atRoot(presolve.statement, 0, settings.gap()).with(thriftiest);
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
                .cancelledBy(cancelled));
    Outcome outcome = search.run(Observer.DEAF);
    Snapshot end = search.snapshot();
    if (outcome.status() != Status.OPTIMAL
        && outcome.status() != Status.INFEASIBLE
        && outcome.progress().openNodes() > 0) {
      List<Subproblem> bare =
          end.tree.open().stream().map(subproblem -> subproblem.withWarmStart(null)).toList();
      unfinished.put(
          step, end.with(new Tree.Remainder(bare, end.tree.discarded(), end.subproblems())));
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

  /** Lets each step have the designs of those below it and the bounds of those above. */
  private Curve curve() {
    Outcome free = results.lastEntry().getValue();
    CheckedDesign cheapest =
        results.values().stream()
            .flatMap(one -> one.design().stream())
            .min(Comparator.comparingDouble(CheckedDesign::cost))
            .orElse(null);
    if (cheapest == null) {
      return new Curve(
          instance,
          free.status(),
          free.reason(),
          List.of(),
          OptionalInt.empty(),
          spendPoints > 0,
          elapsed());
    }
    List<Result> points = new ArrayList<>();
    boolean skipped = false;
    int step = Math.max(axis.first(), axis.stepOf(cheapest.solution()));
    for (; step >= axis.first(); step--) {
      Outcome point = point(step, cheapest);
      if (point.status() == Status.INFEASIBLE
          || (point.design().isEmpty() && !results.containsKey(step))) {
        break;
      }
      boolean repeats = point.design().isPresent() && stepOf(point) < step;
      if (!repeats || listsRepeat(step, point)) {
        points.add(0, point);
      } else {
        skipped |= point.status() != Status.OPTIMAL;
      }
    }
    boolean tooSmall = step >= axis.first() && point(step, cheapest).status() == Status.INFEASIBLE;
    boolean proved =
        !skipped
            && points.stream().allMatch(point -> point.status() == Status.OPTIMAL)
            && (step < axis.first() || tooSmall);
    String reason =
        cancelled.getAsBoolean()
            ? "the run was interrupted"
            : isOver() ? "the time limit was reached" : "a point could not be decided";
    return new Curve(
        instance,
        proved ? Status.OPTIMAL : Status.FEASIBLE,
        proved ? Optional.empty() : Optional.of(reason),
        points,
        tooSmall ? OptionalInt.of(step) : OptionalInt.empty(),
        spendPoints > 0,
        elapsed());
  }

  /** Returns whether to list a step that has a tighter one's design. */
  private boolean listsRepeat(int step, Outcome point) {
    return spendPoints > 0
        ? Double.isInfinite(timeLimit)
        : results.containsKey(step) || point.status() == Status.OPTIMAL;
  }

  private Outcome point(int step, CheckedDesign cheapest) {
    CheckedDesign best =
        results.values().stream()
            .filter(one -> one.design().isPresent() && stepOf(one) <= step)
            .map(one -> one.design().orElseThrow())
            .min(Comparator.comparingDouble(CheckedDesign::cost))
            .orElse(null);
    double bound =
        results.tailMap(step, true).values().stream()
            .mapToDouble(one -> one.bound().orElse(Double.POSITIVE_INFINITY))
            .max()
            .orElse(0);
    Outcome nearest = results.ceilingEntry(step).getValue();
    Progress end =
        new Progress(
            nearest.seconds(),
            nearest.nodes(),
            nearest.progress().openNodes(),
            best == null ? bound : Math.min(bound, best.cost()),
            best == null ? OptionalDouble.empty() : OptionalDouble.of(best.cost()));
    Outcome judged =
        Outcome.atEnd(
            new Job(presolve.under(axis.limitsAt(step, cheapest.solution())), settings),
            end,
            best,
            new History(),
            () -> "");
    Optional<String> reason = judged.reason().flatMap(unproved -> nearest.reason());
    return new Outcome(
        judged.status(),
        instance,
        judged.limits(),
        end,
        judged.design(),
        reason,
        nearest.history(),
        NearMiss.NONE,
        Outcome.Extras.NONE);
  }

  /** Returns whether it is cancelled, or its time is up. */
  public boolean isOver() {
    return cancelled.getAsBoolean() || elapsed() >= timeLimit;
  }

  private double elapsed() {
    return (System.nanoTime() - startNanos) / 1e9;
  }
}
