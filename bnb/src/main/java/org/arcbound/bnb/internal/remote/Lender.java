package org.arcbound.bnb.internal.remote;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import org.arcbound.bnb.internal.proof.ProofLog;
import org.arcbound.bnb.internal.search.Job;
import org.arcbound.bnb.internal.search.Remote;
import org.arcbound.bnb.internal.settings.Memory;
import org.arcbound.bnb.internal.settings.Settings;
import org.arcbound.bnb.internal.stored.Snapshot;
import org.arcbound.bnb.internal.tasks.Ledger;
import org.arcbound.bnb.internal.tasks.News;
import org.arcbound.bnb.internal.tasks.Sequencer;
import org.arcbound.bnb.internal.tree.Deal;
import org.arcbound.bnb.internal.tree.Holding;
import org.arcbound.bnb.internal.tree.OpenSubproblems;
import org.arcbound.bnb.internal.tree.Remainder;
import org.arcbound.bnb.internal.tree.SharedTree;
import org.arcbound.lagrangian.internal.cuts.CutPool;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a cluster's slots busy with tasks from a search's ledger. Their answers are taken in as
 * they come, so such a run does not repeat. A subproblem stays in the ledger until its answer is
 * there, and a lost task only costs time.
 */
public final class Lender {

  /** With fewer subproblems waiting, the search's own threads are quicker. */
  private static final int LEAST_WAITING = 2;

  /** The subproblems in a task. Their number doubles after one that has finished them all. */
  private static final int LEAST_DEALT = 4;

  private static final int MOST_DEALT = 2000;

  /** A task may process so many, however short the memory is. */
  private static final int LEAST_PROCESSED = 16;

  /**
   * A task has the work of this share of the time so far, within some seconds: longer ones start
   * less often, and hear later of designs.
   */
  private static final double TASK_SHARE = 0.1;

  private static final double SHORTEST = 1;
  private static final double LONGEST = 30;

  /** A task ends so many seconds before the time limit, for its answer to arrive. */
  private static final double WAY_BACK = 0.5;

  /**
   * The seconds after which the user is told that the cluster does nothing. A task is overdue when
   * it has also taken so many times its own.
   */
  private static final double PATIENCE = 10;

  private static final long LOOK_MILLIS = 20;

  /** A task as the ledger has given it. */
  private record Loan(SharedTree.Holder holder, Snapshot part, Settings settings, double seconds) {}

  private final Transport transport;
  private final Job job;
  private final Sequencer sequencer;
  private final DoubleSupplier elapsed;
  private final Consumer<String> notes;
  private final Set<String> noted = ConcurrentHashMap.newKeySet();
  private final long room;
  private long tasks;
  private final AtomicInteger dealt = new AtomicInteger(LEAST_DEALT);
  private final AtomicInteger overdue = new AtomicInteger();
  private volatile int slots;

  private Lender(
      Transport transport,
      Job job,
      Sequencer sequencer,
      DoubleSupplier elapsed,
      Consumer<String> notes) {
    this.transport = transport;
    this.job = job;
    this.sequencer = sequencer;
    this.elapsed = elapsed;
    this.notes = notes;
    room = Memory.of(job.presolve(), job.settings()).forTree() / OpenSubproblems.SUBPROBLEM_BYTES;
  }

  /** Returns the help of a transport that is open. */
  public static Remote over(Transport transport) {
    return (job, sequencer, elapsed, notes) ->
        new Lender(transport, job, sequencer, elapsed, notes).work();
  }

  private void work() throws InterruptedException {
    ExecutorService threads = Executors.newCachedThreadPool();
    try {
      byte[] problem = null;
      List<Future<?>> running = new ArrayList<>();
      while (!sequencer.isStopped()) {
        // Executors join and leave while the search runs.
        slots = transport.slots();
        if (slots == 0 && elapsed.getAsDouble() - job.secondsSpent() > PATIENCE) {
          noteOnce("Spark has no executor, so the driver searches alone until one joins");
        }
        Loan loan =
            running.size() < slots
                ? sequencer.use(ledger -> Optional.ofNullable(lend(ledger))).orElse(null)
                : null;
        if (loan != null) {
          byte[] common = problem == null ? TaskRunner.problem(job.presolve()) : problem;
          problem = common;
          running.add(
              threads.submit(
                  () -> {
                    run(common, loan);
                    return loan;
                  }));
          continue;
        }
        Thread.sleep(LOOK_MILLIS);
        for (int i = running.size() - 1; i >= 0; i--) {
          if (running.get(i).isDone()) {
            running.remove(i).get(); // Throws what the task has thrown.
          }
        }
      }
    } catch (IOException | ExecutionException e) {
      Throwable cause = e instanceof ExecutionException && e.getCause() != null ? e.getCause() : e;
      throw cause instanceof IOException failure
          ? new UncheckedIOException(failure.getMessage(), failure)
          : new IllegalStateException(cause.getMessage(), cause);
    } finally {
      sequencer.stop();
      threads.shutdown();
      threads.awaitTermination(Long.MAX_VALUE, TimeUnit.SECONDS);
    }
  }

  private @Nullable Loan lend(Ledger ledger) {
    ledger.expectBorrowers(slots);
    double now = elapsed.getAsDouble();
    double left = job.settings().timeLimit() - now - WAY_BACK;
    if (left < WAY_BACK
        || !ledger.isRootBounded()
        || ledger.tree.waiting() < LEAST_WAITING
        || !ledger.tree.hasWaiting()) {
      return null;
    }
    SharedTree.Holder holder = ledger.tree.addHolder();
    Deal deal = ledger.tree.deal(holder, dealt.get(), ledger.sharers());
    if (deal.hand().isEmpty()) {
      ledger.tree.remove(holder);
      return null;
    }
    double seconds = Math.min(LONGEST, Math.max(SHORTEST, TASK_SHARE * now));
    Settings settings =
        job.settings()
            .withTimeLimit(left)
            .withSeed(job.settings().seed() + ++tasks)
            .withWorkLimit(
                (long) (seconds * (double) ledger.work().chain() / (now - job.secondsSpent())))
            // A processed subproblem adds one open subproblem at most.
            .withNodeLimit(
                Math.min(
                    deal.credit(), Math.max(LEAST_PROCESSED, (room - deal.open()) / 2 / slots)));
    return new Loan(
        holder,
        job.snapshot(ledger, new Remainder(deal.hand(), Double.POSITIVE_INFINITY, 1)),
        settings,
        seconds);
  }

  /** Runs a task, and takes in its answer or takes it back. */
  private void run(byte[] problem, Loan loan) throws IOException {
    ProofLog proof = job.proof();
    TaskRunner.Parcel parcel =
        TaskRunner.pack(
            job.presolve(),
            loan.part,
            loan.settings,
            transport.slotsOnHeap(),
            proof == null ? 0 : proof.newWriter());
    // The machines may just be slow, so the patience grows with each round of tasks that is given
    // up.
    double due =
        elapsed.getAsDouble()
            + PATIENCE * (1 + loan.seconds) * (1 + (double) overdue.get() / Math.max(1, slots));
    Optional<byte[]> bytes =
        transport.run(
            problem,
            parcel.bytes(),
            () -> sequencer.isStopped() || slots == 0 || elapsed.getAsDouble() > due);
    TaskRunner.Answer answer = bytes.isPresent() ? parcel.open(bytes.get(), job) : null;
    if (answer == null && elapsed.getAsDouble() > due) {
      overdue.incrementAndGet();
      noteOnce("warning: a task is overdue; Spark may have no executor that can start");
    }
    sequencer.change(
        ledger -> {
          if (answer != null) {
            takeIn(ledger, loan, answer);
          }
          ledger.tree.remove(loan.holder);
        });
  }

  private void takeIn(Ledger ledger, Loan loan, TaskRunner.Answer answer) {
    Snapshot left = answer.left();
    ledger.takeIn(
        loan.holder,
        new Holding(
            left.tree.open(), List.of(), 0, left.subproblems() - 1, left.tree.discarded(), false),
        left.designs,
        new News(
            List.of(), null, 0, left.pseudoCosts.since(loan.part.pseudoCosts), CutPool.News.NONE),
        answer.records());
    boolean finished =
        left.tree.open().stream().allMatch(open -> open.bound() >= ledger.tree.cutoff());
    dealt.updateAndGet(
        count -> finished ? Math.min(MOST_DEALT, 2 * count) : Math.max(LEAST_DEALT, count * 3 / 4));
  }

  private void noteOnce(String note) {
    if (noted.add(note)) {
      notes.accept(note);
    }
  }
}
