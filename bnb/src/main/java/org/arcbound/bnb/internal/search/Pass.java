package org.arcbound.bnb.internal.search;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.LockSupport;
import java.util.function.DoubleSupplier;
import org.arcbound.bnb.internal.answers.CheckedDesign;
import org.arcbound.bnb.internal.answers.Ranking;
import org.arcbound.bnb.internal.proof.ProofLog;
import org.arcbound.bnb.internal.proof.RecordWriter;
import org.arcbound.bnb.internal.stored.Snapshot;
import org.arcbound.bnb.internal.tasks.Ledger;
import org.arcbound.bnb.internal.tasks.Sequencer;
import org.arcbound.bnb.internal.tree.PseudoCosts;
import org.arcbound.bnb.internal.tree.SharedTree;
import org.arcbound.bnb.internal.workers.Crew;
import org.arcbound.bnb.internal.workers.Worker;
import org.arcbound.lagrangian.internal.corridors.Corridors;
import org.arcbound.model.Progress;
import org.arcbound.model.Status;
import org.arcbound.routing.internal.exact.OrTools;
import org.jspecify.annotations.Nullable;

/**
 * One pass through a tree. Workers search on their own threads, while the caller's keeps time and
 * reports.
 */
final class Pass {
  /** How often the caller's thread looks at the limits. */
  private static final long POLL_NANOS = 20_000_000;

  /** What only a pass's own threads may touch while it runs. */
  final Ledger ledger;

  private final Job job;
  private final Sequencer sequencer;
  private final History history;
  private final DoubleSupplier elapsed;
  private final WorkerThreads threads = new WorkerThreads();
  private final Queue<String> notes = new ConcurrentLinkedQueue<>();

  Pass(
      Job job,
      SharedTree tree,
      Ranking ranking,
      PseudoCosts pseudoCosts,
      History history,
      DoubleSupplier elapsed) {
    this.job = job;
    this.history = history;
    this.elapsed = elapsed;
    ProofLog proof = job.proof();
    ledger =
        new Ledger(
            tree,
            ranking,
            pseudoCosts,
            job.settings(),
            job.inherited().floor(),
            proof == null ? records -> {} : proof::append);
    ledger.onImprovement(
        () -> {
          history.note(progress());
          threads.wakeOwner();
        });
    sequencer = new Sequencer(ledger);
  }

  Sequencer sequencer() {
    return sequencer;
  }

  /** Returns when the tree is closed or the crew is stopped. */
  void run(Crew crew, Observer observer) {
    try {
      ProofLog proof = job.proof();
      for (int i = 0; i < job.settings().threads(); i++) {
        int id = i;
        RecordWriter writer =
            proof == null ? null : new RecordWriter(job.presolve(), proof.newWriter());
        threads.start("worker-" + id, () -> new Worker(id, crew, writer).run());
      }
      threads.helpWith("loader", OrTools::load);
      Remote remote = job.remote();
      if (remote != null) {
        threads.helpWith("lender", () -> remote.work(job, sequencer, elapsed, notes::add));
      }
      watch(crew, observer);
    } finally {
      sequencer.stop();
      threads.join();
    }
    threads.rethrowFailure();
  }

  /** The search at one moment. */
  private record View(Progress progress, @Nullable CheckedDesign best) {}

  private void watch(Crew crew, Observer observer) {
    double announced = Double.POSITIVE_INFINITY;
    double nextReport = 1;
    double nextKeep = elapsed.getAsDouble() + job.keepEvery();
    boolean announcedCorridors = false;
    for (boolean working = true; working; ) {
      working =
          threads.isWorking()
              && !crew.stopped().getAsBoolean()
              && !Thread.currentThread().isInterrupted();
      View now = sequencer.read(same -> new View(history.note(progress()), ledger.ranking.best()));
      Corridors corridors = announcedCorridors ? null : crew.bundles().corridors();
      if (corridors != null) {
        announcedCorridors = true;
        observer.note(corridors.summary());
      }
      for (String note = notes.poll(); note != null; note = notes.poll()) {
        observer.note(note);
      }
      if (now.best != null && now.best.cost() < announced) {
        announced = now.best.cost();
        observer.observe(
            now.progress, Outcome.of(job, Status.FEASIBLE, now.progress, now.best, null, history));
      } else if (working && now.progress.seconds() >= nextReport) {
        nextReport = Math.floor(now.progress.seconds()) + 1;
        observer.observe(now.progress, null);
      } else if (working) {
        LockSupport.parkNanos(POLL_NANOS);
      }
      if (working && elapsed.getAsDouble() >= nextKeep) {
        job.keep(this::snapshot);
        nextKeep = elapsed.getAsDouble() + job.keepEvery();
      }
    }
  }

  Progress progress() {
    return ledger.progress(elapsed.getAsDouble());
  }

  Snapshot snapshot() {
    return sequencer.read(same -> job.snapshot(ledger, ledger.tree.remainder()));
  }
}
