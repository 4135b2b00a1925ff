package org.arcbound.lagrangian.internal.dense;

import java.util.Comparator;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.arcbound.bench.internal.suites.Generator;
import org.arcbound.core.internal.presolve.Presolve;
import org.arcbound.core.internal.problem.Problem;
import org.arcbound.core.internal.work.Team;
import org.arcbound.lagrangian.internal.bundle.Lane;
import org.arcbound.lagrangian.internal.bundle.WarmStart;
import org.arcbound.lagrangian.internal.kernels.KernelChoice;
import org.arcbound.model.Limits;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * Ten sweeps and an evaluation near the root's optimum, on 30 nodes, 700 arcs and 400 commodities.
 */
@State(Scope.Thread)
@Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
public class BundleBenchmark {
  private static final int ROOT_ITERATIONS = 100;
  private static final int SWEEPS = 10;

  private QrBundle lone;
  private LaneGroup lanes;
  private WarmStart root;

  /** The arcs with the most fractional y, of which each lane closes one. */
  private int[] branches;

  private int turn;

  @Setup
  public void solveRoot() {
    Problem problem =
        new Presolve(
                Generator.generate(new Generator.Recipe(30, 700, 400, true, false, 1)),
                Limits.none())
            .problem();
    lone = new QrBundle(problem, () -> false, new Team());
    lone.startCold();
    for (int i = 0; i < ROOT_ITERATIONS; i++) {
      lone.iterate();
    }
    root = lone.save();
    lanes =
        new LaneGroup(
            problem, KernelChoice.LANES.get(() -> false).orElseThrow(), root, () -> false);
    branches =
        IntStream.range(0, problem.space.size)
            .boxed()
            .sorted(Comparator.comparingDouble(a -> Math.abs(lone.opening(a) - 0.5)))
            .limit(lanes.members().size())
            .mapToInt(a -> a)
            .toArray();
  }

  private void startChild(Lane lane) {
    lane.fixings().undoTo(0);
    lane.fixings().fix(branches[turn++ % branches.length], false);
    lane.start(root);
  }

  @Benchmark
  public double oneChildAlone() {
    startChild(lone);
    lone.advance(SWEEPS);
    lone.evaluate();
    return lone.bound();
  }

  @Benchmark
  public double oneChildInEachLane() {
    lanes.members().forEach(this::startChild);
    lanes.round(SWEEPS);
    return lanes.members().get(0).bound();
  }
}
