package org.arcbound.core.internal.problem;

/**
 * How a row follows from the problem, so that a certificate's checker can derive it again.
 *
 * @param scale the row over the inequality that the rule gives
 */
@SuppressWarnings("ArrayRecordComponent") // None is compared.
public record Derivation(Rule rule, double scale) {
  /** A kind of inequality, with what it takes to choose one. */
  public sealed interface Rule {}

  /** The spend limit. */
  public record Spend() implements Rule {}

  /**
   * A mixed-integer rounding: its divisor, and the arcs whose y is complemented, with their widths.
   */
  public record Rounding(double divisor, int[] bases, double[] widths) {}

  /** A rounding of what some commodities send out of some nodes, or else into them. */
  public record Flow(
      int[] nodes, boolean sends, int[] commodities, double supply, Rounding rounding)
      implements Rule {}

  /**
   * A rounding of the capacity between the parts of the nodes: in both directions, or else towards
   * later parts.
   */
  public record Cover(int[] parts, boolean bothWays, double demand, Rounding rounding)
      implements Rule {}

  /** A count of the modules of some size that each part's own links need. */
  public record Modules(int[] parts, boolean bothWays, double module) implements Rule {}

  /** A count of the links that it takes to join the parts. */
  public record Connection(int[] parts) implements Rule {}
}
