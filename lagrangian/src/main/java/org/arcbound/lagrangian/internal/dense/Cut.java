package org.arcbound.lagrangian.internal.dense;

import java.util.List;
import org.arcbound.core.internal.network.CoreView;
import org.arcbound.core.internal.network.Network;
import org.arcbound.core.internal.network.Row;
import org.arcbound.core.internal.problem.LinearRow;
import org.arcbound.lagrangian.internal.master.Master;
import org.arcbound.lagrangian.internal.master.PricedRow;

/** A cut of the network as the master prices it. */
final class Cut extends PricedRow {
  final Row row;

  private Cut(Row row, LinearRow linear, Master master) {
    super(linear, master.weights.stepOf(linear), master.network);
    this.row = row;
  }

  static List<Cut> of(List<Row> rows, Network network, Master master) {
    return rows.stream().map(row -> new Cut(row, CoreView.rowOf(row, network), master)).toList();
  }
}
