package org.arcbound.bnb.internal;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.arcbound.bnb.internal.Bounder.Effort;
import org.arcbound.bnb.internal.Brancher.Choice;
import org.arcbound.heuristics.internal.Method;
import org.arcbound.heuristics.internal.Workbench;
import org.arcbound.lagrangian.internal.Fixings;
import org.arcbound.lagrangian.internal.QrBundle;
import org.arcbound.lagrangian.internal.WarmStart;
import org.jspecify.annotations.Nullable;

/** One thread's loop over a tree: take the best node, bound it, branch, and plunge. */
final class Worker {
  /** How far towards the cutoff a plunge may go: earlier designs against needless nodes. */
  private static final double PLUNGE_SHARE = 0.5;

  /** The y from which a plunge opens its arc; opening keeps more designs feasible. */
  private static final double OPEN_FIRST = 0.3;

  private final int id;
  private final Tree tree;
  private final Workbench bench;
  private final Fixings fixings;
  private final QrBundle bundle;
  private final Bounder bounder;
  private final Brancher brancher;
  private final Heuristics heuristics;
  private final Runnable onRootWithoutDesign;
  private boolean started;

  /** The number of fixings that the present node's path accounts for. */
  private int inherited;

  Worker(
      int id, Tree tree, Workbench bench, PseudoCosts pseudoCosts, Runnable onRootWithoutDesign) {
    this.onRootWithoutDesign = onRootWithoutDesign;
    this.id = id;
    this.tree = tree;
    this.bench = bench;
    fixings = bench.fixings;
    bundle = bench.bundle;
    bounder = new Bounder(bench, tree);
    brancher = new Brancher(bench, tree, bounder, pseudoCosts);
    heuristics = new Heuristics(bench);
  }

  void run() throws InterruptedException {
    while (!bench.stopped()) {
      Node node = tree.take(id);
      if (node == null) {
        return;
      }
      while (node != null) {
        node = process(node);
      }
    }
  }

  /** Finishes a node or branches on it, and returns the child to plunge into, if any. */
  private @Nullable Node process(Node node) {
    enter(node);
    Node.Branch branch = node.branch();
    double bound =
        branch == null ? boundRoot(node) : bounder.raise(node.bound(), Effort.NODE, b -> {});
    if (bench.stopped()) {
      tree.putBack(id, new Node(path(node), null, bound, bundle.save()));
      return null;
    }
    if (branch != null) {
      brancher.learn(branch, bound);
    }
    IntArrayList fractional = brancher.fractionalArcs();
    if (bound < tree.cutoff() && fractional.isEmpty()) {
      heuristics.atIntegralNode();
    } else if (bound < tree.cutoff()) {
      heuristics.atNode();
    }
    if (bound >= tree.cutoff()) {
      tree.finish(id, bound);
      return null;
    }
    int arc = brancher.leastSettledArc();
    if (arc < 0) {
      return finishLeaf(node, bound);
    }
    WarmStart state = bundle.save();
    Choice choice =
        fractional.isEmpty()
            ? new Choice(arc, bundle.opening(arc), bound, bound)
            : brancher.choose(fractional, bound, state);
    return branch(path(node), choice, bound, state);
  }

  private void enter(Node node) {
    fixings.undoTo(0);
    node.path().applyTo(fixings);
    inherited = fixings.mark();
    Node.Branch branch = node.branch();
    if (branch != null) {
      fixings.fix(branch.arc(), branch.open());
    }
    WarmStart warmStart = node.warmStart();
    if (warmStart != null) {
      bundle.start(warmStart);
    } else if (started) {
      bundle.resume();
    } else {
      bundle.startCold();
    }
    started = true;
  }

  private double boundRoot(Node root) {
    double bound = bounder.raise(root.bound(), Effort.ROOT, value -> tree.raise(id, value));
    if (bound < tree.cutoff()) {
      heuristics.atRoot();
      bound = bounder.raise(bound, Effort.ROOT, value -> tree.raise(id, value));
    }
    if (bench.incumbent.best() == null) {
      onRootWithoutDesign.run();
    }
    return bound;
  }

  /** With every arc fixed, the routing's own bound is exact. */
  private @Nullable Node finishLeaf(Node node, double bound) {
    boolean[] open = new boolean[bench.network.arcs];
    double fixedCost = 0;
    for (int a = 0; a < open.length; a++) {
      open[a] = fixings.isOpen(a);
      fixedCost += open[a] ? bench.network.fixedCost[a] : 0;
    }
    bench.suggestBundlePrices();
    bench.routeAndOffer(open, bench.incumbent.cost() - fixedCost, Method.TREE);
    double exact =
        Math.max(bound, (fixedCost + bench.router.bound()) * (1 - 0x1p-52 * open.length));
    if (bench.stopped()) {
      tree.putBack(id, new Node(path(node), null, exact, null));
    } else {
      tree.finish(id, exact);
    }
    return null;
  }

  private @Nullable Node branch(Path path, Choice choice, double bound, WarmStart state) {
    double y = choice.opening();
    Node closed =
        new Node(
            path, new Node.Branch(choice.arc(), false, y, bound), choice.boundIfClosed(), state);
    Node open =
        new Node(
            path, new Node.Branch(choice.arc(), true, 1 - y, bound), choice.boundIfOpen(), state);
    boolean openFirst =
        open.bound() < tree.cutoff() && (y > OPEN_FIRST || closed.bound() >= tree.cutoff());
    return openFirst
        ? tree.branch(id, open, closed, PLUNGE_SHARE)
        : tree.branch(id, closed, open, PLUNGE_SHARE);
  }

  private Path path(Node node) {
    return node.path().plus(fixings.since(inherited));
  }
}
