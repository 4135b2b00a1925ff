package org.arcbound.core.internal.problem;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.Int2DoubleLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An inequality on variables and flows. Its arrays never change. With x_a for the flow of its
 * commodities on arc a:
 *
 * <pre>Σ weights_i · y(variables_i) + Σ arcWeights_i · x(arcs_i) ≥ least</pre>
 *
 * @param variables each at most once
 * @param commodities of one layer
 * @param factors beside the commodities, by which each one's flow is multiplied; empty if all are 1
 * @param derivation null if no certificate can hold the row
 */
@SuppressWarnings(
    "ArrayRecordComponent") // A row equals only itself, and the hot loops want arrays.
public record LinearRow(
    int[] variables,
    double[] weights,
    int[] arcs,
    double[] arcWeights,
    int[] commodities,
    double[] factors,
    double least,
    @Nullable Derivation derivation) {

  /** Returns a row with no flows in it. */
  public static LinearRow atLeast(int[] variables, double[] weights, double least) {
    return new LinearRow(
        variables,
        weights,
        IntArrays.EMPTY_ARRAY,
        DoubleArrays.EMPTY_ARRAY,
        IntArrays.EMPTY_ARRAY,
        DoubleArrays.EMPTY_ARRAY,
        least,
        null);
  }

  /** Returns the row Σ weight · y ≤ most over those of some variables that have a weight. */
  public static LinearRow atMost(IntStream among, IntToDoubleFunction weight, double most) {
    int[] variables = among.filter(j -> weight.applyAsDouble(j) != 0).toArray();
    return atLeast(
        variables,
        Arrays.stream(variables).mapToDouble(j -> -weight.applyAsDouble(j)).toArray(),
        -most);
  }

  /**
   * Returns it with the flows of some commodities: a weight on some arcs, and minus that on others.
   */
  public LinearRow plusFlows(int[] added, int[] subtracted, double weight, int[] counted) {
    int[] all = IntStream.concat(Arrays.stream(added), Arrays.stream(subtracted)).toArray();
    double[] signed = new double[all.length];
    Arrays.setAll(signed, i -> i < added.length ? weight : -weight);
    return all.length == 0
        ? this
        : new LinearRow(variables, weights, all, signed, counted, factors, least, derivation);
  }

  /** Returns it with a factor above 0, and at most 1, on each commodity's flow. */
  public LinearRow withFactors(double[] others) {
    return new LinearRow(
        variables, weights, arcs, arcWeights, commodities, others, least, derivation);
  }

  /** Returns the factor of the commodity at a place. */
  public double factor(int place) {
    return factors.length == 0 ? 1 : factors[place];
  }

  /**
   * Returns it with other variables in place of its own. Where those repeat, the weights are added
   * up.
   */
  public LinearRow renumbered(IntUnaryOperator variable) {
    Int2DoubleLinkedOpenHashMap sums = new Int2DoubleLinkedOpenHashMap(variables.length);
    for (int i = 0; i < variables.length; i++) {
      sums.mergeDouble(variable.applyAsInt(variables[i]), weights[i], LinearRow::sumRoundedUp);
    }
    return new LinearRow(
        sums.keySet().toIntArray(),
        sums.values().toDoubleArray(),
        arcs,
        arcWeights,
        commodities,
        factors,
        least,
        derivation);
  }

  /** A heavier weight only weakens a row, which so stays valid. */
  private static double sumRoundedUp(double one, double other) {
    double sum = one + other;
    return sum - one == other && sum - other == one ? sum : Math.nextUp(sum);
  }

  /**
   * Returns it with a typical weight of about 1. The factor is a power of two, which rounds
   * nothing.
   */
  public LinearRow normalised() {
    double factor = Math.scalb(1.0, -Math.getExponent(typicalWeight() * Math.sqrt(2)));
    return new LinearRow(
        variables,
        Arrays.stream(weights).map(weight -> factor * weight).toArray(),
        arcs,
        Arrays.stream(arcWeights).map(weight -> factor * weight).toArray(),
        commodities,
        factors,
        factor * least,
        derivation == null ? null : new Derivation(derivation.rule(), factor * derivation.scale()));
  }

  /** Returns it as a multiple of what a rule gives. */
  public LinearRow derivedBy(Derivation.Rule rule, double scale) {
    return new LinearRow(
        variables,
        weights,
        arcs,
        arcWeights,
        commodities,
        factors,
        least,
        new Derivation(rule, scale));
  }

  public boolean hasFlows() {
    return arcs.length > 0;
  }

  /** Returns whether building more can help to keep it. */
  public boolean asksForMore() {
    return least > 0 || Arrays.stream(weights).anyMatch(weight -> weight > 0);
  }

  /** Returns a typical weight's size: the median, which outliers do not move. */
  public double typicalWeight() {
    double[] sorted =
        Arrays.stream(weights).map(Math::abs).filter(size -> size > 0).sorted().toArray();
    return sorted.length == 0 ? 1 : sorted[sorted.length / 2];
  }
}
