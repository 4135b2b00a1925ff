package org.arcbound.bnb.internal.explore;

import org.arcbound.bnb.internal.tree.Lineage;
import org.arcbound.bnb.internal.tree.OpenSubproblems;
import org.arcbound.bnb.internal.tree.PseudoCosts;
import org.arcbound.bnb.internal.tree.Subproblem;
import org.arcbound.bnb.internal.tree.Tree;
import org.arcbound.core.internal.problem.CostStep;
import org.arcbound.heuristics.internal.designs.Guide;
import org.arcbound.heuristics.internal.designs.WorkerContext;
import org.arcbound.heuristics.internal.schedule.TreeSearch;

/** The short searches that heuristics ask for. */
public final class Glances implements TreeSearch {
  private static final double GAP = 1e-4;

  private final TreeTools tools;
  private final long memory;

  /** Apart from the main tree's, where the same decision means a different rise. */
  private final PseudoCosts pseudoCosts;

  public Glances(TreeTools tools, long memory) {
    this.tools = tools;
    this.memory = memory;
    pseudoCosts = new PseudoCosts(tools.context().problem.space.size);
  }

  @Override
  public boolean search(int[] literals, Guide guide, int subproblems) {
    WorkerContext context = tools.context();
    Subproblem root = Subproblem.at(Lineage.EMPTY.plus(literals), 0, guide.state);
    Tree tree =
        new Tree(
            context.evaluator::costToBeat,
            GAP,
            CostStep.NONE,
            subproblems,
            1,
            new OpenSubproblems(memory),
            Tree.Remainder.of(root));
    Explorer explorer = new Explorer(tools, 0, tree, pseudoCosts, guide, Explorer.Tactics.GLANCE);
    for (Subproblem next = tree.take(0); next != null; ) {
      Subproblem child = explorer.process(next);
      next = child != null || context.stopped() ? child : tree.take(0);
    }
    return tree.openSubproblems() == 0;
  }
}
