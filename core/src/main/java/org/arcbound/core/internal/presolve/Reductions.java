package org.arcbound.core.internal.presolve;

import static org.arcbound.core.internal.presolve.Preserved.DESIGNS;
import static org.arcbound.core.internal.presolve.Preserved.OPTIMUM;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.arcbound.core.internal.statement.Statement;
import org.arcbound.core.internal.work.Clock;

/**
 * The reductions, and their order. Checkpoints up to format 3 only name those that were applied, so
 * give a new name to one whose result changes. Later checkpoints store the result itself.
 */
public enum Reductions implements Presolve.Step {
  WITHOUT_EMPTY_DEMANDS(DESIGNS),
  MERGED_DEMANDS(DESIGNS),
  DOMINATED_SIZES(OPTIMUM),
  UNIFORM_TERMS(DESIGNS),
  REVERSAL(DESIGNS),
  JOINED_COMMODITIES(DESIGNS),
  DIRECTED_LINKS(DESIGNS),
  DEGREE_RULES(OPTIMUM),
  TIGHT_CAPACITIES(DESIGNS),
  SPLIT_COMMODITIES(DESIGNS),
  CONTRACTION(DESIGNS),
  DOMINATED_MODULES(OPTIMUM),
  WEIGHTED_DEMANDS(DESIGNS),
  SEPARATE_COMMODITIES(DESIGNS),
  SPLIT_AT_ONE_TERMINAL(DESIGNS),
  COMBINED_MODULES(OPTIMUM);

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
          COMBINED_MODULES,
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
   * Those that hold under rules for paths: they keep the links' numbers, and lift each path to one
   * path.
   */
  private static final Set<Reductions> KEEPING_PATHS =
      EnumSet.of(
          WITHOUT_EMPTY_DEMANDS,
          MERGED_DEMANDS,
          DOMINATED_SIZES,
          UNIFORM_TERMS,
          DOMINATED_MODULES,
          WEIGHTED_DEMANDS);

  private final Preserved preserved;

  Reductions(Preserved preserved) {
    this.preserved = preserved;
  }

  @Override
  public Preserved preserves() {
    return preserved;
  }

  @Override
  public Optional<Reduction> apply(Statement statement, Clock clock) {
    if (statement.hasPathRules && !KEEPING_PATHS.contains(this)) {
      return Optional.empty();
    }
    return switch (this) {
      case WITHOUT_EMPTY_DEMANDS -> Optional.of(new MergedDemands(statement, false));
      case MERGED_DEMANDS -> Optional.of(new MergedDemands(statement, statement.uniform));
      case DOMINATED_SIZES -> DominatedSizes.of(statement);
      case UNIFORM_TERMS -> UniformTerms.of(statement);
      case REVERSAL -> Reversal.of(statement);
      case JOINED_COMMODITIES -> JoinedCommodities.of(statement);
      case DIRECTED_LINKS -> DirectedLinks.of(statement);
      case DEGREE_RULES -> DegreeRules.of(statement, clock);
      case TIGHT_CAPACITIES -> TightCapacities.of(statement, clock);
      case SPLIT_COMMODITIES -> SplitCommodities.of(statement, clock, any -> true);
      case SPLIT_AT_ONE_TERMINAL ->
          SplitCommodities.of(statement, clock, SplitCommodities::needsNoNewNode);
      case DOMINATED_MODULES -> DominatedModules.of(statement);
      case COMBINED_MODULES -> CombinedModules.of(statement, clock);
      case WEIGHTED_DEMANDS -> WeightedDemands.of(statement);
      case SEPARATE_COMMODITIES -> SeparateCommodities.of(statement, clock);
      case CONTRACTION -> Contraction.of(statement, clock);
    };
  }
}
