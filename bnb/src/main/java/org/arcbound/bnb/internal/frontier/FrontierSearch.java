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
import org.arcbound.bnb.internal.answers.Design;
import org.arcbound.bnb.internal.settings.Formulation;
import org.arcbound.bnb.internal.settings.Memory;
import org.arcbound.bnb.internal.settings.Settings;
import org.arcbound.bnb.internal.stored.Snapshot;
import org.arcbound.bnb.internal.tree.Subproblem;
import org.arcbound.bnb.internal.tree.Tree;
import org.arcbound.bnb.internal.workers.History;
import org.arcbound.bnb.internal.workers.NearMiss;
import org.arcbound.bnb.internal.workers.Observer;
import org.arcbound.bnb.internal.workers.Outcome;
import org.arcbound.bnb.internal.workers.Plan;
import org.arcbound.bnb.internal.workers.Search;
import org.arcbound.heuristics.internal.routing.Routing;
import org.arcbound.lagrangian.internal.bundle.WarmStart;
import org.arcbound.lagrangian.internal.corridors.Corridors;
import org.arcbound.lagrangian.internal.network.Layout;
import org.arcbound.lagrangian.internal.reductions.Presolve;
import org.arcbound.model.Frontier;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.Progress;
import org.arcbound.model.Result;
import org.arcbound.model.Status;
import org.jspecify.annotations.Nullable;

/**
 * Finds the best cost for each budget, from no budget downwards. Each budget starts from the one
 * above: its bound holds, its designs are repaired, and its prices and cuts carry over.
 *
 * <p>Under a time limit it goes down again and again: first in long strides, then in ever shorter
 * ones, and then each time with twice the time for each unfinished budget, whose search resumes
 * where it stopped.
 */
public final class FrontierSearch {
  /**
   * A budget's first turn has this share of the time limit, or up to the second if a root needs it.
   */
  private static final double FIRST_SHARE = 1.0 / 128;

  private static final double ROOT_SHARE = 1.0 / 12;

  /** The first lap crosses the range in so many strides, or up to twice as many. */
  private static final int FIRST_STRIDES = 3;

  /** A budget with a wider gap is far from a proof, and every other turn goes to its design. */
  private static final double WIDE_GAP = 0.05;

  private static final int NO_BUDGET = Integer.MAX_VALUE;

  private record Curve(
      Instance instance,
      Status status,
      Optional<String> reason,
      List<Result> points,
      OptionalInt tooSmall,
      double seconds)
      implements Frontier {}

  private final long startNanos = System.nanoTime();
  private final Instance instance;
  private final Limits limits;

  /** One for all budgets, so that they can share prices and designs. */
  private final Presolve presolve;

  private final int minBudget;
  private final Settings settings;
  private final BooleanSupplier cancelled;
  private final double timeLimit;
  private final NavigableMap<Integer, Outcome> results = new TreeMap<>();
  private final Map<Integer, Snapshot> unfinished = new HashMap<>();
  private List<Routing> designs = List.of();
  private @Nullable WarmStart prices;
  private @Nullable Corridors corridors;

  /** By budget, the best routing that its search had. */
  private final NavigableMap<Integer, Routing> routings = new TreeMap<>();

  private double turn;
  private int lap;

  /** The distance between the budgets of the present lap. */
  private int stride = 1;

  /** Prepares to search down to {@code minBudget}, under limits that have no budget. */
  public FrontierSearch(
      Instance instance,
      Limits limits,
      int minBudget,
      Settings settings,
      BooleanSupplier cancelled) {
    this.minBudget = minBudget;
    this.instance = instance;
    this.limits = limits;
    this.cancelled = cancelled;
    timeLimit = settings.timeLimit();
    presolve =
        Formulation.strongest(
            Formulation.plain(instance, limits.withBudget(instance.assets().size()), settings),
            settings,
            this::isOver);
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
        presolve.layout == Layout.CORRIDORS ? Corridors.of(presolve.network(), this::isOver) : null;
    Outcome top = solve(NO_BUDGET, null, log);
    while (top.nodes() == 0
        && unfinished.containsKey(NO_BUDGET)
        && turn < ROOT_SHARE * timeLimit
        && !isOver()) {
      top = solve(NO_BUDGET, null, log);
    }
    if (Double.isFinite(timeLimit)) {
      stride = Integer.highestOneBit(Math.max(1, (count(top) - minBudget) / FIRST_STRIDES));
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
      descend(solve(NO_BUDGET, null, log), log);
    }
    return curve();
  }

  private void descend(Outcome top, Consumer<Result> log) {
    Outcome above = top;
    for (int budget = below(count(top));
        budget >= minBudget && above.design().isPresent() && !isOver();
        budget = below(budget)) {
      above = solve(budget, above, log);
    }
  }

  private int below(int budget) {
    return minBudget + Math.floorDiv(budget - 1 - minBudget, stride) * stride;
  }

  private Outcome solve(int budget, @Nullable Outcome above, Consumer<Result> log) {
    Outcome known = results.get(budget);
    // Until every budget has had a turn, only one that has got nowhere gets another.
    if (known != null
        && (!unfinished.containsKey(budget)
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
    Search search =
        new Search(
            new Plan(presolve.under(budget == NO_BUDGET ? limits : limits.withBudget(budget)), own)
                .as(Plan.Role.POINT)
                .inheriting(
                    new Plan.Inheritance(
                        unfinished.remove(budget),
                        known == null || known.nodes() == 0 ? prices : null,
                        designsFor(budget),
                        floor,
                        corridors))
                .cancelledBy(cancelled));
    Outcome outcome = (Outcome) search.run(Observer.DEAF);
    Snapshot end = search.snapshot();
    if (outcome.status() != Status.OPTIMAL
        && outcome.status() != Status.INFEASIBLE
        && outcome.progress().openNodes() > 0) {
      List<Subproblem> bare =
          end.tree.open().stream().map(subproblem -> subproblem.withWarmStart(null)).toList();
      unfinished.put(
          budget, end.with(new Tree.Remainder(bare, end.tree.discarded(), end.subproblems())));
    }
    prices = search.prices() == null ? prices : search.prices();
    designs = search.designs();
    designs.stream().findFirst().ifPresent(best -> routings.put(budget, best));
    if (outcome.nodes() == 0) {
      turn = Math.max(turn, Math.min(2 * turn, ROOT_SHARE * timeLimit));
    }
    results.put(budget, outcome);
    log.accept(outcome);
    return outcome;
  }

  /** Returns the last search's designs, and the best of the next smaller budget that has one. */
  private List<Routing> designsFor(int budget) {
    return Stream.concat(
            designs.stream(),
            routings.headMap(budget, false).descendingMap().values().stream().limit(1))
        .toList();
  }

  private int count(Outcome outcome) {
    return outcome.solution().map(design -> design.candidateCount(instance)).orElse(0);
  }

  private boolean isComplete() {
    return curve().status == Status.OPTIMAL || curve().status == Status.INFEASIBLE;
  }

  /** Lets each budget have the designs of those below it and the bounds of those above. */
  private Curve curve() {
    Outcome free = results.lastEntry().getValue();
    Design cheapest =
        results.values().stream()
            .flatMap(one -> one.design().stream())
            .min(Comparator.comparingDouble(Design::cost))
            .orElse(null);
    if (cheapest == null) {
      return new Curve(
          instance, free.status(), free.reason(), List.of(), OptionalInt.empty(), elapsed());
    }
    List<Result> points = new ArrayList<>();
    boolean skipped = false;
    int budget = Math.max(minBudget, cheapest.solution().candidateCount(instance));
    for (; budget >= minBudget; budget--) {
      Outcome point = point(budget);
      if (point.status() == Status.INFEASIBLE
          || (point.design().isEmpty() && !results.containsKey(budget))) {
        break;
      }
      // A budget that was not searched would only repeat a smaller one's design.
      if (results.containsKey(budget)
          || point.status() == Status.OPTIMAL
          || count(point) == budget) {
        points.add(0, point);
      } else {
        skipped = true;
      }
    }
    boolean tooSmall = budget >= minBudget && point(budget).status() == Status.INFEASIBLE;
    boolean proved =
        !skipped
            && points.stream().allMatch(point -> point.status() == Status.OPTIMAL)
            && (budget < minBudget || tooSmall);
    String reason =
        cancelled.getAsBoolean()
            ? "the run was interrupted"
            : isOver() ? "the time limit was reached" : "a budget could not be decided";
    return new Curve(
        instance,
        proved ? Status.OPTIMAL : Status.FEASIBLE,
        proved ? Optional.empty() : Optional.of(reason),
        points,
        tooSmall ? OptionalInt.of(budget) : OptionalInt.empty(),
        elapsed());
  }

  private Outcome point(int budget) {
    Design best =
        results.values().stream()
            .filter(one -> one.design().isPresent() && count(one) <= budget)
            .map(one -> one.design().orElseThrow())
            .min(Comparator.comparingDouble(Design::cost))
            .orElse(null);
    double bound =
        results.tailMap(budget, true).values().stream()
            .mapToDouble(one -> one.bound().orElse(Double.POSITIVE_INFINITY))
            .max()
            .orElse(0);
    Outcome nearest = results.ceilingEntry(budget).getValue();
    Progress end =
        new Progress(
            nearest.seconds(),
            nearest.nodes(),
            nearest.progress().openNodes(),
            best == null ? bound : Math.min(bound, best.cost()),
            best == null ? OptionalDouble.empty() : OptionalDouble.of(best.cost()));
    Outcome judged =
        Outcome.atEnd(
            new Plan(presolve.under(limits.withBudget(budget)), settings),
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
        NearMiss.NONE);
  }

  private boolean isOver() {
    return cancelled.getAsBoolean() || elapsed() >= timeLimit;
  }

  private double elapsed() {
    return (System.nanoTime() - startNanos) / 1e9;
  }
}
