package org.arcbound.lagrangian.internal.paths;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.arcbound.core.internal.presolve.Presolve;
import org.arcbound.core.internal.presolve.Reductions;
import org.arcbound.core.internal.problem.Layout;
import org.arcbound.io.InstanceFiles;
import org.arcbound.lagrangian.internal.bound.Bundles;
import org.arcbound.lagrangian.internal.bundle.Bundle;
import org.arcbound.lagrangian.internal.bundle.WarmStart;
import org.arcbound.model.Arc;
import org.arcbound.model.Commodity;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Growth with the demands on corridors. JMH's gc profiler gives the memory. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
public class CityBenchmark {
  /** An instance with existing arcs. */
  @Param("../instances/isles")
  public String city;

  /** Takes one demand in so many. */
  @Param({"10", "1"})
  public int every;

  private Instance instance;
  private Bundle bundle;
  private WarmStart root;

  @Setup
  public void prepare() throws IOException {
    Instance whole = InstanceFiles.read(Path.of(city));
    List<Commodity> demands =
        IntStream.range(0, whole.commodities().size())
            .filter(k -> k % every == 0)
            .mapToObj(whole.commodities()::get)
            .toList();
    // Fixed costs and capacities shrink with the demand, so that the choice stays as hard.
    List<Arc> arcs =
        whole.arcs().stream()
            .map(
                arc ->
                    Arc.of(
                            arc.tail(),
                            arc.head(),
                            arc.fixedCost() / every,
                            arc.unitCost(0),
                            arc.capacity() / every)
                        .withStatus(arc.status())
                        .withTwoWay(arc.twoWay()))
            .toList();
    instance = Instance.of(whole.nodeCount(), arcs, demands);
    bundle = layOut();
    bundle.startCold();
    for (int round = 0; round < 20; round++) {
      bundle.iterate();
    }
    root = bundle.save();
  }

  /** Allocates the presolve and all that a sweep works on. */
  @Benchmark
  public Object state() {
    Bundle fresh = layOut();
    fresh.start(root);
    return fresh;
  }

  @Benchmark
  public int sweep() {
    bundle.advance(1);
    return bundle.sweeps();
  }

  private Bundle layOut() {
    return Bundles.single(
        new Presolve(instance, Limits.none().withBudget(15), Layout.CORRIDORS, Reductions.PLAIN)
            .problem(),
        () -> false);
  }
}
