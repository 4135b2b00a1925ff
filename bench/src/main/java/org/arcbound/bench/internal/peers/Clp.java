package org.arcbound.bench.internal.peers;

import com.sun.jna.Pointer;
import java.util.List;

/** CLP, which chooses its own simplex method. */
public final class Clp implements Peer {
  @Override
  public Answer solve(Task task) {
    CLibrary c = library();
    Pointer model = c.pointer("Clp_newModel");
    try {
      c.call("Clp_setLogLevel", model, 0);
      c.expect(0, 0, "Clp_readMps", model, task.model().toString(), 0, 0);
      c.call("Clp_setMaximumSeconds", model, task.timeLimit());
      long start = System.nanoTime();
      c.call("Clp_initialSolve", model);
      double seconds = CLibrary.secondsSince(start);
      boolean optimal = c.integer("Clp_isProvenOptimal", model) != 0;
      boolean proved = optimal || c.integer("Clp_isProvenPrimalInfeasible", model) != 0;
      Double value = optimal ? c.real("Clp_objectiveValue", model) : null;
      return new Answer(proved, new Point(seconds, value, value), List.of(), null);
    } finally {
      c.call("Clp_deleteModel", model);
    }
  }

  @Override
  public String version() {
    return library().text("Clp_Version");
  }

  private static CLibrary library() {
    return new CLibrary("Clp", "1");
  }
}
