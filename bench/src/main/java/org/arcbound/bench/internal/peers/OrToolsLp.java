package org.arcbound.bench.internal.peers;

import com.google.ortools.init.OrToolsVersion;
import com.google.ortools.modelbuilder.ModelBuilder;
import com.google.ortools.modelbuilder.ModelSolver;
import com.google.ortools.modelbuilder.SolveStatus;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import org.arcbound.routing.internal.exact.OrTools;

/** OR-Tools' own LP solvers. */
public final class OrToolsLp implements Peer {
  private final String name;
  private final Function<Task, String> parameters;

  private OrToolsLp(String name, Function<Task, String> parameters) {
    this.name = name;
    this.parameters = parameters;
  }

  /** Returns GLOP with the dual simplex method. */
  public static Peer glop() {
    return new OrToolsLp("glop", task -> "use_dual_simplex:true");
  }

  /** Returns PDLP, stopping at the task's tolerance. */
  public static Peer pdlp() {
    return new OrToolsLp(
        "pdlp",
        task ->
            "num_threads:%s termination_criteria{simple_optimality_criteria{eps_optimal_relative:%s}}"
                .formatted(task.threads(), task.gap()));
  }

  @Override
  public Answer solve(Task task) throws IOException {
    OrTools.load();
    ModelBuilder model = new ModelBuilder();
    // Its file reader fails in this release, on text that its string reader takes.
    if (!model.importFromMpsString(Files.readString(task.model()))) {
      throw new IllegalStateException("OR-Tools could not read the model");
    }
    ModelSolver solver = new ModelSolver(name);
    solver.setTimeLimit(Duration.ofNanos((long) (task.timeLimit() * 1e9)));
    solver.setSolverSpecificParameters(parameters.apply(task));
    long start = System.nanoTime();
    SolveStatus status = solver.solve(model);
    double seconds = CLibrary.secondsSince(start);
    boolean proved = status == SolveStatus.OPTIMAL || status == SolveStatus.INFEASIBLE;
    if (!proved && seconds < task.timeLimit() / 2) {
      throw new IllegalStateException(name + " ended with " + status);
    }
    Double value = status == SolveStatus.OPTIMAL ? solver.getObjectiveValue() : null;
    return new Answer(proved, new Point(seconds, value, value), List.of(), null);
  }

  @Override
  public String version() {
    OrTools.load();
    return OrToolsVersion.getVersionString();
  }
}
