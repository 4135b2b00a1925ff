package org.arcbound.bnb.internal.search;

import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.arcbound.bnb.internal.answers.DesignCheck;
import org.arcbound.bnb.internal.answers.Ranking;
import org.arcbound.bnb.internal.proof.ProofLog;
import org.arcbound.bnb.internal.settings.Formulation;
import org.arcbound.bnb.internal.settings.Settings;
import org.arcbound.bnb.internal.stored.Snapshot;
import org.arcbound.bnb.internal.tasks.Ledger;
import org.arcbound.bnb.internal.tree.Remainder;
import org.arcbound.core.internal.presolve.Presolve;
import org.arcbound.core.internal.problem.LinearRow;
import org.arcbound.heuristics.internal.designs.Guide;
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
 * @param proof takes the records of a certificate
 * @param secondsSpent what the run took before the search, which counts towards its time limit
 * @param cancelled says when to stop early; any thread may ask it
 */
public record Job(
    Presolve presolve,
    Settings settings,
    Role role,
    Inheritance inherited,
    @Nullable Keeper<Snapshot> keeper,
    @Nullable ProofLog proof,
    @Nullable Remote remote,
    double secondsSpent,
    BooleanSupplier cancelled) {
  /** What a search's result is for. */
  public enum Role {
    /** The user's answer. With no design, it says how near the search came. */
    ANSWER,
    /** A question on the way to another's answer, which needs no explanation. */
    TRIAL,
    /** A part of another search's tree. */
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
  public record Keeper<T>(double interval, Consumer<T> store) {}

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
        null,
        null,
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

  /**
   * Returns how many more subproblems it may process, once so many have been with those of earlier
   * runs.
   */
  long subproblemsLeft(long processed) {
    return settings.nodeLimit()
        - Math.max(
            0, processed - (inherited.resumed == null ? 0 : inherited.resumed.subproblems()));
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

  /** Returns what a ledger of this job knows, with some or all of its tree. */
  public Snapshot snapshot(Ledger ledger, Remainder tree) {
    Snapshot resumed = inherited.resumed;
    Guide guide = ledger.designs.guide();
    List<LinearRow> cuts =
        guide != null ? guide.state.cuts() : resumed != null ? resumed.cuts : List.of();
    double gap = Math.max(settings.gap(), resumed == null ? 0 : resumed.gap());
    return new Snapshot(
        tree,
        ledger.ranking.state(),
        cuts,
        ledger.pseudoCosts.copy(),
        gap,
        proof == null ? null : proof.mark());
  }

  /**
   * Returns a ranking of the resumed designs, which were checked when they were read, and the
   * start.
   */
  Ranking knownDesigns(Observer observer, BooleanSupplier stopped) {
    Ranking ranking = new Ranking(instance(), settings.best());
    if (inherited.resumed != null) {
      ranking.add(inherited.resumed.designs);
    }
    Solution start = settings.start();
    if (start != null) {
      new DesignCheck(instance(), stopped)
          .passed(
              start,
              limits(),
              Method.START,
              violation -> observer.note("the start needs repair: " + violation))
          .ifPresent(ranking::offer);
    }
    return ranking;
  }

  public Job with(Settings other) {
    return new Job(
        presolve, other, role, inherited, keeper, proof, remote, secondsSpent, cancelled);
  }

  public Job as(Role other) {
    return new Job(
        presolve, settings, other, inherited, keeper, proof, remote, secondsSpent, cancelled);
  }

  public Job inheriting(Inheritance other) {
    return new Job(presolve, settings, role, other, keeper, proof, remote, secondsSpent, cancelled);
  }

  public Job keptBy(@Nullable Keeper<Snapshot> other) {
    return new Job(
        presolve, settings, role, inherited, other, proof, remote, secondsSpent, cancelled);
  }

  public Job provedIn(ProofLog other) {
    return new Job(
        presolve, settings, role, inherited, keeper, other, remote, secondsSpent, cancelled);
  }

  public Job helpedBy(@Nullable Remote other) {
    return new Job(
        presolve, settings, role, inherited, keeper, proof, other, secondsSpent, cancelled);
  }

  public Job after(double seconds) {
    return new Job(presolve, settings, role, inherited, keeper, proof, remote, seconds, cancelled);
  }

  public Job cancelledBy(BooleanSupplier other) {
    return new Job(presolve, settings, role, inherited, keeper, proof, remote, secondsSpent, other);
  }
}
