package org.arcbound.bench.internal.peers;

import static org.arcbound.bench.internal.peers.CLibrary.finite;
import static org.arcbound.bench.internal.peers.CLibrary.secondsSince;

import com.sun.jna.Callback;
import com.sun.jna.Pointer;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** HiGHS, as a MIP or an LP solver. */
public final class Highs implements Peer {
  // From its C interface.
  private static final int OPTIMAL = 7;
  private static final int INFEASIBLE = 8;
  private static final int UNBOUNDED_OR_INFEASIBLE = 9;
  private static final int TIME_LIMIT = 13;
  private static final int FEASIBLE_SOLUTION = 2;
  private static final int IMPROVING_SOLUTION = 4;

  /** The signature of its callback. */
  public interface Observer extends Callback {
    void invoke(int type, Pointer message, Pointer out, Pointer in, Pointer user);
  }

  private final boolean mip;
  private final Map<String, String> options;

  /** Takes options beyond the task's, by HiGHS' names. */
  public Highs(boolean mip, Map<String, String> options) {
    this.mip = mip;
    this.options = options;
  }

  @Override
  public Answer solve(Task task) {
    CLibrary c = library();
    Pointer highs = c.pointer("Highs_create");
    try {
      c.expect(0, 0, "Highs_setBoolOptionValue", highs, "output_flag", 0);
      c.expect(0, 0, "Highs_setIntOptionValue", highs, "threads", task.threads());

      c.expect(0, 0, "Highs_setDoubleOptionValue", highs, "mip_rel_gap", task.gap());
      options.forEach(
          (name, value) -> c.expect(0, 0, "Highs_setStringOptionValue", highs, name, value));
      c.expect(0, 1, "Highs_readModel", highs, task.model().toString());
      // Set any earlier, the limit would also end the reading of a large model.
      c.expect(0, 0, "Highs_setDoubleOptionValue", highs, "time_limit", task.timeLimit());
      c.call("Highs_zeroAllClocks", highs);
      return run(c, highs);
    } finally {
      c.call("Highs_destroy", highs);
    }
  }

  @Override
  public String version() {
    return library().text("Highs_version");
  }

  private static CLibrary library() {
    return new CLibrary("highs", "1");
  }

  private Answer run(CLibrary c, Pointer highs) {
    List<Point> history = new ArrayList<>();
    long[] start = new long[1];
    Observer observer =
        (type, message, out, in, user) ->
            history.add(
                new Point(
                    secondsSince(start[0]),
                    finite(item(c, out, "objective_function_value")),
                    finite(item(c, out, "mip_dual_bound"))));
    c.expect(0, 0, "Highs_setCallback", highs, observer, highs);
    c.expect(0, 0, "Highs_startCallback", highs, IMPROVING_SOLUTION);
    start[0] = System.nanoTime();
    try {
      c.expect(0, 1, "Highs_run", highs);
    } finally {
      Reference.reachabilityFence(observer);
    }
    double seconds = secondsSince(start[0]);
    int status = c.integer("Highs_getModelStatus", highs);
    if (status == INFEASIBLE || status == UNBOUNDED_OR_INFEASIBLE) {
      return new Answer(true, new Point(seconds, null, null), List.of(), null);
    } else if (status != OPTIMAL && status != TIME_LIMIT) {
      throw new IllegalStateException("HiGHS ended with model status " + status);
    }
    double objective = c.real("Highs_getObjectiveValue", highs);
    if (!mip) {
      Double value = status == OPTIMAL ? objective : null;
      return new Answer(status == OPTIMAL, new Point(seconds, value, value), List.of(), null);
    }
    int[] solutionStatus = new int[1];
    double[] bound = new double[1];
    c.expect(0, 0, "Highs_getIntInfoValue", highs, "primal_solution_status", solutionStatus);
    c.expect(0, 0, "Highs_getDoubleInfoValue", highs, "mip_dual_bound", bound);
    if (solutionStatus[0] != FEASIBLE_SOLUTION) {
      return new Answer(false, new Point(seconds, null, finite(bound[0])), List.of(), history);
    }
    double[] values = new double[c.integer("Highs_getNumCol", highs)];
    double[] rows = new double[c.integer("Highs_getNumRow", highs) + 1];
    c.expect(0, 0, "Highs_getSolution", highs, values, values.clone(), rows, rows.clone());
    return new Answer(
        status == OPTIMAL,
        new Point(seconds, objective, finite(bound[0])),
        DoubleArrayList.wrap(values),
        history);
  }

  private static double item(CLibrary c, Pointer out, String name) {
    return c.pointer("Highs_getCallbackDataOutItem", out, name).getDouble(0);
  }
}
