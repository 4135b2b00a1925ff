package org.arcbound.lagrangian.internal.master;

import java.util.Objects;
import org.arcbound.core.internal.problem.Problem;
import org.arcbound.lagrangian.internal.kernels.Bank;
import org.arcbound.lagrangian.internal.kernels.Cells;
import org.arcbound.lagrangian.internal.kernels.Listing;
import org.arcbound.lagrangian.internal.kernels.Members;
import org.arcbound.lagrangian.internal.kernels.Multipliers;
import org.arcbound.lagrangian.internal.kernels.PlainKernels;

/**
 * The rows of a master on corridors, which stand in place of its balance rows. Each says that a
 * commodity's paths take as much x through an arc as the arc's member lets through, z. Its price is
 * a <i>multiplier</i> w, with the trial price
 *
 * <pre>π = w + (x − z) / h</pre>
 *
 * <p>A member runs from its multiplier's slot to a slot whose price is held at 0.
 */
public final class LinkingRows {
  static final int GROUND = 0;

  /** The slot of the first multiplier. The others follow in the order in which they were added. */
  public static final int FIRST = 1;

  public final Master master;
  private final BalanceRows slots;
  private final Multipliers prices;

  /** Makes a master in which a variable that is built carries a usual load. */
  public LinkingRows(Problem problem, double usualLoad) {
    master = new Master(problem, new PlainKernels(), usualLoad);
    slots = master.bundles.balances;
    prices = master.main.nodes;
    clear(0);
  }

  /** Takes out all multipliers, and makes room for so many. */
  public void clear(int room) {
    for (RowBundle row : master.bundles.rows) {
      row.size = 0;
    }
    prices.reserve(FIRST + room);
    prices.set(GROUND, 0);
    slots.inertia.reserve(FIRST + room);
    slots.slots = FIRST;
    master.forgetMean(0);
    master.change();
    master.work += master.bundles.rows.length + 4L * room;
  }

  /** Sets ρ h for the multipliers of a commodity that are added from here on. */
  public void weigh(int commodity, double inertia) {
    master.weights.inertia[commodity] = inertia;
  }

  /** Adds a multiplier on an arc that is not always open, through which the paths take a flow. */
  public void add(int arc, int commodity, double price, double flow) {
    RowBundle row = Objects.requireNonNull(master.bundles.ofArc[arc]);
    int slot = slots.slots++;
    int member =
        master.bundles.add(
            row, commodity - row.first + (row.ways[0].arc == arc ? 0 : row.span), slot, GROUND, 0);
    double limit = row.constant(member, Members.LIMIT);
    double share = Math.min(flow / limit, Math.min(1, master.main.opening.get(row.owner)));
    row.shares[0].set(member, share);
    slots.inertia.set(slot, master.weights.inertia[commodity]);
    prices.set(slot, price);
    prices.trial.add(slot, (flow - share * limit) / half(slot));
  }

  /** Returns the h of a slot. */
  public double half(int slot) {
    return slots.inertia.get(slot) / master.weights.rho;
  }

  public Bank bank() {
    return master.main;
  }

  /**
   * Returns a price up to which all commodities may pay on an arc that is not closed, with no
   * change in an evaluation. With several units there is none, since each count has its own.
   */
  public double commonPrice(int arc, LaneValues values) {
    RowBundle row = Objects.requireNonNull(master.bundles.ofArc[arc]);
    return master.main.most.get(row.owner) > 1 ? 0 : values.split.get(row.at);
  }

  /**
   * Lists the members of a capacity row that gain, and returns the work. A member gains the price
   * of its own row, less what the linear rows charge it. Those never reward a flow here, so one
   * with no member gains no more than it pays.
   */
  static long listGains(
      Master master, RowBundle row, Cells prices, Cells rowPrices, Listing listing) {
    long work = 0;
    listing.reserve(row.size);
    for (int member = 0; member < row.size; member++) {
      Way way = row.way(row.item[member]);
      double price = prices.get(row.ends[2 * member]);
      double charged = 0;
      for (int t = 0; t < way.rows.size(); t++) {
        int number = way.rows.getInt(t);
        charged -=
            rowPrices.get(number)
                * way.weights.getDouble(t)
                * master.rows.get(number).factors[row.commodity(row.item[member]) - row.first];
      }
      double rounding =
          charged == 0
              ? 0
              : (way.rows.size() + 8) * master.kernels.epsilon * (Math.abs(price) + charged);
      listing.gain.set(listing.size, price - charged + rounding);
      listing.limit.set(listing.size, row.constant(member, Members.LIMIT));
      listing.size += listing.gain.get(listing.size) > 0 ? 1 : 0;
      work += way.rows.size();
    }
    return work;
  }
}
