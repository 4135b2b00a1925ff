package org.arcbound.core.internal.presolve;

import java.util.List;
import java.util.Optional;
import org.arcbound.core.internal.statement.Statement;
import org.arcbound.core.internal.work.Clock;

/**
 * The reductions. A checkpoint names those that were applied, and numbers its arcs by their result.
 * So a released one must keep its name and do exactly what it did.
 */
public enum Reductions implements Presolve.Step {
  WITHOUT_EMPTY_DEMANDS,
  MERGED_DEMANDS,
  DOMINATED_SIZES,
  UNIFORM_TERMS,
  REVERSAL,
  JOINED_COMMODITIES,
  DIRECTED_LINKS,
  DEGREE_RULES,
  TIGHT_CAPACITIES,
  SPLIT_COMMODITIES,
  CONTRACTION,
  DOMINATED_MODULES,
  WEIGHTED_DEMANDS,
  SEPARATE_COMMODITIES,
  SPLIT_AT_ONE_TERMINAL;

  /** Those that leave every arc as it is, for routing a given design or naming a bottleneck. */
  public static final List<Presolve.Step> KEEPING_ARCS = List.of(WEIGHTED_DEMANDS, MERGED_DEMANDS);

  /** Those that are quick, and leave the relaxation's value as it is. */
  public static final List<Presolve.Step> PLAIN =
      List.of(WEIGHTED_DEMANDS, MERGED_DEMANDS, DOMINATED_SIZES);

  /** Those that a search applies after the plain ones, in this order. */
  public static final List<Presolve.Step> STRONG =
      List.of(
          UNIFORM_TERMS,
          SEPARATE_COMMODITIES,
          DOMINATED_MODULES,
          REVERSAL,
          JOINED_COMMODITIES,
          DIRECTED_LINKS,
          DEGREE_RULES,
          TIGHT_CAPACITIES,
          DOMINATED_SIZES,
          SPLIT_COMMODITIES,
          CONTRACTION);

  /** The plain ones that a certificate's checker restates, and the further ones. */
  public static final List<Presolve.Step> CERTIFIED_PLAIN = List.of(WITHOUT_EMPTY_DEMANDS);

  public static final List<Presolve.Step> CERTIFIED_STRONG =
      List.of(UNIFORM_TERMS, SPLIT_AT_ONE_TERMINAL);

  /**
   * Returns those of some steps that keep every design in which nothing is idle, and not only a
   * cheapest one.
   */
  public static List<Presolve.Step> keepingAllDesigns(List<Presolve.Step> steps) {
    return steps.stream()
        .filter(
            step -> step != DOMINATED_SIZES && step != DOMINATED_MODULES && step != DEGREE_RULES)
        .toList();
  }

  @Override
  public Optional<Reduction> apply(Statement problem, Clock clock) {
    return switch (this) {
      case WITHOUT_EMPTY_DEMANDS -> Optional.of(new MergedDemands(problem, false));
      case MERGED_DEMANDS -> Optional.of(new MergedDemands(problem, problem.uniform));
      case DOMINATED_SIZES -> DominatedSizes.of(problem);
      case UNIFORM_TERMS -> UniformTerms.of(problem);
      case REVERSAL -> Reversal.of(problem);
      case JOINED_COMMODITIES -> JoinedCommodities.of(problem);
      case DIRECTED_LINKS -> DirectedLinks.of(problem);
      case DEGREE_RULES -> DegreeRules.of(problem, clock);
      case TIGHT_CAPACITIES -> TightCapacities.of(problem, clock);
      case SPLIT_COMMODITIES -> SplitCommodities.of(problem, clock, any -> true);
      case SPLIT_AT_ONE_TERMINAL ->
          SplitCommodities.of(problem, clock, SplitCommodities::needsNoNewNode);
      case DOMINATED_MODULES -> DominatedModules.of(problem);
      case WEIGHTED_DEMANDS -> WeightedDemands.of(problem);
      case SEPARATE_COMMODITIES -> SeparateCommodities.of(problem, clock);
      case CONTRACTION -> Contraction.of(problem, clock);
    };
  }
}
