package org.arcbound.bnb.internal.explore;

import java.util.SplittableRandom;
import org.arcbound.bnb.internal.tree.PseudoCosts;
import org.arcbound.bnb.internal.tree.Tree;
import org.arcbound.heuristics.internal.designs.Desk;
import org.arcbound.heuristics.internal.designs.WorkClock;
import org.arcbound.heuristics.internal.guided.Guide;
import org.arcbound.heuristics.internal.guided.Guides;
import org.arcbound.lagrangian.internal.bundle.Bundle;
import org.arcbound.lagrangian.internal.cuts.NodeSets;

/** Sets one thread's bundle and desk to work on any tree: the main one, or a side search's. */
public final class Explorers {
  private final Bundle bundle;
  private final Desk desk;
  private final WorkClock clock;
  private final SplittableRandom random;
  private final boolean lagrangianOn;
  private final NodeSets sets = new NodeSets();

  /** Prepares to explore, with the Lagrangian heuristic if {@code lagrangianOn}. */
  public Explorers(
      Bundle bundle, Desk desk, WorkClock clock, SplittableRandom random, boolean lagrangianOn) {
    this.bundle = bundle;
    this.desk = desk;
    this.clock = clock;
    this.random = random;
    this.lagrangianOn = lagrangianOn;
  }

  public Root atRoot(int id, Tree tree, Guides guides, Runnable onEarlyGuide) {
    return new Root(id, tree, bundle, clock, guides, random, sets, suggestions(), onEarlyGuide);
  }

  public Explorer belowRoot(
      int id, Tree tree, PseudoCosts pseudoCosts, Guide guide, Explorer.Tactics tactics) {
    return new Explorer(
        id, tree, bundle, clock, suggestions(), pseudoCosts, guide.state, sets, tactics);
  }

  private Suggestions suggestions() {
    return new Suggestions(bundle, desk, clock, random, lagrangianOn);
  }
}
