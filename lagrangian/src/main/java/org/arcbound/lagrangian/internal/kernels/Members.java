package org.arcbound.lagrangian.internal.kernels;

import it.unimi.dsi.fastutil.bytes.ByteArrays;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A capacity row's bundle: the flows on its arcs that the master has, which all lanes share. A flow
 * is held as its share s of its limit, so that 0 ≤ s ≤ min(1, y).
 */
public class Members {
  /** The constants of a member: its unit cost and its limit. */
  public static final int COST = 0;

  public static final int LIMIT = 1;

  /** How far its share moves for a unit of gain, and the inverse of that. */
  public static final int REACH = 2;

  public static final int STIFFNESS = 3;

  /** How far a whole share moves the trial prices at its ends. */
  public static final int SHIFT = 4;

  public static final int CONSTANTS = 5;

  /** Where its lanes begin in a bank. */
  public final int at;

  public final double capacity;
  public int size;

  /**
   * Whether its members run either way, and their shares have signs. No linear row counts those.
   */
  public boolean eitherWay;

  /** By member, where the lanes of its tail's price begin, and then those of its head's. */
  public int[] ends = IntArrays.EMPTY_ARRAY;

  /** By member, the evaluations since any lane used or wanted it. */
  public byte[] idle = ByteArrays.EMPTY_ARRAY;

  /** By constant and member, with room for so many members. */
  public final Cells constants;

  public int room;

  /** By bank, member and lane. */
  public final Cells[] shares;

  /** The overload that moves the capacity's price by one unit, beside what the flows give way. */
  public double damping;

  /** The members' mean reach. */
  public double reach;

  /** The linear rows that count all its members alike, and those that count some. */
  public final RowTerms onLoad;

  public final RowTerms onShares;

  /** Its variable's next row that has members. */
  public @Nullable Members next;

  /** Its place among those rows, and the members of the rows at earlier places. */
  int place;

  public int before;

  /** In a plain step: α, α₀, the last change of α, and what the linear rows pay for its load. */
  double price;

  double firstPrice;
  double change;
  double reward;

  /** And its sums: the limits of the capped members, the load, and what that gives way to α. */
  double cappedLimit;

  double load;
  double given;

  public Members(Kernels kernels, int index, double capacity, int banks) {
    at = index * kernels.lanes;
    this.capacity = capacity;
    constants = kernels.cells(0);
    shares = new Cells[banks];
    Arrays.setAll(shares, bank -> kernels.cells(0));
    onLoad = new RowTerms(kernels);
    onShares = new RowTerms(kernels);
  }
}
