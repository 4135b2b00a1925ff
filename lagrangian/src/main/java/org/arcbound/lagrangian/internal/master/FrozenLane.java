package org.arcbound.lagrangian.internal.master;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.arcbound.core.internal.problem.Fixings;
import org.arcbound.core.internal.problem.LinearRow;
import org.arcbound.lagrangian.internal.bundle.WarmStart;
import org.arcbound.lagrangian.internal.kernels.Bank;
import org.arcbound.lagrangian.internal.kernels.Cells;
import org.arcbound.lagrangian.internal.kernels.Multipliers;

/**
 * One lane's state, from which any lane of a master of the same flow network can start. Floats keep
 * it small. Immutable.
 */
public final class FrozenLane implements WarmStart {
  /** More than any share. */
  static final float IDLE = 2;

  private final double priceUnit;
  private final double priceScale;
  private final double rho;

  /** By balance row, by variable and by capacity row. */
  private final float[] prices;

  private final float[] openings;
  private final float[] capacityPrices;

  /**
   * For each capacity row with members: its index, their number, and their items. And their shares;
   * for one with no flow, IDLE plus the evaluations that it has been idle for.
   */
  final int[] items;

  final float[] shares;

  private final PricedRow[] cuts;

  /** Of the design space's rows, and then of the cuts. */
  private final float[] rowPrices;

  private final int firstClique;
  private final int firstRow;
  private final long bytes;

  /** Makes a state with nothing but some prices, and their scale. Both are in the user's units. */
  public FrozenLane(Master master, double[] nodePrices, double scale, double rhoOverScale) {
    priceUnit = master.weights.priceUnit;
    priceScale = scale / priceUnit;
    rho = rhoOverScale * priceScale;
    prices = new float[nodePrices.length];
    for (int row = 0; row < prices.length; row++) {
      prices[row] = finite(nodePrices[row] / priceUnit);
    }
    openings = new float[master.space.size];
    capacityPrices = new float[master.bundles.rows.length];
    items = new int[0];
    shares = new float[0];
    cuts = new PricedRow[0];
    firstClique = master.rows.firstClique;
    firstRow = master.rows.firstRow;
    rowPrices = new float[master.rows.firstCut];
    bytes = 4L * prices.length;
  }

  /**
   * Copies a lane. A lone one keeps its whole bundles and all its cuts; among several, a lane keeps
   * what it uses.
   */
  public FrozenLane(Master master, int lane) {
    int lanes = master.lanes;
    Bank main = master.main;
    BalanceRows balances = master.bundles.balances;
    priceUnit = master.weights.priceUnit;
    priceScale = master.weights.priceScale;
    rho = master.weights.rho;
    prices = new float[balances.size];
    if (lanes == 1 && master.dense) {
      master.publish(Master.Point.CENTRE);
    }
    balances.prices.readLane(lane, lanes, prices);
    openings = openingsOf(master, lane);
    capacityPrices = new float[master.bundles.rows.length];
    main.capacityPrice.readLane(lane, lanes, capacityPrices);

    int members = 0;
    for (RowBundle row : master.bundles.rows) {
      members += master.dense ? row.size : 0;
    }
    int[] listed = master.itemRoom(members + 2 * capacityPrices.length + 1);
    float[] amounts = master.shareRoom(members + 1);
    int size = 0;
    int count = 0;
    for (RowBundle row : master.bundles.rows) {
      int at = row.owner * lanes + lane;
      if (members > 0
          && row.size > 0
          && main.most.get(at) > 0
          && (lanes == 1 || main.opening.get(at) > 0)) {
        int before = count;
        count =
            lanes == 1
                ? copyAll(row, listed, size + 2, amounts, count)
                : copyUsed(row, lane, lanes, listed, size + 2, amounts, count);
        listed[size] = row.index;
        listed[size + 1] = count - before;
        size += 2 + count - before;
      }
    }
    items = Arrays.copyOf(listed, size);
    shares = Arrays.copyOf(amounts, count);

    RowPool pool = master.rows;
    firstClique = pool.firstClique;
    firstRow = pool.firstRow;
    List<PricedRow> kept = new ArrayList<>();
    float[] keptPrices = new float[pool.size()];
    long held = 0;
    for (int row = 0; row < pool.size(); row++) {
      if (row < pool.firstCut || lanes == 1 || pool.pays(row, lane)) {
        keptPrices[Math.min(row, pool.firstCut + kept.size())] =
            finite(main.rows.centre.get(row * lanes + lane));
        if (row >= pool.firstCut) {
          kept.add(pool.get(row));
          held += pool.get(row).bytesForHolder();
        }
      }
    }
    cuts = kept.toArray(new PricedRow[0]);
    rowPrices = Arrays.copyOf(keptPrices, pool.firstCut + cuts.length);
    bytes =
        200 + held + 4L * (prices.length + openings.length + capacityPrices.length + size + count);
    master.work += prices.length / 32 + members / 4;
  }

  /** Writes a row's items and shares from two places on, and returns where the shares end. */
  private static int copyAll(RowBundle row, int[] items, int item, float[] shares, int share) {
    System.arraycopy(row.item, 0, items, item, row.size);
    for (int member = 0; member < row.size; member++) {
      float own = (float) row.shares[0].get(member);
      shares[share + member] = own == 0 ? IDLE + row.idle[member] : own;
    }
    return share + row.size;
  }

  /** Does so for those that a lane uses. */
  private static int copyUsed(
      RowBundle row, int lane, int lanes, int[] items, int item, float[] shares, int share) {
    Cells all = row.shares[0];
    int[] own = row.item;
    int used = 0;
    for (int member = 0, size = row.size; member < size; member++) {
      float amount = (float) all.get(member * lanes + lane);
      shares[share + used] = amount;
      items[item + used] = own[member];
      used += -(Float.floatToRawIntBits(amount) & Integer.MAX_VALUE) >>> 31;
    }
    return share + used;
  }

  private static float[] openingsOf(Master master, int lane) {
    float[] openings = new float[master.space.size];
    master.main.opening.readLane(lane, master.lanes, openings);
    for (int j = 0; master.lanes == 1 && j < openings.length; j++) {
      // A trace of y keeps a variable in the first sweeps.
      if (openings[j] == 0 && master.bundles.variables[j].wanted && master.main.most.get(j) > 0) {
        openings[j] = Float.MIN_NORMAL;
      }
    }
    return openings;
  }

  private static float finite(double value) {
    return Math.abs(value) < Float.MAX_VALUE ? (float) value : 0;
  }

  @Override
  public List<LinearRow> cuts() {
    return Arrays.stream(cuts).map(cut -> cut.row).toList();
  }

  @Override
  public long bytes() {
    return bytes;
  }

  /** Returns its ρ in a master's units. */
  public double rho(Master master) {
    return rho * priceUnit / master.weights.priceUnit;
  }

  /** Gives a master this state's weights, and empties it. */
  public void prepare(Master master) {
    double factor = priceUnit / master.weights.priceUnit;
    master.weights.priceScale = priceScale * factor;
    master.weights.setRho(rho(master));
    loadPrices(master, 0, 0, prices.length);
    if (master.dense) {
      master.fitWeights(0);
    }
    master.bundles.clear();
    if (!master.rows.hasCuts(cuts)) {
      master.rows.keepCuts(row -> false);
    }
  }

  void loadPrices(Master master, int lane, int from, int to) {
    master.bundles.balances.prices.writeLane(
        lane, master.lanes, prices, from, to, priceUnit / master.weights.priceUnit);
  }

  /**
   * Puts this state into a lane, under a fixings. With one lane, the master must have been prepared
   * by it. With several, the flows and node prices are not there before the next sweep.
   */
  public void load(Master master, int lane, Fixings fixings) {
    int lanes = master.lanes;
    double factor = priceUnit / master.weights.priceUnit;
    Bank main = master.main;
    master.begin(lane, this);
    main.opening.writeLane(lane, lanes, openings, 0, openings.length, 1);
    main.capacityPrice.writeLane(lane, lanes, capacityPrices, 0, capacityPrices.length, factor);
    for (int j = 0; j < openings.length; j++) {
      master.bundles.variables[j].wanted |= openings[j] > 0;
    }
    master.restrict(lane, fixings);
    loadRows(master, lane, factor);
    if (lanes == 1) {
      master.finishLoading();
    }
    master.work += prices.length / 16 + (2L * shares.length + openings.length) / Math.min(2, lanes);
  }

  /**
   * A state from a design space with other limits gives its prices to the kinds of row that are as
   * many.
   */
  private void loadRows(Master master, int lane, double factor) {
    RowPool pool = master.rows;
    Multipliers own = master.main.rows;
    int firstCut = rowPrices.length - cuts.length;
    for (int row = 0; row < pool.size(); row++) {
      int from =
          row < pool.firstClique
              ? firstClique - 1
              : row < pool.firstRow
                  ? row - pool.firstClique + firstClique
                  : row < pool.firstCut && pool.firstCut - pool.firstRow == firstCut - firstRow
                      ? row - pool.firstRow + firstRow
                      : -1;
      own.set(row * master.lanes + lane, from < 0 ? 0 : factor * rowPrices[from]);
    }
    for (int i = 0; i < cuts.length; i++) {
      int row = pool.add(cuts[i]);
      own.set(row * master.lanes + lane, factor * rowPrices[firstCut + i]);
    }
  }
}
