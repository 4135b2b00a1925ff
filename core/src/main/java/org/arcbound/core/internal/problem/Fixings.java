package org.arcbound.core.internal.problem;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * The values that a subproblem leaves to the variables, with the decisions behind them in their
 * order, so that those can be undone.
 *
 * <p>A <i>decision</i> asks whether a variable is at least some count; see {@link #atLeast}. In a
 * clique it may also ask for a member or a larger one; see {@link #orLarger}. Taking either kind
 * <i>requires</i> the clique to have a member that is 1. A <i>literal</i> is a decision with its
 * answer. Checkpoints store these numbers.
 */
public final class Fixings {
  /**
   * Rows on large counts could push each other for long, and nothing depends on their coming to an
   * end.
   */
  private static final int MOST_ROUNDS = 20;

  /** Takes a decision, or refuses it. */
  @FunctionalInterface
  public interface Decider {
    void fix(int decision, boolean taken);
  }

  public final DesignSpace space;
  private final int size;

  /** By variable, and then by clique, which has the least value 1 once it is required. */
  private final int[] least;

  private final int[] most;
  private final IntArrayList trail = new IntArrayList();

  /**
   * For each change its index and the two bounds before it, and this list's size before each
   * literal.
   */
  private final IntArrayList changes = new IntArrayList();

  private final IntArrayList changesBefore = new IntArrayList();

  /** The place in the trail of the first decision on a route, if it is in it. */
  private int firstOnRoute = Integer.MAX_VALUE;

  /** Starts with the space's own bounds. */
  public Fixings(DesignSpace space) {
    this.space = space;
    size = space.size;
    least = Arrays.copyOf(space.least, size + space.cliques.length);
    most = Arrays.copyOf(space.most, least.length);
    Arrays.fill(most, size, most.length, 1);
  }

  public static int literal(int decision, boolean taken) {
    return 2 * decision + (taken ? 1 : 0);
  }

  public static int decisionOf(int literal) {
    return literal >> 1;
  }

  public static boolean takes(int literal) {
    return (literal & 1) != 0;
  }

  /** Returns the decision that a variable is so much or more. */
  public int atLeast(int variable, int count) {
    return variable + (count - 1) * size;
  }

  /**
   * Returns the decision for a clique's member or a larger one; for any other variable, that for 1.
   */
  public int orLarger(int variable) {
    return space.cliqueOf[variable] < 0 ? variable : size + variable;
  }

  public int variableOf(int decision) {
    return decision % size;
  }

  /** Returns the count that a decision asks of the sum of its {@link #addends}. */
  public int countOf(int decision) {
    return isOnLarger(decision) ? 1 : decision / size + 1;
  }

  /**
   * Returns a decision's variable, with the larger members of its clique if it is about those too.
   */
  public int[] addends(int decision) {
    int variable = variableOf(decision);
    return isOnLarger(decision)
        ? Arrays.stream(space.cliqueAround(variable))
            .dropWhile(other -> other != variable)
            .toArray()
        : new int[] {variable};
  }

  private boolean isOnLarger(int decision) {
    return decision >= size && space.cliqueOf[variableOf(decision)] >= 0;
  }

  public int least(int variable) {
    return least[variable];
  }

  public int most(int variable) {
    return most[variable];
  }

  public boolean isFree(int variable) {
    return least[variable] < most[variable];
  }

  /** Returns whether a variable is at least 1 in every design. */
  public boolean isOpen(int variable) {
    return least[variable] > 0;
  }

  public boolean isClosed(int variable) {
    return most[variable] == 0;
  }

  public boolean isRequired(int clique) {
    return isOpen(size + clique);
  }

  /**
   * Writes the free variables into room for one more than all, and returns their number. Which are
   * free is hard to predict, so a loop over these is much quicker than one that asks each.
   */
  public int listFree(int[] into) {
    int count = 0;
    for (int j = 0; j < size; j++) {
      into[count] = j;
      count += (least[j] - most[j]) >>> 31;
    }
    return count;
  }

  /** Does so for the open ones. */
  public int listOpen(int[] into) {
    int count = 0;
    for (int j = 0; j < size; j++) {
      into[count] = j;
      count += -least[j] >>> 31;
    }
    return count;
  }

  /** Returns whether a decision can still go either way. */
  public boolean isUndecided(int decision) {
    int variable = variableOf(decision);
    if (!isOnLarger(decision)) {
      return least[variable] < countOf(decision) && !isRefused(decision);
    }
    int clique = space.cliqueOf[variable];
    return isFree(variable) && !(isRequired(clique) && smallestFree(clique) == variable);
  }

  /** Returns whether a decision's own variable cannot have its count. */
  public boolean isRefused(int decision) {
    return most[variableOf(decision)] < countOf(decision);
  }

  /** Returns a clique's first free member, or −1. */
  public int smallestFree(int clique) {
    for (int member : space.cliques[clique]) {
      if (isFree(member)) {
        return member;
      }
    }
    return -1;
  }

  /**
   * Makes a decision. Those of one subproblem may come in any order. One on a variable that the
   * space leaves no choice, as an old checkpoint may have, changes nothing.
   */
  public void fix(int decision, boolean taken) {
    if (Bars.isOnRoute(decision)) {
      firstOnRoute = Math.min(firstOnRoute, trail.size());
      trail.add(literal(decision, taken));
      changesBefore.add(changes.size());
      return;
    }
    int variable = variableOf(decision);
    if (!space.isChoice(variable)) {
      return;
    }
    boolean onLarger = isOnLarger(decision);
    int count = countOf(decision);
    if (!onLarger && (taken ? count > most[variable] : count <= least[variable])) {
      throw new IllegalStateException("variable " + variable + " is fixed both ways");
    }
    trail.add(literal(decision, taken));
    changesBefore.add(changes.size());
    if (!onLarger) {
      narrow(variable, count, taken);
    }
    if (space.cliqueOf[variable] >= 0 && taken) {
      narrow(size + space.cliqueOf[variable], 1, true);
    }
    boolean smaller = true;
    for (int other : space.cliqueAround(variable)) {
      smaller &= other != variable;
      if ((onLarger ? smaller == taken : taken) && isFree(other)) {
        narrow(other, 1, false);
      }
    }
  }

  private void narrow(int index, int count, boolean atLeast) {
    if (atLeast ? count > least[index] : count <= most[index]) {
      changes.add(index);
      changes.add(least[index]);
      changes.add(most[index]);
      (atLeast ? least : most)[index] = atLeast ? count : count - 1;
    }
  }

  /**
   * Has a decider make the decisions that the rows leave no choice in, and returns false if no
   * design keeps to these fixings. A row on flows decides nothing.
   */
  public boolean propagate(Decider decider) {
    for (int round = 0, before = -1; round < MOST_ROUNDS && before < changes.size(); round++) {
      before = changes.size();
      for (LinearRow row : space.rows) {
        if (!row.hasFlows() && !tighten(row, decider)) {
          return false;
        }
      }
    }
    return true;
  }

  private boolean tighten(LinearRow row, Decider decider) {
    int[] variables = row.variables();
    double[] weights = row.weights();
    double greatest = 0;
    double magnitude = 0;
    for (int i = 0; i < variables.length; i++) {
      double term = weights[i] * (weights[i] > 0 ? most : least)[variables[i]];
      greatest += term;
      magnitude += Math.abs(term);
    }
    // A design's own sum may round the other way.
    double slack = greatest - row.least() + 0x1p-52 * variables.length * magnitude;
    for (int i = 0; i < variables.length && slack >= 0; i++) {
      int j = variables[i];
      int range = most[j] - least[j];
      int room =
          Math.abs(weights[i]) * range > slack ? (int) (slack / Math.abs(weights[i])) : range;
      if (room < range) {
        decider.fix(
            atLeast(j, weights[i] > 0 ? most[j] - room : least[j] + room + 1), weights[i] > 0);
      }
    }
    return slack >= 0;
  }

  /**
   * Shows each variable that the decisions after a mark have narrowed, and each clique that they
   * have required.
   */
  public void forEachSince(int mark, IntConsumer narrowed, IntConsumer required) {
    for (int i = mark < trail.size() ? changesBefore.getInt(mark) : changes.size();
        i < changes.size();
        i += 3) {
      if (changes.getInt(i) < size) {
        narrowed.accept(changes.getInt(i));
      } else {
        required.accept(changes.getInt(i) - size);
      }
    }
  }

  /** Returns the number of decisions made, as a mark for {@link #undoTo} and {@link #since}. */
  public int mark() {
    return trail.size();
  }

  /** Undoes the decisions that were made after a mark. */
  public void undoTo(int mark) {
    if (trail.size() > mark) {
      for (int i = changes.size() - 3; i >= changesBefore.getInt(mark); i -= 3) {
        least[changes.getInt(i)] = changes.getInt(i + 1);
        most[changes.getInt(i)] = changes.getInt(i + 2);
      }
      changes.size(changesBefore.getInt(mark));
      trail.size(mark);
      firstOnRoute = firstOnRoute < mark ? firstOnRoute : Integer.MAX_VALUE;
      changesBefore.size(mark);
    }
  }

  /** Returns whether any decision is on a route; see {@link Bars}. */
  public boolean decidesRoutes() {
    return firstOnRoute < trail.size();
  }

  /** Returns the literals of the decisions made after a mark. */
  public int[] since(int mark) {
    return Arrays.copyOfRange(trail.elements(), mark, trail.size());
  }

  /** Returns a y held to a variable's bounds. */
  public double clamp(int variable, double y) {
    return y < least[variable] ? least[variable] : y > most[variable] ? most[variable] : y;
  }
}
