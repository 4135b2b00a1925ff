package org.arcbound.bench.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.arcbound.bench.internal.results.Comparison;
import org.arcbound.bench.internal.results.Journal;
import org.arcbound.bench.internal.results.Run;
import org.arcbound.bench.internal.suites.Suite;
import org.arcbound.bench.internal.suites.Suite.Case;
import org.arcbound.bench.internal.trials.Claim;
import org.arcbound.bench.internal.trials.DesignCheck;
import org.arcbound.bench.internal.trials.Entrant;
import org.arcbound.bench.internal.trials.Terms;
import org.arcbound.bench.internal.trials.Trial;
import org.arcbound.bench.internal.trials.TrialMain;
import org.arcbound.bench.internal.trials.TrialProcess;
import org.arcbound.io.internal.files.AtomicFiles;

/** Runs every entrant on every case, one at a time, and saves each result as it comes. */
public final class Benchmark {
  private final Suite suite;
  private final List<Entrant> entrants;
  private final Terms terms;
  private final Consumer<String> log;
  private final TrialProcess process;
  private volatile boolean interrupted;

  private record Item(Case problem, Trial trial, String key) {}

  /** Prepares a benchmark that tells {@code log} of its progress. */
  public Benchmark(Suite suite, List<Entrant> entrants, Terms terms, Consumer<String> log) {
    this(suite, entrants, terms, log, TrialMain.class, TrialProcess.GRACE);
  }

  Benchmark(
      Suite suite,
      List<Entrant> entrants,
      Terms terms,
      Consumer<String> log,
      Class<?> jobMain,
      double grace) {
    this.suite = suite;
    this.entrants = entrants;
    this.terms = terms;
    this.log = log;
    process = new TrialProcess(jobMain, grace, () -> interrupted);
  }

  /** Stops the run in progress. Any thread may call it. */
  public void interrupt() {
    interrupted = true;
  }

  /**
   * Does the runs that the directory's journal lacks, or all if {@code fresh}. Returns nothing if
   * it was interrupted.
   */
  public Optional<Comparison> run(Path directory, boolean fresh)
      throws IOException, InterruptedException {
    List<Item> items = plan();
    Journal journal = openJournal(directory, fresh);
    long saved = items.stream().filter(item -> journal.find(item.key) != null).count();
    if (saved > 0) {
      log.accept(
          saved + " of " + items.size() + " runs are in " + directory + "; --fresh repeats them");
    }
    List<Run> runs = new ArrayList<>();
    for (Item item : items) {
      Run run = journal.find(item.key);
      if (run == null) {
        TrialProcess.Ending ending = process.run(item.trial);
        if (interrupted) {
          return Optional.empty();
        }
        run = judge(item, ending);
        journal.add(item.key, run);
        log.accept(progress(runs.size() + 1, item, run, items, journal));
      }
      runs.add(run);
    }
    return Optional.of(new Comparison(suite, entrants, terms, runs));
  }

  /** Also reads every instance, so that a bad one is found before hours are spent. */
  private List<Item> plan() throws IOException {
    String build = Fingerprints.ofSolver();
    List<Item> items = new ArrayList<>();
    for (Case problem : suite.cases()) {
      problem.read();
      String data = problem.label() + " " + Fingerprints.of(problem.file()) + " " + terms;
      for (Entrant entrant : entrants) {
        Trial trial =
            new Trial(
                problem.file().toAbsolutePath().toString(),
                problem.sndlibModel(),
                problem.survive(),
                problem.budget(),
                entrant,
                terms);
        items.add(
            new Item(problem, trial, data + " " + entrant + (entrant.ours() ? " " + build : "")));
      }
    }
    return items;
  }

  private static Journal openJournal(Path directory, boolean fresh) throws IOException {
    AtomicFiles.makeDirectory(directory);
    Path file = directory.resolve("journal.jsonl");
    AtomicFiles.checkWritable(file);
    return new Journal(file, fresh);
  }

  private static Run judge(Item item, TrialProcess.Ending ending) throws IOException {
    Claim claim = ending.claim();
    String note = ending.failure();
    String status = Run.FAILED;
    if (claim != null) {
      note = DesignCheck.fault(item.problem.read(), item.trial, claim).orElse(null);
      status = note == null ? claim.status() : Run.REJECTED;
    }
    Claim trusted = note == null ? claim : null;
    return new Run(
        item.problem.instance(),
        item.problem.budget(),
        item.problem.sndlibModel().isEmpty() ? null : item.problem.sndlibModel(),
        item.trial.entrant().solver(),
        item.trial.entrant().setting(),
        status,
        trusted == null ? null : trusted.end().objective(),
        trusted == null ? null : trusted.end().bound(),
        claim == null ? null : claim.end().seconds(),
        ending.processSeconds(),
        trusted == null ? null : trusted.steps(),
        note,
        trusted == null ? null : trusted.history(),
        claim == null ? null : claim.version());
  }

  private String progress(int number, Item item, Run run, List<Item> items, Journal journal) {
    Map<Entrant, List<Double>> times = new HashMap<>();
    for (Item other : items) {
      Run done = journal.find(other.key);
      if (done != null) {
        times.computeIfAbsent(done.entrant(), e -> new ArrayList<>()).add(done.processSeconds());
      }
    }
    double left = 0;
    for (Item other : items) {
      if (journal.find(other.key) == null) {
        List<Double> own = times.getOrDefault(other.trial.entrant(), List.of());
        left += own.stream().mapToDouble(t -> t).average().orElse(run.processSeconds());
      }
    }
    return String.format(
        Locale.ROOT,
        "[%d/%d] %s: %s %s in %.2f s; about %d:%02d left",
        number,
        items.size(),
        item.problem.label(),
        item.trial.entrant(),
        run.status(),
        run.seconds() == null ? run.processSeconds() : run.seconds(),
        (long) left / 60,
        (long) left % 60);
  }
}
