package org.arcbound.bnb.internal.tasks;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Lets reports into the {@link Ledger} in the order of their counted time, whenever they really
 * come. So a run does not depend on how fast each thread is.
 *
 * <p>A report waits until every other worker has passed its time. Its worker need not wait with it:
 * that goes on with the subproblems which it has kept, and takes the answer at the end of its next
 * task. This is the search's only lock.
 */
public final class Sequencer {

  /** The time of a worker that waits for a task, and the alarm of one that holds no report up. */
  private static final long NEVER = Long.MAX_VALUE;

  private final class Place {
    final Condition answered = lock.newCondition();

    /** Its next report will not be earlier. */
    volatile long time;

    /** From this time on, a report that waits for it could go in. */
    volatile long alarm = NEVER;

    volatile @Nullable Task task;
    boolean queued;
  }

  private final Ledger ledger;
  private final ReentrantLock lock = new ReentrantLock();
  private final List<Place> places;
  private final PriorityQueue<Report> queue =
      new PriorityQueue<>(
          Comparator.comparingLong((Report report) -> report.clocks().time())
              .thenComparingInt(Report::worker));

  /**
   * Once it is stopped, reports go in as they come and get no answer. Once it is over, they are
   * dropped.
   */
  private volatile boolean stopped;

  private boolean over;

  /** Gives each worker a first task, with no subproblems. */
  public Sequencer(Ledger ledger) {
    this.ledger = ledger;
    places = Stream.generate(Place::new).limit(ledger.workers()).toList();
    for (int worker = 0; worker < places.size(); worker++) {
      places.get(worker).task = ledger.next(worker);
    }
  }

  /** Notes how far a worker has got. */
  public void pass(int worker, long time) {
    Place place = places.get(worker);
    place.time = time;
    if (time >= place.alarm) {
      use(same -> same);
    }
  }

  /** Takes a worker's report. It must have had the answer to its last. */
  public void hand(Report report) {
    use(
        same -> {
          Place place = places.get(report.worker());
          place.time = report.clocks().time();
          place.queued = true;
          return queue.add(report);
        });
  }

  /** Waits for the answer to a worker's report, and returns it; null if there will be none. */
  public @Nullable Task take(int worker) {
    await(worker, Long.MAX_VALUE);
    Place place = places.get(worker);
    Task task = place.task;
    place.task = null;
    return task;
  }

  /** Waits at most so long for {@link #hasAnswer}, and returns that. */
  public boolean await(int worker, long nanos) {
    if (hasAnswer(worker)) {
      return true;
    }
    lock.lock();
    try {
      for (long left = nanos; !hasAnswer(worker) && left > 0; ) {
        left = places.get(worker).answered.awaitNanos(left);
      }
      return hasAnswer(worker);
    } catch (InterruptedException e) {
      throw new IllegalStateException("a worker thread was interrupted", e);
    } finally {
      lock.unlock();
    }
  }

  /** Returns whether {@link #take} would return at once. */
  public boolean hasAnswer(int worker) {
    return stopped || places.get(worker).task != null;
  }

  /** Has the workers end with a last report. */
  public void stop() {
    use(same -> stopped = true);
  }

  public boolean isStopped() {
    return stopped;
  }

  /** Changes the ledger out of turn, which makes the run depend on when that is. */
  public void change(Consumer<Ledger> action) {
    use(
        same -> {
          if (!over) {
            action.accept(ledger);
            over = ledger.isOver();
          }
          return stopped |= over;
        });
  }

  /** Reads the ledger. */
  public <T> T read(Function<Ledger, T> reader) {
    lock.lock();
    try {
      return reader.apply(ledger);
    } finally {
      lock.unlock();
    }
  }

  /** Uses the ledger, and then lets in the reports whose turn it is. */
  public <T> T use(Function<Ledger, T> action) {
    lock.lock();
    try {
      T result = action.apply(ledger);
      advance();
      return result;
    } finally {
      lock.unlock();
    }
  }

  private void advance() {
    places.forEach(place -> place.alarm = NEVER);
    answer();
    while (!queue.isEmpty() && (stopped || isTurnOf(queue.element()))) {
      Report report = queue.remove();
      Place place = places.get(report.worker());
      place.queued = false;
      if (!over) {
        ledger.takeIn(report);
        over = ledger.isOver();
      }
      stopped |= over || ledger.isSpent();
      if (!stopped && !ledger.isDue(report.worker())) {
        place.time = NEVER;
      }
      answer();
    }
    if (stopped) {
      places.forEach(place -> place.answered.signal());
    }
  }

  private boolean isTurnOf(Report report) {
    for (int worker = 0; worker < places.size(); worker++) {
      Place place = places.get(worker);
      long needed = report.clocks().time() + (worker < report.worker() ? 1 : 0);
      if (!place.queued && place.time < needed) {
        place.alarm = needed;
        // It may have passed just before the alarm was set.
        if (place.time < needed) {
          return false;
        }
        place.alarm = NEVER;
      }
    }
    return true;
  }

  private void answer() {
    for (int worker = 0; worker < places.size() && !stopped; worker++) {
      if (ledger.isDue(worker)) {
        Place place = places.get(worker);
        Task task = ledger.next(worker);
        if (place.time == NEVER) {
          place.time = task.time();
        }
        place.task = task;
        place.answered.signal();
      }
    }
  }
}
