package org.arcbound.bnb.internal.workers;

import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.LongPredicate;
import java.util.function.Supplier;
import org.arcbound.bnb.internal.answers.BestDesign;
import org.arcbound.bnb.internal.settings.Formulation;
import org.arcbound.bnb.internal.settings.Settings;
import org.arcbound.bnb.internal.stored.Snapshot;
import org.arcbound.core.internal.presolve.Presolve;
import org.arcbound.heuristics.internal.designs.Method;
import org.arcbound.lagrangian.internal.bundle.WarmStart;
import org.arcbound.lagrangian.internal.corridors.Corridors;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.Solution;
import org.arcbound.routing.internal.flows.Routing;
import org.jspecify.annotations.Nullable;

/**
 * What a search is to do.
 *
 * @param enoughOpen says whether so many open subproblems end it, for others to go on with
 * @param secondsSpent what the run took before the search, which counts towards its time limit
 * @param cancelled says when to stop early; any thread may ask it
 */
public record Job(
    Presolve presolve,
    Settings settings,
    Role role,
    Inheritance inherited,
    @Nullable Keeper keeper,
    LongPredicate enoughOpen,
    double secondsSpent,
    BooleanSupplier cancelled) {
  /** What a search's result is for. */
  public enum Role {
    /** The user's answer. With no design, it says how near the search came. */
    ANSWER,
    /** A question on the way to another's answer, which needs no explanation. */
    TRIAL,
    /**
     * A cluster's task. Its time limit waits for a first subproblem, so that it always gets
     * somewhere.
     */
    TASK
  }

  /**
   * What earlier searches of the same instance have left.
   *
   * @param resumed where one under the same limits got to
   * @param prices the root of one under any limits
   * @param floor a cost that no design is below. It stays out of the subproblems: where it is above
   *     their own bounds, it would hide the rises that steer the branching.
   * @param corridors the contraction of the same problem, which no limit changes
   */
  public record Inheritance(
      @Nullable Snapshot resumed,
      @Nullable WarmStart prices,
      List<Routing> designs,
      double floor,
      @Nullable Corridors corridors) {
    public static Inheritance of(@Nullable Snapshot resumed, @Nullable WarmStart prices) {
      return new Inheritance(resumed, prices, List.of(), Double.NEGATIVE_INFINITY, null);
    }
  }

  /** Is given a snapshot at an interval in seconds, and at the end. */
  public record Keeper(double interval, Consumer<Snapshot> store) {}

  /** A whole search from nothing. */
  public Job(Instance instance, Limits limits, Settings settings) {
    this(
        Formulation.strongest(Formulation.plain(instance, limits, settings), settings, () -> false),
        settings);
  }

  public Job(Presolve presolve, Settings settings) {
    this(
        presolve,
        settings,
        Role.ANSWER,
        Inheritance.of(null, null),
        null,
        open -> false,
        0,
        () -> false);
  }

  public Instance instance() {
    return presolve.instance;
  }

  public Limits limits() {
    return presolve.limits;
  }

  public @Nullable Snapshot resumed() {
    return inherited.resumed;
  }

  public double keepEvery() {
    return keeper == null ? Double.POSITIVE_INFINITY : keeper.interval;
  }

  /** Hands the keeper a snapshot, which is taken only if there is a keeper. */
  public void keep(Supplier<Snapshot> snapshot) {
    if (keeper != null) {
      keeper.store.accept(snapshot.get());
    }
  }

  /** Offers the resumed design, which was checked when it was read, and the start. */
  void offerKnownDesigns(BestDesign incumbent, Observer observer) {
    Snapshot resumed = inherited.resumed;
    if (resumed != null && resumed.best != null) {
      incumbent.accept(resumed.best);
    }
    Solution start = settings.start();
    if (start != null) {
      incumbent.offer(
          start, Method.START, violation -> observer.note("the start needs repair: " + violation));
    }
  }

  public Job with(Settings other) {
    return new Job(presolve, other, role, inherited, keeper, enoughOpen, secondsSpent, cancelled);
  }

  public Job as(Role other) {
    return new Job(
        presolve, settings, other, inherited, keeper, enoughOpen, secondsSpent, cancelled);
  }

  public Job inheriting(Inheritance other) {
    return new Job(presolve, settings, role, other, keeper, enoughOpen, secondsSpent, cancelled);
  }

  public Job keptBy(Keeper other) {
    return new Job(presolve, settings, role, inherited, other, enoughOpen, secondsSpent, cancelled);
  }

  public Job endingAt(LongPredicate open) {
    return new Job(presolve, settings, role, inherited, keeper, open, secondsSpent, cancelled);
  }

  public Job after(double seconds) {
    return new Job(presolve, settings, role, inherited, keeper, enoughOpen, seconds, cancelled);
  }

  public Job cancelledBy(BooleanSupplier other) {
    return new Job(presolve, settings, role, inherited, keeper, enoughOpen, secondsSpent, other);
  }
}
