package org.arcbound.lagrangian.internal.master;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.arcbound.core.internal.problem.Fixings;
import org.arcbound.lagrangian.internal.kernels.Bank;
import org.arcbound.lagrangian.internal.kernels.Kernels;
import org.arcbound.lagrangian.internal.kernels.Members;
import org.arcbound.lagrangian.internal.kernels.Multipliers;

/**
 * Tries other fixings from one lane's state, as many at once as there are lanes, and leaves the
 * master as it is.
 */
final class Trials {
  private final Master master;
  private final Kernels kernels;
  private final Bank bank;
  private final int lanes;
  private final List<Variable> urgent = new ArrayList<>();

  Trials(Master master) {
    this.master = master;
    kernels = master.kernels;
    lanes = master.lanes;
    bank = master.newBank(Master.TRIALS);
  }

  /** Copies a lane to all lanes of the trials. */
  void begin(int lane) {
    master.layOut();
    Bank main = master.main;
    spread(main.nodes, master.bundles.balances.slots, lane, bank.nodes);
    spread(main.rows, master.rows.size(), lane, bank.rows);
    kernels.spread(main.rows.floor, 0, master.rows.size(), lane, bank.rows.floor);
    for (int i = 0; i < master.schedule.size; i++) {
      Variable variable = master.schedule.active[i];
      kernels.spread(main.opening, variable.at, 1, lane, bank.opening);
      kernels.spread(main.least, variable.at, 1, lane, bank.least);
      kernels.spread(main.most, variable.at, 1, lane, bank.most);
      for (Members members = variable.filled; members != null; members = members.next) {
        kernels.spread(members.shares[0], 0, members.size, lane, members.shares[Master.TRIALS]);
        kernels.spread(main.capacityPrice, members.at, 1, lane, bank.capacityPrice);
        kernels.spread(main.load, members.at, 1, lane, bank.load);
      }
    }
    master.work +=
        master.bundles.balances.slots / 8 + master.schedule.members / 4 + master.schedule.size;
  }

  private void spread(Multipliers from, int count, int lane, Multipliers to) {
    to.reserve(count * lanes);
    kernels.spread(from.centre, 0, count, lane, to.centre);
    kernels.spread(from.trial, 0, count, lane, to.trial);
  }

  /** Gives a trial a variable's bounds. One that no lane has in use stays as it is. */
  void restrict(int trial, int variable, Fixings fixings) {
    int at = variable * lanes + trial;
    Variable own = master.bundles.variables[variable];
    bank.least.set(at, fixings.least(variable));
    bank.most.set(at, fixings.most(variable));
    if ((own.wanted || own.count > 0) && !urgent.contains(own)) {
      urgent.add(own);
    }
  }

  void requireCliques(int trial, Fixings fixings) {
    master.requireCliques(bank, trial, fixings);
  }

  /** Sweeps so many times, and writes each trial's estimate. */
  void run(int sweeps, Consumer<Bank> afterEach, double[] estimates) {
    for (Variable variable : urgent) {
      master.step(bank, variable);
    }
    urgent.clear();
    for (int i = 0; i < sweeps; i++) {
      master.sweep(bank);
      kernels.first.fill(0, lanes, 1);
      master.moveCentre(bank);
      afterEach.accept(bank);
    }
    master.estimate(bank, estimates);
  }
}
