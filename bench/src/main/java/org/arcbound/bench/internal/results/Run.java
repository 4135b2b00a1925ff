package org.arcbound.bench.internal.results;

import java.util.List;
import java.util.Set;
import org.arcbound.bench.internal.peers.Peer.Point;
import org.arcbound.bench.internal.trials.Entrant;
import org.jspecify.annotations.Nullable;

/**
 * One solver's result on one case, after its design was checked.
 *
 * @param status the solver's, or {@link #FAILED} or {@link #REJECTED} with a note that says why
 * @param seconds the solve alone
 * @param processSeconds the whole process, with starting, reading and model building
 * @param steps search nodes or iterations, for our own solver
 * @param version a peer's, unless its process failed
 */
public record Run(
    String instance,
    @Nullable Integer budget,
    @Nullable String sndlibModel,
    String solver,
    String setting,
    String status,
    @Nullable Double objective,
    @Nullable Double bound,
    @Nullable Double seconds,
    double processSeconds,
    @Nullable Long steps,
    @Nullable String note,
    @Nullable List<Point> history,
    @Nullable String version) {

  /** The process crashed or overran. */
  public static final String FAILED = "failed";

  /** The design did not pass the check. */
  public static final String REJECTED = "rejected";

  public Entrant entrant() {
    return new Entrant(solver, setting);
  }

  boolean ended() {
    return Set.of("optimal", "infeasible", "converged").contains(status);
  }

  /** Returns the gap, which is 1 without a design or a bound. */
  double gap() {
    if (objective == null || bound == null) {
      return ended() ? 0 : 1;
    }
    return objective > Math.max(0, bound) ? Math.min(1, (objective - bound) / objective) : 0;
  }
}
