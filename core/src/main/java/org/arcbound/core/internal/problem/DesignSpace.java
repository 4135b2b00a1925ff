package org.arcbound.core.internal.problem;

import java.util.List;
import java.util.Optional;

/**
 * What may be built: whole variables from 0 to some most, with their costs and linear rows. Two
 * kinds of row are held apart, since a relaxation can keep them exactly where it has to price the
 * others.
 *
 * @param costs of a unit of each variable. Only the owner of a copy may change them.
 * @param constant what every design costs beside that
 * @param cardinality a row that lets at most so many of some 0/1 variables be 1, if there is one
 * @param cliques sets of 0/1 variables, of each of which at most one is 1. No variable is in two.
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record DesignSpace(
    double[] costs,
    double constant,
    int[] most,
    List<LinearRow> rows,
    Optional<LinearRow> cardinality,
    List<int[]> cliques) {
  /**
   * Rows on large counts could push each other for long, and nothing depends on their coming to an
   * end.
   */
  private static final int MOST_ROUNDS = 20;

  /** Narrows a domain. */
  @FunctionalInterface
  public interface Narrower {
    /** Keeps the values from a count on, or else those below it. */
    void narrow(int variable, int count, boolean atLeast);
  }

  public int size() {
    return costs.length;
  }

  /**
   * Narrows a domain wherever the rows leave no choice, and returns false if no design lies in it.
   * The cliques are the domain's own to keep. A row on flows narrows nothing.
   */
  public boolean propagate(Domain domain, Narrower narrower) {
    for (int round = 0, narrowed = 1; round < MOST_ROUNDS && narrowed > 0; round++) {
      narrowed = cardinality.isPresent() ? tighten(cardinality.get(), domain, narrower) : 0;
      for (int i = 0; i < rows.size() && narrowed >= 0; i++) {
        int more = rows.get(i).hasFlows() ? 0 : tighten(rows.get(i), domain, narrower);
        narrowed = more < 0 ? more : narrowed + more;
      }
      if (narrowed < 0) {
        return false;
      }
    }
    return true;
  }

  /** Returns the number of variables that a row has narrowed, or −1 if it cannot hold. */
  private static int tighten(LinearRow row, Domain domain, Narrower narrower) {
    int[] variables = row.variables();
    double[] weights = row.weights();
    double greatest = 0;
    double size = 0;
    for (int i = 0; i < variables.length; i++) {
      double term =
          weights[i] * (weights[i] > 0 ? domain.most(variables[i]) : domain.least(variables[i]));
      greatest += term;
      size += Math.abs(term);
    }
    // A design's own sum may round the other way.
    double slack = greatest - row.least() + 0x1p-52 * variables.length * size;
    int narrowed = 0;
    for (int i = 0; i < variables.length && slack >= 0; i++) {
      int variable = variables[i];
      int range = domain.most(variable) - domain.least(variable);
      int room =
          Math.abs(weights[i]) * range > slack ? (int) (slack / Math.abs(weights[i])) : range;
      if (room < range) {
        boolean atLeast = weights[i] > 0;
        narrower.narrow(
            variable,
            atLeast ? domain.most(variable) - room : domain.least(variable) + room + 1,
            atLeast);
        narrowed += domain.most(variable) - domain.least(variable) < range ? 1 : 0;
      }
    }
    return slack >= 0 ? narrowed : -1;
  }
}
