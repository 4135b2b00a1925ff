package org.arcbound.bnb.internal.workers;

import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.arcbound.bnb.internal.settings.Memory;
import org.arcbound.bnb.internal.settings.Settings;
import org.arcbound.bnb.internal.tasks.Sequencer;
import org.arcbound.bnb.internal.tree.Audit;
import org.arcbound.bnb.internal.tree.PseudoCosts;
import org.arcbound.core.internal.presolve.Presolve;
import org.arcbound.core.internal.problem.CostStep;
import org.arcbound.core.internal.problem.LinearRow;
import org.arcbound.core.internal.work.Team;
import org.arcbound.lagrangian.internal.bound.Bundles;
import org.arcbound.lagrangian.internal.bundle.WarmStart;
import org.arcbound.model.Solution;
import org.arcbound.routing.internal.flows.Routing;
import org.jspecify.annotations.Nullable;

/**
 * What a search gives each of its workers.
 *
 * @param rootTeam those who help with the root
 * @param stopped says when all should end; any thread may ask it
 */
public record Crew(
    Presolve presolve,
    Settings settings,
    Memory memory,
    Bundles bundles,
    CostStep step,
    Audit audit,
    Origin origin,
    Sequencer sequencer,
    Team rootTeam,
    BooleanSupplier stopped) {

  /**
   * What they begin with.
   *
   * @param start a design to route and repair
   * @param routings those of an earlier search
   * @param prices the root's in an earlier search
   * @param rootCuts null unless the search resumes below its root
   * @param wholeTree false in a cluster's task, whose workers have only a part
   * @param onObstacle takes why not even the full network can carry the demands
   */
  public record Origin(
      @Nullable Solution start,
      List<Routing> routings,
      PseudoCosts pseudoCosts,
      @Nullable WarmStart prices,
      @Nullable List<LinearRow> rootCuts,
      boolean wholeTree,
      Consumer<String> onObstacle) {}
}
