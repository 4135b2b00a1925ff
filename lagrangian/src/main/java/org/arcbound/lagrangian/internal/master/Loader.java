package org.arcbound.lagrangian.internal.master;

import java.util.Arrays;
import org.arcbound.lagrangian.internal.kernels.Cells;
import org.jspecify.annotations.Nullable;

/**
 * Puts the flows and node prices of frozen lanes into a master. All lanes that have changed hands
 * since the last sweep are loaded together, so that each cache line is fetched once.
 */
final class Loader {
  /** So many balance rows of all lanes fit the nearest cache. */
  private static final int RUN = 256;

  private final Master master;
  private final int lanes;
  private final @Nullable FrozenLane[] waiting;

  /** By lane, 1 if its flows and prices are to go. */
  private final Cells replaced;

  private boolean due;

  /** By lane, how far its state's items and shares have been read. */
  private final int[] nextItem;

  private final int[] nextShare;

  Loader(Master master) {
    this.master = master;
    lanes = master.lanes;
    waiting = new FrozenLane[lanes];
    replaced = master.kernels.cells(lanes);
    nextItem = new int[lanes];
    nextShare = new int[lanes];
  }

  /** Notes what a lane is to hold, if anything. */
  void replace(int lane, @Nullable FrozenLane state) {
    waiting[lane] = state;
    replaced.set(lane, 1);
    nextItem[lane] = 0;
    nextShare[lane] = 0;
    due = true;
  }

  /**
   * Loads the lanes that wait, and returns whether there were any. The trial prices are then out of
   * date.
   */
  boolean run() {
    if (!due) {
      return false;
    }
    BalanceRows balances = master.bundles.balances;
    // A lone lane has had its prices from FrozenLane.prepare.
    for (int from = 0; lanes > 1 && from < balances.size; from += RUN) {
      for (int lane = 0; lane < lanes; lane++) {
        FrozenLane state = waiting[lane];
        if (state != null) {
          state.loadPrices(master, lane, from, Math.min(balances.size, from + RUN));
        }
      }
    }
    master.kernels.restart(
        master.main.nodes, balances.slots, balances.prices, balances.place, replaced);
    for (RowBundle row : master.bundles.rows) {
      master.kernels.clear(row.shares[0], row.size, replaced);
      load(row);
    }
    Arrays.fill(waiting, null);
    replaced.fill(0, lanes, 0);
    due = false;
    return true;
  }

  private void load(RowBundle row) {
    boolean opened = false;
    for (int lane = 0; lane < lanes; lane++) {
      FrozenLane state = waiting[lane];
      if (state != null
          && nextItem[lane] < state.items.length
          && state.items[nextItem[lane]] == row.index) {
        int count = state.items[nextItem[lane] + 1];
        if (master.main.most.get(row.owner * lanes + lane) > 0) {
          if (!opened) {
            master.bundles.open(row);
            opened = true;
          }
          load(row, lane, state, count);
        }
        nextItem[lane] += 2 + count;
        nextShare[lane] += count;
      }
    }
    if (opened) {
      master.bundles.close(row);
    }
  }

  private void load(RowBundle row, int lane, FrozenLane state, int count) {
    row.reserve(count, lanes);
    int firstItem = nextItem[lane] + 2;
    int firstShare = nextShare[lane];
    for (int i = 0; i < count; i++) {
      int item = state.items[firstItem + i];
      if (master.bundles.bars.bar(row.commodity(item), row.way(item).arc)) {
        continue;
      }
      int member = master.bundles.member(row, item);
      float share = state.shares[firstShare + i];
      if (share < FrozenLane.IDLE) {
        row.shares[0].set(member * lanes + lane, share);
      } else if (lanes == 1) {
        row.idle[member] = (byte) (share - FrozenLane.IDLE);
      }
    }
  }
}
