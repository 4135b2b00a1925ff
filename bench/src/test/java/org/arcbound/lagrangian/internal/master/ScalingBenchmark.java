package org.arcbound.lagrangian.internal.master;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import org.arcbound.bench.internal.suites.Generator;
import org.arcbound.io.Exports;
import org.arcbound.io.InstanceFiles;
import org.arcbound.io.internal.mip.ArcFlowModel.Form;
import org.arcbound.lagrangian.internal.network.Fixings;
import org.arcbound.lagrangian.internal.network.Network;
import org.arcbound.lagrangian.internal.reductions.Presolve;
import org.arcbound.lagrangian.internal.team.Team;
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
import org.openjdk.jmh.annotations.TearDown;

/** Growth with arcs times commodities. JMH's gc profiler gives the memory. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
public class ScalingBenchmark {
  /** Nodes, arcs and commodities. */
  @Param({"30x700x400", "54x1250x710", "95x2200x1275"})
  public String size;

  private Path file;
  private Instance instance;
  private FrozenMaster root;
  private Master master;

  @Setup
  public void prepare() throws IOException {
    int[] counts = Arrays.stream(size.split("x")).mapToInt(Integer::parseInt).toArray();
    instance =
        Generator.generate(new Generator.Recipe(counts[0], counts[1], counts[2], true, false, 1));
    file = Files.createTempFile("arcbound", ".dat");
    Exports.write(instance.withoutNames(), Limits.none(), Form.STRONG, file);
    Network network = new Presolve(instance, Limits.none()).network();
    QrBundle bundle = new QrBundle(network, new Fixings(network));
    bundle.startCold();
    for (int round = 0; round < 40; round++) {
      bundle.iterate();
    }
    root = (FrozenMaster) bundle.save();
    master = layOut();
  }

  @TearDown
  public void cleanUp() throws IOException {
    Files.delete(file);
  }

  /** Reads the format that has a line for every arc and commodity. */
  @Benchmark
  public Instance read() throws IOException {
    return InstanceFiles.read(file);
  }

  /** Allocates all that a sweep works on. */
  @Benchmark
  public Object state() {
    return layOut();
  }

  @Benchmark
  public double sweep() {
    master.sweep();
    master.moveCentre(0);
    return master.cost;
  }

  private Master layOut() {
    Network network = new Presolve(instance, Limits.none()).network();
    Master fresh = new Master(network, new Fixings(network), new Team());
    root.restore(fresh);
    fresh.pack();
    return fresh;
  }
}
