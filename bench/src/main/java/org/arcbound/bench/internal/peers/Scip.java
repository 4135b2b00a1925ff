package org.arcbound.bench.internal.peers;

import static org.arcbound.bench.internal.peers.CLibrary.finite;
import static org.arcbound.bench.internal.peers.CLibrary.secondsSince;

import com.sun.jna.Pointer;
import com.sun.jna.ptr.PointerByReference;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** SCIP. With several threads it runs its concurrent solvers. */
public final class Scip implements Peer {
  private static final int OKAY = 1;

  @Override
  public Answer solve(Task task) {
    CLibrary c = library();
    PointerByReference handle = new PointerByReference();
    c.expect(OKAY, OKAY, "SCIPcreate", handle);
    Pointer scip = handle.getValue();
    try {
      c.expect(OKAY, OKAY, "SCIPincludeDefaultPlugins", scip);
      c.call("SCIPsetMessagehdlrQuiet", scip, 1);
      c.expect(OKAY, OKAY, "SCIPsetBoolParam", scip, "misc/catchctrlc", 0);
      c.expect(OKAY, OKAY, "SCIPsetRealParam", scip, "limits/time", task.timeLimit());
      // Its gap is relative to the bound, and ours to the objective.
      c.expect(OKAY, OKAY, "SCIPsetRealParam", scip, "limits/gap", task.gap() / (1 - task.gap()));
      c.expect(
          OKAY,
          OKAY,
          "SCIPsetIntParam",
          scip,
          "parallel/maxnthreads",
          Math.min(64, task.threads()));
      String file = task.model().toString();
      c.expect(OKAY, OKAY, "SCIPreadProb", scip, file, file.substring(file.lastIndexOf('.') + 1));
      long start = System.nanoTime();
      c.expect(OKAY, OKAY, task.threads() > 1 ? "SCIPsolveConcurrent" : "SCIPsolve", scip);
      return answer(c, scip, task, secondsSince(start));
    } finally {
      c.call("SCIPfree", handle);
    }
  }

  private static Answer answer(CLibrary c, Pointer scip, Task task, double seconds) {
    double bound = c.real("SCIPgetDualbound", scip);
    int count = c.integer("SCIPgetNSols", scip);
    if (count == 0) {
      boolean infeasible = bound > 0 && finite(bound) == null;
      return new Answer(infeasible, new Point(seconds, null, finite(bound)), List.of(), List.of());
    }
    Pointer[] solutions = c.pointer("SCIPgetSols", scip).getPointerArray(0, count);
    List<Point> history = new ArrayList<>();
    for (Pointer solution : solutions) {
      double found = c.real("SCIPgetSolTime", scip, solution);
      history.add(new Point(found, c.real("SCIPgetSolOrigObj", scip, solution), null));
    }
    history.sort(Comparator.comparingDouble(Point::seconds));
    double[] values = new double[task.variables().size()];
    for (int j = 0; j < values.length; j++) {
      Pointer variable = c.pointer("SCIPfindVar", scip, task.variables().get(j));
      values[j] = c.real("SCIPgetSolVal", scip, solutions[0], variable);
    }
    double objective = c.real("SCIPgetSolOrigObj", scip, solutions[0]);
    boolean proved = objective - bound <= (task.gap() + 1e-9) * objective;
    return new Answer(
        proved,
        new Point(seconds, objective, finite(bound)),
        DoubleArrayList.wrap(values),
        history);
  }

  @Override
  public String version() {
    CLibrary c = library();
    return c.integer("SCIPmajorVersion")
        + "."
        + c.integer("SCIPminorVersion")
        + "."
        + c.integer("SCIPtechVersion");
  }

  private static CLibrary library() {
    return new CLibrary("scip", "10.0");
  }
}
