package org.arcbound.lagrangian.internal.dense;

import java.util.List;
import org.arcbound.core.internal.network.Row;
import org.arcbound.lagrangian.internal.bundle.WarmStart;
import org.arcbound.lagrangian.internal.master.FrozenLane;

/** A lane's state as a warm start. */
record DenseState(FrozenLane lane) implements WarmStart {
  @Override
  public List<Row> cuts() {
    return lane.cuts().stream().map(cut -> ((Cut) cut).row).toList();
  }

  @Override
  public long bytes() {
    return lane.bytes();
  }
}
