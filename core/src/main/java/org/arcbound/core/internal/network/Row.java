package org.arcbound.core.internal.network;

import org.jspecify.annotations.Nullable;

/**
 * An inequality that every design keeps, and that the relaxation prices. Its arrays never change.
 * With x_a(L) for the flow of the commodities on arc a:
 *
 * <pre>
 * Σ weights_i · y(arcs_i) + flowWeight · (Σ_{a in flowArcs} x_a(L) − Σ_{a in enteringArcs} x_a(L)) ≥ least
 * </pre>
 *
 * @param derivation null if no certificate can hold the row
 */
@SuppressWarnings("ArrayRecordComponent") // Rows are not compared, and the hot loops want arrays.
public record Row(
    Kind kind,
    int[] arcs,
    double[] weights,
    int[] flowArcs,
    int[] enteringArcs,
    int[] commodities,
    double flowWeight,
    double least,
    @Nullable Derivation derivation) {
  private static final int[] NONE = {};

  /** What a row stands for. */
  public enum Kind {
    /** At most one of some alternatives. */
    GROUP,
    /** An equality, by which an arc follows its leader. */
    TIE,
    LIMIT,
    RULE,
    CUT;

    /** Returns whether only the master prices such a row, since an evaluation keeps it exactly. */
    public boolean isKeptExactly() {
      return this == GROUP || this == TIE;
    }
  }

  /** Makes a row with no derivation. */
  public Row(
      Kind kind,
      int[] arcs,
      double[] weights,
      int[] flowArcs,
      int[] enteringArcs,
      int[] commodities,
      double flowWeight,
      double least) {
    this(kind, arcs, weights, flowArcs, enteringArcs, commodities, flowWeight, least, null);
  }

  /** Makes a row with no flows in it. */
  public Row(Kind kind, int[] arcs, double[] weights, double least) {
    this(kind, arcs, weights, NONE, NONE, NONE, 0, least);
  }

  /** Returns this row as a multiple of what a rule gives. */
  public Row derivedBy(Derivation.Rule rule, double scale) {
    return new Row(
        kind,
        arcs,
        weights,
        flowArcs,
        enteringArcs,
        commodities,
        flowWeight,
        least,
        new Derivation(rule, scale));
  }

  public boolean hasFlows() {
    return flowArcs.length + enteringArcs.length > 0;
  }

  public boolean isCut() {
    return kind == Kind.CUT;
  }
}
