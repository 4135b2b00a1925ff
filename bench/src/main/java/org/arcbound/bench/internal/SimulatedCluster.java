package org.arcbound.bench.internal;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.arcbound.bnb.internal.rounds.Driver;
import org.arcbound.bnb.internal.rounds.TaskRunner;
import org.arcbound.bnb.internal.rounds.Transport;
import org.arcbound.bnb.internal.settings.Settings;
import org.arcbound.bnb.internal.workers.Job;
import org.arcbound.bnb.internal.workers.Observer;
import org.arcbound.io.InstanceFiles;
import org.arcbound.model.Limits;
import org.arcbound.model.Result;

/**
 * Estimates a proof's time on more cores than there are. The driver and every task really run, and
 * are timed; the clock then moves as if a round's tasks had run side by side.
 */
public final class SimulatedCluster implements Transport {
  /** What Spark adds to a round, and to each task in it, as measured in docs/cluster.md. */
  private static final double ROUND_SECONDS = 0.2;

  private static final double TASK_SECONDS = 0.013;

  private final int cores;
  private final Consumer<String> log;
  private long savedNanos;
  private long lastRoundEnd = System.nanoTime();

  SimulatedCluster(int cores, Consumer<String> log) {
    this.cores = cores;
    this.log = log;
  }

  /** Takes an instance and a number of cores, and shows each round and the whole. */
  public static void main(String[] words) throws IOException {
    if (words.length != 2 || !words[1].matches("[1-9][0-9]{0,5}")) {
      throw new IllegalArgumentException("expected an instance and a number of cores");
    }
    Job job =
        new Job(
            InstanceFiles.read(Path.of(words[0])),
            Limits.none(),
            Settings.PLAIN.withThreads(Runtime.getRuntime().availableProcessors()));
    PrintWriter out = new PrintWriter(System.out, true, StandardCharsets.UTF_8);
    Result result =
        new Driver(job, new SimulatedCluster(Integer.parseInt(words[1]), out::println))
            .run(Observer.DEAF);
    out.printf(
        Locale.ROOT,
        "%s after %d nodes and an estimated %.1f s%n",
        result.status().label(),
        result.nodes(),
        result.seconds());
  }

  @Override
  public void open(String address) {
    // There is nothing to connect to.
  }

  @Override
  public int slots() {
    return cores;
  }

  @Override
  public Optional<List<byte[]>> run(byte[] problem, List<byte[]> tasks, BooleanSupplier stopped) {
    long start = System.nanoTime();
    byte[][] answers = new byte[tasks.size()][];
    DoubleSummaryStatistics seconds =
        IntStream.range(0, answers.length)
            .parallel()
            .mapToDouble(
                task -> {
                  long before = System.nanoTime();
                  try {
                    answers[task] = TaskRunner.run(problem, tasks.get(task), () -> false);
                  } catch (IOException e) {
                    throw new UncheckedIOException(e);
                  }
                  return (System.nanoTime() - before) / 1e9;
                })
            .summaryStatistics();
    log.accept(
        String.format(
            Locale.ROOT,
            "driver %.2f s, then %d tasks of %.2f to %.2f s, mean %.2f s, returning %d kB",
            (start - lastRoundEnd) / 1e9,
            answers.length,
            seconds.getMin(),
            seconds.getMax(),
            seconds.getAverage(),
            Arrays.stream(answers).mapToLong(answer -> answer.length).sum() / 1000));
    double round = ROUND_SECONDS + TASK_SECONDS * answers.length + seconds.getMax();
    lastRoundEnd = System.nanoTime();
    savedNanos += lastRoundEnd - start - (long) (1e9 * round);
    return Optional.of(List.of(answers));
  }

  @Override
  public long nanoTime() {
    return System.nanoTime() - savedNanos;
  }

  @Override
  public void close() {
    // It holds nothing.
  }
}
