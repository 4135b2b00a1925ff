package org.arcbound.bench.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.arcbound.bench.internal.suites.Suite;
import org.arcbound.bnb.internal.search.Job;
import org.arcbound.bnb.internal.search.Observer;
import org.arcbound.bnb.internal.search.Outcome;
import org.arcbound.bnb.internal.search.Search;
import org.arcbound.bnb.internal.settings.Memory;
import org.arcbound.bnb.internal.settings.Settings;
import org.arcbound.bnb.internal.tasks.Work;
import org.arcbound.model.Limits;
import org.arcbound.model.Status;
import org.jspecify.annotations.Nullable;

/**
 * Finds the speed-up on many threads from a search's counted work, which does not depend on the
 * cores that are there. It leaves out all that is not counted, memory bandwidth above all.
 */
public final class Scaling {

  /**
   * One search.
   *
   * @param chain see {@link Work}; for the root alone, up to its bound
   * @param speedUp the chain on one thread over this one; null unless both have finished
   */
  public record Row(
      String instance,
      int threads,
      String status,
      long subproblems,
      long work,
      long chain,
      @Nullable Double speedUp) {}

  private final Settings settings;
  private final boolean root;
  private final BooleanSupplier stopped;

  /** Prepares to measure whole proofs, or else roots. */
  public Scaling(double gap, double timeLimit, boolean root, BooleanSupplier stopped) {
    settings =
        Settings.PLAIN
            .withGap(gap)
            .withTimeLimit(timeLimit)
            .withWorkLimit(root ? 0 : Long.MAX_VALUE);
    this.root = root;
    this.stopped = stopped;
  }

  /**
   * Searches a case on one thread, and then on each of some numbers.
   *
   * @throws IllegalArgumentException if the memory does not hold so many
   */
  public List<Row> measure(Suite.Case given, List<Integer> threads) throws IOException {
    Limits limits =
        given.budget() == null ? Limits.none() : Limits.none().withBudget(given.budget());
    Job job = new Job(given.read(), limits, settings).as(Job.Role.TRIAL).cancelledBy(stopped);
    List<Row> rows = new ArrayList<>();
    for (int count : Stream.concat(Stream.of(1), threads.stream()).distinct().toList()) {
      Settings own = settings.withThreads(count);
      Memory.of(job.presolve(), own)
          .shortfall(own)
          .ifPresent(
              cause -> {
                throw new IllegalArgumentException(given.label() + ": " + cause);
              });
      Search search = new Search(job.with(own));
      Outcome outcome = search.run(Observer.DEAF);
      Work work = search.work();
      long chain = root ? work.rootChain() : work.chain();
      boolean finished =
          outcome.status() == Status.OPTIMAL
              || outcome.status() == Status.INFEASIBLE
              || (root && !stopped.getAsBoolean() && outcome.seconds() < settings.timeLimit());
      boolean compares = finished && (rows.isEmpty() || rows.get(0).speedUp != null);
      Double speedUp =
          compares
              ? Double.valueOf(
                  rows.isEmpty() || chain == 0 ? 1 : (double) rows.get(0).chain / (double) chain)
              : null;
      rows.add(
          new Row(
              given.label(),
              count,
              outcome.status().label(),
              outcome.nodes(),
              work.total(),
              chain,
              speedUp));
    }
    return rows;
  }
}
