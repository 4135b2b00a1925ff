package org.arcbound.cluster;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.arcbound.bnb.internal.remote.TaskRunner;
import org.arcbound.bnb.internal.remote.Transport;
import org.jspecify.annotations.Nullable;

/** Runs each task as a Spark job. Spark schedules it, carries it, and retries it. */
public final class SparkTransport implements Transport {
  /** The address that leaves the master and the jars to spark-submit. */
  private static final String SUBMITTED = "submit";

  /** Lets an executor load the Vector API. */
  private static final String VECTORS = " --add-exports=java.base/jdk.internal.module=ALL-UNNAMED";

  /** The launcher's choices: a collector with cheap barriers, and a JIT that finishes soon. */
  private static final String EXECUTOR_OPTIONS =
      "-XX:+UseParallelGC -XX:FreqInlineSize=80 -XX:InlineSmallCode=800" + VECTORS;

  private static final long POLL_MILLIS = 20;

  private @Nullable JavaSparkContext spark;
  private @Nullable Broadcast<byte[]> shared;
  private byte @Nullable [] lastProblem;

  @Override
  public void open(String address) {
    SparkConf settings =
        new SparkConf()
            .setIfMissing("spark.app.name", "arcbound")
            .setIfMissing("spark.ui.enabled", "false")
            .setIfMissing("spark.log.level", "ERROR")
            // A task's answers are already held to the memory limit.
            .setIfMissing("spark.driver.maxResultSize", "0");
    // The user's own options may name another collector, and a JVM with two does not start.
    if (!settings.contains("spark.executor.defaultJavaOptions")) {
      settings.setIfMissing("spark.executor.extraJavaOptions", EXECUTOR_OPTIONS);
    }
    if (address.startsWith("local")) {
      settings
          .setIfMissing("spark.driver.host", "127.0.0.1")
          .setIfMissing("spark.driver.bindAddress", "127.0.0.1");
    } else if (!address.equals(SUBMITTED)) {
      settings.set("spark.jars", jars(settings.get("spark.jars", ""), ownJars()));
    }
    try {
      spark =
          new JavaSparkContext(address.equals(SUBMITTED) ? settings : settings.setMaster(address));
    } catch (Exception e) {
      // Scala throws checked exceptions without declaring them.
      throw new IllegalArgumentException("Spark cannot start: " + e.getMessage(), e);
    }
  }

  /** Adds our jars to the user's list. */
  static String jars(String given, List<String> own) {
    return Stream.concat(Arrays.stream(given.split(",", -1)).map(String::strip), own.stream())
        .filter(jar -> !jar.isEmpty())
        .distinct()
        .collect(Collectors.joining(","));
  }

  /**
   * Returns the jars that executors need: ours, and OR-Tools' for the systems that Spark runs on.
   */
  private static List<String> ownJars() {
    ClassLoader loader = SparkTransport.class.getClassLoader();
    return Stream.of(
            "org/arcbound/cluster/SparkTransport.class",
            "org/arcbound/bnb/Solver.class",
            "ortools-linux-x86-64/",
            "ortools-linux-aarch64/",
            "ortools-darwin-aarch64/")
        .map(name -> String.valueOf(loader.getResource(name)))
        .filter(url -> url.startsWith("jar:"))
        .map(url -> url.substring("jar:".length(), url.indexOf("!/")))
        .toList();
  }

  @Override
  public int slots() {
    JavaSparkContext context = Objects.requireNonNull(spark);
    // Dynamic allocation starts executors only once tasks wait for them.
    boolean ready =
        !context.sc().isStopped()
            && (context.isLocal()
                || executors() > 0
                || context.getConf().getBoolean("spark.dynamicAllocation.enabled", false));
    return ready ? Math.max(1, context.defaultParallelism()) : 0;
  }

  /** The driver is listed too, and in local mode it is the only executor. */
  private int executors() {
    return Objects.requireNonNull(spark).sc().statusTracker().getExecutorInfos().length - 1;
  }

  @Override
  public int slotsOnHeap() {
    JavaSparkContext context = Objects.requireNonNull(spark);
    int executors = Math.max(1, executors());
    int mean = Math.max(1, (slots() + executors - 1) / executors);
    return context.isLocal() ? mean : context.getConf().getInt("spark.executor.cores", mean);
  }

  @Override
  public Optional<byte[]> run(byte[] problem, byte[] bytes, BooleanSupplier stopped) {
    JavaSparkContext context = Objects.requireNonNull(spark);
    Broadcast<byte[]> common = broadcast(problem);
    JavaFutureAction<List<byte[]>> job =
        context
            .parallelize(List.of(bytes), 1)
            .map(task -> TaskRunner.run(common.value(), task, TaskContext.get()::isInterrupted))
            .collectAsync();
    try {
      while (!stopped.getAsBoolean()) {
        if (job.isDone()) {
          return Optional.of(job.get().get(0));
        }
        Thread.sleep(POLL_MILLIS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (ExecutionException e) {
      if (!stopped.getAsBoolean()) {
        throw new IllegalStateException("Spark gave up on a task", e.getCause());
      }
    }
    job.cancel(true);
    return Optional.empty();
  }

  /** A frontier has another problem at each step. */
  private synchronized Broadcast<byte[]> broadcast(byte[] problem) {
    if (shared == null || !Arrays.equals(problem, lastProblem)) {
      shared = Objects.requireNonNull(spark).broadcast(problem);
      lastProblem = problem;
    }
    return shared;
  }

  @Override
  public void close() {
    if (spark != null) {
      spark.close();
    }
  }
}
