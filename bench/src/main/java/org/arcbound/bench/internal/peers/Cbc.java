package org.arcbound.bench.internal.peers;

import static org.arcbound.bench.internal.peers.CLibrary.finite;
import static org.arcbound.bench.internal.peers.CLibrary.secondsSince;

import com.sun.jna.Pointer;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.List;

/** CBC, with the defaults of its own command line. It does not report its designs over time. */
public final class Cbc implements Peer {
  @Override
  public Answer solve(Task task) {
    CLibrary c = library();
    Pointer model = c.pointer("Cbc_newModel");
    try {
      c.expect(0, 0, "Cbc_readMps", model, task.model().toString());
      c.call("Cbc_setParameter", model, "log", "0");
      c.call("Cbc_setParameter", model, "timeMode", "elapsed");
      c.call("Cbc_setParameter", model, "seconds", Double.toString(task.timeLimit()));
      c.call("Cbc_setParameter", model, "ratioGap", Double.toString(task.gap()));
      if (task.threads() > 1) {
        c.call("Cbc_setParameter", model, "threads", Integer.toString(task.threads()));
      }
      long start = System.nanoTime();
      c.call("Cbc_solve", model);
      double seconds = secondsSince(start);
      Double bound = finite(c.real("Cbc_getBestPossibleObjValue", model));
      Pointer best = c.optionalPointer("Cbc_bestSolution", model);
      if (best == null) {
        // When time runs out in its preprocessing, it calls the problem infeasible.
        boolean infeasible =
            c.integer("Cbc_isProvenInfeasible", model) != 0 && seconds < task.timeLimit();
        return new Answer(
            infeasible, new Point(seconds, null, infeasible ? null : bound), List.of(), null);
      }
      double[] values = best.getDoubleArray(0, task.variables().size());
      Point end = new Point(seconds, c.real("Cbc_getObjValue", model), bound);
      return new Answer(
          c.integer("Cbc_isProvenOptimal", model) != 0, end, DoubleArrayList.wrap(values), null);
    } finally {
      c.call("Cbc_deleteModel", model);
    }
  }

  @Override
  public String version() {
    return library().text("Cbc_getVersion");
  }

  private static CLibrary library() {
    return new CLibrary("CbcSolver", "2");
  }
}
