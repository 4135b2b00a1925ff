package org.arcbound.core.internal.problem;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A design that is being changed, and the one price by which all heuristics judge it:
 *
 * <pre>cost + σ · excess + what it would cost to make up the lack</pre>
 *
 * <p>Broken rows count in typical weights, and each at least half of one. They add to the
 * <i>excess</i> if only building less can mend them, and otherwise to the <i>lack</i>. On the way
 * down to the limits, a search may aim at some excess and pay only for the rest.
 */
public final class Design {
  private static final double LEAST_BREACH = 0.5;

  // The places of the sums.
  private static final int COST = 0;
  private static final int EXCESS = 1;
  private static final int LACK = 2;
  private static final int LACK_COST = 3;
  private static final int SUMS = 4;

  public final DesignSpace space;

  /** By variable. Only this class may write it. */
  public final int[] units;

  /** The price σ. */
  public double penalty;

  private final double[] sums = new double[SUMS];

  /**
   * By row: by how much it is kept, and what it costs to make up a typical weight; −1 if nothing
   * can.
   */
  private final double[] slack;

  private final double[] mending;

  /** By clique, its members that are 1; and their number beyond the first of each. */
  private final int[] members;

  private int clashes;
  private double aim;

  /** For each change its variable with the count before it, and the sums and slacks before it. */
  private final IntArrayList changes = new IntArrayList();

  private final DoubleArrayList before = new DoubleArrayList();

  /** Starts with the least of each variable. */
  public Design(DesignSpace space) {
    this.space = space;
    units = new int[space.size];
    slack = new double[space.rows.size()];
    members = new int[space.cliques.length];
    mending = new double[slack.length];
    Arrays.setAll(
        mending,
        row -> row >= space.limits && space.rows.get(row).asksForMore() ? cheapHelp(row) : -1);
    reset(space.least);
  }

  public static Design of(DesignSpace space, int[] counts) {
    Design design = new Design(space);
    design.reset(counts);
    return design;
  }

  /**
   * Returns the lower quartile of what a typical weight costs among the variables that help a row.
   */
  private double cheapHelp(int number) {
    LinearRow row = space.rows.get(number);
    double[] costs =
        IntStream.range(0, row.weights().length)
            .filter(i -> row.weights()[i] > 0)
            .mapToDouble(i -> space.cost[row.variables()[i]] / row.weights()[i])
            .sorted()
            .toArray();
    return costs.length == 0 ? 0 : space.typicalWeight[number] * costs[costs.length / 4];
  }

  /** Takes other counts, and starts all sums afresh. */
  public void reset(int[] counts) {
    int[] given = counts == units ? counts.clone() : counts;
    Arrays.fill(units, 0);
    Arrays.fill(members, 0);
    Arrays.fill(sums, 0);
    sums[COST] = space.constant;
    clashes = 0;
    for (int row = 0; row < slack.length; row++) {
      slack[row] = -space.rows.get(row).least();
      count(row, 1);
    }
    for (int j = 0; j < units.length; j++) {
      set(j, given[j]);
      keep();
    }
  }

  public void set(int variable, int count) {
    int change = count - units[variable];
    if (change == 0) {
      return;
    }
    changes.add(variable);
    changes.add(units[variable]);
    before.addElements(before.size(), sums);
    sums[COST] += change * space.cost[variable];
    for (int i = 0; i < space.rowsOf[variable].length; i++) {
      int row = space.rowsOf[variable][i];
      before.add(slack[row]);
      count(row, -1);
      slack[row] += change * space.weightsOf[variable][i];
      count(row, 1);
    }
    write(variable, count);
  }

  private void write(int variable, int count) {
    int clique = space.cliqueOf[variable];
    if (clique >= 0) {
      clashes -= Math.max(0, members[clique] - 1);
      members[clique] += count - units[variable];
      clashes += Math.max(0, members[clique] - 1);
    }
    units[variable] = count;
  }

  private void count(int row, int sign) {
    if (slack[row] < 0) {
      double breach = sign * breach(row, 0);
      int sum = mending[row] < 0 ? EXCESS : LACK;
      // What is left of a sum whose terms have all been taken out again is rounding.
      sums[sum] = sums[sum] + breach < LEAST_BREACH / 2 ? 0 : sums[sum] + breach;
      sums[LACK_COST] = sums[LACK] == 0 ? 0 : sums[LACK_COST] + breach * Math.max(0, mending[row]);
    }
  }

  double breach(int row, double more) {
    double missing = -slack[row] - more;
    return missing > 0 ? Math.max(LEAST_BREACH, missing / space.typicalWeight[row]) : 0;
  }

  /**
   * Returns the number of changes since the design was kept, for {@link #undoTo} and {@link
   * #changed}.
   */
  public int mark() {
    return changes.size() / 2;
  }

  /** Returns the variable of one of those changes. */
  public int changed(int change) {
    return changes.getInt(2 * change);
  }

  /** Undoes the changes after a mark, with no trace of rounding. */
  public void undoTo(int mark) {
    while (mark() > mark) {
      int count = changes.popInt();
      int variable = changes.popInt();
      write(variable, count);
      for (int i = space.rowsOf[variable].length - 1; i >= 0; i--) {
        slack[space.rowsOf[variable][i]] = before.popDouble();
      }
      for (int sum = SUMS - 1; sum >= 0; sum--) {
        sums[sum] = before.popDouble();
      }
    }
  }

  /** Forgets how to undo the changes so far. */
  public void keep() {
    changes.clear();
    before.clear();
  }

  /**
   * Gives a variable at least a count, and 1 to all that it needs. Returns false if one of those
   * must be 0.
   */
  public boolean raise(int variable, int count) {
    boolean possible = true;
    for (int needed : space.implications.withNeeded(variable)) {
      possible &= space.most[needed] > 0;
      set(
          needed,
          Math.min(space.most[needed], Math.max(units[needed], needed == variable ? count : 1)));
    }
    return possible;
  }

  /** Does so in place of the other members of their cliques. */
  public boolean raiseInstead(int variable, int count) {
    for (int needed : space.implications.withNeeded(variable)) {
      int rival = rival(needed);
      if (rival >= 0) {
        close(rival);
      }
    }
    return raise(variable, count);
  }

  /** Takes a variable down to its least, with all that need it. */
  public void close(int variable) {
    int next = mark();
    set(variable, space.least[variable]);
    for (; next < mark(); next++) {
      for (int dependant : space.implications.dependants(changed(next))) {
        set(dependant, space.least[dependant]);
      }
    }
  }

  /** Returns another member of a variable's clique that is 1, or −1. */
  public int rival(int variable) {
    int clique = space.cliqueOf[variable];
    for (int i = 0; clique >= 0 && members[clique] > units[variable]; i++) {
      int other = space.cliques[clique][i];
      if (other != variable && units[other] > 0) {
        return other;
      }
    }
    return -1;
  }

  /** Returns the cost without the flows. */
  public double cost() {
    return sums[COST];
  }

  /** Returns that with a guess at what the lack will add. */
  public double completedCost() {
    return sums[COST] + sums[LACK_COST];
  }

  public double price() {
    return completedCost() + penalty * excessOverAim();
  }

  /**
   * Returns about what one more of a variable would add to the price beside its own cost, which may
   * be less than 0. It is infinite while a rival is 1.
   */
  public double surcharge(int variable) {
    if (space.cliqueOf[variable] >= 0 && members[space.cliqueOf[variable]] > 0) {
      return Double.POSITIVE_INFINITY;
    } else if (space.rowsOf[variable].length == 0) {
      return 0;
    }
    double sum = 0;
    double excess = sums[EXCESS];
    int[] nearest = space.implications.withNearestNeeded(variable);
    for (int needed : nearest) {
      if (needed == variable || units[needed] == 0) {
        sum += needed == variable ? 0 : space.cost[needed];
        for (int i = 0; i < space.rowsOf[needed].length; i++) {
          int row = space.rowsOf[needed][i];
          double rise = breach(row, space.weightsOf[needed][i]) - breach(row, 0);
          excess += mending[row] < 0 ? rise : 0;
          sum += mending[row] > 0 && rise < 0 ? rise * mending[row] : 0;
        }
      }
    }
    // The rest of a long chain is taken to cost as its start does.
    int further = units[nearest[nearest.length - 1]] > 0 ? 0 : space.implications.further(variable);
    return sum * (1 + (double) further / nearest.length)
        + penalty * (overAim(excess) - excessOverAim());
  }

  public double excess() {
    return sums[EXCESS];
  }

  public double lack() {
    return sums[LACK];
  }

  /** Returns the excess, and one more for each member too many in a clique. */
  public double overshoot() {
    return sums[EXCESS] + clashes;
  }

  /** Returns the members too many in all cliques. */
  public int clashes() {
    return clashes;
  }

  public boolean isAllowed() {
    return overshoot() + lack() == 0;
  }

  /** Returns by how much the design is over a row's right side. */
  public double slack(int row) {
    return slack[row];
  }

  /** Returns whether a variable is in a broken row that more of it would help, or else less. */
  public boolean wouldMend(int variable, boolean more) {
    for (int i = 0; i < space.rowsOf[variable].length; i++) {
      if (slack[space.rowsOf[variable][i]] < 0 && space.weightsOf[variable][i] > 0 == more) {
        return true;
      }
    }
    return false;
  }

  public double used(int limit) {
    return space.allowance(limit) - slack[limit];
  }

  /** Returns the share of a limit that is used. */
  public double share(int limit) {
    return used(limit) / Math.max(1e-30 * space.typicalWeight[limit], space.allowance(limit));
  }

  /** Returns the greatest share that is used of any limit. */
  public double share() {
    return IntStream.range(0, space.limits).mapToDouble(this::share).max().orElse(0);
  }

  /** Returns whether a typical weight more would break a limit. */
  public boolean isTight() {
    return IntStream.range(0, space.limits).anyMatch(row -> slack[row] < space.typicalWeight[row]);
  }

  public double excessOverAim() {
    return overAim(sums[EXCESS]);
  }

  private double overAim(double excess) {
    return excess > aim ? Math.max(LEAST_BREACH, excess - aim) : 0;
  }

  public void aimAt(double excess) {
    aim = excess;
  }

  /** Aims just below the present excess. A whole one is a count, which falls by 1 at least. */
  public void aimLower() {
    aim = Math.max(0, excess() == Math.rint(excess()) ? excess() - 1 : excess() * (1 - 1e-9));
  }
}
