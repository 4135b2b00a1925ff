package org.arcbound.lagrangian.internal.kernels;

/**
 * The innermost loops. The plain form has one lane of doubles, and the vector form as many lanes of
 * floats as the machine's vectors hold. One thread owns an instance.
 *
 * <p>A step minimises the master over one block. Left alone, a member would move to its <i>wish</i>
 * z = s + reach · (gain − α), and it ends at z held between 0 and min(1, y). So only y and each
 * row's α are unknown. With W = limit / reach, they must satisfy
 *
 * <pre>
 * Σ_rows (α u + Σ_capped W (z − y)) + pull − τ y = 0,  within the bounds of y
 * load − u y − damping · (α − α₀) ≤ 0,  with equality where α &gt; 0
 * </pre>
 *
 * <p>A few Newton steps solve that, for any number of rows. They would cycle without the damping,
 * and without limits on how far y falls and α turns back at once.
 */
public abstract class Kernels {
  static final int NEWTON_STEPS = 4;

  /**
   * An α that turns back goes at most this share of its last step. Where all members are idle or
   * capped the load gives no slope, and it would jump from one such end to the other for ever.
   */
  static final double TURN = 0.5;

  /** A Newton step that moves y and the shares by less than this is the last. */
  static final double SETTLED = 0.02;

  /**
   * How far y may fall in the first Newton step; above 1, by this share. Each later step has a part
   * of the last one's, so that no cycle closes.
   */
  static final double FIRST_TRUST = 0.2;

  static final double TRUST_KEPT = 0.3;

  public final int lanes;

  /** A bound on the relative error of one operation. */
  public final double epsilon;

  /**
   * What some kernels take, and give back, for each lane. A vector that crosses a call would be
   * allocated.
   */
  public final Cells first;

  public final Cells second;
  public final Cells third;

  /**
   * By member of the present block: its wish before its cost and α, with a sign where it runs
   * either way. After the step, its change.
   */
  final Cells wishes;

  /** The same: its share, moved by what the rows that count single members pay. */
  final Cells nudged;

  Kernels(int lanes, double epsilon) {
    this.lanes = lanes;
    this.epsilon = epsilon;
    first = cells(lanes);
    second = cells(lanes);
    third = cells(lanes);
    wishes = cells(0);
    nudged = cells(0);
  }

  public final Cells cells(int length) {
    return new Cells(lanes > 1, length);
  }

  /** Returns others of the same form, for another thread. */
  public abstract Kernels twin();

  /** Makes room for blocks of so many members and filled rows. */
  public void reserve(int members, int rows) {
    wishes.reserve(members * lanes);
    nudged.reserve(members * lanes);
  }

  /** Takes one step on a block, and keeps the trial prices in line. */
  public abstract void step(Bank bank, Block block, double rho);

  /** Takes a capacity row's flows off the trial prices of the linear rows that count them. */
  public final void countFlows(Bank bank, Members members, double rho) {
    if (members.onLoad.size > 0) {
      addUpLoad(bank, members);
      count(bank.rows, members.onLoad, bank.load, members.at, rho);
    }
    countShares(bank, members.onShares, members.shares[bank.index], 0, rho);
  }

  abstract void addUpLoad(Bank bank, Members members);

  /** Takes a capacity row's flows off the trial prices of the balance rows. */
  public abstract void countEnds(Bank bank, Members members);

  /** Sets so many items to 0, in the lanes that are marked with a positive number. */
  public abstract void clear(Cells values, int count, Cells marked);

  /** In such lanes, has so many centres and means start from the values at some places. */
  public abstract void restart(
      Multipliers prices, int count, Cells values, int[] places, Cells marked);

  /** Takes one amount off the trial prices of some terms' rows. */
  public abstract void count(Multipliers prices, RowTerms terms, Cells amounts, int at, double rho);

  /** Does so with each term's own member's amount. */
  abstract void countShares(Bank bank, RowTerms terms, Cells amounts, int at, double rho);

  /**
   * Makes the trial prices of some rows the centre, and moves the mean there by the shares in
   * {@link #first}.
   */
  public abstract void moveCentre(Multipliers prices, int from, int to);

  /**
   * Adds to {@link #first} so many rows' shortfalls at the centre's prices, given the inverses of
   * their steps over ρ.
   */
  public abstract void priceShortfalls(
      Multipliers prices, Cells inverseSteps, int count, double rho);

  /**
   * Copies so many items to some places, and leaves the sum of their magnitudes in {@link #first}.
   */
  public abstract void scatter(Cells values, int count, Cells target, int[] places);

  /**
   * Copies an item to the first of a target, in the lanes where an item of some marks is positive.
   * Returns whether there are any such lanes.
   */
  public abstract boolean copyWhere(Cells marks, int marksAt, Cells values, int at, Cells target);

  /** Copies one lane of so many items to all lanes of other cells. */
  public abstract void spread(Cells values, int at, int count, int lane, Cells target);

  /**
   * Leaves Σ weight · price over some terms in {@link #first}, and Σ |weight| · price in {@link
   * #second}.
   */
  public abstract void weigh(RowTerms terms, Cells prices);

  /** Finds the extremes of so many prices, over the lanes that are marked. */
  public abstract void bracket(Cells prices, int count, Cells marked, Extremes extremes);

  /**
   * Lists those of so many commodities whose price may fall by more than a level from tail to head.
   *
   * @param tail the first commodity's balance row there, as {@code head} is
   * @param eitherWay whether a rise counts too
   * @param item the first commodity's number in the listing
   */
  public abstract void screen(
      Extremes prices,
      int tail,
      int head,
      int count,
      boolean eitherWay,
      double level,
      int item,
      Listing listing);

  /**
   * Sets the gains on an arc from an item on: the price at the tail, less that at the head, plus
   * {@link #first}.
   *
   * @param tail the balance row there that item 0 would have, as {@code head} is
   * @param eitherWay whether that difference counts with no sign
   */
  public abstract void gain(
      Cells prices, int tail, int head, boolean eitherWay, Listing listing, int from);

  /** Adds to each gain from an item on its factor times one price. */
  public abstract void reward(Listing listing, int from, Cells prices, int at);

  /**
   * Finds a price α ≥ 0 for a knapsack of the capacity {@link #first}, at which the dual α ·
   * capacity + Σ limit · max(0, gain − α) is about least. Any α gives a bound. It leaves α in
   * {@link #first}, and that sum in {@link #second}. It is given a guess at α in {@link #second},
   * and in {@link #third} a value far below which the dual need not be exact.
   */
  public abstract void pack(Listing listing, int from, int to);

  /**
   * Writes the items of a range whose gain is above {@link #first} in any lane, and returns their
   * number.
   */
  public abstract int select(Listing listing, int from, int to, int[] items);

  /**
   * Counts one more idle evaluation for each member that no lane of a bank uses, and none for the
   * others.
   */
  public abstract void age(Bank bank, Members members);
}
