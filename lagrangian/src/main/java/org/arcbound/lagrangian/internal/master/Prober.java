package org.arcbound.lagrangian.internal.master;

import org.arcbound.lagrangian.internal.kernels.Batches;
import org.arcbound.lagrangian.internal.kernels.KernelChoice;
import org.arcbound.lagrangian.internal.network.Clock;

/** Tries decisions for a few sweeps each, all from one packing of a master's arcs. */
final class Prober {
  private final Master master;

  /** The arrays that a sweep changes, how much of each, and their copies. */
  private double[][] state = {};

  private int[] lengths = {};
  private final double[][] copies = new double[8][0];
  private double budgetPrice;
  private double opened;

  Prober(Master master) {
    this.master = master;
  }

  /** Notes the master's state. */
  void begin() {
    master.pack();
    Batches batches = master.packing.batches;
    int slots = master.packing.slots();
    state =
        new double[][] {
          batches.flow,
          batches.opening,
          batches.capacityPrice,
          master.centre,
          master.trial,
          master.rows.price,
          master.rows.unclipped,
          master.slacks.amount
        };
    lengths =
        new int[] {
          master.packing.places(),
          slots,
          slots,
          master.centre.length,
          master.centre.length,
          master.rows.price.length,
          master.rows.price.length,
          master.slacks.amount.length
        };
    for (int i = 0; i < state.length; i++) {
      copies[i] = copies[i].length < lengths[i] ? new double[state[i].length] : copies[i];
      System.arraycopy(state[i], 0, copies[i], 0, lengths[i]);
    }
    budgetPrice = master.budgetPrice;
    opened = master.opened;
  }

  /** Returns the estimate under the present fixings, and puts the master back as it was. */
  double probe(int sweeps, Clock clock) {
    Batches batches = master.packing.batches;
    master.packing.bound(master.fixings);
    master.rows.follow(master.fixings);
    for (int slot = 0; slot < master.packing.slots(); slot++) {
      if (batches.opening[slot] < batches.least[slot]
          || batches.opening[slot] > batches.most[slot]) {
        master.step(KernelChoice.kernels(), slot / Batches.WIDTH);
      }
    }
    for (int i = 0; i < sweeps && !clock.isUp(master.packing.places()); i++) {
      master.sweep();
      master.moveCentre(0);
    }
    double estimate = master.lagrangian();
    for (int i = 0; i < state.length; i++) {
      System.arraycopy(copies[i], 0, state[i], 0, lengths[i]);
    }
    master.budgetPrice = budgetPrice;
    master.opened = opened;
    master.work += master.centre.length / 16 + master.packing.places() / 4;
    return estimate;
  }
}
