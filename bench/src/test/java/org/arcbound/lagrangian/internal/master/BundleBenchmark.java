package org.arcbound.lagrangian.internal.master;

import java.util.concurrent.TimeUnit;
import org.arcbound.bench.internal.suites.Generator;
import org.arcbound.heuristics.internal.routing.Router;
import org.arcbound.heuristics.internal.routing.Routing;
import org.arcbound.lagrangian.internal.bundle.WarmStart;
import org.arcbound.lagrangian.internal.function.ArcKnapsack;
import org.arcbound.lagrangian.internal.function.QrFunction;
import org.arcbound.lagrangian.internal.network.Fixings;
import org.arcbound.lagrangian.internal.network.Network;
import org.arcbound.lagrangian.internal.reductions.Presolve;
import org.arcbound.lagrangian.internal.team.Team;
import org.arcbound.model.Limits;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The parts of a node, on 30 nodes, 700 arcs and 400 commodities, near the root's optimum. */
@State(Scope.Thread)
@Fork(jvmArgsAppend = "--add-modules=jdk.incubator.vector")
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public class BundleBenchmark {
  private static final int ROOT_ROUNDS = 100;

  /** Each value gets a JVM of its own, whose kernels are chosen once. */
  @Param({"plain", "vector"})
  public String kernels;

  private Network network;
  private Fixings fixings;
  private Master master;
  private QrFunction function;
  private ArcKnapsack knapsack;
  private QrBundle child;
  private WarmStart parent;
  private double childBound;
  private Router router;
  private final int[][] designs = new int[2][700];
  private int turn;

  @Setup
  public void solveRoot() {
    System.setProperty("arcbound.kernels", kernels);
    Generator.Recipe recipe = new Generator.Recipe(30, 700, 400, true, false, 1);
    network = new Presolve(Generator.generate(recipe), Limits.none()).network();
    fixings = new Fixings(network);
    QrBundle root = new QrBundle(network, fixings);
    root.startCold();
    for (int round = 0; round < ROOT_ROUNDS; round++) {
      root.iterate();
    }
    parent = root.save();
    master = new Master(network, fixings, new Team());
    ((FrozenMaster) parent).restore(master);
    master.pack();
    function = new QrFunction(network);
    knapsack = new ArcKnapsack(network);
    router = new Router(network, () -> false);
    int branch = 0;
    for (int a = 0; a < network.arcs; a++) {
      designs[0][a] = root.opening(a) > 0.05 ? 1 : 0;
      designs[1][a] = root.opening(a) > 0.15 ? 1 : 0;
      branch = Math.abs(root.opening(a) - 0.5) < Math.abs(root.opening(branch) - 0.5) ? a : branch;
    }
    Fixings below = new Fixings(network);
    below.fix(branch, false);
    child = new QrBundle(network, below);
    child.start(parent);
    for (int round = 0; round < 6; round++) {
      child.iterate();
    }
    childBound = child.bound();
  }

  @Benchmark
  public double knapsack() {
    turn = (turn + 1) % network.arcs;
    return knapsack.solve(turn, master.centre);
  }

  @Benchmark
  public double evaluation() {
    return function.evaluate(master.centre, fixings);
  }

  @Benchmark
  public double sweep() {
    master.sweep();
    master.moveCentre(0.5);
    return master.cost;
  }

  @Benchmark
  public void packing() {
    master.pack();
  }

  /** A child from its parent's state, to the bound that six rounds reach. */
  @Benchmark
  public int warmNode() {
    child.start(parent);
    return reachChildBound();
  }

  /** The same child from nothing, to the same bound. */
  @Benchmark
  public int coldNode() {
    child.startCold();
    return reachChildBound();
  }

  private int reachChildBound() {
    while (child.bound() < childBound) {
      child.iterate();
    }
    return child.sweeps();
  }

  /** Two related designs in turn. */
  @Benchmark
  public Routing routing() {
    return router.route(designs[turn++ & 1], Double.POSITIVE_INFINITY);
  }
}
