package org.arcbound.lagrangian.internal.paths;

import java.util.List;
import org.arcbound.core.internal.network.Row;
import org.arcbound.lagrangian.internal.bundle.WarmStart;
import org.arcbound.lagrangian.internal.function.Rows;

/** A {@link PathBundle}'s state, for a child to start from. Its arrays are its own. */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record FrozenPaths(
    Paths paths,
    double[] y,
    double[] capacityPrice,
    Rows rows,
    double[] rowPrice,
    ProximalWeights weights)
    implements WarmStart {
  @Override
  public List<Row> cuts() {
    return rows.cuts();
  }

  @Override
  public long bytes() {
    return 300 + paths.bytes() + 8L * (y.length + capacityPrice.length + rowPrice.length);
  }
}
