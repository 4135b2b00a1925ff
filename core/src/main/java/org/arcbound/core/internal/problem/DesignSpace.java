package org.arcbound.core.internal.problem;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * What may be built: whole variables within bounds, with their costs and linear rows. Its arrays
 * never change, except for the costs of a copy.
 *
 * <p>The first rows are the <i>limits</i>. They have no weight above 0, and a search with no design
 * reports how near it came to them. A relaxation prices the rows, but can keep the cliques and a
 * cardinality row exactly. A typical weight in each row is about 1.
 */
public final class DesignSpace {
  public final int size;

  /** Of a unit of each variable, and what every design costs beside that. */
  public final double[] cost;

  public final double constant;
  public final int[] least;
  public final int[] most;
  public final List<LinearRow> rows;

  /** The number of limits. */
  public final int limits;

  /**
   * Whether the first limit lets at most so many of some 0/1 variables be 1. A clique lies wholly
   * inside it or outside.
   */
  public final boolean hasCardinality;

  /** Sets of 0/1 variables, by rising capacity, of each of which at most one is 1. */
  public final int[][] cliques;

  /** By variable: its clique or −1, the rows that it is in, and its weights there. */
  public final int[] cliqueOf;

  public final int[][] rowsOf;
  public final double[][] weightsOf;

  /** By row; see {@link LinearRow#typicalWeight}. */
  public final double[] typicalWeight;

  public final Implications implications;

  /** Whether any variable may pass 1. */
  public final boolean hasCounts;

  /** The variables of a space, without the rows. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  public record Variables(
      double[] cost, double constant, int[] least, int[] most, int[][] cliques) {}

  public DesignSpace(
      Variables variables, List<LinearRow> rows, int limits, boolean hasCardinality) {
    this.rows = List.copyOf(rows);
    this.limits = limits;
    this.hasCardinality = hasCardinality;
    cost = variables.cost;
    constant = variables.constant;
    least = variables.least;
    most = variables.most;
    cliques = variables.cliques;
    size = cost.length;
    cliqueOf = new int[size];
    Arrays.fill(cliqueOf, -1);
    for (int clique = 0; clique < cliques.length; clique++) {
      for (int member : cliques[clique]) {
        cliqueOf[member] = clique;
      }
    }
    rowsOf = new int[size][0];
    weightsOf = new double[size][0];
    for (int r = 0; r < rows.size(); r++) {
      for (int i = 0; i < rows.get(r).variables().length; i++) {
        int j = rows.get(r).variables()[i];
        rowsOf[j] = Arrays.copyOf(rowsOf[j], rowsOf[j].length + 1);
        weightsOf[j] = Arrays.copyOf(weightsOf[j], rowsOf[j].length);
        rowsOf[j][rowsOf[j].length - 1] = r;
        weightsOf[j][rowsOf[j].length - 1] = rows.get(r).weights()[i];
      }
    }
    typicalWeight = rows.stream().mapToDouble(LinearRow::typicalWeight).toArray();
    implications = new Implications(size, rows);
    hasCounts = Arrays.stream(most).anyMatch(count -> count > 1);
  }

  /** Returns a copy with no limits, whose costs its one owner may change. */
  public DesignSpace withoutLimits() {
    return keepingLimits(0, cost.clone(), constant);
  }

  /** Returns a copy in which a design costs its use of the last limit, which is lifted. */
  DesignSpace withCostOfLimit() {
    double[] use = new double[size];
    Arrays.setAll(use, j -> 0 - weight(j, limits - 1));
    return keepingLimits(limits - 1, use, 0);
  }

  private DesignSpace keepingLimits(int count, double[] otherCost, double otherConstant) {
    List<LinearRow> kept = new ArrayList<>(rows);
    kept.subList(count, limits).clear();
    return new DesignSpace(
        new Variables(otherCost, otherConstant, least, most, cliques),
        kept,
        count,
        hasCardinality && count > 0);
  }

  /** Returns a variable's weight in a row, which is 0 if it is not in it. */
  public double weight(int variable, int row) {
    int place = Arrays.binarySearch(rowsOf[variable], row);
    return place < 0 ? 0 : weightsOf[variable][place];
  }

  /** Returns how much of a limit a design may use. */
  public double allowance(int limit) {
    return 0 - rows.get(limit).least();
  }

  /** Returns whether the cardinality row counts a variable. */
  public boolean isCounted(int variable) {
    return hasCardinality && weight(variable, 0) != 0;
  }

  /** Returns whether designs differ in a variable. */
  public boolean isChoice(int variable) {
    return least[variable] < most[variable];
  }

  /** Returns the members of a variable's clique, itself among them; none if it has no clique. */
  public int[] cliqueAround(int variable) {
    return cliqueOf[variable] < 0 ? IntArrays.EMPTY_ARRAY : cliques[cliqueOf[variable]];
  }

  /** Returns some counts held to the bounds. */
  public int[] clamp(IntUnaryOperator count) {
    int[] design = new int[size];
    Arrays.setAll(design, j -> Math.max(least[j], Math.min(most[j], count.applyAsInt(j))));
    return design;
  }

  /**
   * Takes out all of each clique's members but the built one with the highest score, or else the
   * largest.
   */
  public int[] keepingBest(int[] design, IntToDoubleFunction score) {
    int[] kept = design.clone();
    for (int[] clique : cliques) {
      int best = -1;
      for (int j : clique) {
        best =
            design[j] > 0 && (best < 0 || score.applyAsDouble(j) >= score.applyAsDouble(best))
                ? j
                : best;
      }
      for (int j : clique) {
        kept[j] = j == best ? 1 : 0;
      }
    }
    return kept;
  }

  /** Returns what a design costs without its flows. */
  public double costOf(int[] design) {
    double sum = constant;
    for (int j = 0; j < size; j++) {
      sum += design[j] * cost[j];
    }
    return sum;
  }

  /** Returns the number of variables that a design has chosen to build. */
  public int builtIn(int[] design) {
    return (int) IntStream.range(0, size).filter(j -> design[j] > least[j]).count();
  }

  /**
   * Returns for each variable the first with the same weights in all rows. One that has rivals or
   * needs others is its own.
   */
  public int[] firstAlike() {
    Map<List<Object>, Integer> firsts = new HashMap<>();
    return IntStream.range(0, size)
        .map(
            j ->
                cliqueOf[j] >= 0 || implications.withNearestNeeded(j).length > 1
                    ? j
                    : firsts.computeIfAbsent(
                        List.of(IntArrayList.wrap(rowsOf[j]), DoubleArrayList.wrap(weightsOf[j])),
                        same -> j))
        .toArray();
  }
}
